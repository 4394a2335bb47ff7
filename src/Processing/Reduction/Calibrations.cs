using Calorimetry.Calibration;
using Calorimetry.Ingest;

namespace Calorimetry.Processing;

/// <summary>Gives a run its baseline, sensitivity and solvent density, whether from other runs, from values or from its own steps.</summary>
internal static class Calibrations
{
    public const double UsualSensitivityU = 0.02;
    public const double UsualDensityU = 0.1;
    private const double UsualBaselineU = 0.05;

    /// <summary>The thermal expansion of an aqueous amine, per kelvin.</summary>
    private const double Expansion = 5e-4;

    /// <summary>In V/W or W/W, to suit the signal.</summary>
    public static (Uncertain K, string Unit) Sensitivity(RunContext context, Unit signal)
    {
        string needed = SensitivityUnit(signal),
            example = needed == "V/W" ? "\"3.689 mV/mW ± 2 %\"" : "\"1.00 W/W ± 2 %\"";
        var choice = context.Run.Sensitivity
            ?? throw RunContext.Missing(
                "sensitivity",
                $"sensitivity = \"../ethanol-water\" (a run) or {example} under [calibration]",
                context.Run.Source
            );
        var (k, unit) = SensitivityOf(context, choice);
        return unit == needed
            ? (k, unit)
            : throw new InputException(
                "wrong-unit",
                needed == "W/W"
                    ? $"the sensitivity is in V/W, but the signal is in {signal}: the factory sensitivity has been applied to it already. Give a factor near 1, such as {example}, or export the signal in µV."
                    : $"the sensitivity is a plain factor (W/W), but the signal is a voltage in {signal}. Give it with its unit, such as {example}, or use a calibration that was logged in {signal}.",
                choice.Place
            );
    }

    public static (Uncertain K, string Unit) SensitivityOf(RunContext context, CalibrationChoice choice)
    {
        static (Uncertain, string) Restored(Sensitivity stored) => (stored.Restore(), stored.Unit);
        var (k, unit) = choice.Value is { } value
            ? (
                context.Inputs.Common(
                    "sensitivity K",
                    value.Value,
                    value.U ?? UsualSensitivityU * value.Value
                ),
                SensitivityUnit(value.Unit)
            )
            : Restored(From(context, "sensitivity", choice, result => result.Sensitivity));
        if (choice.Value is { U: null })
        {
            context.InForce("uncertainty.sensitivity", $"{100 * UsualSensitivityU} %");
        }

        CheckFactor(context, k.Value, unit, choice.Place);
        return (
            context.Run.Uncertainties.Sensitivity is { } stated && choice.Value?.U is null
                ? context.Inputs.Common("sensitivity K", k.Value, stated * k.Value)
                : k,
            unit
        );
    }

    /// <summary>How results name the unit of K, from that of a signal or of a stated sensitivity.</summary>
    public static string SensitivityUnit(Unit unit) =>
        unit.Dimension is Dimension.Voltage or Dimension.VoltagePerPower ? "V/W" : "W/W";

    public static void CheckFactor(RunContext context, double k, string unit, Place place)
    {
        if (unit == "W/W" && k is < 0.8 or > 1.25)
        {
            context.Warn(
                "implausible-sensitivity",
                $"K is {k:G4} W/W, but a signal in units of power should need a factor near 1. Check the units of the signal and of the flows.",
                place
            );
        }
    }

