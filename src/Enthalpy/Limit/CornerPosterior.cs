namespace Calorimetry.Enthalpy;

/// <summary>A fitted hypothesis, and the share of the posterior that it stands for.</summary>
internal sealed record WeightedFit(CornerFit Fit, double Weight);

/// <summary>
/// The posterior of the corner, averaged over branch shapes, plateau shapes and which point, if any, is a
/// blunder (docs/method.md, "All hypotheses"). Nothing is drawn at random, so the result is deterministic.
/// </summary>
internal sealed class CornerPosterior
{
    /// <summary>The size of <see cref="Sample"/>: each draw stands for 0.4 % of the posterior.</summary>
    private const int Draws = 240;

    private readonly CurveData data;
    private readonly List<CornerCell> cells;
    private readonly double bestLogWeight;
    private readonly double totalMass;
    private readonly double[] cellProbabilities;

    public CornerPosterior(CurveData data)
    {
        this.data = data;
        cells = HypothesisSearch.Run(data);
        bestLogWeight = Hypotheses.Select(hypothesis => hypothesis.LogWeight).DefaultIfEmpty().Max();
        var masses = cells.ConvertAll(cell => cell.Mass(bestLogWeight));
        totalMass = masses.Sum();
        cellProbabilities = [.. masses.Select(mass => mass / totalMass)];
        BlunderProbability = BlunderProbabilities();
        Sample = SystematicSample();
    }

    /// <summary>Fits that stand for all hypotheses, with weights that add up to one.</summary>
    public List<WeightedFit> Sample { get; }

    /// <summary>For each point of the <see cref="CurveData"/>.</summary>
    public double[] BlunderProbability { get; }

    public double Median => Quantile(0.5);

    private IEnumerable<Hypothesis> Hypotheses => cells.SelectMany(cell => cell.Hypotheses);

    /// <summary>
    /// The loading below which the corner lies with a probability, which is even in a cell.
    /// </summary>
    public double Quantile(double probability)
    {
        int k = 0;
        double left = probability;
        while (k < cells.Count - 1 && left > cellProbabilities[k])
        {
            left -= cellProbabilities[k];
            k++;
        }

        var range = cells[k].Range;
        return range.Low + (range.Width * Math.Min(1, left / cellProbabilities[k]));
    }

    public double ProbabilityBelow(double loading)
    {
        double ShareBelow(LoadingRange range) => Math.Clamp((loading - range.Low) / range.Width, 0, 1);

        return cells.Select((cell, k) => cellProbabilities[k] * ShareBelow(cell.Range)).Sum();
    }

    /// <summary>The posterior mean of something that each fit gives exactly.</summary>
    public double Mean(Func<CornerFit, double> of) => Sample.Sum(drawn => drawn.Weight * of(drawn.Fit));

    /// <summary>Of something that each fit predicts: their own variances, and that between them.</summary>
    public Gaussian Average(Func<CornerFit, Gaussian> predict)
    {
        double mean = 0;
        double meanSquare = 0;
        foreach (var (fit, weight) in Sample)
        {
            var prediction = predict(fit);
            mean += weight * prediction.Mean;
            meanSquare += weight * (prediction.Variance + Square(prediction.Mean));
        }

        return new(mean, Math.Max(0, meanSquare - Square(mean)));
    }

    private double ProbabilityOf(Hypothesis hypothesis) =>
        Math.Exp(hypothesis.LogWeight - bestLogWeight) / totalMass;

    private double[] BlunderProbabilities()
    {
        var probabilities = new double[data.Count];
        foreach (var hypothesis in Hypotheses)
        {
            if (hypothesis.Blunder is { } blunder)
            {
                probabilities[blunder.Index] += ProbabilityOf(hypothesis);
            }
        }

        return probabilities;
    }

    /// <summary>Lays the hypotheses end to end, each as long as it is probable, and draws evenly.</summary>
    private List<WeightedFit> SystematicSample()
    {
        var sample = new List<WeightedFit>();

        // In draws. One falls at each whole number, so starting at a half centres them.
        double position = 0.5;
        foreach (var hypothesis in Hypotheses)
        {
            double end = position + (ProbabilityOf(hypothesis) * Draws);
            int drawn = (int)end - (int)position;
            position = end;
            if (drawn > 0)
            {
                var fit = new CornerFit(data);
                fit.Load(hypothesis.Model);
                fit.Solve(hypothesis.Plateau, hypothesis.Blunder);
                sample.Add(new(fit, (double)drawn / Draws));
            }
        }

        return sample;
    }
}
