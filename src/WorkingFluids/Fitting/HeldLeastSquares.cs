using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Optimization;

namespace Calorimetry.WorkingFluids;

/// <summary>Least squares of Σ misfit² + Σ shift², which holds each shift weakly to zero.</summary>
internal static class HeldLeastSquares
{
    /// <summary>
    /// The misfit of a point at which the model has no value, and the most that any counts.
    /// </summary>
    public const double Hopeless = 1e3;

    /// <summary>In units of a parameter's scale.</summary>
    private const double DerivativeStep = 1e-6;

    // So tight that the search ends only when it can gain nothing more, or runs out of iterations.
    private const double GradientTolerance = 1e-9;
    private const double StepTolerance = 1e-11;
    private const double CostTolerance = 1e-14;
    private const int MostIterations = 60;

    public static double Cost(Vector<double> shifts, Func<Vector<double>, IEnumerable<double>> misfits) =>
        misfits(shifts).Concat(shifts).Sum(misfit => Square(double.IsFinite(misfit) ? misfit : Hopeless));

    public static Vector<double> Minimise(
        Vector<double> start,
        Func<Vector<double>, IEnumerable<double>> misfits
    )
    {
        Vector<double> Residuals(Vector<double> shifts) =>
            Vector<double>.Build.DenseOfEnumerable(misfits(shifts).Select(Bounded).Concat(shifts));

        // Math.NET fits a curve y(x) to points. Here the residuals are the curve, y is zero and x unused.
        var zeros = Vector<double>.Build.Dense(Residuals(start).Count);
        var objective = ObjectiveFunction.NonlinearModel(
            (shifts, _) => Residuals(shifts),
            (shifts, _) => Jacobian(Residuals, shifts),
            observedX: zeros,
            observedY: zeros
        );
        var minimiser = new LevenbergMarquardtMinimizer(
            gradientTolerance: GradientTolerance,
            stepTolerance: StepTolerance,
            functionTolerance: CostTolerance,
            maximumIterations: MostIterations
        );
        return minimiser.FindMinimum(objective, start).MinimizingPoint;
    }

    private static double Bounded(double misfit) =>
        double.IsFinite(misfit) ? Math.Clamp(misfit, -Hopeless, Hopeless) : Hopeless;

    /// <summary>Central differences.</summary>
    /// <remarks>
    /// With Math.NET's own differences, a fit of a01, a10, a12 and a21 to may2011-lino3-298K.csv never
    /// leaves its start, where every shift is zero. With this fixed step, a01 goes from −478 to −739 K.
    /// </remarks>
    private static Matrix<double> Jacobian(
        Func<Vector<double>, Vector<double>> residuals,
        Vector<double> shifts
    )
    {
        var columns = new List<Vector<double>>();
        for (int i = 0; i < shifts.Count; i++)
        {
            var step = Vector<double>.Build.Dense(shifts.Count);
            step[i] = DerivativeStep;
            columns.Add((residuals(shifts + step) - residuals(shifts - step)) / (2 * DerivativeStep));
        }

        return Matrix<double>.Build.DenseOfColumnVectors(columns);
    }
}
