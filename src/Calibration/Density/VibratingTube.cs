namespace Calorimetry.Calibration;

/// <summary>A fluid of known density in kg/m³, and the tube's period in s when filled with it.</summary>
internal sealed record TubeReference(string Fluid, Uncertain Period, Uncertain Density);

/// <summary>A vibrating-tube densimeter: ρ = A (τ² − B).</summary>
internal sealed record VibratingTube(Uncertain A, Uncertain B)
{
    /// <summary>In (kg/m³)². It keeps the weight finite for an exact reference.</summary>
    private const double LeastVariance = 1e-8;

    /// <remarks>
    /// Mesones Mora (2014), eqs 5.4 and 5.5. The thesis prints B over τ₁² − τ₂², which does not return the
    /// references' own densities.
    /// </remarks>
    public static VibratingTube FromPair(TubeReference first, TubeReference second)
    {
        var firstSquare = first.Period * first.Period;
        var secondSquare = second.Period * second.Period;
        var densityDifference = first.Density - second.Density;
        var squareDifference = firstSquare - secondSquare;
        bool denserIsSlower = densityDifference.Value * squareDifference.Value > 0;
        if (!denserIsSlower)
        {
            throw new InputException(
                "no-fit",
                $"the denser of {first.Fluid} and {second.Fluid} must have the longer period, and does not. "
                    + "Check the fluid named in each row."
            );
        }

        var a = densityDifference / squareDifference;
        var b = ((secondSquare * first.Density) - (firstSquare * second.Density)) / densityDifference;
        return new(a, b);
    }

    /// <summary>
    /// The weighted line through all references. Water is known far better than the others, so this is close
    /// to the thesis's mean of the pairs with water, and gives next to no weight to a pair that extrapolates.
    /// </summary>
    public static VibratingTube FromAll(IReadOnlyList<TubeReference> references)
    {
        var byDensity = references.OrderBy(reference => reference.Density.Value).ToList();
        var rough = FromPair(byDensity[0], byDensity[^1]);
        double[] weights =
        [
            .. references.Select(reference => 1 / (Square(rough.MissU(reference)) + LeastVariance)),
        ];
        Uncertain WeightedMean(IEnumerable<Uncertain> values) =>
            Uncertain.WeightedSum([.. values], weights) / weights.Sum();

        Uncertain[] squares = [.. references.Select(reference => reference.Period * reference.Period)];
        Uncertain[] densities = [.. references.Select(reference => reference.Density)];
        var meanSquare = WeightedMean(squares);
        var meanDensity = WeightedMean(densities);
        var covariance = WeightedMean(
            squares.Zip(densities, (square, density) => (square - meanSquare) * (density - meanDensity))
        );
        var variance = WeightedMean(squares.Select(square => (square - meanSquare) * (square - meanSquare)));
        var slope = covariance / variance;
        return new(slope, meanSquare - (meanDensity / slope));
    }

    public Uncertain Density(Uncertain period) => A * ((period * period) - B);

    /// <summary>How far a reference may miss the line, from its own density and period, in kg/m³.</summary>
    public double MissU(TubeReference reference) =>
        (reference.Density - (A.Value * (reference.Period * reference.Period))).U;
}
