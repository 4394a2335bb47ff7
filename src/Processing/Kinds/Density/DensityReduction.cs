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
        var typed = DensityTable.Read(table, context.Diagnostics, context.Columns);
        var (rows, rejected) = StepChoices.Apply(context.Run, typed.Rows, row => row.Row);
        var states = new DensityStates(context, table).Of(rows);
        var fluids = Average(
            states,
            typed.HasPeriods ? RepeatedReadings.OfPeriods : RepeatedReadings.OfDensities
        );
        if (!typed.HasPeriods)
        {
            var error = context.Inputs.Common("densimeter", 0, context.Use(UncertaintyKeys.SolventDensity));
            DensityState AsRead(RowsAtState state) =>
                new(
                    state.Kelvin,
                    state.Pascal,
                    [.. fluids[state].Select(fluid => Sample(fluid, fluid.Mean + error, period: null))],
                    Tube: null
                );
            return new(states.ConvertAll(AsRead), rejected);
        }

        var withSamples = states.FindAll(state => fluids[state].Any(fluid => fluid.Reference is null));
        var reduced = withSamples
            .DefaultIfEmpty(states[0])
            .Select(state => FromPeriods(state, [.. fluids[state]], isAlone: states.Count == 1));
        return new([.. reduced], rejected);
    }

    /// <summary>
    /// The tube's constants change with its state, so each state needs references of its own.
    /// </summary>
    private DensityState FromPeriods(RowsAtState state, List<AveragedFluid> fluids, bool isAlone)
    {
        var references = fluids.Select(fluid => AsReference(fluid, state)).OfType<TubeReference>().ToList();
        var samples = fluids.FindAll(fluid => fluid.Reference is null);
        samples.ForEach(WarnIfMisspeltReference);
        string where = isAlone ? "" : $"at {state.Label} ";
        RequireEnough(references, samples, where);

        var inputs = isAlone ? context.Inputs : context.Inputs.Within(state.Label);
        var tube = Calibrate(references, inputs, where);
        return new(
            state.Kelvin,
            state.Pascal,
            samples.ConvertAll(fluid => Sample(fluid, tube.Density(fluid.Mean), fluid.Mean)),
            tube
        );
    }

    /// <summary>The repeatability is pooled over all fluids and states.</summary>
    private ILookup<RowsAtState, AveragedFluid> Average(List<RowsAtState> states, RepeatedReadings repeats)
    {
        static string KeyOf(DensityRow row) => PureFluid.Find(row.Fluid)?.Name ?? Spelling.Fold(row.Fluid);
        var fluids = states
            .SelectMany(
                state => state.Rows.GroupBy(KeyOf),
                (state, rows) => (State: state, Rows: rows.ToList())
            )
            .ToList();
        var readings = fluids.ConvertAll(fluid => fluid.Rows.Select(row => row.Value).ToArray());
        foreach (var (fluid, values) in fluids.Zip(readings))
        {
            if (repeats.FindStray(values) is { } stray)
            {
                throw Stray(fluid.Rows[stray.Index], stray.Deviation);
            }
        }

        var means = repeats.Means(readings, context.Inputs);
        return fluids
            .Zip(means)
            .ToLookup(pair => pair.First.State, pair => new AveragedFluid(pair.First.Rows[0], pair.Second));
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
    private TubeReference? AsReference(AveragedFluid fluid, RowsAtState state)
    {
        if (fluid.Reference is not { } pure)
        {
            return null;
        }

        double relativeU = context.Use(UncertaintyKeys.ReferenceDensity);

        var place = context.Run.PlaceOf(RunKeys.Pressure);
        var density = InputException.At(place, () => pure.Density(state.Kelvin, state.Pascal));
        if (!TubeCalibration.IsLiquid(density))
        {
            throw new InputException(
                "out-of-range",
                $"{pure.Name} is not a liquid at {state.Label}. " + "Check both; the pressure is absolute.",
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

    private void RequireEnough(List<TubeReference> references, List<AveragedFluid> samples, string where)
    {
        if (references.Count < TubeCalibration.FewestReferences)
        {
            string present = references is [var only] ? $"only {only.Fluid}" : "none";
            throw new InputException(
                "too-few-points",
                "the tube needs two of the reference fluids water, hexane, octane and ethanol, "
                    + $"and {where}the table has {present}. Add the periods of another.",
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

    private TubeCalibration Calibrate(List<TubeReference> references, InputScope inputs, string where)
    {
        var tube = InputException.At(table.File.At(), () => new TubeCalibration(references, inputs));
        if (tube.ReferencesDisagree)
        {
            context.Warn(
                "residual-structure",
                $"{where}the reference fluids disagree by up to {tube.Misses.Max(Math.Abs):F2} kg/m³, "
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
            return new(fluid.Name, density, period, fluid.FirstRow.Conditions.MassFraction);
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
