namespace Calorimetry.Enthalpy;

/// <summary>A point of a curve.</summary>
/// <param name="Loading">Moles of CO₂ for each mole of amine.</param>
/// <param name="Enthalpy">Per mole of amine, in any unit and with either sign.</param>
/// <param name="U">The standard uncertainty that this point does not share with the others.</param>
public readonly record struct CurvePoint(double Loading, double Enthalpy, double? U = null);

/// <summary>A curve in order of loading, scaled to a plateau near +1.</summary>
internal sealed class CurveData
{
    /// <summary>Scatter is proportional to the signal, down to this fraction of the plateau.</summary>
    private const double NoiseFloor = 0.12;

    public CurveData(IReadOnlyList<CurvePoint> points)
    {
        Original =
        [
            .. Enumerable
                .Range(0, points.Count)
                .Where(i => points[i].Loading > 0)
                .OrderBy(i => points[i].Loading)
                .ThenBy(i => Math.Abs(points[i].Enthalpy)),
        ];
        X = [.. Original.Select(i => points[i].Loading)];
        double[] sizes = [.. Original.Select(i => Math.Abs(points[i].Enthalpy)).Order()];
        Scale =
            Count == 0
                ? 0
                : sizes[Count < 5 ? ^1 : ^2]
                    * (Statistics.Median(Original.Select(i => points[i].Enthalpy)) < 0 ? -1 : 1);
        Y = [.. Original.Select(i => points[i].Enthalpy / Scale)];

        // Stated uncertainties set the weights, but real scatter is rarely all stated, so the usual share is added to each.
        double?[] stated =
        [
            .. Original.Select(i => points[i].U is > 0 and { } u ? u / Math.Abs(Scale) : (double?)null),
        ];
        double typical = Statistics.Median(stated.Select((u, i) => u / SpreadAt(Y[i])).OfType<double>());
        Spread =
        [
            .. stated.Select(
                (u, i) =>
                    u is { } own
                        ? Statistics.Hypot(own / typical, 0.6 * SpreadAt(Y[i])) / Statistics.Hypot(1, 0.6)
                        : SpreadAt(Y[i])
            ),
        ];
        Weight = Array.ConvertAll(Spread, spread => 1 / (spread * spread));
    }

    public int Count => X.Length;

    /// <summary>For each point, its index among those given.</summary>
    public int[] Original { get; }

    public double[] X { get; }

    public double[] Y { get; }

    public double Scale { get; }

    /// <summary>Each point's standard deviation at a noise level of one.</summary>
    public double[] Spread { get; }

    public double[] Weight { get; }

    public static double SpreadAt(double y) => Statistics.Hypot(Math.Min(Math.Abs(y), 1.3), NoiseFloor);

    /// <summary>How many different loadings lie in a range; repeats within 1 % count once.</summary>
    public int Loadings(double above, double below) =>
        Enumerable
            .Range(0, Count)
            .Count(i =>
                X[i] > above && X[i] < below && (i == 0 || X[i - 1] <= above || X[i] > 1.01 * X[i - 1])
            );
}
