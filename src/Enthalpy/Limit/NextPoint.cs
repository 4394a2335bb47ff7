namespace Calorimetry.Enthalpy;

/// <summary>
/// Chooses the next loading by the uncertainty of the limit that is expected to remain after measuring it. Measuring at the
/// current estimate would not do: when that estimate is wrong, such points never show it.
/// </summary>
internal static class NextPoint
{
    private const int Candidates = 48;
    private const int Outcomes = 32;

    /// <summary>Spread over the loadings at which amines saturate, for a curve too young to fit.</summary>
    private static readonly double[] Opening = [0.4, 1.3, 0.8, 0.2, 1.6];

    /// <summary>The best loading between two bounds.</summary>
    public static double Choose(LimitEstimate estimate, double lowest, double highest)
    {
        var data = estimate.Data;
        if (estimate.Posterior is not { } posterior || data.Loadings(0, double.PositiveInfinity) < 4)
        {
            return Opening
                .Select(x => Math.Clamp(x, lowest, highest))
                .MaxBy(x =>
                    Math.Min(0.25, data.X.Select(done => Math.Abs(done - x)).DefaultIfEmpty(1).Min())
                );
        }

        // The side that is missing comes first. A step beyond the data is at most half as far again, since the model is a guess there.
        double corner = posterior.Quantile(0.5);
        var (from, to) = estimate.Missing switch
        {
            MissingSide.Above => (1.05 * data.X[^1], 1.5 * data.X[^1]),
            MissingSide.Below when corner < data.X[0] || posterior.ProbabilityBelow(data.X[0]) > 0.05 => (
                0.3 * data.X[0],
                0.9 * data.X[0]
            ),
            MissingSide.Below => (0.4 * corner, 0.95 * corner),
            _ => (0.5 * posterior.Quantile(0.05), Math.Min(1.5 * posterior.Quantile(0.95), 1.3 * data.X[^1])),
        };
        (from, to) = (Math.Clamp(from, lowest, highest), Math.Clamp(to, lowest, highest));
        double choice = Enumerable
            .Range(0, Candidates + 1)
            .Select(k => from + ((to - from) * k / Candidates))
            .MinBy(x => RemainingSpread(posterior, x));
        return Math.Clamp(Math.Round(choice, choice < 0.05 ? 6 : 3), lowest, highest);
    }

    /// <summary>The expected posterior standard deviation of ln(limit) after one more point at <paramref name="x"/>.</summary>
    private static double RemainingSpread(CornerPosterior posterior, double x)
    {
        var models = posterior.Sample.ConvertAll(model =>
        {
            var (mean, variance) = model.Fit.At(x);
            return (
                Mean: mean,
                Spread: Math.Sqrt(variance + Statistics.Square(model.Fit.Noise * CurveData.SpreadAt(mean))),
                model.Weight,
                Corner: Math.Log(model.Fit.Model.Corner)
            );
        });
        double low = models.Min(m => m.Mean - (3 * m.Spread)),
            high = models.Max(m => m.Mean + (3 * m.Spread)),
            step = (high - low) / Outcomes,
            total = 0,
            remaining = 0;
        for (int k = 0; k < Outcomes; k++)
        {
            double y = low + ((k + 0.5) * step),
                mass = 0,
                first = 0,
                second = 0;
            foreach (var (mean, spread, weight, corner) in models)
            {
                double width = Math.Max(spread, step / 2),
                    z = (y - mean) / width,
                    likelihood = Math.Abs(z) > 5 ? 0 : weight * Math.Exp(-0.5 * z * z) / width;
                (mass, first, second) = (
                    mass + likelihood,
                    first + (likelihood * corner),
                    second + (likelihood * corner * corner)
                );
            }

            (total, remaining) = (
                total + mass,
                remaining + Math.Sqrt(Math.Max(0, (second * mass) - (first * first)))
            );
        }

        return remaining / total;
    }
}
