using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Optimization;

namespace Calorimetry.Signal;

/// <summary>The time constant of a calorimeter, in seconds, with its relative standard uncertainty.</summary>
internal readonly record struct ThermalLag(double Seconds, double RelativeU)
{
    /// <summary>What is assumed of a Calvet calorimeter before any data: five minutes, give or take a factor of e.</summary>
    public static ThermalLag Unknown => new(300, 1);
}

/// <summary>The signal as two first-order lags behind a level that is constant between pump changes.</summary>
/// <param name="Offset">What to add to pump times to get signal times. It includes any transport delay, which cannot be told from it.</param>
/// <param name="Unexplained">The fraction of the signal's variance that the model misses, after pulsation is averaged out.</param>
internal sealed record ThermalResponse(
    double Offset,
    double OffsetU,
    ThermalLag Lag,
    double FastLag,
    double Unexplained
)
{
    /// <summary>Correlated noise gives about one independent sample in this many seconds.</summary>
    private const double CorrelationSpan = 100;

    /// <param name="offsetU">How far the offset may be from <paramref name="offset"/>.</param>
    public static ThermalResponse Fit(
        Series signal,
        IReadOnlyList<PumpSpan> spans,
        double offset,
        double offsetU,
        ThermalLag prior
    )
    {
        var covered = signal.Between(spans[0].Start + offset, spans[^1].End + offset).Binned(20);
        if (covered.Count < 10)
        {
            return new(offset, offsetU, prior, prior.Seconds / 8, 0);
        }

        var residuals = new double[covered.Count];
        double variance = Statistics.Square(Statistics.StandardDeviation(covered.Values)) * covered.Count,
            unit = Math.Min(offsetU, 100);
        double independent = covered.Count * Math.Min(1, covered.Interval / CorrelationSpan);
        (double Offset, double Slow, double Fast) Parameters(Vector<double> p) =>
            (
                offset + (p[0] * unit),
                prior.Seconds * Math.Exp(p[1]),
                prior.Seconds * Math.Exp(p[1]) * 0.95 / (1 + Math.Exp(2 - p[2]))
            );

        // The negative log posterior, with the noise level integrated out.
        var best = (Cost: double.PositiveInfinity, At: Vector<double>.Build.Dense(3));
        double Cost(Vector<double> p)
        {
            var (shift, slow, fast) = Parameters(p);
            double cost =
                (
                    0.5
                    * independent
                    * Math.Log(
                        Simulate(covered, spans, shift, slow, fast, residuals) + (1e-8 * variance) + 1e-300
                    )
                )
                + (
                    0.5
                    * (
                        Statistics.Square(p[0] * unit / offsetU)
                        + Statistics.Square(p[1] / prior.RelativeU)
                        + Statistics.Square(p[2] / 1.2)
                    )
                );
            best = cost < best.Cost ? (cost, p.Clone()) : best;
            return double.IsNaN(cost) ? double.MaxValue : cost;
        }

        try
        {
            double start = Cost(best.At);
            NelderMeadSimplex.Minimum(
                ObjectiveFunction.Value(p => Cost(p) - start - 1e5),
                best.At,
                Vector<double>.Build.Dense([0.5, 0.3, 0.5]),
                1e-7,
                300
            );
        }
        catch (MaximumIterationsException)
        {
            // The best point met so far is within the uncertainty found below.
        }

        var at = best.At;
        var covariance = Hessian(Cost, at).Inverse();
        double Spread(int i, double otherwise) =>
            covariance[i, i] > 0 ? Math.Min(Math.Sqrt(covariance[i, i]), otherwise) : otherwise;
        var (fittedOffset, lag, fastLag) = Parameters(at);
        Simulate(covered, spans, fittedOffset, lag, fastLag, residuals);
        double[] slowResiduals = new Series(covered.Times, residuals).Binned(300).Values;
        double unexplained =
            variance > 0
                ? Statistics.Dot(slowResiduals, slowResiduals)
                    / slowResiduals.Length
                    / (variance / covered.Count)
                : 0;
        return new(
            fittedOffset,
            unit * Spread(0, offsetU / unit),
            new(lag, Spread(1, prior.RelativeU)),
            fastLag,
            unexplained
        );
    }

    /// <summary>Fits each span's level in turn, carrying the state of both lags into the next, and returns the sum of squares.</summary>
    private static double Simulate(
        Series signal,
        IReadOnlyList<PumpSpan> spans,
        double offset,
        double slow,
        double fast,
        double[] residuals
    )
    {
        var (t, y) = (signal.Times, signal.Values);
        var gains = new double[y.Length];
        double inner = y[0],
            outer = y[0],
            start = t[0],
            squares = 0;
        (double Slow, double FromInner, double FromOuter) Decay(double elapsed)
        {
            double e1 = elapsed > 14 * slow ? 0 : Math.Exp(-elapsed / slow),
                e2 = elapsed > 14 * fast ? 0 : Math.Exp(-elapsed / fast);
            return (e1, slow / (slow - fast) * (e1 - e2), e2);
        }

        for (int e = 0, i = 0; e < spans.Count && i < t.Length; e++)
        {
            double end = e + 1 < spans.Count ? spans[e + 1].Start + offset : double.PositiveInfinity;
            if (end <= start)
            {
                continue;
            }

            // A span too short to show its level stays near the last one.
            double weight = 0.01,
                level = weight * inner;
            int from = i;
            for (; i < t.Length && t[i] < end; i++)
            {
                var (_, a, b) = Decay(t[i] - start);
                (gains[i], residuals[i]) = (1 - a - b, y[i] - (inner * a) - (outer * b));
                (weight, level) = (weight + (gains[i] * gains[i]), level + (gains[i] * residuals[i]));
            }

            // While a pump's log is silent the signal may do anything; the model takes it up where the silence ends.
            if (spans[e].Activity == Activity.Unknown && i > from)
            {
                Array.Clear(residuals, from, i - from);
                (inner, outer, start) = (y[i - 1], y[i - 1], end);
                continue;
            }

            level /= weight;
            for (int j = from; j < i; j++)
            {
                residuals[j] -= level * gains[j];
                squares += residuals[j] * residuals[j];
            }

            var last = Decay(end - start);
            (inner, outer, start) = (
                level + ((inner - level) * last.Slow),
                level + ((inner - level) * last.FromInner) + ((outer - level) * last.FromOuter),
                end
            );
        }

        return squares;
    }

    private static Matrix<double> Hessian(Func<Vector<double>, double> cost, Vector<double> at)
    {
        double[] steps = [0.05, 0.02, 0.1];
        var hessian = Matrix<double>.Build.Dense(3, 3);
        for (int i = 0; i < 3; i++)
        {
            for (int j = 0; j <= i; j++)
            {
                double Moved(int a, int b) =>
                    cost(
                        at.MapIndexed(
                            (k, value) => value + (steps[k] * ((k == i ? a : 0) + (k == j ? b : 0)))
                        )
                    );
                hessian[i, j] = hessian[j, i] =
                    (Moved(1, 1) - Moved(1, -1) - Moved(-1, 1) + Moved(-1, -1)) / (4 * steps[i] * steps[j]);
            }
        }

        return hessian;
    }
}
