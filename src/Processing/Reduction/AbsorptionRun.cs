using Calorimetry.Enthalpy;
using Calorimetry.Fluids;
using Calorimetry.Ingest;

namespace Calorimetry.Processing;

internal static class AbsorptionRun
{
    /// <summary>From signals and flows.</summary>
    public static RunResult Reduce(RunContext context, Readings readings, bool mayBeEmpty = false)
    {
        var (k, unit) = Calibrations.Sensitivity(context, readings.Unit);
        var feed = Feed.Of(context);
        var (baselineAt, reacting, result) = Calibrations.Baseline(context, readings);
        reacting = reacting.Without(reading => reading.Flows[0].Value == 0 ? "no solvent flows" : null);
        var steady = (mayBeEmpty ? reacting : Reducer.RequirePoints(reacting)).Steady;
        SetupChecks.Run(context, steady);
        var baselines = steady.ConvertAll(reading => baselineAt(reading.Flows[0]));
        int exothermic = Polarity(
            context,
            steady.Select((reading, i) => Math.Sign(reading.Signal.Value - baselines[i].Value)).Sum()
        );
        var points = steady
            .Select(
                (reading, i) =>
                {
                    var amine = feed.AmineFlow(reading.Flows[0]);
                    var enthalpy =
                        Absorption.EnthalpyOfSolution(
                            reading.Signal,
                            baselines[i],
                            k / (-exothermic * readings.Unit.Scale),
                            amine
                        ) / 1000;
                    return (
                        new MeasuredPoint(
                            Absorption.Loading(feed.Co2Flow(reading.Flows[1]), amine),
                            enthalpy
                        ),
                        reading.Point with
                        {
                            Baseline = Measured.Brief(baselines[i]),
                        }
                    );
                }
            )
            .ToList();
        return CurveResults.Of(
            points,
            readings.Weighable,
            context.Inputs,
            context.Run.LowLoading,
            context.Headline,
            context.Diagnostics,
            _ => readings.Place,
            result with
            {
                RejectedSteps = reacting.Rejected,
                Exothermic = Reducer.SignName(exothermic),
                Sensitivity = new(Measured.WithBudget(k), unit),
                Solvent = SolventOf(context, feed.SolventDensity),
                Co2Density = Measured.Brief(feed.Co2Density),
            }
        );
    }

    /// <summary>From a curve that someone has reduced already. Its values stand; it is given the common errors of this method.</summary>
    public static RunResult Reduce(RunContext context, Table table)
    {
        var (run, pumps) = (context.Run, context.Run.Pumps);
        var (rows, rejected) = Readings.WithoutExcluded(
            context,
            CurveTable.Read(table, context.Diagnostics),
            row => row.Row
        );
        static Uncertain Relative(Uncertain value) => value / value.Value;
        var density = run.Density is null ? null : Calibrations.SolventDensity(context);
        var amine =
            context.PumpFactor(pumps[0])
            * (run.Amines.Count == 0 ? 1 : Relative(Feed.AmineContent(context)))
            * Relative(density ?? 1);
        var gas =
            context.PumpFactor(pumps[1])
            * Relative(pumps[1].Temperature is null ? context.Pascal(pumps[1]) : Feed.GasDensity(context));
        context.InForce("uncertainty.signal", $"{100 * run.Uncertainties.Signal:G4} %");
        if (run.Sensitivity is null)
        {
            context.InForce("uncertainty.sensitivity", $"{100 * Calibrations.UsualSensitivityU} %");
        }

        if ((run.Baseline ?? (run.Sensitivity?.Run is null ? null : run.Sensitivity)) is { } unused)
        {
            context.Warn(
                "unused-setting",
                "the table holds enthalpies that are calibrated already, so no baseline or sensitivity changes their values; only the uncertainty of K is used. To recalibrate, give the flows and signals.",
                unused.Place
            );
        }

        var k = run.Sensitivity is { } choice
            ? Relative(Calibrations.SensitivityOf(context, choice).K)
            : context.Inputs.Factor(
                "sensitivity K",
                run.Uncertainties.Sensitivity ?? Calibrations.UsualSensitivityU
            );
        var points = rows.ConvertAll(row =>
            (
                CurveResults.Point(row, context.Inputs, run.Uncertainties.Signal, gas / amine, k * amine),
                new RunPoint(row.Row)
            )
        );
        return CurveResults.Of(
            points,
            rows.Any(row => row.HeatU is not null),
            context.Inputs,
            run.LowLoading,
            context.Headline,
            context.Diagnostics,
            i => table.File.At(i < 0 ? null : rows[i].Line),
            new() { RejectedSteps = rejected, Solvent = SolventOf(context, density) }
        );
    }

    private static Solvent SolventOf(RunContext context, Uncertain? density) =>
        new(
            [
                .. context.Run.Amines.Select(a => new SolventAmine(
                    Amine.Find(a.Name)?.Abbreviation ?? a.Name,
                    Measured.Brief(Feed.MassFraction(context, a)),
                    Math.Round(1000 * a.MolarMass, 6)
                )),
            ],
            density is null ? null : Measured.Brief(density)
        );

    /// <summary>CO₂ absorption is always exothermic, so the net signal shows the instrument's sign.</summary>
    private static int Polarity(RunContext context, int votes)
    {
        int seen = votes > 0 ? 1 : -1,
            used = context.Run.Exothermic ?? seen;
        context.InForce("calorimeter.exothermic", $"{Reducer.SignName(seen)} (inferred)");
        if (
            votes != 0
            && context.Calibrations.GetValueOrDefault("sensitivity")
                is { Result.Exothermic: { } other } calibration
            && other != Reducer.SignName(used)
        )
        {
            context.Warn(
                "calibration-sign",
                $"an exothermic signal is {Reducer.SignName(used)} here but {other} in {calibration.Use.Run}. If the sign convention changed between the runs, the baseline's sign is wrong too: measure it again.",
                context.Run.Sensitivity?.Place ?? default
            );
        }

        return used;
    }
}
