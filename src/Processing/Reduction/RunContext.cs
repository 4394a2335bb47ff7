using Calorimetry.Ingest;

namespace Calorimetry.Processing;

/// <summary>A calibration run that another run uses.</summary>
internal sealed record UsedCalibration(CalibrationUse Use, RunResult Result);

/// <summary>What the reduction of one run works from, and what it has to say about it.</summary>
internal sealed class RunContext(
    RunDefinition run,
    InputScope inputs,
    Func<LogSource, IReadOnlyList<Table>> read,
    IReadOnlyDictionary<string, UsedCalibration> calibrations
)
{
    private readonly Dictionary<string, RunSetting> defaults = [];

    public RunDefinition Run => run;

    public InputScope Inputs => inputs;

    public IReadOnlyDictionary<string, UsedCalibration> Calibrations => calibrations;

    public List<Diagnostic> Diagnostics { get; } = [];

    public Trace? Trace { get; set; }

    /// <summary>The logs are still being written, so they all end now.</summary>
    public bool Live { get; init; }

    /// <summary>Identifies the user's reference table by its content, so that its error is one input wherever it is used.</summary>
    public string? ReferenceHash { get; init; }

    public Uncertain Kelvin => Temperature("calorimeter temperature", run.Temperature);

    /// <summary>Keys that describe the experiment; any other key in run.toml overrules something.</summary>
    public IReadOnlyList<RunSetting> Settings =>
        [
            .. run
                .Source.Flatten()
                .Select(pair => new RunSetting(
                    pair.Key,
                    pair.Value,
                    Describes(pair.Key) ? "stated" : "override"
                ))
                .Concat(defaults.Values)
                .DistinctBy(setting => setting.Key),
        ];

    public IReadOnlyList<Table> Read(LogSource source)
    {
        // A log that was simply cut into files has its header in the first alone.
        var parts = read(source);
        var tables = parts
            .Select(part =>
                part.HeaderLine is null && part.Columns.Count == parts[0].Columns.Count
                    ? part with
                    {
                        Columns =
                        [
                            .. part.Columns.Zip(parts[0].Columns, (own, first) =>
                                own with
                                {
                                    Header = first.Header,
                                }
                            ),
                        ],
                    }
                    : part
            )
            .ToList();
        Diagnostics.AddRange(tables.SelectMany(table => table.Diagnostics));
        return tables;
    }

    public Table ReadOne(LogSource source) =>
        Read(source) is [var only]
            ? only
            : throw new InputException(
                "wrong-value",
                "a table of readings is one file. Put all its rows in one.",
                source.Place
            );

    /// <summary>Records a setting that the result depends on, unless run.toml states it.</summary>
    public void InForce(string key, string value) => defaults[key] = new(key, value, "default");

    public void Warn(string code, string message, Place place) =>
        Diagnostics.Add(Diagnostic.Warning(code, message, place));

    /// <summary>Runs a calculation that knows nothing of files, and gives its messages a place.</summary>
    public T At<T>(Place place, Func<List<Diagnostic>, T> calculation)
    {
        var found = new List<Diagnostic>();
        try
        {
            return InputException.At(place, () => calculation(found));
        }
        finally
        {
            Diagnostics.AddRange(
                found.Select(d => d.File is null ? d with { File = place.File, Line = place.Line } : d)
            );
        }
    }

    public Uncertain Temperature(string source, Quantity quantity)
    {
        InForce("uncertainty.temperature", $"{run.Uncertainties.Kelvin:G4} K");
        return inputs.Common(source, quantity.Value, quantity.U ?? run.Uncertainties.Kelvin);
    }

    /// <summary>The run's pressure, or a pump's own.</summary>
    public Uncertain Pascal(PumpDefinition? pump = null)
    {
        var quantity = pump?.Pressure
            ?? run.Pressure
            ?? throw Missing("pressure", "pressure = \"10.4 bar\" at the top of run.toml", run.Source);
        InForce("uncertainty.pressure", $"{run.Uncertainties.Pascal / 1e5:G4} bar");
        return inputs.Common(
            pump?.Pressure is null ? "pressure" : $"{pump.Label} pressure",
            quantity.Value,
            quantity.U ?? run.Uncertainties.Pascal
        );
    }

    public Uncertain PumpKelvin(PumpDefinition pump) =>
        Temperature(
            $"{pump.Label} pump temperature",
            pump.Temperature
                ?? throw new InputException(
                    "missing-key",
                    $"the density in the {pump.Name} pump needs its temperature. Add temperature = \"298.15 K\" under [pumps.{pump.Name}].",
                    pump.Place
                )
        );

    /// <summary>One, with the error of a pump's calibration.</summary>
    public Uncertain PumpFactor(PumpDefinition pump)
    {
        InForce("uncertainty.flow", $"{100 * run.Uncertainties.Flow:G4} %");
        string source = $"{pump.Label} pump calibration";
        return pump.Serial is null
            ? inputs.Factor(source, run.Uncertainties.Flow)
            : Uncertain.Of(1, run.Uncertainties.Flow, new($"pump/{pump.Serial}", source));
    }

    public static InputException Missing(string key, string remedy, Section section) =>
        new("missing-key", $"{key} is missing. Add {remedy}.", section.Place);

    /// <summary>A result of the run: with its budget and, where run.toml asks for it, a Monte Carlo check.</summary>
    public Measured Headline(string name, Uncertain value)
    {
        var measured = Measured.WithBudget(value);
        if (run.Uncertainties.MonteCarloTrials is not (> 0 and int trials) || value.U == 0 || Live)
        {
            return measured;
        }

        InForce("uncertainty.seed", $"{run.Uncertainties.Seed}");
        var check = MonteCarlo.Propagate(value, trials, run.Uncertainties.Seed);
        if (!(Math.Abs((check.U / value.U) - 1) < 0.1 && Math.Abs(check.Mean - value.Value) < 0.3 * value.U))
        {
            Warn(
                "not-linear",
                $"Monte Carlo gives {name} as {Rounding.PlusMinus(check.Mean, check.U)}, and the first-order budget {value} (standard uncertainties). Quote the Monte Carlo interval.",
                new(RunFile.Name)
            );
        }

        return double.IsFinite(check.U) ? measured with { MonteCarlo = check } : measured;
    }

    /// <summary>Adds the components of a calibration's result, its own inputs named after it for the budgets of later runs.</summary>
    public Measured Exported(Measured measured, Uncertain value, string label) =>
        measured with
        {
            Components =
            [
                .. value.Components.Select(c => new Component(
                    c.Key.Id,
                    calibrations.Values.Any(used =>
                        used.Result.Provenance is { } p
                        && c.Key.Id.StartsWith(RunInputs.ScopeOf(p.Fingerprint), StringComparison.Ordinal)
                    )
                        ? c.Key.Source
                        : $"{label}: {c.Key.Source}",
                    c.Value,
                    double.IsFinite(c.Key.DegreesOfFreedom) ? c.Key.DegreesOfFreedom : null
                )),
            ],
        };

    private static bool Describes(string key) =>
        key.Split('.')
            is [_]
                or ["solvent", "amines" or "density" or "sample", ..]
                or [.., "file" or "channel" or "serial"]
                or ["pumps", _, "temperature"]
                or ["calibration", "baseline" or "sensitivity"]
                or ["advice", ..];
}
