using Calorimetry.Calibration;
using Calorimetry.Fluids;
using Calorimetry.Ingest;

namespace Calorimetry.Processing;

internal static class DensityRun
{
    /// <summary>Relative, for degassed water of ordinary isotopic composition.</summary>
    private const double WaterU = 1e-5;

    /// <summary>Repeats that differ by more than these fractions are not of one fluid.</summary>
    private const double WorstPeriodSpread = 1e-4;
    private const double WorstDensitySpread = 2e-3;

    public static RunResult Reduce(RunContext context, Table table)
    {
        var typed = DensityTable.Read(table, context.Diagnostics);
        var (rows, rejected) = Readings.WithoutExcluded(context, typed.Rows, row => row.Row);
        double kelvin = context.Run.Temperature.Value;
        if (
            rows.Find(row => Math.Abs((row.Kelvin ?? kelvin) - kelvin) > LogChecks.SameTemperature) is { } odd
        )
        {
            throw new InputException(
                "out-of-range",
                $"this reading is at {odd.Kelvin:F2} K and the run's temperature is {kelvin:F2} K. Correct temperature in run.toml, and keep one temperature to a run.",
                table.File.At(odd.Line)
            );
        }

        var fluids = rows.GroupBy(row => PureFluid.Find(row.Fluid)?.Name ?? Spelling.Fold(row.Fluid))
            .Select(g => g.ToList())
            .ToList();
        Uncertain[] means = Means(context, table, fluids, typed.HasPeriods);
        var result = new RunResult { RejectedSteps = rejected };
        SampleDensity Sample(
            string name,
            Uncertain density,
            Uncertain? period,
            IReadOnlyList<PairDensity> pairs
        ) =>
            density.Value > 0
                ? new(
                    name,
                    context.Exported(context.Headline($"the density of {name}", density), density, "density"),
                    period is null ? null : Measured.Brief(period * 1e6),
                    pairs
                )
                : throw new InputException(
                    "out-of-range",
                    $"the period of {Spelling.Quote(name)} gives a negative density. Check its rows.",
                    table.File.At()
                );
        if (!typed.HasPeriods)
        {
            double u = context.Run.Uncertainties.SolventDensity ?? Calibrations.UsualDensityU;
            context.InForce("uncertainty.solvent_density", $"{u} kg/m³");
            return result with
            {
                Densities =
                [
                    .. fluids.Select(
                        (fluid, i) =>
                            Sample(
                                fluid[0].Fluid,
                                means[i] + context.Inputs.Common("densimeter", 0, u),
                                null,
                                []
                            )
                    ),
                ],
            };
        }

        var references = fluids
            .Index()
            .SelectMany(f =>
                PureFluid.Find(f.Item[0].Fluid) is { } pure && pure != PureFluid.CarbonDioxide
                    ? new TubeReference[] { new(pure.Name, means[f.Index], Known(context, pure)) }
                    : []
            )
            .ToList();
        var samples = fluids.Index().Where(f => !references.Any(r => r.Period == means[f.Index])).ToList();
        WarnOfMisspeltReferences(context, table, samples.Select(s => s.Item[0]));
        if (references.Count < 2 || samples.Count == 0)
        {
            throw new InputException(
                "too-few-points",
                references.Count < 2
                    ? $"the tube needs two of the reference fluids water, hexane, octane and ethanol, and the table has {(references.Count == 0 ? "none" : $"only {references[0].Fluid}")}. Add the periods of another."
                    : "the table has only reference fluids. Add rows for the sample, under any other name.",
                table.HeaderPlace
            );
        }

        var pairs = context.At(table.File.At(), _ =>
            references
                .SelectMany(
                    (a, i) =>
                        references
                            .Skip(i + 1)
                            .Select(b =>
                                (Names: new[] { a.Fluid, b.Fluid }, Tube: VibratingTube.FromPair(a, b))
                            )
                )
                .ToList()
        );
        var tube = VibratingTube.FromAll(references);
        double[] residuals = [.. references.Select(r => tube.Density(r.Period).Value - r.Density.Value)],
            stated = [.. references.Select(r => (r.Density - (tube.A.Value * r.Period * r.Period)).U)];
        double excess = Residuals.ExcessScatter(residuals, stated, references.Count - 2);
        if (Residuals.TooLarge(residuals, stated, references.Count - 2))
        {
            context.Warn(
                "residual-structure",
                $"the reference fluids disagree by up to {residuals.Max(Math.Abs):F2} kg/m³, which was added to the uncertainty. Compare the pairs in the report, and check the fluids' purity and the temperature.",
                table.File.At()
            );
        }

        var disagreement = context.Inputs.Common("disagreement of references", 0, excess);
        return result with
        {
            ReferenceFluids =
            [
                .. references.Select(
                    (r, i) =>
                        new ReferenceFluid(
                            r.Fluid,
                            Measured.Brief(r.Period * 1e6),
                            Measured.Brief(r.Density),
                            residuals[i]
                        )
                ),
            ],
            Densities =
            [
                .. samples.Select(s =>
                    Sample(
                        s.Item[0].Fluid,
                        tube.Density(means[s.Index]) + disagreement,
                        means[s.Index],
                        [
                            .. pairs.Select(p => new PairDensity(
                                p.Names,
                                Measured.Brief(p.Tube.Density(means[s.Index]))
                            )),
                        ]
                    )
                ),
            ],
        };
    }

