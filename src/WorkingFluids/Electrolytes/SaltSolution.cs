using MathNet.Numerics.RootFinding;

namespace Calorimetry.WorkingFluids;

/// <param name="Solvent">ln of the solvent's activity.</param>
/// <param name="Ion">ln of the mean activity of the ions, on the scale of the model's solubility products.</param>
internal readonly record struct LogActivities(double Solvent, double Ion);

/// <summary>An activity model with its parameters in a fixed order.</summary>
internal delegate LogActivities ActivityModel(SaltSolution solution, double molality, double kelvin);

/// <param name="Scale">A change that matters, which sets a fit's step and how firmly it holds the starting value.</param>
internal sealed record Parameter(string Name, double Value, double Scale);

/// <summary>A solid salt·nSolvent, which forms between two mass fractions.</summary>
internal sealed record Solid(
    string Name,
    double Solvation,
    double Low,
    double High,
    Func<double, double> LogK
)
{
    /// <summary>Its two parameters correct ln K by δ₀ + δ₁ (1000 K/T − 1000/298.15).</summary>
    public string Key => FormattableString.Invariant($"n{Solvation}");

    public Parameter[] Corrections(double first = 0, double second = 0) =>
        [new($"delta0_{Key}", first, 10), new($"delta1_{Key}", second, 10)];
}

/// <summary>One fully dissociated 1:1 salt in one solvent.</summary>
/// <param name="SaltMass">In g/mol.</param>
/// <param name="Parameters">Those of the activity model first, then the corrections of each solid.</param>
internal sealed record SaltSolution(
    string Name,
    Solvent Solvent,
    string Salt,
    double SaltMass,
    ActivityModel Model,
    Parameter[] Parameters,
    Solid[] Solids
)
{
    private const double Coldest = 240;
    private const double Hottest = 380;

    /// <summary>The parameters that a fit to activities or pressures adjusts unless told otherwise.</summary>
    public string[] UsuallyFitted { get; init; } = [];

    /// <summary>The ions refer to infinite dilution on the molal scale, so the model gives a mean activity coefficient.</summary>
    public bool Molal { get; init; }

    public double this[int parameter] => Parameters[parameter].Value;

    public double Molality(double w) => 1000 * w / ((1 - w) * SaltMass);

    public double MassFraction(double molality) => molality * SaltMass / (1000 + (molality * SaltMass));

    public LogActivities At(double w, double kelvin) => Model(this, Molality(w), kelvin);

    public double MeanCoefficient(double w, double kelvin) => Math.Exp(At(w, kelvin).Ion) / Molality(w);

    public SaltSolution With(IReadOnlyDictionary<string, double> values) =>
        this with
        {
            Parameters =
            [
                .. Parameters.Select(p =>
                    values.TryGetValue(p.Name, out double value) ? p with { Value = value } : p
                ),
            ],
        };

    /// <summary>ln of the activity product over the solubility product: positive where the solid would form.</summary>
    public double Supersaturation(Solid solid, double w, double kelvin)
    {
        var (activities, at) = (
            At(w, kelvin),
            Parameters.Length - (2 * (Solids.Length - Array.IndexOf(Solids, solid)))
        );
        return (2 * activities.Ion)
            + (solid.Solvation * activities.Solvent)
            - solid.LogK(kelvin)
            - this[at]
            - (this[at + 1] * ((1000 / kelvin) - (1000 / 298.15)));
    }

    /// <summary>Where the solid first dissolves on warming from 240 K. Some solids have a spurious second root 20 K or more above that.</summary>
    public double? SolubilityTemperature(Solid solid, double w)
    {
        double Excess(double kelvin) => Supersaturation(solid, w, kelvin);
        for (double kelvin = Coldest, below = Excess(kelvin); kelvin < Hottest; kelvin++)
        {
            double above = Excess(kelvin + 1);
            if (below >= 0 && above < 0)
            {
                return Brent.TryFindRoot(Excess, kelvin, kelvin + 1, 1e-10, 100, out double root)
                    ? root
                    : kelvin + 0.5;
            }

            below = above;
        }

        return null;
    }

    public FluidModel SolubilityModel(Pedigree pedigree, string instead) =>
        new SolubilityCurve([
            .. Solids.Select(solid => new Branch(solid.Name, solid.Low, solid.High, w =>
                SolubilityTemperature(solid, w)
            )),
        ]).ToModel($"{Name}-solubility", Salt, pedigree, instead);

    /// <summary>The solvent's activity and the vapour pressure.</summary>
    /// <param name="tested">Whether data confirm the model at a state.</param>
    /// <param name="crystallises">The measured solubility, where there is one.</param>
    public FluidModel[] ActivityModels(
        ModelInput temperature,
        (double Low, double High) fraction,
        Pedigree pedigree,
        Func<FluidState, bool> tested,
        SolubilityCurve? crystallises = null,
        string? instead = null
    )
    {
        FluidModel Make(string suffix, Property property, Func<double, FluidState, ModelValue> of) =>
            new(
                $"{Name}-{suffix}",
                property,
                [temperature, ModelInput.Fraction(Salt, fraction.Low, fraction.High)],
                pedigree,
                state =>
                {
                    double activity = Math.Exp(At(state.W, state.T).Solvent);
                    bool rises = Math.Exp(At(state.W + 1e-5, state.T).Solvent) >= activity;
                    return rises || !(activity is > 0 and <= 1)
                        ? throw FluidModel.OutOfRange(
                            $"the model is unphysical here: its activity {(rises ? "rises with added salt" : $"is {activity:G4}")}. Stay near the states that it was tested on: {pedigree.Accuracy}"
                        )
                        : of(activity, state)
                            .WarnIf(
                                !tested(state),
                                "untested",
                                $"no data confirm the model at this state. Its accuracy elsewhere: {pedigree.Accuracy}"
                            )
                            .WarnIf(
                                state.T < crystallises?.At(state.W)?.Kelvin,
                                "crystallised",
                                "this state is below its solubility temperature; the value is that of a liquid which would crystallise."
                            );
                }
            )
            {
                Instead = instead,
            };
        return
        [
            Make("activity", Property.Activity, (activity, state) =>
                new(activity) { MeanActivityCoefficient = Molal ? MeanCoefficient(state.W, state.T) : null }
            ),
            Make("pressure", Property.Pressure, (activity, state) =>
                new(Solvent.PressureAt(activity, state.T))
            ),
        ];
    }
}