    /// <summary>Takes the steps in which the second pump stands out of the readings: they are the baseline, or a check of it.</summary>
    public static (Func<Uncertain, Uncertain> At, Readings Others, RunResult Result) Baseline(
        RunContext context,
        Readings readings
    )
    {
        var choice = context.Run.Baseline
            ?? throw RunContext.Missing(
                "baseline",
                $"baseline = \"../baseline\" (a run), \"in-run\" or a value such as \"0 {readings.Unit}\" under [calibration]",
                context.Run.Source
            );
        string liquid = context.Run.Pumps[0].Name;
        bool IsBlank(Reading reading) => reading.Flows[1].Value == 0 && reading.Flows[0].Value > 0;
        var blanks = readings.Steady.FindAll(IsBlank);
        double Scale(Unit unit, string what) =>
            unit.Dimension == readings.Unit.Dimension
                ? unit.Scale / readings.Unit.Scale
                : throw new InputException(
                    "wrong-unit",
                    $"{what} is in {unit} and this run's signal in {readings.Unit}. Use one in the same kind of unit.",
                    choice.Place
                );
        BaselineCurve curve;
        var own = new RunResult();
        if (choice.IsInRun)
        {
            (curve, own) =
                blanks.Count > 0
                    ? BaselineRun.Fit(context, readings with { Steady = blanks })
                    : throw new InputException(
                        "no-steps",
                        $"baseline is \"in-run\", but the run has no steady step with {liquid} alone. Measure one, or name a baseline run.",
                        choice.Place
                    );
            readings = readings with { Steady = readings.Steady.FindAll(reading => !IsBlank(reading)) };
        }
        else
        {
            BaselineCurve Restored(Baseline b) =>
                new(
                    [
                        .. b.Coefficients.Select(c =>
                            c.Restore() * Scale(Unit.Named(b.Unit), "the baseline run")
                        ),
                    ],
                    b.FlowRange[0],
                    b.FlowRange[1]
                );
            curve = choice.Value is { } value
                ? BaselineCurve.Constant(
                    context.Inputs.Common("baseline", value.Value, value.U ?? 0)
                        * (Scale(value.Unit, "the baseline") / value.Unit.Scale)
                )
                : Restored(From(context, "baseline", choice, result => result.Baseline));
            readings = readings.Without(reading =>
                IsBlank(reading) ? $"{liquid} alone: a check of the baseline, not a point" : null
            );
        }

        // A baseline measured in this run with this liquid has had no time to move.
        var drift = context.Run.Uncertainties.Baseline
            ?? new(choice.IsInRun ? 0 : UsualBaselineU, null, Unit.Named("%"));
        context.InForce("uncertainty.baseline", $"{100 * drift.Value:G4} %");
        var moved = context.Inputs.Common("baseline stability", 0, drift.Value);
        Uncertain At(Uncertain flow) =>
            curve.At(flow, context.Inputs)
            + (
                moved
                * (
                    drift.Unit.IsSignal
                        ? Scale(drift.Unit, "the uncertainty of the baseline") / drift.Unit.Scale
                        : curve.ValueAt(flow.Value)
                )
            );
        Check(context, curve, At, choice.IsInRun ? [] : blanks, readings, choice.Place);
        return (
            At,
            readings,
            readings.ToResult() with
            {
                Baseline = own.Baseline,
                BaselineSteps = own.Points,
            }
        );
    }

