namespace Calorimetry.Enthalpy;

/// <summary>
/// The posterior of the corner, averaged over branch shapes, plateau slopes and which point, if any, is a blunder.
/// The corner is integrated on a grid that is refined where the probability lies, so the result is deterministic.
/// </summary>
internal sealed class CornerPosterior
{
    private const int CoarseCells = 40;
    private const int FineCells = 48;
    private const int Draws = 240;
    private const double BlunderChance = 0.12;

    /// <summary>Log weights this far below the best count for nothing.</summary>
    private const double Negligible = 12;

    private readonly CurveData data;
    private readonly CornerFit fit;
    private readonly double[]?[] concave;
    private readonly List<Cell> cells;
    private double best = double.NegativeInfinity;

    public CornerPosterior(CurveData data)
    {
        (this.data, fit) = (data, new(data));
        concave = Array.ConvertAll(BranchShape.All, shape =>
            shape.Concave is { } g ? Array.ConvertAll(data.X, x => g(x)) : null
        );
        double first = data.X[0],
            last = Math.Max(data.X[^1], first * 1.001),
            start = Math.Max(first, last / 100);
        static IEnumerable<double> Geometric(double from, double to, int count) =>
            Enumerable.Range(0, count).Select(k => from * Math.Pow(to / from, (double)k / count));
        double[] edges =
        [
            .. Geometric(0.3 * start, start, 5),
            .. Enumerable.Range(0, CoarseCells).Select(k => start + ((last - start) * k / CoarseCells)),
            .. Geometric(last, Math.Max(2 * last, 1.5), 8),
            Math.Max(2 * last, 1.5),
        ];
        cells = [.. edges.Zip(edges.Skip(1), Evaluate)];

        double top = cells.Max(Mass);
        bool Matters(int k) => k >= 0 && k < cells.Count && Mass(cells[k]) > 1e-3 * top;
        bool[] refine =
        [
            .. cells.Select(
                (cell, k) =>
                    cell.Low >= start
                    && cell.High <= last * 1.000001
                    && (Matters(k - 1) || Matters(k) || Matters(k + 1))
            ),
        ];
        int parts = Math.Min(FineCells / Math.Max(1, refine.Count(r => r)), 16);
        cells =
        [
            .. cells.SelectMany(
                (cell, k) =>
                    !refine[k] || parts < 2
                        ? [cell]
                        : Enumerable
                            .Range(0, parts)
                            .Select(p =>
                                Evaluate(
                                    cell.Low + ((cell.High - cell.Low) * p / parts),
                                    cell.Low + ((cell.High - cell.Low) * (p + 1) / parts)
                                )
                            )
            ),
        ];

        best = cells.SelectMany(cell => cell.Hypotheses).Select(h => h.LogWeight).DefaultIfEmpty().Max();
        double total = cells.Sum(Mass);
        Masses = [.. cells.Select(cell => Mass(cell) / total)];
        BlunderProbability = new double[data.Count];
        double cumulative = 0.5;
        foreach (var hypothesis in cells.SelectMany(cell => cell.Hypotheses))
        {
            double probability = Math.Exp(hypothesis.LogWeight - best) / total;
            if (hypothesis.Blunder >= 0)
            {
                BlunderProbability[hypothesis.Blunder] += probability;
            }

            int copies = (int)(cumulative + (probability * Draws)) - (int)cumulative;
            cumulative += probability * Draws;
            if (copies > 0)
            {
                var solved = new CornerFit(data).Load(hypothesis.Model);
                solved.Solve(hypothesis.Plateau, hypothesis.Blunder, hypothesis.Miss);
                Sample.Add((solved, (double)copies / Draws));
            }
        }
    }

    /// <summary>A systematic sample of the fitted models, with weights that add up to one.</summary>
    public List<(CornerFit Fit, double Weight)> Sample { get; } = [];

    public double[] BlunderProbability { get; }

    private double[] Masses { get; }

    public double Quantile(double probability)
    {
        int k = 0;
        for (; k < cells.Count - 1 && probability > Masses[k]; k++)
        {
            probability -= Masses[k];
        }

        return cells[k].Low + ((cells[k].High - cells[k].Low) * Math.Min(1, probability / Masses[k]));
    }

    public double ProbabilityBelow(double x) =>
        cells
            .Select((cell, k) => Masses[k] * Math.Clamp((x - cell.Low) / (cell.High - cell.Low), 0, 1))
            .Sum();

    /// <summary>The mean and standard deviation, over all models, of something that each predicts.</summary>
    public (double Mean, double U) Average(Func<CornerFit, (double Mean, double Variance)> predict)
    {
        double mean = 0,
            square = 0;
        foreach (var (model, weight) in Sample)
        {
            var (value, variance) = predict(model);
            (mean, square) = (mean + (weight * value), square + (weight * (variance + (value * value))));
        }

        return (mean, Math.Sqrt(Math.Max(0, square - (mean * mean))));
    }

    private double Mass(Cell cell) => cell.Hypotheses.Sum(h => Math.Exp(h.LogWeight - best));

    private Cell Evaluate(double low, double high)
    {
        double corner = (low + high) / 2,
            available = BranchShape.All.Where(shape => corner > shape.Needs).Sum(shape => shape.Prior);
        var cell = new Cell(low, high, []);
        Span<(int Index, double Miss, double Score)> worst = stackalloc (int, double, double)[2];
        for (int s = 0; s < concave.Length; s++)
        {
            if (corner <= BranchShape.All[s].Needs)
            {
                continue;
            }

            fit.Load(new(BranchShape.All[s], corner), concave[s]);
            foreach (var plateau in PlateauPrior.All)
            {
                // The corner's prior is even in its logarithm.
                double prior = Math.Log(
                    Math.Log(high / low) * BranchShape.All[s].Prior / available * plateau.Prior
                );
                Consider(cell, plateau, prior, -1, 0);
                fit.WorstPoints(worst);
                foreach (var (index, miss, score) in worst)
                {
                    if (score > 1.6 && data.Count > 4)
                    {
                        Consider(cell, plateau, prior + Math.Log(BlunderChance / data.Count), index, miss);
                    }
                }
            }
        }

        return cell;
    }

    private void Consider(Cell cell, PlateauPrior plateau, double logPrior, int blunder, double miss)
    {
        // Refined cells are up to 16 times narrower, and lighter, than the best coarse one.
        double logWeight = logPrior + fit.Solve(plateau, blunder, miss);
        if (
            logWeight > best - Negligible - 3
            && (logWeight += fit.LogPhysical(plateau)) > best - Negligible - 3
        )
        {
            best = Math.Max(best, logWeight);
            cell.Hypotheses.Add(new(fit.Model, plateau, blunder, miss, logWeight));
        }
    }

    private sealed record Hypothesis(
        CornerModel Model,
        PlateauPrior Plateau,
        int Blunder,
        double Miss,
        double LogWeight
    );

    private sealed record Cell(double Low, double High, List<Hypothesis> Hypotheses);
}
