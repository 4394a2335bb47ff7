using Calorimetry.Enthalpy;

namespace Calorimetry.Validation;

/// <summary>
/// The error of the limit of one simulated curve with 0.8 % scatter, by even and by advised loadings.
/// </summary>
internal sealed record DesignStudy(Family Family, double Even20, double Even14, double Advised, bool Covered)
{
    public const double Scatter = 0.008;

    public static IEnumerable<double> Even(int count) =>
        Enumerable.Range(0, count).Select(i => 0.2 + (1.5 * i / (count - 1)));

    /// <summary>A curve that is given no limit counts as 10 % off.</summary>
    public static double Error(double? limit, TrueCurve truth) =>
        limit is { } value ? Math.Abs((value / truth.Limit) - 1) : 0.1;

    public static List<DesignStudy> Run(int curves, int seed) =>
        [
            .. Enumerable
                .Range(0, curves)
                .AsParallel()
                .AsOrdered()
                .Select(k =>
                {
                    var random = Chance.Seeded(seed + k);
                    var truth = TrueCurve.Draw((Family)(k % 4), random);
                    CurvePoint Measure(double x) => new(x, truth.Measure(x, Scatter, random));
                    double Evenly(int count) =>
                        Error(LimitEstimate.Of([.. Even(count).Select(Measure)]).Value, truth);
                    var points = Even(6).Select(Measure).ToList();
                    while (points.Count < 14)
                    {
                        points.Add(Measure(LimitEstimate.Of(points).NextLoading));
                    }

                    var advised = LimitEstimate.Of(points);
                    return new DesignStudy(
                        truth.Family,
                        Evenly(20),
                        Evenly(14),
                        Error(advised.Value, truth),
                        advised.Low <= truth.Limit && truth.Limit <= advised.High
                    );
                }),
        ];
}
