namespace Calorimetry.Ingest;

public enum RunKind
{
    Absorption,
    Baseline,
    Sensitivity,
    Density,
}

/// <summary>A checked run.toml. Quantities are in SI.</summary>
/// <param name="Pressure">Absolute. A baseline run and a table of ethanol-water enthalpies need none.</param>
internal sealed record RunDefinition(RunKind Kind, Section Source, Quantity Temperature, Quantity? Pressure)
{
    public string? Title { get; init; }

    public DateTime? Date { get; init; }

    public string? Instrument { get; init; }

    public bool Simulated { get; init; }

    public LogSource? Calorimeter { get; init; }

    /// <summary>+1 or −1: the sign of an exothermic signal, where the user states it.</summary>
    public int? Exothermic { get; init; }

    /// <summary>Seconds by which the calorimeter's clock is ahead of the pumps'.</summary>
    public double? ClockOffset { get; init; }

    /// <summary>Solvent and CO₂; water; or water and ethanol.</summary>
    public IReadOnlyList<PumpDefinition> Pumps { get; init; } = [];

    public LogSource? Table { get; init; }

    public IReadOnlyList<AmineDefinition> Amines { get; init; } = [];

    public CalibrationChoice? Density { get; init; }

    public string? Sample { get; init; }

    public CalibrationChoice? Baseline { get; init; }

    public CalibrationChoice? Sensitivity { get; init; }

    public LogSource? Reference { get; init; }

    public string? Objective { get; init; }

    public int? BaselineDegree { get; init; }

    public StepSettings Steps { get; init; } = new();

    public InputUncertainties Uncertainties { get; init; } = new();

    /// <summary>The loading up to which the enthalpy per mole of CO₂ is averaged.</summary>
    public double? LowLoading { get; init; }

    public AdviceSettings Advice { get; init; } = new();

    public IEnumerable<LogSource> Sources =>
        new[] { Calorimeter, Table, Reference }.Concat(Pumps.Select(pump => pump.Log)).OfType<LogSource>();
}

/// <param name="Serial">Names the pump itself, so that its calibration error is one input in every run that uses it.</param>
internal sealed record PumpDefinition(
    string Name,
    LogSource? Log,
    string? Channel,
    Quantity? Temperature,
    Quantity? Pressure,
    string? Serial,
    Place Place
)
{
    /// <summary>For budgets.</summary>
    public string Label => Name == "co2" ? "CO₂" : Name;

    /// <summary>Seconds by which the first pump's clock is ahead of this one's.</summary>
    public double? ClockOffset { get; init; }
}

internal sealed record AmineDefinition(
    string Name,
    Quantity MassFraction,
    double MolarMass,
    double MolarMassU
);

/// <summary>A calibration as a value, or as text: the path of a run, "latest" or "in-run".</summary>
internal sealed record CalibrationChoice(Quantity? Value, string? Run, Place Place)
{
    public bool IsInRun => Run == "in-run";

    public bool IsLatest => Run == "latest";
}

/// <summary>Steps are numbered from 1 in time order, rejected ones included; in a table they are its rows.</summary>
internal sealed record StepSettings
{
    public IReadOnlyList<int> Exclude { get; init; } = [];

    public IReadOnlyDictionary<int, (double Start, double End)> Windows { get; init; } =
        new Dictionary<int, (double, double)>();

    public double? MinimumDuration { get; init; }

    public double? DriftTolerance { get; init; }

    public bool Extrapolate { get; init; } = true;

    public Place Place { get; init; }
}

/// <summary>Flows are in mL/min.</summary>
internal sealed record AdviceSettings
{
    /// <summary>The standard uncertainty that the limit should reach: a fraction of it, or else a loading.</summary>
    public (double Value, bool Relative) Target { get; init; } = (0.015, true);

    /// <summary>The relative standard uncertainty at which a step's signal is good enough.</summary>
    public double StepUncertainty { get; init; } = 0.003;

    public (double Low, double High)? SolventFlow { get; init; }

    public (double Low, double High)? GasFlow { get; init; }
}
