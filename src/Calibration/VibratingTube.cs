namespace Calorimetry.Calibration;

/// <summary>A fluid of known density in kg/m³, and the tube's period when filled with it.</summary>
internal sealed record TubeReference(string Fluid, Uncertain Period, Uncertain Density);

/// <summary>A vibrating-tube densimeter: ρ = A (τ² − B).</summary>
internal sealed record VibratingTube(Uncertain A, Uncertain B)
{
    /// <remarks>Mesones Mora (2014), eqs 5.4 and 5.5. The thesis prints B over τ₁² − τ₂², which does not return the references' own densities.</remarks>
    public static VibratingTube FromPair(TubeReference first, TubeReference second)
    {
        Uncertain square1 = first.Period * first.Period,
            square2 = second.Period * second.Period,
            difference = first.Density - second.Density;
        return !(difference.Value * (square1.Value - square2.Value) > 0)
            ? throw new InputException(
                "no-fit",
                $"the denser of {first.Fluid} and {second.Fluid} must have the longer period, and does not. Check the fluid named in each row."
            )
            : new(
                difference / (square1 - square2),
                ((square2 * first.Density) - (square1 * second.Density)) / difference
            );
    }

    /// <summary>
    /// The weighted line through all references. Water is known far better than the others, so this is close to the
    /// thesis's mean of the pairs with water, and gives next to no weight to a pair that must extrapolate.
    /// </summary>
    public static VibratingTube FromAll(IReadOnlyList<TubeReference> references)
    {
        var rough = FromPair(
            references.MinBy(r => r.Density.Value)!,
            references.MaxBy(r => r.Density.Value)!
        );
        Uncertain[] squares = [.. references.Select(r => r.Period * r.Period)];
        double[] weights =
        [
            .. references.Select(
                (r, i) => 1 / (Statistics.Square((r.Density - (rough.A.Value * squares[i])).U) + 1e-8)
            ),
        ];
        Uncertain Mean(IEnumerable<Uncertain> values) =>
            Uncertain.WeightedSum([.. values], weights) / weights.Sum();
        Uncertain square = Mean(squares),
            density = Mean(references.Select(r => r.Density));
        var slope =
            Mean(references.Select((r, i) => (squares[i] - square) * (r.Density - density)))
            / Mean(squares.Select(s => (s - square) * (s - square)));
        return new(slope, square - (density / slope));
    }

    public Uncertain Density(Uncertain period) => A * ((period * period) - B);
}
