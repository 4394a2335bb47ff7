using System.Globalization;
using System.Text.RegularExpressions;

namespace Calorimetry.Metrology;

/// <summary>
/// Reads a value, then perhaps ± (or +/- or +-) and a standard uncertainty. A unit written once serves both
/// numbers: "25 ± 0.2 °C", "25 °C ± 0.2", "(25 ± 0.2) °C". The uncertainty may have a unit of its own, "1 MPa
/// ± 50 mbar", or be a percentage of the value, "3.689 mV/mW ± 2 %". It may also stand in brackets, in
/// the last digits of the value: "10.4(2) bar".
/// </summary>
/// <param name="dimensions">Those that are accepted. Refusals give an example of the first.</param>
internal sealed partial class QuantityParser(string text, Dimension[] dimensions)
{
    /// <summary>Beyond any measurement, yet small enough that products and squares do not overflow.</summary>
    private const double TooLarge = 1e30;

    private readonly string example = $"\"{Quantity.Example(dimensions[0])}\"";

    private bool AcceptsRatio => dimensions.Contains(Dimension.Ratio);

    /// <exception cref="InputException">The text is not a quantity of one of the dimensions.</exception>
    public Quantity Parse()
    {
        var terms = ReadTerms();
        var value = terms[0];
        if (terms.Length == 1)
        {
            return Plain(value);
        }

        var uncertainty = terms[1];
        RefuseIfPercentIsOpen(value, uncertainty);
        return IsRelative(value, uncertainty)
            ? WithRelativeUncertainty(value, uncertainty)
            : WithAbsoluteUncertainty(value, uncertainty);
    }

    /// <summary>In "30 ± 1 %" of a ratio, the percent sign is the unit of both numbers.</summary>
    private bool IsRelative(Term value, Term uncertainty)
    {
        bool valueIsPercentage = AcceptsRatio && (value.Symbol is "" or "%");
        return uncertainty.Symbol == "%" && !valueIsPercentage;
    }

    /// <summary>
    /// "0.30 ± 1 %" has three readings, and the usual one of "30 ± 1 %" is the least likely.
    /// </summary>
    private void RefuseIfPercentIsOpen(Term value, Term uncertainty)
    {
        bool isBracketed = text.TrimStart().StartsWith('(');
        bool mayBeAFraction = Math.Abs(value.Number) < 1;
        bool swampsTheValue = uncertainty.Number >= Math.Abs(value.Number);
        bool sharesThePercent =
            AcceptsRatio && !value.HasSymbol && Unit.Parse(uncertainty.Symbol)?.Symbol == "%";
        if (!sharesThePercent || isBracketed || !(mayBeAFraction || swampsTheValue))
        {
            return;
        }

        double fraction = uncertainty.Number / 100;
        string ofBoth = swampsTheValue
            ? ""
            : $", or \"({value.Number:G6} ± {uncertainty.Number:G6}) %\" if both numbers are percentages";
        throw Refusal(
            "ambiguous-uncertainty",
            $"does not say what the % is of. Write \"{value.Number:G6} ± {value.Number * fraction:G6}\" for "
                + $"{uncertainty.Number:G6} % of the value, or \"{value.Number:G6} ± {fraction:G6}\" for "
                + $"percentage points{ofBoth}."
        );
    }

    private Quantity Plain(Term value)
    {
        var unit = UnitOf(value.Symbol);
        RequireInRange(value.Number, uncertainty: 0);
        return new(unit.ToSI(value.Number), null, unit);
    }

    private Quantity WithRelativeUncertainty(Term value, Term percentage)
    {
        var unit = UnitOf(value.Symbol);
        RequireInRange(value.Number, percentage.Number);
        if (unit.Offset != 0)
        {
            throw PercentOfAShiftedScale(value.Number, unit, percentage.Number / 100);
        }

        double u = Math.Abs(value.Number) * unit.Scale * percentage.Number / 100;
        return new(unit.ToSI(value.Number), u, unit);
    }

    /// <summary>1 % of 25 °C is 0.25 K or 2.98 K.</summary>
    private InputException PercentOfAShiftedScale(double value, Unit unit, double fraction)
    {
        string With(double u) => $"\"{value:G6} ± {Math.Abs(u):G3} {unit}\"";

        return Refusal(
            "ambiguous-uncertainty",
            $"takes a % of a value in {unit}, whose zero is not the absolute one. Write "
                + $"{With(value * fraction)} for a share of the number as written, or "
                + $"{With(unit.ToSI(value) / unit.Scale * fraction)} for a share of the absolute value."
        );
    }

    private Quantity WithAbsoluteUncertainty(Term value, Term uncertainty)
    {
        var unit = UnitOf(value.HasSymbol ? value.Symbol : uncertainty.Symbol);
        var unitOfU = uncertainty.HasSymbol ? UnitOf(uncertainty.Symbol) : unit;
        bool statesBothBases = unit.Basis != RatioBasis.Unstated && unitOfU.Basis != RatioBasis.Unstated;
        if (unitOfU.Dimension != unit.Dimension || (statesBothBases && unitOfU.Basis != unit.Basis))
        {
            throw WrongUnit();
        }

        RequireInRange(value.Number, uncertainty.Number);

        // An uncertainty is a difference, so the offset of °C or barg does not apply to it.
        double u = uncertainty.Number * unitOfU.Scale;
        return new(unit.ToSI(value.Number), u, unit);
    }

