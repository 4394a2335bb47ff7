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
        double[] residuals = [.. fitted.Zip(observed, (model, measured) => model - measured)];
        double sse = Dot(residuals, residuals);
        double mean = observed.Average();
        double totalSquares = observed.Sum(measured => Square(measured - mean));
        return new(
            Points: residuals.Length,
            Sse: sse,
            Rmse: Math.Sqrt(sse / residuals.Length),
            RSquared: totalSquares > 0 ? 1 - (sse / totalSquares) : null,
            WorstResidual: residuals.MaxBy(Math.Abs)
        );
    }
}
