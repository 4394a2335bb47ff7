using MathNet.Numerics.Differentiation;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Optimization;

namespace Calorimetry.Signal;

/// <summary>The most probable response, with the standard uncertainties of its offset and slow lag.</summary>
internal sealed record ResponsePeak(TwoLags Model, double OffsetU, double RelativeLagU);

/// <summary>
/// How probable each offset and pair of lags is, given a run's signal (docs/method.md, eqs 3 and 4).
/// </summary>
internal sealed class ResponsePosterior
{
    /// <summary>In seconds: noise gives one independent sample in this time. Tuned on simulation.</summary>
    private const double CorrelationSpan = 100;

    /// <summary>Of the signal's own squares. It keeps a noise-free log from a cost of −∞.</summary>
    private const double LeastMisfit = 1e-8;

    /// <summary>The fast lag stays below this share of the slow one; eq. 2 is 0/0 where they meet.</summary>
    private const double GreatestFastShare = 0.95;

    /// <summary>
    /// The 2 of eq. 3, by which c = 0 gives a fast lag of 0.11 of the slow one. Tuned on simulation.
    /// </summary>
    private const double FastShareCentre = 2;

    /// <summary>
    /// The prior's standard deviation of c: about a factor of three in the fast lag. Tuned on simulation.
    /// </summary>
    private const double FastShareSpread = 1.2;

    /// <summary>In seconds: the unit of a in eq. 3, which keeps a of the same size as b and c.</summary>
    private const double WidestOffsetUnit = 100;

    /// <summary>
    /// Math.NET stops when its corners' costs agree to a relative tolerance, but the zero of a log
    /// probability is arbitrary. Shifting the costs to about −10⁵ turns a tolerance of 10⁻⁷ into an absolute
    /// one of 0.01, which is a seventh of a standard deviation.
    /// </summary>
    private const double CostShift = 1e5;

    private const double RelativeTolerance = 1e-7;

    /// <summary>The best point met after this many evaluations is within its own uncertainty.</summary>
    private const int MostEvaluations = 300;

    /// <summary>
    /// The first moves of the search: 50 s at most, 35 % of the slow lag, 55 % of the fast.
    /// </summary>
    private static readonly Coordinates FirstMoves = new(A: 0.5, B: 0.3, C: 0.5);

    /// <summary>The steps of the finite differences, wide enough to pass over the jumps of binning.</summary>
    private static readonly Coordinates CurvatureSteps = new(A: 0.05, B: 0.02, C: 0.1);

    private readonly Series data;
    private readonly IReadOnlyList<PumpSpan> spans;
    private readonly ResponsePrior prior;
    private readonly double offsetUnit;
    private readonly double independentSamples;
    private readonly double signalSquares;

    public ResponsePosterior(Series data, IReadOnlyList<PumpSpan> spans, ResponsePrior prior)
    {
        this.data = data;
        this.spans = spans;
        this.prior = prior;
        offsetUnit = Math.Min(prior.OffsetU, WidestOffsetUnit);
        independentSamples = data.Count * Math.Min(1, data.Interval / CorrelationSpan);
        signalSquares = Square(StandardDeviation(data.Values)) * data.Count;
    }

    public ResponsePeak Peak()
    {
        var best = LeastCost();

        // Near its peak the posterior is taken as Gaussian: its covariance is the inverse of the curvature.
        var variance = Coordinates.Of(Curvature(best).Inverse().Diagonal());
        double offsetU = offsetUnit * NoWiderThanPrior(variance.A, prior.OffsetU / offsetUnit);
        double relativeLagU = NoWiderThanPrior(variance.B, prior.Lag.RelativeU);
        return new(ModelAt(best), offsetU, relativeLagU);
    }

    /// <summary>A variance that is not positive means that the data say nothing.</summary>
    private static double NoWiderThanPrior(double variance, double priorU) =>
        variance > 0 ? Math.Min(Math.Sqrt(variance), priorU) : priorU;

