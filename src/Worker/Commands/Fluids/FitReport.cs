using Calorimetry.WorkingFluids;

namespace Calorimetry.Worker;

/// <summary>What both kinds of fit print.</summary>
internal static class FitReport
{
    /// <summary>Whose coefficients a fit gives, in the words of <c>fluids list</c>.</summary>
    public const string Coefficients = "refitted";

    public static string Summary(FitStatistics statistics) =>
        $"{statistics.Points} points, SSE {statistics.Sse:G4}, RMSE {statistics.Rmse:G4}, "
        + $"R² {statistics.RSquared:F6}, worst residual {statistics.WorstResidual:G3}";
}
