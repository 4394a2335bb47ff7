namespace Calorimetry.Signal;

/// <summary>An offset, and how much it stands out.</summary>
/// <param name="Contrast">The misfit of its best rival over its own; 1 is no evidence.</param>
internal sealed record OffsetCandidate(double Offset, double Contrast)
{
    public static OffsetCandidate WithNoEvidence(double offset) => new(offset, 1);
}

/// <summary>
/// Tries every offset at which a signal and a pump schedule overlap, and scores each by a
/// <see cref="LagRegression"/>.
/// </summary>
internal sealed class OffsetScan
{
    /// <summary>In seconds, about two time constants. Nearer offsets are the same answer.</summary>
    public const double RivalDistance = 600;

    /// <summary>In seconds. The fit of the thermal response refines the best offset afterwards.</summary>
    private const double FinestStep = 20;

    /// <summary>Offsets times pump changes. Beyond it the step is widened, to bound the time.</summary>
    private const double MostWork = 1e7;

    /// <summary>Tuned on simulation, with the pump logs of other runs.</summary>
    private const double LeastDecisiveContrast = 1.3;

    /// <summary>The rival's excess misfit as a χ²: five standard deviations, squared.</summary>
    private const double LeastDecisiveChiSquare = 25;

    private readonly LagRegression regression;
    private readonly double[] offsets = [];
    private readonly double[] misfits = [];

    public OffsetScan(Series signal, IReadOnlyList<PumpSpan> spans)
    {
        double[] changes = [.. spans.Select(span => span.Start), spans[^1].End];
        regression = new(signal, changes);
        if (regression.IndependentPairs == 0)
        {
            return;
        }

        double first = signal.Times[0] - changes[^1];
        double last = signal.Times[^1] - changes[0];
        double step = Math.Max(FinestStep, (last - first) * changes.Length / MostWork);
        int count = 1 + (int)((last - first) / step);
        offsets = [.. Enumerable.Range(0, count).Select(k => first + (k * step))];
        misfits = Array.ConvertAll(offsets, regression.Misfit);
    }

    /// <summary>Whether a contrast is beyond what noise gives a log of this length.</summary>
    public bool IsDecisive(double contrast) =>
        contrast > LeastDecisiveContrast
        && (contrast - 1) * regression.IndependentPairs > LeastDecisiveChiSquare;

    /// <summary>The best offset in a range; null if the logs overlap at none of them.</summary>
    public OffsetCandidate? Best(double from = double.NegativeInfinity, double to = double.PositiveInfinity)
    {
        if (IndexOfBest(from, to) is not { } best)
        {
            return null;
        }

        double contrast = Contrast(best, k => misfits[k]);
        bool isBeaten = contrast < 1;
        if (IsDecisive(contrast) || isBeaten)
        {
            return new(offsets[best], contrast);
        }

        // With steps of equal length only the first or last change tells an offset from the next, and it
        // may be small.
        double bySpan = Contrast(best, k => regression.MisfitBySpan(offsets[k]));
        return new(offsets[best], Math.Max(contrast, bySpan));
    }

    private int? IndexOfBest(double from, double to)
    {
        int? best = null;
        for (int k = 0; k < offsets.Length; k++)
        {
            bool inRange = offsets[k] >= from && offsets[k] <= to;
            if (inRange && (best is null || misfits[k] < misfits[best.Value]))
            {
                best = k;
            }
        }

        return best;
    }

    private double Contrast(int best, Func<int, double> misfitAt)
    {
        bool IsRival(int k) => Math.Abs(offsets[k] - offsets[best]) > RivalDistance;

        double rival = Enumerable
            .Range(0, offsets.Length)
            .Where(IsRival)
            .Select(misfitAt)
            .DefaultIfEmpty(0)
            .Min();
        double own = misfitAt(best);
        return rival > 0 && own > 0 ? rival / own : 1;
    }
}
