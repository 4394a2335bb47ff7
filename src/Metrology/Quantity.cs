using System.Globalization;
using System.Text.RegularExpressions;

namespace Calorimetry.Metrology;

/// <summary>A value with its unit as a user wrote it: "10.4 bar", "0.9440 ± 0.0001 g/cm3", "3.689 mV/mW ± 2 %".</summary>
/// <param name="Value">In SI.</param>
/// <param name="U">The standard uncertainty in SI, where one was given.</param>
internal sealed partial record Quantity(double Value, double? U, Unit Unit)
{
    /// <exception cref="InputException">The text is not a quantity of one of the dimensions.</exception>
    public static Quantity Parse(string text, params Dimension[] dimensions)
    {
        string example = $"for example \"{Example(dimensions[0])}\"";
        InputException Refuse(string code, string cause) => new(code, $"{Spelling.Quote(text)} {cause}");

        string[] parts = Spelling
            .Fold(text)
            .Replace("+/-", "±", StringComparison.Ordinal)
            .Replace("+-", "±", StringComparison.Ordinal)
            .TrimStart('(')
            .Split('±');
        var matches = parts.Select(part => NumberAndUnit().Match(part.Trim())).ToArray();
        if (parts.Length > 2 || matches.Any(m => !m.Success))
        {
            throw Refuse("bad-quantity", $"is not a number with a unit. Write it as text, {example}.");
        }

        if (matches.Any(m => Grouped().IsMatch(m.Groups[1].Value)))
        {
            throw Refuse(
                "ambiguous-number",
                "has a comma that could mark decimals or thousands. Write it with a decimal point."
            );
        }

        double[] numbers =
        [
            .. matches.Select(m =>
                double.Parse(m.Groups[1].Value.Replace(',', '.'), CultureInfo.InvariantCulture)
            ),
        ];
        string[] symbols = [.. matches.Select(m => m.Groups[2].Value.Trim(' ', ')'))];
        bool relative =
            symbols is [_, "%"] && !(symbols[0] is "" or "%" && dimensions.Contains(Dimension.Ratio));
        string symbol = symbols[0].Length > 0 || relative ? symbols[0] : symbols[^1];
        var unit =
            symbol.Length > 0 ? Unit.Parse(symbol)
            : dimensions.Contains(Dimension.Ratio) ? Unit.Named("mol/mol")
            : dimensions.Contains(Dimension.PowerPerPower) ? Unit.Named("W/W")
            : throw Refuse("missing-unit", $"has no unit. Add one, {example}.");
        var unitOfU = relative || symbols[^1].Length == 0 ? unit : Unit.Parse(symbols[^1]);
        if (unit is null || !dimensions.Contains(unit.Dimension) || unitOfU?.Dimension != unit.Dimension)
        {
            throw Refuse(
                "wrong-unit",
                $"does not have a unit that fits here. Write it like \"{Example(dimensions[0])}\"."
            );
        }

        if (numbers.Any(n => !(Math.Abs(n) < 1e30)) || numbers is [_, < 0])
        {
            throw Refuse(
                "bad-quantity",
                $"is out of range or has a negative uncertainty. Correct it, {example}."
            );
        }

        double? u =
            numbers.Length == 1 ? null
            : relative ? Math.Abs(numbers[0]) * unit.Scale * numbers[1] / 100
            : numbers[1] * unitOfU.Scale;
        return new(unit.ToSI(numbers[0]), u, unit);
    }

    public static string Example(Dimension dimension) =>
        dimension switch
        {
            Dimension.Temperature => "298.15 K",
            Dimension.Pressure => "10.4 bar",
            Dimension.Time => "95 s",
            Dimension.Voltage => "1.32 mV",
            Dimension.Power => "0.05 mW",
            Dimension.Flow => "0.1 mL/min",
            Dimension.Volume => "103 mL",
            Dimension.Density => "0.9440 g/cm3",
            Dimension.Mass => "12.345 g",
            Dimension.MolarMass => "61.08 g/mol",
            Dimension.MolarEnergy => "5 J/mol",
            Dimension.VoltagePerPower => "3.689 mV/mW ± 2 %",
            Dimension.PowerPerPower => "1.02 W/W",
            _ => "0.3 %",
        };

    [GeneratedRegex(@"^([+-]?(?:[0-9]+[.,]?[0-9]*|[.,][0-9]+)(?:e[+-]?[0-9]+)?)\s*([^0-9.,].*)?$")]
    private static partial Regex NumberAndUnit();

    [GeneratedRegex("^[+-]?[1-9][0-9]{0,2},[0-9]{3}$")]
    private static partial Regex Grouped();
}
