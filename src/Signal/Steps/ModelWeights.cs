namespace Calorimetry.Signal;

/// <summary>Weighs rival fits of the same data by their evidence (Bayesian model averaging).</summary>
internal sealed class ModelWeights<TFit>
{
    private readonly IReadOnlyList<TFit> fits;
    private readonly double[] weights;
    private readonly double total;

    /// <param name="logEvidence">The log of a fit's prior probability times its likelihood.</param>
    public ModelWeights(IReadOnlyList<TFit> fits, Func<TFit, double> logEvidence)
    {
        this.fits = fits;
        Best = fits.Aggregate((best, fit) => logEvidence(fit) > logEvidence(best) ? fit : best);
        double highest = logEvidence(Best);
        weights = [.. fits.Select(fit => Math.Exp(logEvidence(fit) - highest))];
        total = weights.Sum();
        LogEvidence = highest + Math.Log(total);
    }

    public TFit Best { get; }

    /// <summary>Of all the fits together.</summary>
    public double LogEvidence { get; }

    public double Average(Func<TFit, double> of) =>
        fits.Select((fit, k) => weights[k] * of(fit)).Sum() / total;

    /// <summary>The mean of the fits' own variances, plus the variance between their values.</summary>
    public double Variance(Func<TFit, double> value, Func<TFit, double> variance)
    {
        double mean = Average(value);
        return Average(fit => variance(fit) + Square(value(fit) - mean));
    }
}
