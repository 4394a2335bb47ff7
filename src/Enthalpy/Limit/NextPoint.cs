namespace Calorimetry.Enthalpy;

/// <summary>
/// Chooses the next loading by the uncertainty of the limit that is expected to remain after measuring it.
/// Measuring at the current estimate would not do: when that estimate is wrong, such points never show it.
/// The constants are tuned on simulation.
/// </summary>
internal static class NextPoint
{
    /// <summary>With fewer loadings the posterior is mostly its prior, and cannot guide.</summary>
    private const int FewestLoadings = 4;

    /// <summary>In mol/mol. An opening loading this far from all measured ones is as good as any.</summary>
    private const double FarEnough = 0.25;

    /// <summary>The range of candidates is cut into this many parts.</summary>
    private const int Candidates = 48;

    /// <summary>The enthalpies that a candidate may give are cut into this many.</summary>
    private const int Outcomes = 32;

    /// <summary>In standard deviations: how far outcomes reach beyond the predictions.</summary>
    private const double OutcomeReach = 3;

    /// <summary>In standard deviations. A prediction further from an outcome has no part in it.</summary>
    private const double NegligibleScore = 5;

    /// <summary>The quantiles between which the corner is taken to lie.</summary>
    private const double LowQuantile = 0.05;
    private const double HighQuantile = 0.95;

    /// <summary>Once bracketed, a point may lie this multiple of the highest loading out at most.</summary>
    private const double FurthestWhenBracketed = 1.3;

    /// <summary>A loading is given to three decimals, or to six where it is below this.</summary>
    private const double SmallLoading = 0.05;
    private const int Decimals = 3;
    private const int DecimalsWhenSmall = 6;

    /// <summary>In mol/mol, spread over where amines saturate, for a curve too young to fit.</summary>
    private static readonly double[] Opening = [0.4, 1.3, 0.8, 0.2, 1.6];

    /// <summary>Times the highest loading. No further, since the model is a guess out there.</summary>
    private static readonly Multiples AboveData = new(From: 1.05, To: 1.5);

    /// <summary>Times the lowest loading.</summary>
    private static readonly Multiples BelowData = new(From: 0.3, To: 0.9);

    /// <summary>Times the corner.</summary>
    private static readonly Multiples OnBranch = new(From: 0.4, To: 0.95);

    /// <summary>Times the low and the high quantile of the corner.</summary>
    private static readonly Multiples AroundCorner = new(From: 0.5, To: 1.5);

    /// <summary>The best loading among those that can be measured.</summary>
    public static double Choose(LimitEstimate estimate, LoadingRange allowed)
    {
        double Allowed(double loading) => Math.Clamp(loading, allowed.Low, allowed.High);

        var data = estimate.Data;
        if (estimate.Posterior is not { } posterior || data.Loadings() < FewestLoadings)
        {
            return Opening.Select(Allowed).MaxBy(loading => Novelty(loading, data));
        }

        var wanted = WhereToLook(estimate.Missing, data, posterior);
        var candidates = new LoadingRange(Allowed(wanted.Low), Allowed(wanted.High)).Marks(Candidates);
        double best = candidates.MinBy(loading => RemainingSpread(posterior, loading));
        return Allowed(Math.Round(best, best < SmallLoading ? DecimalsWhenSmall : Decimals));
    }

    private static double Novelty(double loading, CurveData data) =>
        data.X.Select(measured => Math.Abs(measured - loading)).Append(FarEnough).Min();

    /// <summary>The side that is missing comes first.</summary>
    private static LoadingRange WhereToLook(MissingSide missing, CurveData data, CornerPosterior posterior)
    {
        if (missing == MissingSide.Above)
        {
            return AboveData.Of(data.HighestLoading);
        }

        if (missing == MissingSide.Below)
        {
            bool mayLieBelowData =
                posterior.ProbabilityBelow(data.LowestLoading) > 1 - LimitEstimate.Certainty;
            return mayLieBelowData ? BelowData.Of(data.LowestLoading) : OnBranch.Of(posterior.Median);
        }

        double low = AroundCorner.From * posterior.Quantile(LowQuantile);
        double high = AroundCorner.To * posterior.Quantile(HighQuantile);
        return new(low, Math.Min(high, FurthestWhenBracketed * data.HighestLoading));
    }

    /// <summary>The expected standard deviation of ln(limit) after one more point at a loading.</summary>
    private static double RemainingSpread(CornerPosterior posterior, double loading)
    {
        var predictions = posterior.Sample.ConvertAll(drawn => Predict(drawn, loading));
        double low = predictions.Min(p => p.Mean - (OutcomeReach * p.Spread));
        double high = predictions.Max(p => p.Mean + (OutcomeReach * p.Spread));
        double step = (high - low) / Outcomes;
        double totalChance = 0;
        double weightedSpread = 0;
        for (int k = 0; k < Outcomes; k++)
        {
            // Each fit is weighed anew by how well it foresaw this outcome.
            double outcome = low + ((k + 0.5) * step);
            double chance = 0;
            double sum = 0;
            double sumOfSquares = 0;
            foreach (var prediction in predictions)
            {
                double weight = prediction.WeightAfter(outcome, leastSpread: step / 2);
                chance += weight;
                sum += weight * prediction.LogCorner;
                sumOfSquares += weight * prediction.LogCorner * prediction.LogCorner;
            }

            // This is the outcome's chance times the standard deviation that it would leave.
            weightedSpread += Math.Sqrt(Math.Max(0, (sumOfSquares * chance) - (sum * sum)));
            totalChance += chance;
        }

        return weightedSpread / totalChance;
    }

    private static Prediction Predict(WeightedFit drawn, double loading)
    {
        var curve = drawn.Fit.At(loading);
        double scatter = drawn.Fit.Noise * CurveData.SpreadAt(curve.Mean);
        double spread = Math.Sqrt(curve.Variance + Square(scatter));
        return new(curve.Mean, spread, drawn.Weight, Math.Log(drawn.Fit.Model.Corner));
    }

    /// <summary>What one fit expects a new point to give, its scatter included.</summary>
    private readonly record struct Prediction(double Mean, double Spread, double Weight, double LogCorner)
    {
        /// <param name="leastSpread">Keeps a sharp prediction from falling between two outcomes.</param>
        public double WeightAfter(double outcome, double leastSpread)
        {
            double spread = Math.Max(Spread, leastSpread);
            double score = (outcome - Mean) / spread;
            return Math.Abs(score) > NegligibleScore ? 0 : Weight * Math.Exp(-0.5 * score * score) / spread;
        }
    }

    private sealed record Multiples(double From, double To)
    {
        public LoadingRange Of(double loading) => new(From * loading, To * loading);
    }
}
