namespace Calorimetry.WorkingFluids;

/// <summary>How well a fit meets the observations of one kind.</summary>
/// <param name="Statistics">In K for a solubility, in Pa for a pressure.</param>
/// <param name="RelativeRms">Of fitted over observed, less one.</param>
public sealed record FitQuality(Observed Kind, FitStatistics Statistics, double RelativeRms)
{
    // A fit is poor beyond five of the units of misfit that it was weighted by.
    private const double PoorKelvin = 5;
    private const double PoorRelative = 0.05;
    private const double PoorRelativeInGamma = 0.1;

    internal bool IsPoor =>
        Kind switch
        {
            Observed.Solubility => Statistics.Rmse > PoorKelvin,
            Observed.MeanActivityCoefficient => RelativeRms > PoorRelativeInGamma,
            _ => RelativeRms > PoorRelative,
        };

    /// <summary>One for each kind of observation. Points with no fitted value are left out.</summary>
    internal static List<FitQuality> OfEachKind(IReadOnlyList<Observation> data, double?[] fitted)
    {
        var points = new List<Point>();
        foreach (var (index, observation) in data.Index())
        {
            if (fitted[index] is { } value)
            {
                points.Add(new(observation.Kind, observation.Measured, value));
            }
        }

        return [.. points.GroupBy(point => point.Kind).Select(Of)];
    }

    private static FitQuality Of(IGrouping<Observed, Point> points)
    {
        double[] measured = [.. points.Select(point => point.Measured)];
        double[] fitted = [.. points.Select(point => point.Fitted)];
        double meanSquare = points.Average(point => Square((point.Fitted / point.Measured) - 1));
        return new(points.Key, FitStatistics.Of(measured, fitted), Math.Sqrt(meanSquare));
    }

    private sealed record Point(Observed Kind, double Measured, double Fitted);
}
