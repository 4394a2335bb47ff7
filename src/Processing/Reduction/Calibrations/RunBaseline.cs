using Calorimetry.Calibration;
using Calorimetry.Ingest;

namespace Calorimetry.Processing;

/// <summary>The pumps of a run that mixes two fluids.</summary>
/// <param name="Carrier">The liquid that gives the baseline when it flows alone.</param>
internal sealed record MixingPumps(PumpRole Carrier, PumpRole Reactant)
{
    public IReadOnlyList<PumpRole> Both => [Carrier, Reactant];

    public bool IsCarrierAlone(Reading reading) => reading.Stands(Reactant) && !reading.Stands(Carrier);
}

/// <summary>
/// A run's baseline: from a baseline run, from a value or from its own steps. Steps with the carrier alone
/// are that baseline or a check of it, and never points.
/// </summary>
/// <param name="Reacting">The run's readings without those steps.</param>
/// <param name="InRun">Null unless the baseline is the run's own.</param>
internal sealed record RunBaseline(BaselineInUse InUse, Readings Reacting, FittedBaseline? InRun)
{
    public static RunBaseline Of(RunContext context, Readings readings, MixingPumps pumps)
    {
        var choice = context.Run.Stated(CalibrationKeys.Baseline)
            ?? throw context.Missing(
                CalibrationKeys.Baseline,
                $"\"../baseline\" (a run), \"in-run\" or a value such as \"0 {readings.Unit}\" "
                    + "under [calibration]"
            );
        return new Finder(context, readings, pumps, choice).Find();
    }

    public CorrectedReading Correct(Reading reading) => new(reading, InUse.At(reading.LiquidFlow));

    private sealed class Finder(
        RunContext context,
        Readings readings,
        MixingPumps pumps,
        CalibrationChoice choice
    )
    {
        private readonly List<Reading> blanks = readings.Steady.FindAll(pumps.IsCarrierAlone);

        public RunBaseline Find()
        {
            var baseline = choice.IsInRun ? FromOwnSteps() : FromElsewhere();
            CheckRange(baseline);
            if (!choice.IsInRun)
            {
                CheckAgainstBlanks(baseline);
            }

            return baseline;
        }

        private RunBaseline FromOwnSteps()
        {
            if (blanks.Count == 0)
            {
                throw new InputException(
                    "no-steps",
                    "baseline is \"in-run\", but the run has no steady step "
                        + $"with {pumps.Carrier.Name} alone. "
                        + "Measure one, or name a baseline run.",
                    choice.Place
                );
            }

            var fitted = FittedBaseline.Of(context, readings with { Steady = blanks });
            var others = readings with
            {
                Steady = readings.Steady.FindAll(reading => !pumps.IsCarrierAlone(reading)),
            };

            // A baseline that was measured in this run, with this liquid, has had no time to move.
            return new(new(fitted.Curve, Stability(byDefault: 0), context.Inputs), others, fitted);
        }

        private RunBaseline FromElsewhere()
        {
            var curve = choice.Value is { } value ? Constant(value) : OfBaselineRun();
            string reason = $"{pumps.Carrier.Name} alone: a check of the baseline, not a point";
            var others = readings.Rejecting(reading => pumps.IsCarrierAlone(reading) ? reason : null);
            return new(
                new(curve, Stability(UncertaintyKeys.UsualBaseline), context.Inputs),
                others,
                InRun: null
            );
        }

        private BaselineCurve Constant(Quantity value)
        {
            RequireSignalUnit(value.Unit, "the baseline");
            var inSI = context.Inputs.Common("baseline", value.Value, value.U ?? 0);
            return BaselineCurve.Constant(inSI / readings.Unit.Scale);
        }

        private BaselineCurve OfBaselineRun()
        {
            var stored = StoredCalibration.Take(context, CalibrationRole.Baseline, result => result.Baseline);
            var unit = Unit.Named(stored.Unit);
            RequireSignalUnit(unit, "the baseline run");
            double scale = unit.Scale / readings.Unit.Scale;
            var coefficients = stored.Coefficients.Select(coefficient => coefficient.Restore() * scale);
            return new([.. coefficients], stored.LowestFlow, stored.HighestFlow);
        }

        /// <param name="byDefault">As a fraction of the baseline.</param>
        private BaselineStability Stability(double byDefault)
        {
            context.InForce(UncertaintyKeys.Baseline, AllowedRange.AsPercentage(byDefault));
            var stated = context.Run.Stated(UncertaintyKeys.Baseline);
            if (stated is not { Unit.IsSignal: true })
            {
                return new(stated?.Value ?? byDefault, IsRelative: true);
            }

            RequireSignalUnit(stated.Unit, "the uncertainty of the baseline");
            return new(stated.Value / readings.Unit.Scale, IsRelative: false);
        }

        private void RequireSignalUnit(Unit unit, string what)
        {
            if (unit.Dimension != readings.Unit.Dimension)
            {
                throw new InputException(
                    "wrong-unit",
                    $"{what} is in {unit} and this run's signal in {readings.Unit}. "
                        + "Use one in the same kind of unit.",
                    choice.Place
                );
            }
        }

        private void CheckRange(RunBaseline baseline)
        {
            var curve = baseline.InUse.Curve;
            var outside = baseline
                .Reacting.Steady.Where(reading => !reading.Stands(pumps.Carrier))
                .Select(reading => reading.LiquidFlow.Value)
                .Where(flow => !curve.Covers(flow))
                .ToList();
            if (outside.Count == 0)
            {
                return;
            }

            string flows = string.Join(", ", outside.Select(flow => $"{flow:G3}").Distinct());
            context.Warn(
                "baseline-range",
                $"the baseline holds from {curve.LowestFlow:G3} to {curve.HighestFlow:G3} mL/min, and is "
                    + $"extrapolated to {flows} mL/min in {outside.Count} steps, with a wider uncertainty. "
                    + "Measure the baseline at those flows.",
                choice.Place
            );
        }

        private void CheckAgainstBlanks(RunBaseline baseline)
        {
            var signals = baseline.Reacting.Steady.Select(reading => Math.Abs(reading.Signal.Value));
            double typicalSignal = Statistics.Median(signals);
            foreach (var blank in blanks)
            {
                var miss = blank.Signal - baseline.InUse.At(blank.LiquidFlow);
                if (BaselineInUse.ShowsAMove(miss, typicalSignal))
                {
                    context.Warn(
                        "baseline-moved",
                        $"step {blank.Step}, with no reaction, "
                            + $"lies {miss} {readings.Unit} from the baseline. "
                            + "Measure the baseline again, or write baseline = \"in-run\".",
                        choice.Place
                    );
                }
            }
        }
    }
}
