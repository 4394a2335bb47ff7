using MathNet.Numerics.RootFinding;
using static System.FormattableString;

namespace Calorimetry.WorkingFluids;

/// <summary>A range of the salt's mass fraction in which one solid forms.</summary>
/// <param name="Kelvin">The solubility temperature at a mass fraction; null where there is none.</param>
internal sealed record SolubilityBranch(string Solid, double Low, double High, Func<double, double?> Kelvin)
{
    /// <summary>A crossing is sought in each of these, since a solvate's branch rises and falls.</summary>
    private const int Cells = 60;

    /// <summary>In kg/kg, far below what a balance resolves.</summary>
    private const double FractionTolerance = 1e-9;

    private const int MostIterations = 100;

    /// <summary>It only joins two branches, and either of their solids may form.</summary>
    public bool IsBetweenSolids { get; init; }

    private double[] Nodes => EvenSteps.Between(Low, High, Cells + 1);

    public bool Covers(double w) => w >= Low - FractionRounding && w <= High + FractionRounding;

    /// <summary>Solubility temperatures from end to end, in K.</summary>
    public IEnumerable<double> Temperatures() => Nodes.Select(Kelvin).OfType<double>();

    /// <summary>The compositions that are saturated at a temperature.</summary>
    public List<Saturation> Crossings(double kelvin)
    {
        double KelvinAbove(double w) => (Kelvin(w) ?? double.NaN) - kelvin;

        double[] nodes = Nodes;
        double[] above = Array.ConvertAll(nodes, KelvinAbove);
        var crossings = new List<Saturation>();
        for (int cell = 0; cell < Cells; cell++)
        {
            bool changesSign = above[cell] * above[cell + 1] <= 0;
            if (!changesSign)
            {
                continue;
            }

            double from = nodes[cell];
            double to = nodes[cell + 1];
            if (Brent.TryFindRoot(KelvinAbove, from, to, FractionTolerance, MostIterations, out double w))
            {
                crossings.Add(new(w, Solid));
            }
        }

        return crossings;
    }
}

/// <summary>
/// A solubility curve. It is not monotonic, and is never smoothed across a change of solid.
/// </summary>
internal sealed class SolubilityCurve(params SolubilityBranch[] branches)
{
    /// <summary>Crossings that agree to these decimals are one, found from both sides of a node.</summary>
    private const int DistinctDecimals = 5;

    /// <summary>Wider than every curve, so that a refusal comes from the curve and gives its span.</summary>
    private static readonly ModelInput AnyTemperature = ModelInput.Kelvin(200, 400);

    /// <summary>The solubility temperature at a mass fraction of salt; null where there is none.</summary>
    public double? KelvinAt(double w) => BranchAt(w)?.Kelvin(w);

    /// <summary>Marks the value of a liquid that is colder than this curve.</summary>
    public ModelValue WarnIfCrystallised(ModelValue value, double saltFraction, double kelvin)
    {
        if (kelvin < KelvinAt(saltFraction))
        {
            return value.Warn(
                "crystallised",
                "this state is below its solubility temperature; "
                    + "the value is that of a liquid which would crystallise."
            );
        }

        return value;
    }

    /// <summary>The model of the temperature at a composition, with its inverse.</summary>
    public FluidModel ToModel(string name, string salt, Pedigree pedigree, string? instead = null)
    {
        double mostDilute = branches.Min(branch => branch.Low);
        double strongest = branches.Max(branch => branch.High);
        var fraction = ModelInput.Fraction(salt, mostDilute, strongest);
        ModelValue Forward(FluidState state) => Temperature(state.W, instead);
        ModelValue Backward(FluidState state) => SaturatedFraction(state.T, fraction);
        return new(name, Property.SolubilityTemperature, [fraction], pedigree, Forward)
        {
            Inverse = new(name, Property.SaturatedFraction, [AnyTemperature], pedigree, Backward),
            Instead = instead,
        };
    }

    private SolubilityBranch? BranchAt(double w)
    {
        foreach (var branch in branches)
        {
            if (branch.Covers(w))
            {
                return branch;
            }
        }

        return null;
    }

    private ModelValue Temperature(double w, string? instead)
    {
        var branch = BranchAt(w);
        if (branch?.Kelvin(w) is not { } kelvin)
        {
            throw FluidModel.OutOfRange(
                Invariant($"the model has no solubility temperature at a mass fraction of {w}. {instead}")
            );
        }

        var value = new ModelValue(kelvin) { Solid = branch.Solid };
        if (branch.IsBetweenSolids)
        {
            return value.Warn(
                "change-of-solid",
                "the solid changes near this composition, where the data are sparse and were only "
                    + "interpolated."
            );
        }

        return value;
    }

    private ModelValue SaturatedFraction(double kelvin, ModelInput fraction)
    {
        var crossings = branches
            .SelectMany(branch => branch.Crossings(kelvin))
            .OrderBy(crossing => crossing.MassFraction)
            .DistinctBy(crossing => Math.Round(crossing.MassFraction, DistinctDecimals))
            .ToList();
        if (crossings.Count == 0)
        {
            throw NothingSaturated(kelvin, fraction);
        }

        var lowest = crossings[0];
        var value = new ModelValue(lowest.MassFraction) { Solid = lowest.Solid, Solutions = crossings };
        if (crossings.Count > 1)
        {
            var listed = crossings.Select(each => Invariant($"{each.MassFraction:F4} ({each.Solid})"));
            value = value.Warn(
                "several-solutions",
                $"the curve crosses this temperature {crossings.Count} times, "
                    + $"at {string.Join(", ", listed)}; the value is the lowest."
            );
        }

        if (KelvinAt(fraction.Low) > kelvin)
        {
            value = value.Warn(
                "solid-below",
                "solutions more dilute than this one crystallise at this temperature: "
                    + "the value is where the liquid range begins, not where it ends."
            );
        }

        return value;
    }

    private InputException NothingSaturated(double kelvin, ModelInput fraction)
    {
        var reached = branches.SelectMany(branch => branch.Temperatures()).ToList();
        return FluidModel.OutOfRange(
            Invariant($"the curve spans {reached.Min():F1} to {reached.Max():F1} K ")
                + $"over mass fractions from {fraction.Range}, "
                + Invariant($"so nothing in that range is saturated at {kelvin:F2} K.")
        );
    }
}
