using MathNet.Numerics;

namespace Calorimetry.Enthalpy;

/// <summary>The prior for the slope of the plateau, in plateau heights per corner loading.</summary>
internal sealed record PlateauPrior(double Prior, double Mean, double Spread)
{
    /// <summary>Flat; falling a little; falling as surplus gas evaporates solvent.</summary>
    public static PlateauPrior[] All { get; } =
    [new(0.45, 0, 0.006), new(0.3, -0.03, 0.04), new(0.25, -0.2, 0.2)];
}

/// <summary>
/// The Gaussian posterior of one <see cref="CornerModel"/> and its evidence. The noise level is set where the evidence
/// peaks (MacKay's re-estimation). One instance is reused for thousands of models, whose matrices are at most 7 by 7.
/// </summary>
internal sealed class CornerFit(CurveData data)
{
    private const int Width = CornerModel.MostTerms;

    /// <summary>
    /// The prior noise level, which keeps a chance fit of a few points from passing for precision. Stated uncertainties
    /// do not lower it: steps repeat less well than the noise within one step suggests.
    /// </summary>
    private const double UsualNoise = 0.008;

    /// <summary>The weight of the prior noise level, in observations.</summary>
    private const double NoisePriorWeight = 2;

    private const double TypicalBlunder = 0.08;

    /// <summary>The branch still rises at the corner, with at least this fraction of its mean slope.</summary>
    private const double LeastFinalSlope = 0.2;

    private readonly double[] design = new double[data.Count * Width];
    private readonly double[] normal = new double[Width * Width];
    private readonly double[] projection = new double[Width];
    private readonly double[] lower = new double[Width * Width];
    private readonly double[] mean = new double[Width];
    private readonly double[] priorMean = new double[Width];
    private readonly double[] priorPrecision = new double[Width];
    private readonly double[] scratch = new double[Width];
    private readonly double[] residuals = new double[data.Count];
    private int terms;

    public CornerModel Model { get; private set; } = new(BranchShape.All[0], 1);

    /// <summary>The scatter, as a multiple of each point's <see cref="CurveData.Spread"/>.</summary>
    public double Noise { get; private set; }

    /// <param name="concave">The shape's function at each point.</param>
    public CornerFit Load(CornerModel model, double[]? concave = null)
    {
        (Model, terms) = (model, model.Shape.Terms);
        Array.Clear(normal);
        Array.Clear(projection);
        for (int i = 0; i < data.Count; i++)
        {
            var row = design.AsSpan(i * Width, terms);
            model.Basis(data.X[i], row, concave?[i]);
            for (int j = 0; j < terms; j++)
            {
                double weighted = row[j] * data.Weight[i];
                projection[j] += weighted * data.Y[i];
                for (int k = 0; k <= j; k++)
                {
                    normal[(j * Width) + k] += weighted * row[k];
                }
            }
        }

        return this;
    }

    /// <summary>Fits with one point, or none (−1), taken for a blunder of about <paramref name="miss"/>.</summary>
    /// <returns>The log evidence.</returns>
    public double Solve(PlateauPrior plateau, int blunder, double miss)
    {
        // The priors are in units of the plateau, which lies beyond the data when the corner does.
        double height = Math.Max(1, 0.5 + (0.5 * Model.Corner / data.X[^1]));
        double logPrior = SetPrior(plateau, height);
        double blunderVariance =
            blunder < 0
                ? 0
                : Statistics.Square(Math.Max(TypicalBlunder * Math.Abs(data.Y[blunder]), Math.Abs(miss)));
        double variance = Statistics.Square(UsualNoise),
            kept = 1,
            logDeterminant = 0,
            squares = 0;
        for (int pass = 0; pass < 3; pass++)
        {
            if (pass > 0)
            {
                double determined = terms;
                for (int j = 0; j < terms; j++)
                {
                    determined -= priorPrecision[j] * Variance(UnitVector(j), j);
                }

                double next =
                    (squares + (NoisePriorWeight * Statistics.Square(UsualNoise)))
                    / Math.Max(data.Count - (1 - kept) - determined + NoisePriorWeight, 1);
                if (pass == 2 && Math.Abs(next - variance) < 0.2 * variance)
                {
                    break;
                }

                variance = next;
            }

            kept = blunder < 0 ? 1 : 1 / (1 + (blunderVariance * data.Weight[blunder] / variance));
            logDeterminant = Factorise(variance, blunder, 1 - kept);
            squares = 0;
            for (int i = 0; i < data.Count; i++)
            {
                residuals[i] = data.Y[i] - Statistics.Dot(design.AsSpan(i * Width, terms), mean);
                squares += residuals[i] * residuals[i] * data.Weight[i] * (i == blunder ? kept : 1);
            }
        }

        double penalty = 0;
        for (int j = 0; j < terms; j++)
        {
            penalty += priorPrecision[j] * Statistics.Square(mean[j] - priorMean[j]);
        }

        Noise = Math.Sqrt(variance);
        return logPrior
            - (
                0.5
                * (
                    logDeterminant
                    + penalty
                    - Math.Log(kept)
                    + ((squares + (NoisePriorWeight * Statistics.Square(UsualNoise))) / variance)
                    + ((data.Count + NoisePriorWeight) * Math.Log(variance))
                )
            );
    }