    private static Uncertain Known(RunContext context, PureFluid fluid)
    {
        var run = context.Run;
        context.InForce("uncertainty.reference_density", $"{100 * run.Uncertainties.ReferenceDensity:G4} %");
        var density = context.At(run.Source.At("pressure"), _ =>
            fluid.Density(context.Temperature("densimeter temperature", run.Temperature), context.Pascal())
        );
        return density.Value < 400
            ? throw new InputException(
                "out-of-range",
                $"{fluid.Name} is not a liquid at this temperature and pressure. Check both; the pressure is absolute.",
                run.Source.At("pressure")
            )
            : density
                * context.Inputs.Factor(
                    $"density of {fluid.Name}",
                    fluid == PureFluid.Water ? WaterU : run.Uncertainties.ReferenceDensity
                );
    }

    /// <summary>The mean of each fluid's readings, with the repeatability pooled over all fluids.</summary>
    private static Uncertain[] Means(
        RunContext context,
        Table table,
        List<List<DensityRow>> fluids,
        bool periods
    )
    {
        foreach (var rows in fluids)
        {
            double median = Statistics.Median(rows.Select(row => row.Value));
            if (
                rows.MaxBy(row => Math.Abs(row.Value - median)) is { } worst
                && Math.Abs((worst.Value / median) - 1) > (periods ? WorstPeriodSpread : WorstDensitySpread)
            )
            {
                throw new InputException(
                    "readings-disagree",
                    $"this reading of {Spelling.Quote(worst.Fluid)} is {Math.Abs((worst.Value / median) - 1):P3} from the others, too far for a repeat. Correct it, give it its own name in the fluid column, or add exclude = [{worst.Row}] under [steps].",
                    table.File.At(worst.Line)
                );
            }
        }

        int freedom = fluids.Sum(rows => rows.Count - 1);
        double pooled =
            freedom > 0
                ? Math.Sqrt(
                    fluids.Sum(rows =>
                        (rows.Count - 1)
                        * Statistics.Square(Statistics.StandardDeviation([.. rows.Select(row => row.Value)]))
                    ) / freedom
                )
            : periods ? 2e-6 * fluids[0][0].Value
            : 0;
        return
        [
            .. fluids.Select(
                (rows, i) =>
                    context.Inputs.Reading(
                        periods ? "periods" : "readings",
                        i,
                        rows.Average(row => row.Value),
                        pooled / Math.Sqrt(rows.Count),
                        freedom > 0 ? freedom : double.PositiveInfinity
                    )
            ),
        ];
    }

    private static void WarnOfMisspeltReferences(
        RunContext context,
        Table table,
        IEnumerable<DensityRow> samples
    )
    {
        foreach (var row in samples)
        {
            string name = Spelling.Fold(row.Fluid);
            if (
                PureFluid
                    .All.Skip(1)
                    .FirstOrDefault(f =>
                        Spelling.Distance(name, f.Name) <= 2
                        || name.Contains(f.Name, StringComparison.Ordinal)
                    )
                    is { } near
                && !name.Contains("amine", StringComparison.Ordinal)
            )
            {
                context.Warn(
                    "unknown-fluid",
                    $"{Spelling.Quote(row.Fluid)} is taken as a sample. If it is the reference fluid, write \"{near.Name}\".",
                    table.File.At(row.Line)
                );
            }
        }
    }
}
