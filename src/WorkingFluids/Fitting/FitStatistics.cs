namespace Calorimetry.WorkingFluids;

/// <summary>How well a fit meets its data.</summary>
/// <param name="Rmse">√(SSE/n), as the papers define it.</param>
/// <param name="RSquared">Null where the data do not vary.</param>
public sealed record FitStatistics(
    int Points,
    double Sse,
    double Rmse,
    double? RSquared,
    double WorstResidual
)
{
    internal static FitStatistics Of(IReadOnlyList<double> observed, IReadOnlyList<double> fitted)
    {
        double[] residuals = [.. fitted.Zip(observed, (f, y) => f - y)];
        double sse = Dot(residuals, residuals),
            mean = observed.Average(),
            total = observed.Sum(y => Square(y - mean));
        return new(
            residuals.Length,
            sse,
            Math.Sqrt(sse / residuals.Length),
            total > 0 ? 1 - (sse / total) : null,
            residuals.MaxBy(Math.Abs)
        );
    }
}
