using MathNet.Numerics.Distributions;

namespace Calorimetry.Metrology;

/// <summary>One line of an uncertainty budget.</summary>
/// <param name="Type">"A" when found by statistics, otherwise "B".</param>
/// <param name="U">The line's contribution to the standard uncertainty.</param>
/// <param name="Share">Its fraction of the variance.</param>
public sealed record BudgetLine(string Source, string Type, double U, double Share);

/// <summary>The uncertainty budget and the coverage factor of a result (JCGM 100:2008, 5.1 and G.4).</summary>
public static class Budget
{
    /// <summary>The contributions, largest first. An input that cancels is left out.</summary>
    public static IReadOnlyList<BudgetLine> Of(Uncertain result)
    {
        double variance = Uncertain.Covariance(result, result);
        BudgetLine Line(string source, bool byStatistics, double part) =>
            new(source, byStatistics ? "A" : "B", Math.Sqrt(part), part / variance);
        return
        [
            .. result
                .Components.Keys.GroupBy(input => input.Source)
                .Select(inputs =>
                    Line(
                        inputs.Key,
                        inputs.Any(input => double.IsFinite(input.DegreesOfFreedom)),
                        inputs.Sum(input => Statistics.Square(result.Components[input]))
                    )
                )
                .Where(line => line.Share > 1e-12)
                .OrderByDescending(line => line.Share),
        ];
    }

    /// <summary>The Welch-Satterthwaite formula, eq. G.2b.</summary>
    public static double EffectiveDegreesOfFreedom(Uncertain result)
    {
        double u = result.U;
        return u == 0
            ? double.PositiveInfinity
            : 1
                / result.Components.Keys.Sum(input =>
                    Math.Pow(result.Components[input] / u, 4) / input.DegreesOfFreedom
                );
    }

    /// <summary>k for a coverage probability of 95.45 % (table G.2), to two decimals: 2 unless few readings dominate.</summary>
    public static double CoverageFactor(Uncertain result)
    {
        double freedom = Math.Max(1, Math.Floor(EffectiveDegreesOfFreedom(result) + 1e-9));
        return freedom > 500 ? 2 : Math.Round(StudentT.InvCDF(0, 1, freedom, 0.97725), 2);
    }
}
