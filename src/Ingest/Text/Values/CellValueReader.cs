using System.Globalization;

namespace Calorimetry.Ingest;

/// <summary>
/// Reads the cells of one column that are no plain numbers: those with their own unit and, in a typed
/// table, those with an uncertainty or a footnote mark.
/// </summary>
internal sealed class CellValueReader(Header header, NumberText style, bool mayBeTyped)
{
    private const double Percent = 0.01;

    /// <summary>0.1 °C of uncertainty or difference is 0.1 K, so such a column is not converted.</summary>
    private static readonly string[] DifferenceWords =
    [
        "u",
        "uc",
        "δ",
        "σ",
        "delta",
        "dt",
        "dp",
        "sd",
        "error",
        "uncertainty",
        "incertitude",
        "difference",
    ];

    /// <summary>
    /// Whether a cell that is no plain number is one with an uncertainty or a footnote mark.
    /// </summary>
    public static bool IsAnnotatedNumber(string cell, NumberText style)
    {
        if (!Cells.BeginsAsANumber(cell.AsSpan().TrimStart('(')))
        {
            return false;
        }

        string rest = cell;
        if (FootnoteMark.In(cell) is { } footnote)
        {
            bool mayBeAName = footnote.IsPlainLetter && footnote.Rest.All(char.IsAsciiDigit);
            rest = mayBeAName ? cell : footnote.Rest;
        }

        return style.StateOf(rest) != CellState.Unreadable || ValueWithUncertainty.In(rest) is not null;
    }

    /// <summary>Drops what arithmetic leaves in the last digits: 1.2 mV is 1200 µV exactly.</summary>
    public static double Rounded(double value) =>
        double.Parse(value.ToString("G15", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    public CellValue Read(string cell)
    {
        var written = NumberText.WithUnit(cell);
        if (written is { } own && own.Unit == header.Unit)
        {
            return InColumnUnit(Number(own.Number), own.Unit);
        }

        bool mayBeAnnotated = mayBeTyped && Cells.BeginsAsANumber(cell.AsSpan().TrimStart('('));
        if (mayBeAnnotated && FootnoteMark.In(cell) is { } footnote)
        {
            // "298.1c" in a column of kelvins may be in Celsius as well.
            bool mayBeAUnit = written is { } other && other.Unit.Dimension == header.Unit?.Dimension;
            return mayBeAUnit
                ? CellValue.Unreadable
                : Unmarked(footnote.Rest) with
                {
                    Footnote = footnote.Mark,
                };
        }

        return Unmarked(cell);
    }

    private CellValue Unmarked(string cell)
    {
        if (NumberText.WithUnit(cell) is { } written)
        {
            return InColumnUnit(Number(written.Number), written.Unit);
        }

        if (mayBeTyped && ValueWithUncertainty.In(cell) is { } parts)
        {
            return WithUncertainty(parts);
        }

        // Brackets with a footnote mark are no spreadsheet's minus sign.
        return cell is ['(', ..] ? CellValue.Unreadable : Number(cell);
    }

    private CellValue Number(string text) => new(style.Parse(text, out double value), value);

    private CellValue WithUncertainty(ValueWithUncertainty parts)
    {
        var value = Number(parts.Value + parts.Exponent);
        var u = Number(parts.Uncertainty + parts.Exponent);
        if (value.State != CellState.Read || u.State != CellState.Read)
        {
            return new CellValue(value.State == CellState.Read ? u.State : value.State, double.NaN);
        }

        double lastDigit = parts.CountsLastDigits ? Math.Pow(10, -Decimals(parts.Value)) : 1;
        var cell = value with { U = Rounded(u.Value * lastDigit) };
        if (parts.UnitText.Length == 0)
        {
            return cell;
        }

        bool isRelative = parts.UnitText == "%" && header.Unit?.IsPercent != true && !parts.CountsLastDigits;
        if (isRelative)
        {
            return value with { U = Rounded(Math.Abs(value.Value) * u.Value * Percent) };
        }

        return Unit.Parse(parts.UnitText) is { } unit ? InColumnUnit(cell, unit) : CellValue.Unreadable;
    }

    private int Decimals(string number)
    {
        int mark = number.AsSpan().LastIndexOfAny('.', ',');
        bool marksThousands =
            mark >= 0 && style.Grouped && number[mark] != style.Mark && NumberText.MayMarkThousands(number);
        return mark < 0 || marksThousands ? 0 : number.Length - mark - 1;
    }

    private CellValue InColumnUnit(CellValue cell, Unit unit)
    {
        if (cell.State != CellState.Read)
        {
            return cell;
        }

        if (unit.Symbol == "%" && Percentages.AreKeptUnder(header))
        {
            return cell with { IsPercentage = true };
        }

        // A percentage under a quotient that is not known here is still a hundredth.
        var columnUnit = header.Unit ?? (unit.Symbol == "%" ? Unit.One : null);
        if (columnUnit is null || !Converts(unit, columnUnit))
        {
            return CellValue.Unreadable;
        }

        if (unit.Scale == columnUnit.Scale && unit.Offset == columnUnit.Offset)
        {
            return cell;
        }

        return cell with
        {
            Value = Rounded(columnUnit.FromSI(unit.ToSI(cell.Value))),
            U = Rounded(cell.U * unit.Scale / columnUnit.Scale),
        };
    }

    private bool Converts(Unit from, Unit to)
    {
        bool bothStateABasis = from.Basis != RatioBasis.Unstated && to.Basis != RatioBasis.Unstated;
        if (from.Dimension != to.Dimension || (bothStateABasis && from.Basis != to.Basis))
        {
            return false;
        }

        bool holdsDifferences = header.Has(DifferenceWords) || header.Text is ['±' or '+', ..];
        return from.Offset == to.Offset || !holdsDifferences;
    }
}
