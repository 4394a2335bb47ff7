using Calorimetry.Calibration;
using Calorimetry.Ingest;

namespace Calorimetry.Processing;

/// <summary>Gives a run the density of its solvent, from a density run or from a value.</summary>
internal static class RunDensity
{
    private const string Source = "solvent density";

    /// <summary>In kg/m³, in the pump.</summary>
    public static Uncertain Of(RunContext context)
    {
        var choice = context.Run.Stated(CalibrationKeys.Density)
            ?? throw context.Missing(
                CalibrationKeys.Density,
                "\"../density\" (a run) or a value such as \"0.9440 g/cm3\" under [solvent]"
            );
        if (choice.Value is { } value)
        {
            return context.Inputs.Common(
                Source,
                value.Value,
                value.U ?? context.Use(UncertaintyKeys.SolventDensity)
            );
        }

        var result = StoredCalibration.RunOf(context, CalibrationRole.Density).Result;
        var states = StatesOfTheSample(context, result, choice.Place)
            .ConvertAll(sample => AtItsState(sample, result));
        double pumpBar = context.State.PumpPascal(PumpRole.Solvent).Value / PascalsPerBar;
        double pumpKelvin = context.Run.Pump(PumpRole.Solvent).Temperature?.Value
            ?? OnlyTemperature(context, states);
        var nearest = DensityAtState.Nearest(states, pumpKelvin, pumpBar, context.Inputs);
        if (states.Count > 1)
        {
            string note =
                $"of the density run's {states.Count} states, the density at {nearest.Kelvin:F2} K "
                + $"and {nearest.Bar:G4} bar is used: {nearest.Density.Value:F2} kg/m³.";
            context.Diagnostics.Add(Diagnostic.Info("density-conditions", note, choice.Place));
        }

        var density = context.Run.Stated(UncertaintyKeys.SolventDensity) is { } statedU
            ? context.Inputs.Common(Source, nearest.Density.Value, statedU)
            : nearest.Density;
        return TransferToPump(context, nearest, pumpKelvin, pumpBar, choice.Place)
            .Apply(density, context.Inputs);
    }

    private static DensityAtState AtItsState(SampleDensity sample, RunResult run) =>
        new(
            sample.Density.Restore(),
            (sample.Temperature ?? run.Temperature)?.Value ?? 0,
            (sample.Pressure ?? run.Pressure)?.Value ?? 0
        );

    /// <summary>With several to choose from, the pump's temperature is asked for.</summary>
    private static double OnlyTemperature(RunContext context, List<DensityAtState> states) =>
        states.DistinctBy(state => state.Kelvin).Count() == 1
            ? states[0].Kelvin
            : context.State.PumpKelvin(PumpRole.Solvent).Value;

    /// <summary>
    /// The sample that run.toml names; otherwise the only one, or the one of the solvent's strength.
    /// </summary>
    private static List<SampleDensity> StatesOfTheSample(RunContext context, RunResult result, Place place)
    {
        var all = (result.Densities ?? [])
            .GroupBy(sample => Spelling.Fold(sample.Sample))
            .Select(sample => sample.ToList())
            .ToList();
        var candidates = all;
        if (context.Run.Stated(CalibrationKeys.Sample) is { } name)
        {
            var exact = all.FindAll(states => Spelling.Fold(states[0].Sample) == Spelling.Fold(name));
            candidates =
                exact.Count > 0 ? exact : all.FindAll(states => Essence(states[0].Sample) == Essence(name));
        }
        else
        {
            // The pump holds fresh solvent, and CO₂ makes a sample denser by up to a tenth.
            candidates = all.FindAll(states =>
                !HeadingName.Of(states[0].Sample).Senses.HasFlag(Sense.Loading)
            );
            if (candidates.Count > 1 && RunFeed.Amines(context) is [var amine])
            {
                candidates = candidates.FindAll(states => IsOf(amine, states[0]));
            }
        }

        if (candidates is [var only])
        {
            return only;
        }

        string names = string.Join(", ", all.Select(states => Spelling.Quote(states[0].Sample)));
        throw new InputException(
            "unknown-sample",
            $"the density run has the samples {names}. Name the one that is the fresh solvent with "
                + "sample = \"NAME\" under [solvent].",
            place
        );
    }

    private static bool IsOf(AmineDefinition amine, SampleDensity sample)
    {
        string? named = StatedConditions.AminesAmong(Header.WordsOf(sample.Sample));
        bool isSameAmine = named is null || named == StatedConditions.AminesAmong([amine.Name]);
        return isSameAmine
            && sample.MassFraction is { } w
            && StateClusters.OfComposition.AreSame(w, amine.MassFraction.Value);
    }

    /// <summary>
    /// Release 1.0 named an unlabelled sample by its composition and pressure, "w 0.3 mol/mol, p 10 bar", and
    /// a run.toml may hold such a name. This is what it has in common with today's.
    /// </summary>
    private static string Essence(string name)
    {
        static Dimension? DimensionOfLastWord(string part) =>
            Unit.Parse(part[(part.LastIndexOf(' ') + 1)..])?.Dimension;
        var parts = name.Split(", ")
            .Where(part => DimensionOfLastWord(part) != Dimension.Pressure)
            .Select(part =>
                DimensionOfLastWord(part) == Dimension.Ratio
                    ? part[..Math.Max(0, part.LastIndexOf(' '))]
                    : part
            )
            .DefaultIfEmpty(LiquidNames.Unnamed);
        return Spelling.Fold(string.Join(", ", parts));
    }

    private static DensityTransfer TransferToPump(
        RunContext context,
        DensityAtState measured,
        double pumpKelvin,
        double pumpBar,
        Place place
    )
    {
        var transfer = new DensityTransfer(measured.Kelvin - pumpKelvin, measured.Bar - pumpBar);
        if (transfer.IsFar)
        {
            context.Warn(
                "density-conditions",
                $"the density was measured at {measured.Kelvin:F2} K and {measured.Bar:G4} bar, "
                    + "but the solvent "
                    + $"pump is at {pumpKelvin:F2} K and {pumpBar:G4} bar. It is used as it is, with "
                    + $"{transfer.RelativeU:P2} more uncertainty. "
                    + "Measure it at the pump's temperature and pressure.",
                place
            );
        }

        return transfer;
    }
}
