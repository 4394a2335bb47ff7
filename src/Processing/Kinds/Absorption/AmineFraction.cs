using System.Text.RegularExpressions;
using Calorimetry.Ingest;

namespace Calorimetry.Processing;

/// <summary>Reads how much of one amine the solvent holds: a fraction by mass, or by mole.</summary>
internal static partial class AmineFraction
{
    private static readonly AllowedRange Fractions = new(Dimension.Ratio, Low: 1e-4, High: 1)
    {
        Hint = SuggestFraction,
    };

    /// <returns>Null where it is refused.</returns>
    public static Quantity? Read(Section amines, string name)
    {
        var written = amines.Take(name)?.Value is string text
            ? Parse(amines, name, text)
            : amines.Quantity(name, Dimension.Ratio);
        var fraction = Fractions.Check(amines, name, written);
        if (fraction is null || !(fraction.U >= fraction.Value))
        {
            return fraction;
        }

        amines.Refuse(
            name,
            "out-of-range",
            $"the uncertainty of {name}, {fraction.U:G6}, is as large as its fraction, {fraction.Value:G6}. "
                + "Write both in one unit, as in \"0.300 ± 0.002\" or \"30.0 ± 0.2 %\"."
        );
        return null;
    }

    /// <summary>In "30 wt% ± 1 %" the last % is of the value, though in "30 % ± 1 %" it is not.</summary>
    /// <returns>Null where there is nothing to say.</returns>
    public static string? NoteOn(Section amines, string name, Quantity fraction)
    {
        var unit = fraction.Unit;
        bool isRelative =
            unit is { IsPercent: true, Basis: not RatioBasis.Unstated }
            && amines.Entries[name].Value is string text
            && EndsInPlainPercent().IsMatch(text);
        return isRelative
            ? $"the ± of {name} was read as a share of its value, which makes it "
                + $"{fraction.U / unit.Scale:G3} {unit}. "
                + $"For percentage points, write {unit} after both numbers."
            : null;
    }

    public static bool LooksLikeOne(Entry entry) =>
        entry.Value is double || (entry.Value is string text && text.Contains('%', StringComparison.Ordinal));

    private static Quantity? Parse(Section amines, string name, string text)
    {
        try
        {
            var fraction = Quantity.Parse(text, Dimension.Ratio);
            return fraction.Unit.Basis == RatioBasis.Volume ? RefuseUnit(amines, name, text) : fraction;
        }
        catch (InputException refusal) when (refusal.Diagnostics[0].Code == "wrong-unit")
        {
            return RefuseUnit(amines, name, text);
        }
        catch (InputException refusal)
        {
            var fault = refusal.Diagnostics[0];
            amines.Refuse(name, fault.Code, $"{name} = {fault.Message}");
            return null;
        }
    }

    /// <summary>The usual message of a wrong unit would invite the same number with a % after it.</summary>
    private static Quantity? RefuseUnit(Section amines, string name, string text)
    {
        amines.Refuse(
            name,
            "wrong-unit",
            $"{name} = {Spelling.Quote(text)} is not a mass fraction, nor a mole fraction in mol%. "
                + "Give the mass of the amine over that of the whole solution, such as 0.30 or \"30 wt%\". "
                + "A molarity, a molality or a share by volume is another number: convert it first."
        );
        return null;
    }

    private static string SuggestFraction(Quantity written)
    {
        bool isByMole = written.Unit.Basis == RatioBasis.Mole;
        string rule = $"A {(isByMole ? "mole" : "mass")} fraction is from 0 to 1";
        if (written.Unit.IsPercent || written.Value is not (> 1 and <= 100))
        {
            return $"{rule}.";
        }

        return isByMole
            ? $"{rule}: if this is a percentage, write \"{written.Value:G6} mol%\"."
            : $"{rule}: write {written.Value / 100:G6}, or \"{written.Value:G6} %\".";
    }

    [GeneratedRegex(@"(±|\+/?-)[\s0-9.,]+%\s*$")]
    private static partial Regex EndsInPlainPercent();
}
