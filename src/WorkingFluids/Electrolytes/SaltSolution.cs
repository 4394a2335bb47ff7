using MathNet.Numerics.RootFinding;

namespace Calorimetry.WorkingFluids;

/// <summary>One fully dissociated 1:1 salt in one solvent. w is the salt's mass fraction.</summary>
internal sealed record SaltSolution(
    string Name,
    Solvent Solvent,
    Salt Salt,
    IActivityModel Model,
    Solid[] Solids
)
{
    // In K: the search for a solubility temperature, which is wider than every measured curve.
    private const double Coldest = 240;
    private const double Hottest = 380;
    private const double WarmingStep = 1;

    /// <summary>In K. A fit differentiates the solubility temperature, so it must be this smooth.</summary>
    private const double KelvinTolerance = 1e-10;

    private const int MostIterations = 100;

    /// <summary>Those of the activity model, then the corrections of each solid.</summary>
    public IEnumerable<Parameter> Parameters =>
        Model.Parameters.Concat(Solids.SelectMany(solid => solid.Corrections));

    public LogActivities At(double w, double kelvin) => Model.At(Solvent, Salt.Molality(w), kelvin);

    public double SolventActivity(double w, double kelvin) => Math.Exp(At(w, kelvin).Solvent);

    /// <summary>γ±, for a model on the molal scale.</summary>
    public double MeanCoefficient(double w, double kelvin) => Math.Exp(At(w, kelvin).Ion) / Salt.Molality(w);

    /// <summary>In Pa.</summary>
    public double Pressure(double w, double kelvin) => Solvent.PressureAt(SolventActivity(w, kelvin), kelvin);

    /// <summary>The solid whose range holds a mass fraction, or else is nearest to it.</summary>
    public Solid SolidAt(double w) => Solids.MinBy(solid => solid.DistanceTo(w))!;

    /// <summary>The solution with new values for the parameters named.</summary>
    public SaltSolution With(IReadOnlyDictionary<string, double> values) =>
        this with
        {
            Model = Model.With(values),
            Solids = Array.ConvertAll(Solids, solid => solid.With(values)),
        };

    /// <summary>Where the solid first dissolves on warming; null if it never does.</summary>
    /// <remarks>
    /// Some solids have a spurious second root 20 K or more above the first, so the root is bracketed by
    /// stepping up from the cold.
    /// </remarks>
    public double? SolubilityTemperature(Solid solid, double w)
    {
        double Supersaturation(double kelvin) => solid.Supersaturation(At(w, kelvin), kelvin);

        double atColder = Supersaturation(Coldest);
        for (double colder = Coldest; colder < Hottest; colder += WarmingStep)
        {
            double warmer = colder + WarmingStep;
            double atWarmer = Supersaturation(warmer);
            if (atColder >= 0 && atWarmer < 0)
            {
                return RootOrMiddle(Supersaturation, colder, warmer);
            }

            atColder = atWarmer;
        }

        return null;
    }

    public FluidModel SolubilityModel(Pedigree pedigree, string instead)
    {
        SolubilityBranch BranchOf(Solid solid) =>
            new(solid.Name, solid.Low, solid.High, w => SolubilityTemperature(solid, w));

        var curve = new SolubilityCurve(Array.ConvertAll(Solids, BranchOf));
        return curve.ToModel($"{Name}-solubility", Salt.Name, pedigree, instead);
    }

    private static double RootOrMiddle(Func<double, double> function, double from, double to)
    {
        bool found = Brent.TryFindRoot(function, from, to, KelvinTolerance, MostIterations, out double root);
        return found ? root : (from + to) / 2;
    }
}
