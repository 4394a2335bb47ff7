using MathNet.Numerics.LinearAlgebra;

namespace Calorimetry.Metrology;

/// <summary>Weighted linear least squares, kept as the linear map from observations to coefficients so that uncertainties can follow it.</summary>
internal sealed class LinearFit
{
    private readonly double[][] map;

    /// <param name="design">One row for each observation.</param>
    /// <param name="standardDeviations">Of each observation; null for equal weights.</param>
    /// <exception cref="InputException">The observations do not determine every coefficient.</exception>
    public LinearFit(IReadOnlyList<double[]> design, IReadOnlyList<double>? standardDeviations = null)
    {
        double Weight(int row) => 1 / (standardDeviations?[row] ?? 1);
        int columns = design[0].Length;
        var weighted = Matrix<double>.Build.Dense(design.Count, columns, (i, j) => design[i][j] * Weight(i));
        var norms = weighted.ColumnNorms(2);
        var qr =
            design.Count >= columns && norms.ForAll(n => n > 0 && double.IsFinite(n))
                ? weighted.NormalizeColumns(2).QR()
                : null;
        if (qr is null || qr.R.Diagonal().AbsoluteMinimum() < 1e-12)
        {
            throw new InputException(
                "fit-undetermined",
                $"{design.Count} points do not determine {columns} coefficients. Add points at other values, or lower the degree."
            );
        }

        var inverse = qr.R.Inverse().TransposeAndMultiply(qr.Q);
        map =
        [
            .. Enumerable
                .Range(0, columns)
                .Select(j =>
                    Enumerable
                        .Range(0, design.Count)
                        .Select(i => inverse[j, i] * Weight(i) / norms[j])
                        .ToArray()
                ),
        ];
    }

    /// <summary>1, x, x², … up to <paramref name="degree"/>.</summary>
    public static double[] Powers(double x, int degree) =>
        [.. Enumerable.Range(0, degree + 1).Select(power => Math.Pow(x, power))];

    public double[] Solve(double[] observations) => [.. map.Select(row => Statistics.Dot(row, observations))];

    public Uncertain[] Solve(IReadOnlyList<Uncertain> observations) =>
        [.. map.Select(row => Uncertain.WeightedSum(observations, row))];
}