    /// <summary>The log probability that the fitted curve is physical: rising and concave, then flat or falling.</summary>
    public double LogPhysical(PlateauPrior plateau)
    {
        Span<double> direction = stackalloc double[terms];
        CornerModel.FinalSlope(direction);
        direction[0] -= LeastFinalSlope;
        double probability = Positive(direction);
        if (Model.Shape.Concave is not null)
        {
            probability *=
                Below(mean[2] / Math.Sqrt(Variance(UnitVector(2), 2)))
                / Below(Model.Shape.Bend / Model.Shape.BendSpread);
        }

        if (plateau.Mean < 0)
        {
            probability *=
                Below(-mean[1] / Math.Sqrt(Variance(UnitVector(1), 1)))
                / Below(-plateau.Mean / plateau.Spread);
        }

        return Math.Log(Math.Max(probability, 1e-100));
    }

    /// <summary>The two points that the others predict worst, each with its leave-one-out miss and that miss in standard deviations.</summary>
    public void WorstPoints(Span<(int Index, double Miss, double Score)> worst)
    {
        worst.Fill((-1, 0, 0));
        for (int i = 0; i < data.Count; i++)
        {
            double precision = data.Weight[i] / (Noise * Noise),
                free = Math.Max(1 - (precision * Variance(design.AsSpan(i * Width, terms))), 1e-9);
            var candidate = (
                Index: i,
                Miss: residuals[i] / free,
                Score: Math.Abs(residuals[i]) * Math.Sqrt(precision / free)
            );
            (worst[0], worst[1]) =
                candidate.Score > worst[0].Score ? (candidate, worst[0])
                : candidate.Score > worst[1].Score ? (worst[0], candidate)
                : (worst[0], worst[1]);
        }
    }

    /// <summary>The curve at a loading or, given <paramref name="from"/>, its mean slope between two.</summary>
    public (double Mean, double Variance) At(double x, double? from = null)
    {
        Span<double> row = stackalloc double[terms],
            other = stackalloc double[terms];
        Model.Basis(x, row);
        if (from is { } start)
        {
            Model.Basis(start, other);
            for (int j = 0; j < terms; j++)
            {
                row[j] = (row[j] - other[j]) / (x - start);
            }
        }

        return (Statistics.Dot(row, mean), Variance(row));
    }

    private static double Below(double z) => z > 6 ? 1 : 0.5 * SpecialFunctions.Erfc(-z / Math.Sqrt(2));

    private double Positive(ReadOnlySpan<double> direction) =>
        Below(Statistics.Dot(direction, mean) / Math.Sqrt(Variance(direction)));

    private double SetPrior(PlateauPrior plateau, double height)
    {
        double product = 1;
        for (int j = 0; j < terms; j++)
        {
            var (centre, spread) = j switch
            {
                0 => (1, 0.5),
                1 => (plateau.Mean, plateau.Spread),
                2 => (Model.Shape.Bend, Model.Shape.BendSpread),
                _ => (0, Model.Shape.Wiggle / ((j - 2) * (j - 2))),
            };
            (priorMean[j], priorPrecision[j], product) = (
                centre * height,
                1 / Statistics.Square(spread * height),
                product * spread * height
            );
        }

        return -Math.Log(product);
    }

    /// <summary>Cholesky factorisation of the posterior precision, and the posterior mean.</summary>
    private double Factorise(double variance, int blunder, double removed)
    {
        var row = design.AsSpan(Math.Max(blunder, 0) * Width, terms);
        double weight = blunder < 0 ? 0 : removed * data.Weight[blunder],
            determinant = 1,
            inverse = 1 / variance;
        for (int j = 0; j < terms; j++)
        {
            double right =
                ((projection[j] - (weight * row[j] * data.Y[Math.Max(blunder, 0)])) * inverse)
                + (priorPrecision[j] * priorMean[j]);
            for (int k = 0; k <= j; k++)
            {
                double sum =
                    ((normal[(j * Width) + k] - (weight * row[j] * row[k])) * inverse)
                    - Statistics.Dot(lower.AsSpan(j * Width, k), lower.AsSpan(k * Width, k));

                // The diagonal is kept as its reciprocal.
                lower[(j * Width) + k] =
                    k < j
                        ? sum * lower[(k * Width) + k]
                        : 1 / Math.Sqrt(Math.Max(sum, 0) + priorPrecision[j]);
            }

            determinant *= lower[(j * Width) + j];
            mean[j] = (right - Statistics.Dot(lower.AsSpan(j * Width, j), mean)) * lower[(j * Width) + j];
        }

        for (int j = terms - 1; j >= 0; j--)
        {
            for (int k = j + 1; k < terms; k++)
            {
                mean[j] -= lower[(k * Width) + j] * mean[k];
            }

            mean[j] *= lower[(j * Width) + j];
        }

        return -2 * Math.Log(determinant);
    }

    private ReadOnlySpan<double> UnitVector(int index)
    {
        Array.Clear(scratch);
        scratch[index] = 1;
        return scratch.AsSpan(0, terms);
    }

    /// <summary>The posterior variance of a combination of the coefficients whose entries before <paramref name="first"/> are zero.</summary>
    private double Variance(ReadOnlySpan<double> direction, int first = 0)
    {
        double sum = 0;
        for (int j = first; j < terms; j++)
        {
            double value = direction[j];
            for (int k = first; k < j; k++)
            {
                value -= lower[(j * Width) + k] * scratch[k];
            }

            scratch[j] = value * lower[(j * Width) + j];
            sum += scratch[j] * scratch[j];
        }

        return sum;
    }
}
