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

/// <summary>A cell such as "102.0 mL".</summary>
internal readonly record struct NumberWithUnit(string Number, Unit Unit);

/// <summary>How a file writes its numbers.</summary>
/// <param name="Mark">The decimal mark.</param>
/// <param name="Grouped">The other mark is known to separate thousands.</param>
internal readonly partial record struct NumberText(char Mark, bool Grouped)
{
    /// <summary>Every whole number of this many digits is exact in a double.</summary>
    private const int ExactDigits = 15;

    /// <summary>No reading is this large in any unit. It keeps out infinities and overload codes.</summary>
    private const double AbsurdMagnitude = 1e30;

    /// <summary>In characters. Longer cells are not compared with the words for "no value".</summary>
    private const int LongestMissingWord = 8;

    /// <summary>In characters: a thousands mark and its three digits.</summary>
    private const int GroupLength = 4;

    private static readonly string[] MissingWords =
    [
        "",
        "nan",
        "n/a",
        "na",
        "#n/a",
        "-",
        "--",
        "---",
        "null",
        "n.d.",
        "nd",
    ];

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

    /// <summary>Whether a cell is empty, or says that there is no value.</summary>
    public static bool IsMissing(ReadOnlySpan<char> cell)
    {
        if (cell.IsEmpty)
        {
            return true;
        }

        if (cell.Length > LongestMissingWord || char.IsAsciiDigit(cell[^1]))
        {
            return false;
        }

        return MissingWords.Contains(Spelling.Fold(cell.ToString()));
    }

    /// <summary>Whether the marks stand where thousands marks would: "1,234", "5.002.491".</summary>
    public static bool MayMarkThousands(string cell) => Thousands().IsMatch(cell);

    /// <summary>Splits "102.0 mL" into its number and its unit.</summary>
    public static NumberWithUnit? WithUnit(string cell)
    {
        // This is a heading for mass fractions in per cent, and no power.
        if (cell is "100 w" or "100w")
        {
            return null;
        }

        var match = UnitAfter().Match(cell);
        if (!match.Success || Unit.Parse(match.Groups["unit"].Value) is not { } unit)
        {
            return null;
        }

        return new NumberWithUnit(match.Groups["number"].Value, unit);
    }

    /// <param name="value">NaN unless the cell is read.</param>
    public CellState Parse(ReadOnlySpan<char> cell, out double value)
    {
        int plainLength = ReadPlain(cell, out value);
        return plainLength == cell.Length ? CellState.Read : ParseAnySpelling(cell, out value);
    }

    /// <summary>How reading a cell would turn out.</summary>
    public CellState StateOf(ReadOnlySpan<char> cell) => Parse(cell, out _);

    /// <summary>
    /// Reads a minus sign, digits and a decimal mark. The digits are exact in a double, and so is the power
    /// of ten, so one division rounds correctly.
    /// </summary>
    /// <returns>The length of the plain number that the text begins with; −1 if there is none.</returns>
    [MethodImpl(HotPath.Options)]
    public int ReadPlain(ReadOnlySpan<char> text, out double value)
    {
        bool negative = text is ['-', ..];
        long digits = 0;
        int digitCount = 0;
        int digitsBeforeMark = -1;
        int at = negative ? 1 : 0;
        for (; at < text.Length; at++)
        {
            char c = text[at];
            if (char.IsAsciiDigit(c) && digitCount < ExactDigits)
            {
                digits = (digits * 10) + (c - '0');
                digitCount++;
            }
            else if (c == Mark && digitsBeforeMark < 0)
            {
                digitsBeforeMark = digitCount;
            }
            else
            {
                break;
            }
        }

        int decimals = digitsBeforeMark < 0 ? 0 : digitCount - digitsBeforeMark;
        long signedDigits = negative ? -digits : digits;
        value = signedDigits / PowersOfTen[decimals];
        return digitCount > 0 ? at : -1;
    }

    private CellState ParseAnySpelling(ReadOnlySpan<char> cell, out double value)
    {
        if (Mark == '.' && TryParseInvariant(cell, out value))
        {
            return CellState.Read;
        }

        value = double.NaN;
        if (IsMissing(cell))
        {
            return CellState.Missing;
        }

        string written = ScientificNotation.WithE(cell.ToString());
        if (ScientificNotation.HasSmallDigits(written))
        {
            return CellState.Unreadable;
        }

        string text = WithLeadingMinus(Spelling.Fold(written));
        if (SpacedThousands().IsMatch(text) || BothMarks().IsMatch(text))
        {
            return ParseUngrouped(GroupMark().Replace(text, ""), out value);
        }

        if (MayMarkThousands(text))
        {
            return ParsePossibleThousands(text, out value);
        }

        return ParseUngrouped(text, out value);
    }

    /// <summary>
    /// Reads "1,234" or "5.002.491", where only the rest of the file says what the mark is.
    /// </summary>
    private CellState ParsePossibleThousands(string text, out double value)
    {
        value = double.NaN;
        int lastMarkAt = text.Length - GroupLength;
        char mark = text[lastMarkAt];
        bool repeats = text.IndexOf(mark, StringComparison.Ordinal) < lastMarkAt;
        if (mark == Mark)
        {
            return repeats ? CellState.ScaleLost : ParseUngrouped(text, out value);
        }

        if (!Grouped && !repeats)
        {
            return CellState.Ambiguous;
        }

        // Instruments write decimal points, so repeated points are the trace of a spreadsheet.
        if (!Grouped && mark == '.')
        {
            return CellState.ScaleLost;
        }

        return ParseUngrouped(text.Replace($"{mark}", "", StringComparison.Ordinal), out value);
    }

    /// <summary>Spreadsheets can write −5 as (5) or as 5-.</summary>
    private static string WithLeadingMinus(string text) =>
        text switch
        {
            ['(', .. var bracketed, ')'] => "-" + bracketed,
            [.. var beforeMinus, '-'] => "-" + beforeMinus,
            _ => text,
        };

    /// <summary>Reads a number with no thousands marks, and either decimal mark.</summary>
    private static CellState ParseUngrouped(string text, out double value)
    {
        if (TryParseInvariant(text.Replace(',', '.'), out value))
        {
            return CellState.Read;
        }

        value = double.NaN;
        return CellState.Unreadable;
    }

    private static bool TryParseInvariant(ReadOnlySpan<char> text, out double value)
    {
        bool parsed = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out value);
        return parsed && Math.Abs(value) < AbsurdMagnitude;
    }

    /// <summary>1,234 or 1.234.567: groups of three digits, all after the same mark.</summary>
    [GeneratedRegex(@"^[-+−]?[1-9][0-9]{0,2}([.,])[0-9]{3}(\1[0-9]{3})*$")]
    private static partial Regex Thousands();

    /// <summary>1 234,5 or 1'234.5.</summary>
    [GeneratedRegex(@"^[-+]?[1-9][0-9]{0,2}([ '’][0-9]{3})+([.,][0-9]+)?$")]
    private static partial Regex SpacedThousands();

    /// <summary>1,234.5 or 1.234,5.</summary>
    [GeneratedRegex(@"^[-+]?[1-9][0-9]{0,2}((,[0-9]{3})+\.|(\.[0-9]{3})+,)[0-9]+$")]
    private static partial Regex BothMarks();

    /// <summary>A space, an apostrophe, or any point or comma but the last.</summary>
    [GeneratedRegex(@"[ '’]|[.,](?=.*[.,])")]
    private static partial Regex GroupMark();

    /// <summary>A number, then a text short enough to be a unit.</summary>
    [GeneratedRegex(@"^(?<number>[-+−]?[0-9][0-9.,]*)\s*(?<unit>[(\[]?[\p{L}%°º˚℃].{0,15})$")]
    private static partial Regex UnitAfter();
}
