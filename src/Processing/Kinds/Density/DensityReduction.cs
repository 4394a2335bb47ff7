using Calorimetry.Calibration;
using Calorimetry.Fluids;
using Calorimetry.Ingest;

namespace Calorimetry.Processing;

/// <summary>Sorts the rows of a density run into references and samples, and checks them.</summary>
internal sealed class DensityReduction(RunContext context, Table table)
{
    /// <summary>A name that is this many letters from a reference fluid's may be a slip for it.</summary>
    private const int MostMisspeltLetters = 2;

    public DensityOutcome Reduce()
    {
        var typed = DensityTable.Read(table, context.Diagnostics);
        var (rows, rejected) = StepChoices.Apply(context.Run, typed.Rows, row => row.Row);
        RequireOneTemperature(rows);
        if (!typed.HasPeriods)
        {
            var densities = Average(rows, RepeatedReadings.OfDensities);
            var error = context.Inputs.Common("densimeter", 0, context.Use(UncertaintyKeys.SolventDensity));
            return new(
                densities.ConvertAll(fluid => Sample(fluid, fluid.Mean + error, period: null)),
                Tube: null,
                rejected
            );
        }

        var fluids = Average(rows, RepeatedReadings.OfPeriods);
        var references = fluids.Select(AsReference).OfType<TubeReference>().ToList();
        var samples = fluids.FindAll(fluid => fluid.Reference is null);
        samples.ForEach(WarnIfMisspeltReference);
        RequireEnough(references, samples);
        var tube = Calibrate(references);
        return new(
            samples.ConvertAll(fluid => Sample(fluid, tube.Density(fluid.Mean), fluid.Mean)),
            tube,
            rejected
        );
    }

    private void RequireOneTemperature(List<DensityRow> rows)
    {
        double kelvin = context.Run.Temperature.Value;
        if (rows.Find(row => Conditions.TemperaturesDiffer(row.Kelvin, kelvin)) is { } odd)
        {
            throw new InputException(
                "out-of-range",
                $"this reading is at {odd.Kelvin:F2} K and the run's temperature is {kelvin:F2} K. "
                    + "Correct temperature in run.toml, and keep one temperature to a run.",
                table.File.At(odd.Line)
            );
        }
    }

    private List<AveragedFluid> Average(List<DensityRow> rows, RepeatedReadings repeats)
    {
        var fluids = rows.GroupBy(row => PureFluid.Find(row.Fluid)?.Name ?? Spelling.Fold(row.Fluid))
            .ToList();
        var readings = fluids.ConvertAll(fluid => fluid.Select(row => row.Value).ToArray());
        foreach (var (fluid, values) in fluids.Zip(readings))
        {
            if (repeats.FindStray(values) is { } stray)
            {
                throw Stray(fluid.ElementAt(stray.Index), stray.Deviation);
            }
        }

        var means = repeats.Means(readings, context.Inputs);
        return [.. fluids.Zip(means, (fluid, mean) => new AveragedFluid(fluid.First(), mean))];
    }

    private InputException Stray(DensityRow row, double deviation) =>
        new(
            "readings-disagree",
            $"this reading of {Spelling.Quote(row.Fluid)} is {deviation:P3} from the others, too far for a "
                + "repeat. Correct it, give it its own name in the fluid column, "
                + $"or add exclude = [{row.Row}] under [steps].",
            table.File.At(row.Line)
        );

    /// <returns>Null for a sample.</returns>
    private TubeReference? AsReference(AveragedFluid fluid)
    {
        if (fluid.Reference is not { } pure)
        {
            return null;
        }

        double relativeU = context.Use(UncertaintyKeys.ReferenceDensity);
        var kelvin = context.State.Kelvin("densimeter");
        var pascal = context.State.Pascal();
        var place = context.Run.PlaceOf(RunKeys.Pressure);
        var density = InputException.At(place, () => pure.Density(kelvin, pascal));
        if (!TubeCalibration.IsLiquid(density))
        {
            throw new InputException(
                "out-of-range",
                $"{pure.Name} is not a liquid at this temperature and pressure. "
                    + "Check both; the pressure is absolute.",
                place
            );
        }

        return new(
            pure.Name,
            fluid.Mean,
            TubeCalibration.KnownDensity(pure, density, relativeU, context.Inputs)
        );
    }

    private void WarnIfMisspeltReference(AveragedFluid sample)
    {
        // Ethanolamine is no slip for ethanol.
        string name = Spelling.Fold(sample.Name);
        if (name.Contains("amine", StringComparison.Ordinal))
        {
            return;
        }

        bool Resembles(PureFluid fluid) =>
            Spelling.Distance(name, fluid.Name) <= MostMisspeltLetters
            || name.Contains(fluid.Name, StringComparison.Ordinal);

        if (PureFluid.All.Where(TubeCalibration.CanBeReference).FirstOrDefault(Resembles) is { } near)
        {
            context.Warn(
                "unknown-fluid",
                $"{Spelling.Quote(sample.Name)} is taken as a sample. "
                    + $"If it is the reference fluid, write \"{near.Name}\".",
                table.File.At(sample.FirstRow.Line)
            );
        }
    }

    private void RequireEnough(List<TubeReference> references, List<AveragedFluid> samples)
    {
        if (references.Count < TubeCalibration.FewestReferences)
        {
            string present = references is [var only] ? $"only {only.Fluid}" : "none";
            throw new InputException(
                "too-few-points",
                "the tube needs two of the reference fluids water, hexane, octane and ethanol, "
                    + $"and the table has {present}. Add the periods of another.",
                table.HeaderPlace
            );
        }

        if (samples.Count == 0)
        {
            throw new InputException(
                "too-few-points",
                "the table has only reference fluids. Add rows for the sample, under any other name.",
                table.HeaderPlace
            );
        }
    }

    private TubeCalibration Calibrate(List<TubeReference> references)
    {
        var tube = InputException.At(table.File.At(), () => new TubeCalibration(references, context.Inputs));
        if (tube.ReferencesDisagree)
        {
            context.Warn(
                "residual-structure",
                $"the reference fluids disagree by up to {tube.Misses.Max(Math.Abs):F2} kg/m³, "
                    + "which was added "
                    + "to the uncertainty. Compare the pairs in the report, and check the fluids' purity and "
                    + "the temperature.",
                table.File.At()
            );
        }

        return tube;
    }

    private DensitySample Sample(AveragedFluid fluid, Uncertain density, Uncertain? period)
    {
        if (density.Value > 0)
        {
            return new(fluid.Name, density, period);
        }

        throw new InputException(
            "out-of-range",
            $"the period of {Spelling.Quote(fluid.Name)} gives a negative density. Check its rows.",
            table.File.At()
        );
    }

    /// <param name="Mean">Of its periods, or of its densities.</param>
    private sealed record AveragedFluid(DensityRow FirstRow, Uncertain Mean)
    {
        public string Name => FirstRow.Fluid;

        /// <summary>Null for a sample.</summary>
        public PureFluid? Reference =>
            PureFluid.Find(Name) is { } pure && TubeCalibration.CanBeReference(pure) ? pure : null;
    }
}
