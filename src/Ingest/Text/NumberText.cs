using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;

namespace Calorimetry.Ingest;

internal enum CellState
{
    Read,
    Missing,
    Unreadable,

    /// <summary>"1,234" in a file whose other numbers have decimal points.</summary>
    Ambiguous,

    /// <summary>"5.002.491": a spreadsheet took the decimal point for a thousands mark.</summary>
    ScaleLost,
}

/// <summary>How a file writes its numbers.</summary>
/// <param name="Grouped">The other mark is known to separate thousands.</param>
internal readonly partial record struct NumberText(char Mark, bool Grouped)
{
    private static readonly double[] PowersOfTen =
    [
        1,
        1e1,
        1e2,
        1e3,
        1e4,
        1e5,
        1e6,
        1e7,
        1e8,
        1e9,
        1e10,
        1e11,
        1e12,
        1e13,
        1e14,
        1e15,
    ];

    /// <summary>Takes the decimal mark from the cells that can be read only one way.</summary>
    /// <returns>The style, and whether any cell or the user confirmed it.</returns>
    public static (NumberText Style, bool Certain) Detect(IEnumerable<string> cells, char? stated)
    {
        var (points, commas, doubtfulCommas, grouped) = (0, 0, 0, stated is not null);
        foreach (string cell in cells)
        {
            int last = cell.AsSpan().LastIndexOfAny('.', ',');
            if (last >= 0 && Thousands().IsMatch(cell))
            {
                doubtfulCommas += cell[last] == ',' ? 1 : -1;
            }
            else if (last >= 0)
            {
                (points, commas) = cell[last] == '.' ? (points + 1, commas) : (points, commas + 1);
                grouped |= cell.AsSpan(0, last).Contains(cell[last] == '.' ? ',' : '.');
            }
        }

        char mark = stated ?? (commas > points || (commas == points && doubtfulCommas > 0) ? ',' : '.');
        return (new(mark, grouped), stated is not null || mark == '.' || commas > 0);
    }

    public static bool IsMissing(ReadOnlySpan<char> cell) =>
        cell.IsEmpty
        || (
            cell.Length <= 8
            && !char.IsAsciiDigit(cell[^1])
            && Spelling.Fold(cell.ToString())
                is ""
                    or "nan"
                    or "n/a"
                    or "na"
                    or "#n/a"
                    or "-"
                    or "--"
                    or "---"
                    or "null"
                    or "n.d."
                    or "nd"
        );

    /// <summary>Splits "102.0 mL" into its number and its unit.</summary>
    public static (string Number, Unit Unit)? WithUnit(string cell) =>
        UnitAfter().Match(cell) is { Success: true } m && Unit.Parse(m.Groups[2].Value) is { } unit
            ? (m.Groups[1].Value, unit)
            : null;

    public CellState Parse(ReadOnlySpan<char> cell, out double value) =>
        ReadPlain(cell, out value) == cell.Length ? CellState.Read : ParseAnySpelling(cell, out value);

    /// <summary>Up to 15 digits are exact in a double, and so is the power of ten, so one division rounds correctly.</summary>
    /// <returns>The length of the plain number that the text begins with; −1 if there is none.</returns>
    [MethodImpl(HotPath.Options)]
    public int ReadPlain(ReadOnlySpan<char> text, out double value)
    {
        long digits = 0;
        bool negative = text is ['-', ..];
        int count = 0,
            point = -1,
            at = negative ? 1 : 0;
        for (; at < text.Length; at++)
        {
            if ((uint)(text[at] - '0') <= 9 && count < 15)
            {
                (digits, count) = ((digits * 10) + (text[at] - '0'), count + 1);
            }
            else if (text[at] == Mark && point < 0)
            {
                point = count;
            }
            else
            {
                break;
            }
        }

        value = (negative ? -digits : digits) / PowersOfTen[point < 0 ? 0 : count - point];
        return count > 0 ? at : -1;
    }

    private CellState ParseAnySpelling(ReadOnlySpan<char> cell, out double value)
    {
        const NumberStyles Scientific = NumberStyles.Float;
        if (
            Mark == '.'
            && double.TryParse(cell, Scientific, CultureInfo.InvariantCulture, out value)
            && Math.Abs(value) < 1e30
        )
        {
            return CellState.Read;
        }

        value = double.NaN;
        if (IsMissing(cell))
        {
            return CellState.Missing;
        }

        string text = Spelling.Fold(cell.ToString());
        text =
            text is ['(', .. var bracketed, ')'] ? "-" + bracketed
            : text is [.. var before, '-'] ? "-" + before
            : text;
        if (SpacedThousands().IsMatch(text) || BothMarks().IsMatch(text))
        {
            text = GroupMark().Replace(text, "");
        }
        else if (Thousands().IsMatch(text))
        {
            char mark = text[^4];
            bool several = text.IndexOf(mark, StringComparison.Ordinal) < text.Length - 4;
            if (several && (mark == Mark || (mark == '.' && !Grouped)))
            {
                return CellState.ScaleLost;
            }

            if (mark != Mark && !Grouped && !several)
            {
                return CellState.Ambiguous;
            }

            text = mark == Mark ? text : text.Replace($"{mark}", "", StringComparison.Ordinal);
        }

        bool read =
            double.TryParse(
                text.Replace(',', '.'),
                Scientific,
                CultureInfo.InvariantCulture,
                out double number
            )
            && Math.Abs(number) < 1e30;
        value = read ? number : double.NaN;
        return read ? CellState.Read : CellState.Unreadable;
    }

    [GeneratedRegex(@"^[-+−]?[1-9][0-9]{0,2}([.,])[0-9]{3}(\1[0-9]{3})*$")]
    private static partial Regex Thousands();

    [GeneratedRegex(@"^[-+]?[1-9][0-9]{0,2}([ '’][0-9]{3})+([.,][0-9]+)?$")]
    private static partial Regex SpacedThousands();

    [GeneratedRegex(@"^[-+]?[1-9][0-9]{0,2}((,[0-9]{3})+\.|(\.[0-9]{3})+,)[0-9]+$")]
    private static partial Regex BothMarks();

    [GeneratedRegex(@"[ '’]|[.,](?=.*[.,])")]
    private static partial Regex GroupMark();

    [GeneratedRegex(@"^([-+−]?[0-9][0-9.,]*)\s*([^0-9.,\s].{0,15})$")]
    private static partial Regex UnitAfter();
}
