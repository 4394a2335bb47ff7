using MathNet.Numerics.RootFinding;

namespace Calorimetry.WorkingFluids;

/// <summary>The solubility temperature over a range of the salt's mass fraction in which one solid forms; null where it has no solution.</summary>
internal sealed record Branch(string Solid, double Low, double High, Func<double, double?> Kelvin);

/// <summary>A solubility curve. It is not monotonic, and is never smoothed across a change of solid.</summary>
internal sealed record SolubilityCurve(IReadOnlyList<Branch> Branches)
{
    private const int Cells = 60;

    public (double Kelvin, string Solid)? At(double w)
    {
        for (int i = 0; i < Branches.Count; i++)
        {
            if (w >= Branches[i].Low - 1e-12 && w <= Branches[i].High + 1e-12)
            {
                return Branches[i].Kelvin(w) is { } kelvin ? (kelvin, Branches[i].Solid) : null;
            }
        }

        return null;
    }

    /// <summary>The model of the temperature at a composition, with its inverse.</summary>
    public FluidModel ToModel(string name, string salt, Pedigree pedigree, string? instead = null)
    {
        var fraction = ModelInput.Fraction(salt, Branches.Min(b => b.Low), Branches.Max(b => b.High));
        var inverse = new FluidModel(
            name,
            Property.SaturatedFraction,
            [ModelInput.Kelvin(200, 400)],
            pedigree,
            state => Saturated(state.T, fraction)
        );
        return new(name, Property.SolubilityTemperature, [fraction], pedigree, state =>
            At(state.W) is var (kelvin, solid)
                ? new ModelValue(kelvin) { Solid = solid }.WarnIf(
                    solid.Contains(" or ", StringComparison.Ordinal),
                    "change-of-solid",
                    "the solid changes near this composition, where the data are sparse and were only interpolated."
                )
                : throw FluidModel.OutOfRange(
                    $"the model has no solubility temperature at a mass fraction of {state.W}. {instead}"
                )
        )
        {
            Inverse = inverse,
            Instead = instead,
        };
    }

    private ModelValue Saturated(double kelvin, ModelInput fraction)
    {
        var (found, reached) = (new List<Saturation>(), new List<double>());
        foreach (var branch in Branches)
        {
            double Above(double w) => (branch.Kelvin(w) ?? double.NaN) - kelvin;
            var grid = Enumerable
                .Range(0, Cells + 1)
                .Select(k => branch.Low + ((branch.High - branch.Low) * k / Cells))
                .Select(w => (W: w, Above: Above(w)))
                .ToList();
            reached.AddRange(grid.Select(node => node.Above + kelvin).Where(double.IsFinite));
            foreach (
                var (from, to) in grid.Zip(grid.Skip(1))
                    .Where(cell => cell.First.Above * cell.Second.Above <= 0)
            )
            {
                found.AddRange(
                    Brent.TryFindRoot(Above, from.W, to.W, 1e-9, 100, out double root)
                        ? [new(root, branch.Solid)]
                        : []
                );
            }
        }

        List<Saturation> all =
        [
            .. found.OrderBy(s => s.MassFraction).DistinctBy(s => Math.Round(s.MassFraction, 5)),
        ];
        return all is not [var first, ..]
            ? throw FluidModel.OutOfRange(
                $"the curve spans {reached.Min():F1} to {reached.Max():F1} K over mass fractions from {fraction.Range}, so nothing in that range is saturated at {kelvin:F2} K."
            )
            : new ModelValue(first.MassFraction) { Solid = first.Solid, Solutions = all }
                .WarnIf(
                    all.Count > 1,
                    "several-solutions",
                    FormattableString.Invariant(
                        $"the curve crosses this temperature {all.Count} times, at {string.Join(", ", all.Select(s => FormattableString.Invariant($"{s.MassFraction:F4} ({s.Solid})")))}; the value is the lowest."
                    )
                )
                .WarnIf(
                    At(fraction.Low)?.Kelvin > kelvin,
                    "solid-below",
                    "solutions more dilute than this one crystallise at this temperature: the value is where the liquid range begins, not where it ends."
                );
    }
}
