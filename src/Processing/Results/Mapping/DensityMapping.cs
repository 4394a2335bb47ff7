using Calorimetry.Calibration;

namespace Calorimetry.Processing;

/// <summary>The members of a density run's result.</summary>
internal sealed class DensityMapping(ReportedValues values)
{
    public RunResult Of(DensityOutcome outcome)
    {
        var references = outcome.States.SelectMany(ReferencesOf).ToList();
        return new()
        {
            Densities = [.. outcome.States.SelectMany(state => state.Samples, DensityOf)],
            ReferenceFluids = references.Count > 0 ? references : null,
            RejectedSteps = outcome.Rejected,
        };
    }

    private static Measured Rounded(Uncertain state) =>
        new(Math.Round(state.Value, ResultMapper.StateDecimals), state.U);

    private static Measured InMicroseconds(Uncertain period) =>
        Measured.Brief(period * MicrosecondsPerSecond);

    private static IEnumerable<ReferenceFluid> ReferencesOf(DensityState state)
    {
        ReferenceFluid Map(TubeReference reference, double miss) =>
            new(reference.Fluid, InMicroseconds(reference.Period), Measured.Brief(reference.Density), miss)
            {
                Temperature = Rounded(state.Kelvin),
                Pressure = Rounded(state.Pascal / PascalsPerBar),
            };
        return state.Tube?.References.Zip(state.Tube.Misses, Map) ?? [];
    }

    private SampleDensity DensityOf(DensityState state, DensitySample sample)
    {
        var headline = values.Headline($"the density of {sample.Name}", sample.Density);
        var density = values.ForOtherRuns(headline, sample.Density, "density");
        var asRead = new SampleDensity(sample.Name, density, Period: null, Pairs: [])
        {
            Temperature = Rounded(state.Kelvin),
            Pressure = Rounded(state.Pascal / PascalsPerBar),
            MassFraction = sample.MassFraction,
        };
        if (state.Tube is not { } tube || sample.Period is not { } period)
        {
            return asRead;
        }

        PairDensity ByPair(TubePair pair) =>
            new([pair.First, pair.Second], Measured.Brief(pair.Tube.Density(period)));
        return asRead with { Period = InMicroseconds(period), Pairs = [.. tube.Pairs.Select(ByPair)] };
    }
}
