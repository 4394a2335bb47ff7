namespace Calorimetry.Enthalpy;

/// <summary>The limit as older papers pick it, for comparison only.</summary>
internal static class ClassicalPicks
{
    /// <summary>The corner of the continuous broken line that fits best. On a bending branch it comes out low.</summary>
    public static double TwoLines(CurveData data)
    {
        double low = data.X[1],
            high = data.X[^2];
        return Enumerable
            .Range(0, 501)
            .Select(k => low + ((high - low) * k / 500))
            .MinBy(corner => BrokenLineMisfit(data, corner));
    }

    /// <summary>The lowest measured loading that comes within the scatter of a line through the plateau.</summary>
    public static double FirstPlateauPoint(LimitEstimate estimate, double limit)
    {
        var data = estimate.Data;
        int[] plateau =
        [
            .. Enumerable
                .Range(0, data.Count)
                .Where(i => data.X[i] >= Math.Min(limit, data.X[^1]) && data.Original[i] != estimate.Blunder)
                .DefaultIfEmpty(data.Count - 1),
        ];
        double meanX = plateau.Average(i => data.X[i]),
            meanY = plateau.Average(i => data.Y[i]),
            spread = plateau.Sum(i => Statistics.Square(data.X[i] - meanX));
        double slope =
            plateau.Length > 2 && spread > 0
                ? Math.Min(0, plateau.Sum(i => (data.X[i] - meanX) * data.Y[i]) / spread)
                : 0;
        return data.X[
            Enumerable
                .Range(0, data.Count)
                .FirstOrDefault(
                    i =>
                        data.Original[i] != estimate.Blunder
                        && data.Y[i] >= meanY + (slope * (data.X[i] - meanX)) - (1.5 * estimate.Scatter),
                    plateau[0]
                )
        ];
    }

    private static double BrokenLineMisfit(CurveData data, double corner)
    {
        // y = h + a·min(x − c, 0) + b·max(x − c, 0); the two slopes never share a point, so the normal equations reduce by hand.
        double sy = 0,
            sa = 0,
            saa = 0,
            say = 0,
            sb = 0,
            sbb = 0,
            sby = 0;
        for (int i = 0; i < data.Count; i++)
        {
            double a = Math.Min(data.X[i] - corner, 0),
                b = Math.Max(data.X[i] - corner, 0),
                y = data.Y[i];
            (sy, sa, saa, say, sb, sbb, sby) = (
                sy + y,
                sa + a,
                saa + (a * a),
                say + (a * y),
                sb + b,
                sbb + (b * b),
                sby + (b * y)
            );
        }

        return saa == 0 || sbb == 0
            ? double.PositiveInfinity
            : -(say * say / saa)
                - (sby * sby / sbb)
                - (
                    Statistics.Square(sy - (sa * say / saa) - (sb * sby / sbb))
                    / (data.Count - (sa * sa / saa) - (sb * sb / sbb))
                );
    }
}