    /// <returns>The value, then the uncertainty if there is one.</returns>
    private Term[] ReadTerms()
    {
        string folded = Spelling.Fold(text);
        if (
            folded.Contains(')', StringComparison.Ordinal)
            && Concise().Match(folded) is { Success: true } concise
        )
        {
            return ReadConcise(concise);
        }

        string[] sides = folded
            .Replace("+/-", "±", StringComparison.Ordinal)
            .Replace("+-", "±", StringComparison.Ordinal)
            .TrimStart('(')
            .Split('±');
        var matches = Array.ConvertAll(sides, side => NumberAndUnit().Match(side.Trim()));
        if (sides.Length > 2 || matches.Any(match => !match.Success))
        {
            throw Refusal(
                "bad-quantity",
                $"is not a number with a unit. Write it as text, for example {example}."
            );
        }

        return Array.ConvertAll(matches, ReadTerm);
    }

    /// <summary>
    /// JCGM 100:2008, 7.2.2: the brackets hold last digits, or with a decimal mark the number itself.
    /// </summary>
    private Term[] ReadConcise(Match match)
    {
        var value = ReadTerm(match);
        string digits = match.Groups["u"].Value.Replace(',', '.');
        int decimals = digits.Contains('.', StringComparison.Ordinal) ? 0 : match.Groups["decimals"].Length;
        double u = double.Parse($"{digits}e-{decimals}", CultureInfo.InvariantCulture);
        double power = double.Parse($"1{match.Groups["exponent"].Value}", CultureInfo.InvariantCulture);
        return [value with { Number = value.Number * power }, new(u * power, Symbol: "")];
    }

    private Term ReadTerm(Match match)
    {
        string digits = match.Groups["number"].Value;
        if (CommaBeforeThreeDigits().IsMatch(digits))
        {
            throw Refusal(
                "ambiguous-number",
                "has a comma that could mark decimals or thousands. Write it with a decimal point."
            );
        }

        double number = double.Parse(digits.Replace(',', '.'), CultureInfo.InvariantCulture);
        string symbol = match.Groups["unit"].Value.Trim(' ', ')');
        return new(number, symbol);
    }

    private Unit UnitOf(string symbol)
    {
        if (symbol.Length == 0)
        {
            return UnitOfBareNumber();
        }

        var unit = Unit.Parse(symbol);
        if (unit is null || !dimensions.Contains(unit.Dimension))
        {
            throw WrongUnit();
        }

        return unit;
    }

    private Unit UnitOfBareNumber()
    {
        if (AcceptsRatio)
        {
            return Unit.One;
        }

        if (dimensions.Contains(Dimension.PowerPerPower))
        {
            return Unit.Named("W/W");
        }

        throw Refusal("missing-unit", $"has no unit. Add one, for example {example}.");
    }

    private void RequireInRange(double value, double uncertainty)
    {
        if (Math.Abs(value) is not < TooLarge || uncertainty is not (>= 0 and < TooLarge))
        {
            throw Refusal(
                "bad-quantity",
                $"is out of range or has a negative uncertainty. Correct it, for example {example}."
            );
        }
    }

    private InputException WrongUnit() =>
        Refusal("wrong-unit", $"does not have a unit that fits here. Write it like {example}.");

    private InputException Refusal(string code, string cause) => new(code, $"{Spelling.Quote(text)} {cause}");

    /// <summary>
    /// A number with a decimal point or comma and perhaps an exponent, then whatever follows it.
    /// </summary>
    [GeneratedRegex(
        @"^(?<number>[+-]?(?:[0-9]+[.,]?[0-9]*|[.,][0-9]+)(?:e[+-]?[0-9]+)?)" + @"\s*(?<unit>[^0-9.,].*)?$"
    )]
    private static partial Regex NumberAndUnit();

    /// <summary>"0.300(5)", "10.4(2) bar", "1.04(2)e6 Pa".</summary>
    [GeneratedRegex(
        @"^(?<number>[+-]?[0-9]+(?:[.,](?<decimals>[0-9]+))?) ?\((?<u>[0-9]+(?:[.,][0-9]+)?)\)"
            + @"(?<exponent>e[+-]?[0-9]+)?\s*(?<unit>[^0-9.,].*)?$"
    )]
    private static partial Regex Concise();

    /// <summary>"1,500" is 1.5 in French and 1500 in English.</summary>
    [GeneratedRegex("^[+-]?[1-9][0-9]{0,2},[0-9]{3}$")]
    private static partial Regex CommaBeforeThreeDigits();

    /// <summary>One side of the ±.</summary>
    /// <param name="Symbol">The unit as it was written; empty where there is none.</param>
    private sealed record Term(double Number, string Symbol)
    {
        public bool HasSymbol => Symbol.Length > 0;
    }
}
