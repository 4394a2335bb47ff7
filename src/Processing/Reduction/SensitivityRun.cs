using Calorimetry.Calibration;
using Calorimetry.Enthalpy;
using Calorimetry.Fluids;
using Calorimetry.Ingest;

namespace Calorimetry.Processing;

internal static class SensitivityRun
{
    /// <summary>From the signals of water and ethanol mixed at several ratios.</summary>
    public static RunResult Reduce(RunContext context, Readings readings)
    {
        var (run, pumps) = (context.Run, context.Run.Pumps);
        if (run.Sensitivity is { } unused)
        {
            context.Warn(
                "unused-setting",
                "this run measures the sensitivity from signals, so the value given here is not used. Remove it.",
                unused.Place
            );
        }

        var (baselineAt, mixing, result) = Calibrations.Baseline(context, readings);
        var reference = Reference(context);
        (Uncertain Density, double Content) Liquid(PureFluid fluid, PumpDefinition pump) =>
            (
                context.At(pump.Place, _ => fluid.Density(context.PumpKelvin(pump), context.Pascal(pump))),
                1 / fluid.MolarMass
            );
        var (water, ethanol) = (Liquid(PureFluid.Water, pumps[0]), Liquid(PureFluid.Ethanol, pumps[1]));
        if (Math.Min(water.Density.Value, ethanol.Density.Value) < 500)
        {
            throw new InputException(
                "out-of-range",
                "at this pressure and pump temperature, water or ethanol is a vapour. Check both in run.toml.",
                pumps[1].Place
            );
        }

        (Uncertain Total, Uncertain X) Composition(Reading reading)
        {
            var fromEthanol = Absorption.MolarFlow(
                reading.Flows[1] * Unit.MillilitrePerMinute,
                ethanol.Density,
                ethanol.Content
            );
            var total =
                fromEthanol
                + Absorption.MolarFlow(
                    reading.Flows[0] * Unit.MillilitrePerMinute,
                    water.Density,
                    water.Content
                );
            return (total, fromEthanol / total);
        }

        mixing = mixing.Without(r =>
            r.Flows[0].Value == 0 ? "no water flows, so nothing mixes"
            : !reference.Covers(Composition(r).X.Value)
                ? $"x = {Composition(r).X.Value:F3} is outside the reference table"
            : null
        );
        var steps = Reducer
            .RequirePoints(mixing)
            .Steady.ConvertAll(reading =>
            {
                var ((total, x), baseline) = (
                    Composition(reading),
                    baselineAt(reading.Flows[0] + reading.Flows[1])
                );
                return (
                    new MixingPoint(
                        x.Value,
                        (reading.Signal - baseline) * readings.Unit.Scale / total,
                        reference.At(x, reading.Point.Step)
                    ),
                    reading.Point with
                    {
                        Baseline = Measured.Brief(baseline),
                        XEthanol = Measured.Brief(x),
                    }
                );
            });
        return Fit(
            context,
            steps,
            readings.Weighable,
            Calibrations.SensitivityUnit(readings.Unit),
            readings.Place,
            result with
            {
                RejectedSteps = mixing.Rejected,
            }
        );
    }

    /// <summary>From enthalpies that were already worked out with some sensitivity.</summary>
    public static RunResult Reduce(RunContext context, Table table)
    {
        var run = context.Run;
        var used = run.Sensitivity?.Value
            ?? throw new InputException(
                "missing-key",
                "the table holds enthalpies, so the sensitivity that they were computed with is needed as a value. Add sensitivity = \"3.700 mV/mW\" under [calibration].",
                run.Sensitivity?.Place ?? run.Source.Place
            );
        var (rows, rejected) = Readings.WithoutExcluded(
            context,
            MixingTable.Read(table, run.Temperature.Value, measured: true, context.Diagnostics),
            row => row.Row
        );
        bool ownReference = run.Reference is null && rows[0].Reference is not null;
        var reference = ownReference ? null : Reference(context);
        var scale = context.Inputs.Factor(MixingReference.Source, run.Uncertainties.Reference);
        if (ownReference)
        {
            context.InForce("calibration.reference", "the table's own column");
            context.InForce("uncertainty.reference", $"{100 * run.Uncertainties.Reference:G4} %");
        }

        bool Usable(MixingRow row) => reference is null || (row.X is { } x && reference.Covers(x));
        rejected.AddRange(
            rows.Where(row => !Usable(row))
                .Select(row => new RejectedStep(
                    row.Row,
                    null,
                    null,
                    "its composition is missing or outside the reference"
                ))
        );
        var steps = rows.Where(Usable)
            .Select(row =>
                (
                    new MixingPoint(
                        row.X,
                        context.Inputs.Reading("measured enthalpy", row.Row, row.Enthalpy, row.U ?? 0)
                            * used.Value,
                        reference?.At(row.X ?? 0, row.Row) ?? ((row.Reference ?? 0) * scale)
                    ),
                    new RunPoint(row.Row) { XEthanol = row.X is { } x ? new(x, 0) : null }
                )
            )
            .ToList();
        return Fit(
            context,
            steps,
            rows.All(row => row.U is not null),
            Calibrations.SensitivityUnit(used.Unit),
            table.File.At(),
            new() { RejectedSteps = rejected }
        );
    }