    /// <summary>In kg/m³, in the pump.</summary>
    public static Uncertain SolventDensity(RunContext context)
    {
        var run = context.Run;
        var choice = run.Density
            ?? throw RunContext.Missing(
                "density",
                "density = \"../density\" (a run) or a value such as \"0.9440 g/cm3\" under [solvent]",
                run.Source
            );
        if (choice.Value is { } value)
        {
            if (value.U is null)
            {
                context.InForce("uncertainty.solvent_density", $"{UsualDensityU} kg/m³");
            }

            return context.Inputs.Common(
                "solvent density",
                value.Value,
                value.U ?? run.Uncertainties.SolventDensity ?? UsualDensityU
            );
        }

        var result = context.Calibrations["density"].Result;
        var samples = result.Densities ?? [];
        var density = (
            samples
                .Where(s => run.Sample is null || Spelling.Fold(s.Sample) == Spelling.Fold(run.Sample))
                .ToList()
                is [var only]
                ? only
                : throw new InputException(
                    "unknown-sample",
                    $"the density run has the samples {string.Join(", ", samples.Select(s => Spelling.Quote(s.Sample)))}. Name one with sample = \"NAME\" under [solvent].",
                    choice.Place
                )
        ).Density.Restore();
        density = run.Uncertainties.SolventDensity is { } stated
            ? context.Inputs.Common("solvent density", density.Value, stated)
            : density;
        double warmer = (result.Temperature?.Value - run.Pumps[0].Temperature?.Value) ?? 0,
            higher = (result.Pressure?.Value - (context.Pascal(run.Pumps[0]).Value / 1e5)) ?? 0;
        double error = Statistics.Hypot(Expansion * warmer, 4e-5 * higher);
        if (Math.Abs(warmer) > LogChecks.SameTemperature || Math.Abs(higher) > 20)
        {
            context.Warn(
                "density-conditions",
                $"the density was measured at {result.Temperature?.Value:F2} K and {result.Pressure?.Value:G4} bar, but the solvent pump is at {run.Pumps[0].Temperature?.Value:F2} K and {result.Pressure?.Value - higher:G4} bar. It is used as it is, with {error:P2} more uncertainty. Measure it at the pump's temperature and pressure.",
                choice.Place
            );
        }

        return density * context.Inputs.Factor("density at other conditions", error);
    }

    private static T From<T>(
        RunContext context,
        string role,
        CalibrationChoice choice,
        Func<RunResult, T?> pick
    )
        where T : class
    {
        var (use, result) = context.Calibrations[role];
        double here = context.Run.Temperature.Value;
        if (Math.Abs((result.Temperature?.Value ?? here) - here) > LogChecks.SameTemperature)
        {
            context.Warn(
                "calibration-temperature",
                $"the {role} run {use.Run} was at {result.Temperature?.Value:F2} K and this run is at {here:F2} K; the {role} changes with temperature. Calibrate at {here:F2} K.",
                choice.Place
            );
        }

        if (
            result.Instrument is { } other
            && context.Run.Instrument is { } own
            && Spelling.Fold(other) != Spelling.Fold(own)
        )
        {
            context.Warn(
                "calibration-instrument",
                $"the {role} run {use.Run} is of the instrument {Spelling.Quote(other)} and this run of {Spelling.Quote(own)}. Use a calibration of this instrument.",
                choice.Place
            );
        }

        return pick(result)
            ?? throw new InputException(
                "damaged-result",
                $"the result of {use.Run} has no {role}. Process it with --force.",
                choice.Place
            );
    }

    private static void Check(
        RunContext context,
        BaselineCurve curve,
        Func<Uncertain, Uncertain> at,
        List<Reading> blanks,
        Readings rest,
        Place place
    )
    {
        double LiquidFlow(Reading r) =>
            r.Flows[0].Value + (context.Run.Kind == RunKind.Sensitivity ? r.Flows[1].Value : 0);
        var outside = rest.Steady.FindAll(r => r.Flows[0].Value > 0 && !curve.Covers(LiquidFlow(r)));
        if (outside.Count > 0)
        {
            context.Warn(
                "baseline-range",
                $"the baseline holds from {curve.LowestFlow:G3} to {curve.HighestFlow:G3} mL/min, and is extrapolated to {string.Join(", ", outside.Select(r => $"{LiquidFlow(r):G3}").Distinct())} mL/min in {outside.Count} steps, with a wider uncertainty. Measure the baseline at those flows.",
                place
            );
        }

        double typical = Statistics.Median(rest.Steady.Select(r => Math.Abs(r.Signal.Value)));
        foreach (var blank in blanks)
        {
            var difference = blank.Signal - at(blank.Flows[0]);
            if (Math.Abs(difference.Value) > Math.Max(3 * difference.U, 0.002 * typical))
            {
                context.Warn(
                    "baseline-moved",
                    $"step {blank.Point.Step}, with no reaction, lies {difference} {rest.Unit} from the baseline. Measure the baseline again, or write baseline = \"in-run\".",
                    place
                );
            }
        }
    }
}
