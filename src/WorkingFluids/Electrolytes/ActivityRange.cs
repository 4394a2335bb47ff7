namespace Calorimetry.WorkingFluids;

/// <summary>The states in which a solution's activity and vapour pressure are offered as models.</summary>
internal sealed record ActivityRange(SaltSolution Solution, Pedigree Pedigree)
{
    /// <summary>In kg/kg: the salt added to see which way the activity goes, well above rounding.</summary>
    private const double PinchOfSalt = 1e-5;

    public required ModelInput Temperature { get; init; }

    public required (double Low, double High) SaltFraction { get; init; }

    /// <summary>Where data confirm the model; null for no warning anywhere in the range.</summary>
    public PitzerTable? TestedOn { get; init; }

    /// <summary>The measured solubility, where there is one.</summary>
    public SolubilityCurve? Solubility { get; init; }

    /// <summary>What to use beyond the range.</summary>
    public string? Instead { get; init; }

    public FluidModel[] Models() =>
        [Model("activity", Property.Activity, Activity), Model("pressure", Property.Pressure, Pressure)];

    private FluidModel Model(string suffix, Property property, Func<FluidState, ModelValue> formula)
    {
        var fraction = ModelInput.Fraction(Solution.Salt.Name, SaltFraction.Low, SaltFraction.High);
        return new($"{Solution.Name}-{suffix}", property, [Temperature, fraction], Pedigree, formula)
        {
            Instead = Instead,
        };
    }

    private ModelValue Activity(FluidState state)
    {
        double activity = PhysicalActivity(state);
        double? gamma = Solution.Model.IsMolal ? Solution.MeanCoefficient(state.W, state.T) : null;
        return WithWarnings(new(activity) { MeanActivityCoefficient = gamma }, state);
    }

    private ModelValue Pressure(FluidState state)
    {
        double pressure = Solution.Solvent.PressureAt(PhysicalActivity(state), state.T);
        return WithWarnings(new(pressure), state);
    }

    private double PhysicalActivity(FluidState state)
    {
        IodideSpike.Refuse(Solution, state.T);
        double activity = Solution.SolventActivity(state.W, state.T);
        double withMoreSalt = Solution.SolventActivity(state.W + PinchOfSalt, state.T);
        if (withMoreSalt >= activity)
        {
            throw Unphysical("rises with added salt");
        }

        if (activity is not (> 0 and <= 1))
        {
            throw Unphysical($"is {activity:G4}");
        }

        return activity;
    }

    private InputException Unphysical(string fault) =>
        FluidModel.OutOfRange(
            $"the model is unphysical here: its activity {fault}. "
                + $"Stay near the states that it was tested on: {Pedigree.Accuracy}"
        );

    private ModelValue WithWarnings(ModelValue value, FluidState state)
    {
        if (TestedOn is not null && !TestedOn.Covers(state))
        {
            value = value.Warn(
                "untested",
                $"no data confirm the model at this state. Its accuracy elsewhere: {Pedigree.Accuracy}"
            );
        }

        return Solubility?.WarnIfCrystallised(value, state.W, state.T) ?? value;
    }
}

/// <summary>The extent of a table at 298.15 K from Pitzer's equations (May et al. 2011).</summary>
/// <param name="StrongestFraction">The salt's mass fraction, just above that of the last row.</param>
internal sealed record PitzerTable(double StrongestFraction)
{
    /// <summary>In K: so that 298 K and 25 °C both count as the table's temperature.</summary>
    private const double Nearness = 1;

    /// <summary>To 14 mol/kg.</summary>
    public static PitzerTable LiNO3 { get; } = new(0.492);

    /// <summary>To 3 mol/kg.</summary>
    public static PitzerTable LiI { get; } = new(0.287);

    public bool Covers(FluidState state) =>
        Math.Abs(state.T - StandardKelvin) < Nearness && state.W < StrongestFraction;
}
