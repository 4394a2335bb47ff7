using MathNet.Numerics.LinearAlgebra;

namespace Calorimetry.Metrology;

/// <summary>
/// Weighted linear least squares, kept as the linear map from observations to coefficients so that
/// uncertainties can follow it.
/// </summary>
internal sealed class LinearFit
{
    /// <summary>
    /// A column of unit length this close to a combination of the others adds only rounding error.
    /// </summary>
    private const double LeastIndependentPart = 1e-12;

    /// <summary>One row for each coefficient, holding the weight of each observation in it.</summary>
    private readonly double[][] map;

    /// <param name="design">One row for each observation.</param>
    /// <param name="standardDeviations">Of each observation; null for equal weights.</param>
    /// <exception cref="InputException">The observations do not determine every coefficient.</exception>
    public LinearFit(IReadOnlyList<double[]> design, IReadOnlyList<double>? standardDeviations = null)
    {
        int observations = design.Count;
        int coefficients = design[0].Length;
        double Weight(int observation) => 1 / (standardDeviations?[observation] ?? 1);

        var weighted = Matrix<double>.Build.Dense(observations, coefficients, (i, j) =>
            design[i][j] * Weight(i)
        );
        var lengths = weighted.ColumnNorms(2);
        bool everyColumnCounts = lengths.ForAll(length => length > 0 && double.IsFinite(length));
        if (observations < coefficients || !everyColumnCounts)
        {
            throw Undetermined(observations, coefficients);
        }

        // With columns of unit length, the test of their independence does not depend on the units.
        var qr = weighted.NormalizeColumns(2).QR();
        if (qr.R.Diagonal().AbsoluteMinimum() < LeastIndependentPart)
        {
            throw Undetermined(observations, coefficients);
        }

        // R⁻¹Qᵀ solves the weighted and scaled problem; the weights and lengths bring it back to the stated
        // one.
        var solution = qr.R.Inverse().TransposeAndMultiply(qr.Q);
        map = new double[coefficients][];
        for (int j = 0; j < coefficients; j++)
        {
            map[j] = new double[observations];
            for (int i = 0; i < observations; i++)
            {
                map[j][i] = solution[j, i] * Weight(i) / lengths[j];
            }
        }
    }

    /// <summary>1, x, x², … up to <paramref name="degree"/>.</summary>
    public static double[] Powers(double x, int degree) =>
        [.. Enumerable.Range(0, degree + 1).Select(power => Math.Pow(x, power))];

    public double[] Solve(double[] observations) => [.. map.Select(row => Statistics.Dot(row, observations))];

    public Uncertain[] Solve(IReadOnlyList<Uncertain> observations) =>
        [.. map.Select(row => Uncertain.WeightedSum(observations, row))];

    private static InputException Undetermined(int observations, int coefficients) =>
        new(
            "fit-undetermined",
            $"{observations} points do not determine {coefficients} coefficients. "
                + "Add points at other values, or lower the degree."
        );
}
