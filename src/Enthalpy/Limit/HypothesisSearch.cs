namespace Calorimetry.Enthalpy;

/// <summary>One explanation of a curve: a corner and a branch, a plateau, and at most one blunder.</summary>
/// <param name="LogWeight">The log of its posterior probability, up to a constant.</param>
internal sealed record Hypothesis(
    CornerModel Model,
    PlateauShape Plateau,
    Suspect? Blunder,
    double LogWeight
);

/// <summary>The hypotheses whose corner is the middle of one cell of the grid.</summary>
internal sealed record CornerCell(LoadingRange Range, List<Hypothesis> Hypotheses)
{
    /// <summary>In proportion to the probability that the corner lies in this cell.</summary>
    /// <param name="reference">A log weight near the highest, which keeps the exponentials finite.</param>
    public double Mass(double reference) => Hypotheses.Sum(h => Math.Exp(h.LogWeight - reference));
}

/// <summary>Weighs every hypothesis, and keeps those that matter (docs/method.md, eq. 19).</summary>
internal sealed class HypothesisSearch
{
    /// <summary>The prior odds that a curve has a blunder. Tuned on simulation.</summary>
    private const double BlunderOdds = 0.12;

    /// <summary>
    /// In standard deviations. A point that is predicted better, as nine in ten sound ones are, is not tried
    /// as a blunder, which saves time.
    /// </summary>
    private const double LeastSuspicion = 1.6;

    /// <summary>In a shorter curve the other points cannot outvote one.</summary>
    private const int FewestPointsForBlunder = 5;

    /// <summary>
    /// A log weight this far below the best counts for nothing: 12, which is a factor of 160,000, and 3 more
    /// because a fine cell may be 16 times narrower, and so lighter, than the best coarse one.
    /// </summary>
    private const double Negligible = 15;

    private readonly CurveData data;
    private readonly CornerFit fit;
    private readonly List<PreparedShape> shapes;
    private double bestLogWeight = double.NegativeInfinity;

    private HypothesisSearch(CurveData data)
    {
        this.data = data;
        fit = new(data);
        shapes = [.. BranchShape.All.Select(Prepare)];
    }

    /// <returns>The cells in order of loading: coarse, and fine where the probability lies.</returns>
    public static List<CornerCell> Run(CurveData data)
    {
        var search = new HypothesisSearch(data);
        var grid = new CornerGrid(data);
        var coarse = grid.Cells.ConvertAll(search.Weigh);
        var refinement = grid.Refine(coarse.ConvertAll(cell => cell.Mass(search.bestLogWeight)));
        var cells = new List<CornerCell>();
        foreach (var (cell, parts) in coarse.Zip(refinement))
        {
            cells.AddRange(parts?.ConvertAll(search.Weigh) ?? [cell]);
        }

        return cells;
    }

    private PreparedShape Prepare(BranchShape shape) =>
        new(shape, shape.Bend is { } bend ? [.. data.X.Select(bend.Curve)] : null);

    private CornerCell Weigh(LoadingRange range)
    {
        var cell = new CornerCell(range, []);
        double corner = range.Middle;
        var possible = shapes.FindAll(prepared => corner > prepared.Shape.LowestCorner);
        double possiblePrior = possible.Sum(prepared => prepared.Shape.Prior);

        // The corner's prior is even in its logarithm: no scale of loading is preferred.
        double cornerPrior = Math.Log(range.High / range.Low);
        foreach (var (shape, bendCurve) in possible)
        {
            fit.Load(new(shape, corner), bendCurve);
            foreach (var plateau in PlateauShape.All)
            {
                double logPrior = Math.Log(cornerPrior * shape.Prior / possiblePrior * plateau.Prior);
                Consider(cell, plateau, blunder: null, logPrior);

                // They are those of the fit with no blunder, which was the last.
                var (worst, second) = fit.Suspects();
                ConsiderAsBlunder(cell, plateau, worst, logPrior);
                ConsiderAsBlunder(cell, plateau, second, logPrior);
            }
        }

        return cell;
    }

    private void ConsiderAsBlunder(CornerCell cell, PlateauShape plateau, Suspect suspect, double logPrior)
    {
        if (suspect.Score > LeastSuspicion && data.Count >= FewestPointsForBlunder)
        {
            Consider(cell, plateau, suspect, logPrior + Math.Log(BlunderOdds / data.Count));
        }
    }

    private void Consider(CornerCell cell, PlateauShape plateau, Suspect? blunder, double logPrior)
    {
        // Most hypotheses fail on the evidence alone, and are spared the second factor.
        double logWeight = logPrior + fit.Solve(plateau, blunder);
        if (!Matters(logWeight))
        {
            return;
        }

        logWeight += fit.LogPhysicalFactor();
        if (Matters(logWeight))
        {
            bestLogWeight = Math.Max(bestLogWeight, logWeight);
            cell.Hypotheses.Add(new(fit.Model, plateau, blunder, logWeight));
        }
    }

    private bool Matters(double logWeight) => logWeight > bestLogWeight - Negligible;

    /// <param name="BendCurve">At each point. It is the same for every corner, so it is found once.</param>
    private sealed record PreparedShape(BranchShape Shape, double[]? BendCurve);
}
