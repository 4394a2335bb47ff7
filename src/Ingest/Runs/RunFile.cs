using Calorimetry.Fluids;

namespace Calorimetry.Ingest;

/// <summary>Reads and checks run.toml.</summary>
/// <param name="Kind">Known even for most files that are refused.</param>
/// <param name="Definition">Null where there are <paramref name="Faults"/>.</param>
internal sealed record RunFile(RunKind? Kind, RunDefinition? Definition, IReadOnlyList<Diagnostic> Faults)
{
    public const string Name = "run.toml";
    public const int Format = 1;

    public static string[] PumpsOf(RunKind kind) =>
        kind switch
        {
            RunKind.Absorption => ["solvent", "co2"],
            RunKind.Baseline => ["water"],
            RunKind.Sensitivity => ["water", "ethanol"],
            _ => [],
        };

    public static RunFile Parse(byte[] bytes)
    {
        var faults = new List<Diagnostic>();
        try
        {
            var root = TomlText.Parse(bytes, Name, faults);
            root.Require("format", $"{Format}");
            if (root.Integer("format", 1, int.MaxValue) is > Format and int format)
            {
                throw new InputException(
                    "newer-format",
                    $"this file has format {format}, and this version of calorimetry reads format {Format}. Install a newer version.",
                    root.At("format")
                );
            }

            root.Require("kind", "\"absorption\" (or \"baseline\", \"sensitivity\", \"density\")");
            if (root.Choice("kind", "absorption", "baseline", "sensitivity", "density") is not { } name)
            {
                return new(null, null, faults);
            }

            var kind = Enum.Parse<RunKind>(name, ignoreCase: true);
            var definition = Read(root, kind);
            root.RefuseUnknownKeys(name, root);
            return new(kind, faults.Count == 0 ? definition : null, faults);
        }
        catch (InputException refusal)
        {
            return new(null, null, refusal.Diagnostics);
        }
    }

    private static RunDefinition Read(Section root, RunKind kind)
    {
        root.Require("temperature", "\"338.15 K\"");
        if (kind is RunKind.Absorption or RunKind.Density)
        {
            root.Require("pressure", "\"10.4 bar\"");
        }

        string? title = root.Text("title");
        bool fromTable = root.Has("table") || kind == RunKind.Density;
        var table = root.Child("table");
        var run = new RunDefinition(
            kind,
            root,
            Temperature(root) ?? new(0, null, Unit.Named("K")),
            Pressure(root)
        )
        {
            Title = title,
            Date = Date(root),
            Instrument = root.Name("instrument"),
            Simulated = root.Flag("simulated")
                ?? Header.WordsOf(title ?? "").Any(word => word is "simulated" or "simule" or "simulee"),
            Table = fromTable
                ? RunSections.Source(table, TableUse.Typed, Dimension.Voltage, Dimension.Power)
                : null,
            Steps = RunSections.Steps(root.Child("steps")),
            Uncertainties = InputUncertainties.Read(root.Child("uncertainty")),
        };
        if (kind == RunKind.Density)
        {
            return run;
        }

        var (calorimeter, pumps, calibration) = (
            root.Child("calorimeter"),
            root.Child("pumps"),
            root.Child("calibration")
        );
        if (fromTable && calorimeter.Take("file") is not null)
        {
            calorimeter.Refuse(
                "file",
                "table-and-logs",
                "a run has either [table] or logs, not both. Remove one of them."
            );
        }

        run = run with
        {
            Calorimeter = fromTable
                ? null
                : RunSections.Source(calorimeter, TableUse.Log, Dimension.Voltage, Dimension.Power),
            Exothermic = calorimeter.Choice("exothermic", "negative", "positive") is { } sign
                ? (sign == "negative" ? -1 : 1)
                : null,
            ClockOffset = calorimeter.Quantity("clock_offset", Dimension.Time)?.Value,
            Pumps =
            [
                .. PumpsOf(kind)
                    .Select(name =>
                        Pump(
                            pumps.Child(name),
                            name,
                            fromTable,
                            needsTemperature: kind != RunKind.Baseline,
                            first: name == PumpsOf(kind)[0]
                        )
                    ),
            ],
            BaselineDegree = calibration.Integer("baseline_degree", 0, 5),
        };
        return kind == RunKind.Baseline ? run : WithCalibrations(run, root, calibration);
    }

