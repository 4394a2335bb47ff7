using MathNet.Numerics.Distributions;

namespace Calorimetry.Metrology;

/// <summary>One line of an uncertainty budget.</summary>
/// <param name="Type">"A" when found by statistics, otherwise "B".</param>
/// <param name="U">The line's contribution to the standard uncertainty.</param>
/// <param name="Share">Its fraction of the variance.</param>
public sealed record BudgetLine(string Source, string Type, double U, double Share);

/// <summary>
/// The uncertainty budget and the coverage factor of a result (JCGM 100:2008, 5.1 and G.4).
/// </summary>
public static class Budget
{
    /// <summary>A line with no more than this share of the variance is what rounding left of zero.</summary>
    private const double NegligibleShare = 1e-12;

    /// <summary>The quantile at the top of a central 95.45 % interval.</summary>
    private const double UpperQuantile = 0.97725;

    /// <summary>k for 95.45 % of a normal distribution.</summary>
    private const double NormalCoverageFactor = 2;

    /// <summary>With more degrees of freedom than this, k is within about 0.005 of the normal one.</summary>
    private const double ManyDegreesOfFreedom = 500;

    /// <summary>Keeps 4 degrees of freedom, computed as 3.999…, from being truncated to 3.</summary>
    private const double TruncationAllowance = 1e-9;

    /// <summary>The contributions, largest first. An input that cancels is left out.</summary>
    public static IReadOnlyList<BudgetLine> Of(Uncertain result)
    {
        double variance = Uncertain.Covariance(result, result);
        var lines = new List<BudgetLine>();
        foreach (var inputs in result.Components.Keys.GroupBy(input => input.Source))
        {
            bool byStatistics = inputs.Any(input => double.IsFinite(input.DegreesOfFreedom));
            double ownVariance = inputs.Sum(input => Statistics.Square(result.Components[input]));
            double share = ownVariance / variance;
            if (share > NegligibleShare)
            {
                lines.Add(new(inputs.Key, byStatistics ? "A" : "B", Math.Sqrt(ownVariance), share));
            }
        }

        return [.. lines.OrderByDescending(line => line.Share)];
    }

    /// <summary>The Welch-Satterthwaite formula, eq. G.2b: 1/ν = Σ (uᵢ/u)⁴/νᵢ.</summary>
    public static double EffectiveDegreesOfFreedom(Uncertain result)
    {
        double u = result.U;
        if (u == 0)
        {
            return double.PositiveInfinity;
        }

        double reciprocal = 0;
        foreach (var (input, component) in result.Components)
        {
            reciprocal += Math.Pow(component / u, 4) / input.DegreesOfFreedom;
        }

        return 1 / reciprocal;
    }

    /// <summary>
    /// k for a coverage probability of 95.45 % (table G.2), to two decimals: 2 unless few readings dominate.
    /// </summary>
    public static double CoverageFactor(Uncertain result)
    {
        double truncated = Math.Floor(EffectiveDegreesOfFreedom(result) + TruncationAllowance);
        double freedom = Math.Max(1, truncated);
        if (freedom > ManyDegreesOfFreedom)
        {
            return NormalCoverageFactor;
        }

        double k = StudentT.InvCDF(location: 0, scale: 1, freedom, UpperQuantile);
        return Math.Round(k, digits: 2);
    }
}