    /// <summary>Eq. 3.</summary>
    private TwoLags ModelAt(Coordinates at)
    {
        double offset = prior.Offset + (at.A * offsetUnit);
        double slowLag = prior.Lag.Seconds * Math.Exp(at.B);
        double fastLag = slowLag * GreatestFastShare / (1 + Math.Exp(FastShareCentre - at.C));
        return new(offset, slowLag, fastLag);
    }

    /// <summary>Eq. 4: minus the log posterior, with the unknown noise level integrated out.</summary>
    private double Cost(Coordinates at)
    {
        double[] residuals = ModelAt(at).Residuals(data, spans);
        double squares = Dot(residuals, residuals) + (LeastMisfit * signalSquares) + Floor.AboveZero;
        double ofData = 0.5 * independentSamples * Math.Log(squares);

        double offsetScore = at.A * offsetUnit / prior.OffsetU;
        double slowLagScore = at.B / prior.Lag.RelativeU;
        double fastLagScore = at.C / FastShareSpread;
        double ofPrior = 0.5 * (Square(offsetScore) + Square(slowLagScore) + Square(fastLagScore));

        double cost = ofData + ofPrior;
        return double.IsNaN(cost) ? double.MaxValue : cost;
    }

    /// <summary>Searches by the Nelder-Mead simplex, from the centre of the prior.</summary>
    private Coordinates LeastCost()
    {
        var best = Coordinates.PriorCentre;
        double startCost = Cost(best);
        double bestCost = startCost;
        double Objective(Vector<double> vector)
        {
            var at = Coordinates.Of(vector);
            double cost = Cost(at);
            if (cost < bestCost)
            {
                best = at;
                bestCost = cost;
            }

            return cost - startCost - CostShift;
        }

        try
        {
            NelderMeadSimplex.Minimum(
                ObjectiveFunction.Value(Objective),
                best.ToVector(),
                FirstMoves.ToVector(),
                RelativeTolerance,
                MostEvaluations
            );
        }
        catch (MaximumIterationsException)
        {
            // Math.NET gives no point with this exception, which is why the best one is kept here.
        }

        return best;
    }

    /// <summary>The second derivatives of the cost.</summary>
    private Matrix<double> Curvature(Coordinates at)
    {
        // Math.NET takes one step for all coordinates, so each is measured in steps of its own.
        var centre = at.ToVector();
        var steps = CurvatureSteps.ToVector();
        double CostAfter(double[] moves) =>
            Cost(Coordinates.Of(centre + steps.PointwiseMultiply(Vector<double>.Build.Dense(moves))));

        var differences = new NumericalDerivative { StepType = StepType.Absolute, StepSize = 1 };
        var curvature = Matrix<double>.Build.Dense(centre.Count, centre.Count);
        for (int i = 0; i < centre.Count; i++)
        {
            for (int j = 0; j <= i; j++)
            {
                double perSteps = differences.EvaluateMixedPartialDerivative(
                    CostAfter,
                    new double[centre.Count],
                    [i, j],
                    order: 2
                );
                curvature[i, j] = perSteps / (steps[i] * steps[j]);
                curvature[j, i] = curvature[i, j];
            }
        }

        return curvature;
    }

    /// <summary>
    /// The unknowns a, b and c of eq. 3. Each may take any value, is of order one, and is zero at the centre
    /// of the prior.
    /// </summary>
    /// <param name="A">Shifts the offset.</param>
    /// <param name="B">The logarithm of the slow lag over the prior's.</param>
    /// <param name="C">Sets the fast lag's share of the slow one.</param>
    private readonly record struct Coordinates(double A, double B, double C)
    {
        public static Coordinates PriorCentre => new(0, 0, 0);

        public static Coordinates Of(Vector<double> vector) => new(vector[0], vector[1], vector[2]);

        public Vector<double> ToVector() => Vector<double>.Build.Dense([A, B, C]);
    }
}
