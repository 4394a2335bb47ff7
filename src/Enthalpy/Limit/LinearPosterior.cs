namespace Calorimetry.Enthalpy;

/// <summary>
/// Weighted least squares with a normal prior on each coefficient (docs/method.md, eq. 15). It is only linear
/// algebra: a Cholesky factorisation A = L Lᵀ, written out so that the many thousand fits of one curve, none
/// larger than 7 by 7, allocate nothing. Matrices are symmetric, and only their lower halves are kept.
/// </summary>
internal sealed class LinearPosterior
{
    private const int Width = Term.Count;

    /// <summary>Σ w f fᵀ and Σ w f y over the points, where f is a point's row of basis functions.</summary>
    private readonly double[] normalMatrix = new double[Width * Width];
    private readonly double[] projection = new double[Width];

    private readonly double[] priorMean = new double[Width];
    private readonly double[] priorPrecision = new double[Width];

    /// <summary>L, with its diagonal kept as reciprocals, to multiply where one would divide.</summary>
    private readonly double[] factor = new double[Width * Width];
    private readonly double[] coefficients = new double[Width];
    private readonly double[] workspace = new double[Width];
    private int terms;

    /// <summary>ln det A.</summary>
    public double LogDeterminant { get; private set; }

    /// <summary>Forgets all points.</summary>
    public void Begin(int terms)
    {
        this.terms = terms;
        Array.Clear(normalMatrix);
        Array.Clear(projection);
    }

    public void AddPoint(ReadOnlySpan<double> row, double y, double weight)
    {
        for (int j = 0; j < terms; j++)
        {
            double weighted = row[j] * weight;
            projection[j] += weighted * y;
            for (int k = 0; k <= j; k++)
            {
                normalMatrix[At(j, k)] += weighted * row[k];
            }
        }
    }

    public void SetPrior(int term, double mean, double spread)
    {
        priorMean[term] = mean;
        priorPrecision[term] = 1 / Square(spread);
    }

    /// <summary>Finds the coefficients, with some weight taken back from one of the points.</summary>
    /// <param name="row">Of that point, as <paramref name="y"/> is.</param>
    /// <param name="weightRemoved">Zero to leave every point as it was added.</param>
    public void Solve(double noiseVariance, ReadOnlySpan<double> row, double y, double weightRemoved)
    {
        double noisePrecision = 1 / noiseVariance;
        Factorise(noisePrecision, row, weightRemoved);
        for (int j = 0; j < terms; j++)
        {
            double fromData = (projection[j] - (weightRemoved * row[j] * y)) * noisePrecision;
            coefficients[j] = fromData + (priorPrecision[j] * priorMean[j]);
        }

        // That is the right-hand side of L Lᵀ β = …, and two substitutions turn it into β.
        SubstituteForward();
        SubstituteBack();
    }

    /// <summary>The most probable value of Σ rowⱼ × coefficientⱼ.</summary>
    public double MeanOf(ReadOnlySpan<double> row) => Dot(row, coefficients);

    /// <summary>Its variance, rowᵀ A⁻¹ row.</summary>
    public double VarianceOf(ReadOnlySpan<double> row)
    {
        row.CopyTo(workspace);
        return SquaresOfSolution(first: 0);
    }

    public Gaussian Of(ReadOnlySpan<double> row) => new(MeanOf(row), VarianceOf(row));

    public Gaussian Coefficient(int term)
    {
        Array.Clear(workspace);
        workspace[term] = 1;
        return new(coefficients[term], SquaresOfSolution(first: term));
    }

    /// <summary>γ of eq. 16: how many coefficients the data determine, rather than the priors.</summary>
    public double DeterminedTerms()
    {
        double determined = terms;
        for (int j = 0; j < terms; j++)
        {
            determined -= priorPrecision[j] * Coefficient(j).Variance;
        }

        return determined;
    }

    /// <summary>The squared distances of the coefficients from their priors, in prior spreads.</summary>
    public double PriorSquares()
    {
        double squares = 0;
        for (int j = 0; j < terms; j++)
        {
            squares += priorPrecision[j] * Square(coefficients[j] - priorMean[j]);
        }

        return squares;
    }

    /// <summary>The log of the product of the priors' variances.</summary>
    public double LogPriorVariance()
    {
        double precision = 1;
        for (int j = 0; j < terms; j++)
        {
            precision *= priorPrecision[j];
        }

        return -Math.Log(precision);
    }

    private static int At(int row, int column) => (row * Width) + column;

    private ReadOnlySpan<double> FactorRow(int row, int length) => factor.AsSpan(At(row, 0), length);

    /// <summary>Finds L, row by row, and the determinant with it.</summary>
    private void Factorise(double noisePrecision, ReadOnlySpan<double> row, double weightRemoved)
    {
        double Remainder(int j, int k, double removed)
        {
            double fromData = (normalMatrix[At(j, k)] - removed) * noisePrecision;
            return fromData - Dot(FactorRow(j, k), FactorRow(k, k));
        }

        double reciprocalsProduct = 1;
        for (int j = 0; j < terms; j++)
        {
            for (int k = 0; k < j; k++)
            {
                factor[At(j, k)] = Remainder(j, k, weightRemoved * row[j] * row[k]) * factor[At(k, k)];
            }

            // The priors add to the diagonal alone. The rest of it can be negative only by rounding.
            double diagonal =
                Math.Max(Remainder(j, j, weightRemoved * row[j] * row[j]), 0) + priorPrecision[j];
            factor[At(j, j)] = 1 / Math.Sqrt(diagonal);
            reciprocalsProduct *= factor[At(j, j)];
        }

        LogDeterminant = -2 * Math.Log(reciprocalsProduct);
    }

    private void SubstituteForward()
    {
        for (int j = 0; j < terms; j++)
        {
            coefficients[j] = (coefficients[j] - Dot(FactorRow(j, j), coefficients)) * factor[At(j, j)];
        }
    }

    private void SubstituteBack()
    {
        for (int j = terms - 1; j >= 0; j--)
        {
            for (int k = j + 1; k < terms; k++)
            {
                coefficients[j] -= factor[At(k, j)] * coefficients[k];
            }

            coefficients[j] *= factor[At(j, j)];
        }
    }

    /// <summary>Solves L z = workspace in place, and gives Σ z².</summary>
    /// <param name="first">The entries before it are zero.</param>
    private double SquaresOfSolution(int first)
    {
        double squares = 0;
        for (int j = first; j < terms; j++)
        {
            double rest = workspace[j];
            for (int k = first; k < j; k++)
            {
                rest -= factor[At(j, k)] * workspace[k];
            }

            workspace[j] = rest * factor[At(j, j)];
            squares += workspace[j] * workspace[j];
        }

        return squares;
    }
}
