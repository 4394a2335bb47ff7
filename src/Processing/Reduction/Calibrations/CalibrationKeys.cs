using Calorimetry.Calibration;
using Calorimetry.Ingest;

namespace Calorimetry.Processing;

/// <summary>A calibration as a value, or as text: the path of a run, "latest" or "in-run".</summary>
internal sealed record CalibrationChoice(Quantity? Value, string? Run, Place Place)
{
    public const string InRun = "in-run";
    public const string Latest = "latest";

    public bool IsInRun => Run == InRun;

    public bool IsLatest => Run == Latest;

    public bool NamesARun => Run is not null && !IsInRun;
}

/// <summary>The keys of run.toml that choose a run's calibrations.</summary>
internal static class CalibrationKeys
{
    public const string Table = "calibration";
    public const string SolventTable = "solvent";

    /// <summary>In kg/m³. No liquid that is pumped here lies outside; the unit is wrong then.</summary>
    private const double LeastDensity = 500;
    private const double GreatestDensity = 2000;

    /// <summary>For the default, see <see cref="BaselineFit.UsualDegree"/>.</summary>
    public static readonly Setting<int?> BaselineDegree = new(Table, "baseline_degree", (section, key) =>
        section.Integer(key, low: 0, high: 5)
    );

    public static readonly Setting<CalibrationChoice> Baseline = new(Table, "baseline", ReadBaseline)
    {
        DescribesExperiment = true,
    };

    public static readonly Setting<CalibrationChoice> Sensitivity = new(Table, "sensitivity", ReadSensitivity)
    {
        DescribesExperiment = true,
    };

    public static readonly Setting<CalibrationChoice> Density = new(SolventTable, "density", ReadDensity)
    {
        DescribesExperiment = true,
    };

    /// <summary>Which sample, where the density run has several.</summary>
    public static readonly Setting<string> Sample = new(SolventTable, "sample", (section, key) =>
        section.Text(key)
    )
    {
        DescribesExperiment = true,
    };

    /// <summary>Those under [calibration].</summary>
    public static readonly Setting[] All = [BaselineDegree, Baseline, Sensitivity];

    private static CalibrationChoice? ReadBaseline(Section section, string key) =>
        ReadChoice(section, key, Dimension.Voltage, Dimension.Power);

    private static CalibrationChoice? ReadSensitivity(Section section, string key)
    {
        var choice = ReadChoice(section, key, Dimension.VoltagePerPower, Dimension.PowerPerPower);
        if (choice is { Value.Value: <= 0 } or { IsInRun: true })
        {
            section.Refuse(
                key,
                "out-of-range",
                "sensitivity must be a sensitivity run or a positive value. "
                    + "The sign of the signal is set by exothermic under [calorimeter]."
            );
        }

        return choice;
    }

    private static CalibrationChoice? ReadDensity(Section section, string key)
    {
        var choice = ReadChoice(section, key, Dimension.Density);
        bool isOutOfRange = choice?.Value?.Value is < LeastDensity or > GreatestDensity;
        if (isOutOfRange || choice is { IsInRun: true } or { IsLatest: true })
        {
            section.Refuse(
                key,
                "out-of-range",
                $"density must be a density run, or a value from {LeastDensity / GramsPerKilogram} to "
                    + $"{GreatestDensity / GramsPerKilogram} g/cm3. Check the value and its unit."
            );
        }

        return choice;
    }

    private static CalibrationChoice? ReadChoice(Section section, string key, params Dimension[] dimensions)
    {
        if (section.Take(key) is not { } entry)
        {
            return null;
        }

        string text = (entry.Value as string ?? "").Trim();
        if (text.Length == 0 || (BeginsLikeANumber(text) && !BeginsLikeADate(text)))
        {
            return new(section.QuantityOf(key, entry, dimensions), Run: null, section.At(key));
        }

        string word = Spelling.Fold(text);
        bool isKeyword = word is CalibrationChoice.Latest or CalibrationChoice.InRun;
        return new(Value: null, isKeyword ? word : text, section.At(key));
    }

    private static bool BeginsLikeANumber(string text)
    {
        string unsigned = Spelling.Fold(text).TrimStart('-', '+', '(');
        string fromDigits = unsigned.StartsWith('.') ? unsigned[1..] : unsigned;
        return fromDigits is [var first, ..] && char.IsAsciiDigit(first);
    }

    /// <summary>A folder may be named by its date: "2026-03-18".</summary>
    private static bool BeginsLikeADate(string text) =>
        text is [_, _, _, _, '-', var month, ..] && char.IsAsciiDigit(month);
}