    private static RunDefinition WithCalibrations(RunDefinition run, Section root, Section calibration)
    {
        run = run with
        {
            Baseline = Choice(calibration, "baseline", Dimension.Voltage, Dimension.Power),
            Sensitivity = Choice(
                calibration,
                "sensitivity",
                Dimension.VoltagePerPower,
                Dimension.PowerPerPower
            ),
        };
        if (run.Sensitivity is { Value.Value: <= 0 } or { IsInRun: true })
        {
            calibration.Refuse(
                "sensitivity",
                "out-of-range",
                "sensitivity must be a sensitivity run or a positive value. The sign of the signal is set by exothermic under [calorimeter]."
            );
        }

        if (run.Kind == RunKind.Sensitivity)
        {
            return run with
            {
                Objective = calibration.Choice(
                    "objective",
                    "weighted-least-squares",
                    "least-squares",
                    "signed-sum"
                ),
                Reference = calibration.Text("reference") is { } file
                    ? new([file], new(TableUse.Typed), calibration.At("reference"))
                    : null,
            };
        }

        var solvent = root.Child("solvent");
        var density = Choice(solvent, "density", Dimension.Density);
        if (density is { Value.Value: < 500 or > 2000 } or { IsInRun: true } or { IsLatest: true })
        {
            solvent.Refuse(
                "density",
                "out-of-range",
                "density must be a density run, or a value from 0.5 to 2 g/cm3. Check the value and its unit."
            );
        }

        return run with
        {
            Amines = Amines(solvent),
            Density = density,
            Sample = solvent.Text("sample"),
            LowLoading = root.Child("limit").Quantity("low_loading", Dimension.Ratio, 0.01, 5)?.Value,
            Advice = RunSections.Advice(root.Child("advice")),
        };
    }

    private static Quantity? Temperature(Section section) =>
        section.Quantity("temperature", Dimension.Temperature, 200, 573.15, q =>
            q.Unit.Symbol == "K"
                ? $"Did you mean \"{q.Value:G6} °C\"?"
                : $"Did you mean \"{q.Unit.FromSI(q.Value):G6} K\"?"
        );

    private static Quantity? Pressure(Section section) =>
        section.Quantity("pressure", Dimension.Pressure, 1e4, 1e8, _ =>
            "Give the absolute pressure, or write barg or psig for a gauge reading."
        );

    private static DateTime? Date(Section root)
    {
        if (root.Text("date") is not { } text)
        {
            return null;
        }

        if (Stamp.Parse(text) is { HasDate: true } stamp && stamp.DayFirst == stamp.MonthFirst)
        {
            return DateTime.UnixEpoch.AddSeconds(stamp.DayFirst);
        }

        root.Refuse(
            "date",
            "ambiguous-date",
            $"date {Spelling.Quote(text)} is not year-month-day. Write it like 2026-03-19."
        );
        return null;
    }

    private static PumpDefinition Pump(
        Section section,
        string name,
        bool fromTable,
        bool needsTemperature,
        bool first
    )
    {
        if (needsTemperature && !fromTable)
        {
            section.Require("temperature", "\"298.15 K\"");
        }

        var log = fromTable
            ? null
            : RunSections.Source(section, TableUse.Log, Dimension.Flow, Dimension.Volume);
        return new(
            name,
            log,
            section.Name("channel"),
            Temperature(section),
            Pressure(section),
            section.Name("serial"),
            section.Place
        )
        {
            ClockOffset = first || fromTable ? null : section.Quantity("clock_offset", Dimension.Time)?.Value,
        };
    }

    /// <summary>Text that begins like a number is a value, unless it reads as a folder named by its date.</summary>
    private static CalibrationChoice? Choice(Section section, string key, params Dimension[] dimensions)
    {
        if (section.Take(key) is not { } entry)
        {
            return null;
        }

        if (
            entry.Value is string text
            && text.Trim() is { Length: > 0 } trimmed
            && (
                Spelling.Fold(trimmed).TrimStart('-', '+', '(')
                    is not ([>= '0' and <= '9', ..] or ['.', >= '0' and <= '9', ..])
                || trimmed is [_, _, _, _, '-', >= '0' and <= '9', ..]
            )
        )
        {
            return new(
                null,
                Spelling.Fold(trimmed) is "latest" or "in-run" ? Spelling.Fold(trimmed) : trimmed,
                section.At(key)
            );
        }

        return new(section.QuantityOf(key, entry, dimensions), null, section.At(key));
    }

    private static List<AmineDefinition> Amines(Section solvent)
    {
        var (fractions, masses) = (solvent.Child("amines"), solvent.Child("molar_masses"));
        var amines = new List<AmineDefinition>();
        foreach (string name in fractions.Entries.Keys)
        {
            var fraction = fractions.Quantity(name, Dimension.Ratio, 1e-4, 1, q =>
                $"A mass fraction is from 0 to 1{(q.Value is > 1 and <= 100 ? $": write {q.Value / 100:G6}, or \"{q.Value:G6} %\"" : "")}."
            );
            var stated = masses.Quantity(name, Dimension.MolarMass, 0.015, 2);
            double? molarMass = stated?.Value ?? Amine.Find(name)?.MolarMass;
            if (molarMass is null && !masses.Has(name))
            {
                fractions.Refuse(
                    name,
                    "unknown-amine",
                    $"{Spelling.Quote(name)} is not one of {string.Join(", ", Amine.All.Select(a => a.Abbreviation))}. Correct the name, or add molar_masses = {{ {Spelling.Quote(name)} = \"101.19 g/mol\" }} under [solvent] with its own value."
                );
            }

            amines.AddRange(
                fraction is null || molarMass is null
                    ? []
                    : [new(name, fraction, molarMass.Value, stated?.U ?? 0)]
            );
        }

        if (amines.Sum(amine => amine.MassFraction.Value) > 1 + 1e-9)
        {
            solvent.Refuse(
                "amines",
                "out-of-range",
                "the mass fractions add up to more than 1. Give each amine's fraction of the whole solution."
            );
        }

        return amines;
    }
}