    private static RunResult Fit(
        RunContext context,
        List<(MixingPoint Mixing, RunPoint Point)> steps,
        bool weighable,
        string unit,
        Place place,
        RunResult result
    )
    {
        var objective = context.Run.Objective switch
        {
            "signed-sum" => Objective.SignedSum,
            "least-squares" => Objective.LeastSquares,
            _ => Objective.WeightedLeastSquares,
        };
        context.InForce("calibration.objective", weighable ? "weighted-least-squares" : "least-squares");
        var fit = context.At(place, found =>
            SensitivityFit.Of(steps.ConvertAll(s => s.Mixing), objective, weighable, context.Inputs, found)
        );
        int exothermic = fit.K.Value > 0 ? -1 : 1;
        bool fromSignals = result.SignalUnit is not null;
        if (fromSignals ? context.Run.Exothermic == -exothermic : exothermic > 0)
        {
            throw new InputException(
                "wrong-sign",
                fromSignals
                    ? $"the ethanol-water signals show that an exothermic signal is {Reducer.SignName(exothermic)}, but run.toml says the opposite. Correct or remove exothermic under [calorimeter]."
                    : "the measured enthalpies have the opposite sign to the reference. Write exothermic values as negative, or head the column \"-HE (J/mol)\".",
                place
            );
        }

        var k = fit.K * -exothermic;
        Calibrations.CheckFactor(context, k.Value, unit, place);
        if (fromSignals)
        {
            context.InForce("calorimeter.exothermic", $"{Reducer.SignName(exothermic)} (inferred)");
        }

        return result with
        {
            Sensitivity = new(context.Exported(context.Headline("K", k), k, "K"), unit),
            Exothermic = fromSignals ? Reducer.SignName(exothermic) : null,
            Points =
            [
                .. steps.Select(
                    (s, i) =>
                        s.Point with
                        {
                            ExcessEnthalpy = Measured.Brief(s.Mixing.Response / fit.K.Value),
                            ReferenceEnthalpy = Measured.Brief(s.Mixing.Reference),
                            Residual = fit.Residuals[i],
                        }
                ),
            ],
        };
    }

    private static MixingReference Reference(RunContext context)
    {
        var run = context.Run;
        context.InForce("uncertainty.reference", $"{100 * run.Uncertainties.Reference:G4} %");
        if (run.Reference is { } source)
        {
            var table = context.ReadOne(source);
            var rows = MixingTable.Read(table, run.Temperature.Value, measured: false, context.Diagnostics);
            return context.At(table.File.At(), _ =>
                MixingReference.FromTable(
                    rows.ConvertAll(row => (row.X ?? 0, row.Enthalpy, row.U)),
                    run.Uncertainties.Reference,
                    new($"reference {context.ReferenceHash}"),
                    context.Inputs
                )
            );
        }

        context.InForce("calibration.reference", $"built in: {EthanolWater.Source}");
        if (run.Pressure?.Value > EthanolWater.MaxPressure)
        {
            context.Warn(
                "reference-pressure",
                $"the built-in ethanol-water enthalpies were measured up to 18 bar, and this run is at {run.Pressure.Value / 1e5:G4} bar. Calibrate at a lower pressure, or give a reference table under [calibration].",
                run.Source.At("pressure")
            );
        }

        return context.At(run.Source.At("temperature"), _ =>
            MixingReference.BuiltIn(context.Kelvin, run.Uncertainties.Reference, context.Inputs)
        );
    }
}
