namespace Calorimetry.Enthalpy;

/// <summary>The limit as older papers pick it, for comparison only.</summary>
internal static class ClassicalPicks
{
    /// <summary>Corners are tried at this many even steps, about 0.003 mol/mol on a usual curve.</summary>
    private const int CornerSteps = 500;

    /// <summary>
    /// In units of the scatter: how far below the plateau the eye still puts a point on it.
    /// </summary>
    private const double OnPlateau = 1.5;

    /// <summary>Fewer points are taken as a flat plateau, since two always show a slope.</summary>
    private const int FewestForSlope = 3;

    /// <summary>The corner of the best broken line. On a bending branch it comes out low.</summary>
    public static double TwoLines(CurveData data)
    {
        // Each line needs two points.
        var corners = new LoadingRange(data.X[1], data.X[^2]).Marks(CornerSteps);
        return corners.MinBy(corner => BrokenLineMisfit(data, corner));
    }

    /// <summary>The lowest measured loading within the scatter of a line through the plateau.</summary>
    public static double FirstPlateauPoint(LimitEstimate estimate, double limit)
    {
        var data = estimate.Data;
        var sound = Enumerable.Range(0, data.Count).Where(i => data.Original[i] != estimate.Blunder).ToList();
        double plateauStart = Math.Min(limit, data.HighestLoading);
        int[] plateau = [.. sound.Where(i => data.X[i] >= plateauStart).DefaultIfEmpty(data.Count - 1)];
        var line = FlatOrFallingLine(data, plateau);
        double tolerance = OnPlateau * estimate.Scatter;
        int first = sound.FirstOrDefault(i => data.Y[i] >= line(data.X[i]) - tolerance, plateau[0]);
        return data.X[first];
    }

    private static Func<double, double> FlatOrFallingLine(CurveData data, int[] points)
    {
        double meanX = points.Average(i => data.X[i]);
        double meanY = points.Average(i => data.Y[i]);
        double squares = points.Sum(i => Square(data.X[i] - meanX));
        double products = points.Sum(i => (data.X[i] - meanX) * data.Y[i]);
        bool showsSlope = points.Length >= FewestForSlope && squares > 0;
        double slope = showsSlope ? Math.Min(0, products / squares) : 0;
        return loading => meanY + (slope * (loading - meanX));
    }

    /// <summary>
    /// The residual squares of y = h + a min(x − c, 0) + b max(x − c, 0), less the constant Σ y². The two
    /// slopes never share a point, so each is eliminated from the normal equations by itself.
    /// </summary>
    private static double BrokenLineMisfit(CurveData data, double corner)
    {
        Sums branch = default;
        Sums plateau = default;
        double sumY = 0;
        for (int i = 0; i < data.Count; i++)
        {
            double pastCorner = data.X[i] - corner;
            branch = branch.With(Math.Min(pastCorner, 0), data.Y[i]);
            plateau = plateau.With(Math.Max(pastCorner, 0), data.Y[i]);
            sumY += data.Y[i];
        }

        if (branch.XX == 0 || plateau.XX == 0)
        {
            return double.PositiveInfinity;
        }

        double bySlopes = (branch.XY * branch.XY / branch.XX) + (plateau.XY * plateau.XY / plateau.XX);
        double heightSum = sumY - (branch.X * branch.XY / branch.XX) - (plateau.X * plateau.XY / plateau.XX);
        double heightWeight =
            data.Count - (branch.X * branch.X / branch.XX) - (plateau.X * plateau.X / plateau.XX);
        return -bySlopes - (Square(heightSum) / heightWeight);
    }

    private readonly record struct Sums(double X, double XX, double XY)
    {
        public Sums With(double x, double y) => new(X + x, XX + (x * x), XY + (x * y));
    }
}
