namespace Calorimetry.Signal;

/// <summary>The steady signal of a step, and the window that gave it.</summary>
/// <param name="NoiseU">Type A.</param>
/// <param name="SettlingU">What drift and the unfinished approach may add.</param>
/// <param name="Drift">The change across the window as a fraction of the signal, where it is real and worth a warning.</param>
internal sealed record SteadySignal(
    double From,
    double To,
    double Value,
    double NoiseU,
    int Freedom,
    double SettlingU,
    bool Extrapolated,
    double? Drift
);

/// <summary>Either a steady signal or the reason why there is none.</summary>
internal sealed record Verdict(SteadySignal? Steady, string? Reason)
{
    public static implicit operator Verdict(SteadySignal steady) => new(steady, null);

    public static implicit operator Verdict(string reason) => new(null, reason);
}

/// <summary>Decides, for each step of one log, whether and where the signal is steady.</summary>
/// <param name="signal">Binned, with spikes removed.</param>
internal sealed class StepJudge(
    Series signal,
    ThermalResponse response,
    IReadOnlyList<(double Start, double End)> clipped
)
{
    public const double UsualDriftTolerance = 0.01;

    /// <summary>The window opens when the approach is within this fraction of the signal.</summary>
    private const double Settled = 0.001;

    private const double WorstExtrapolation = 0.01;
    private const double WorstNoise = 0.02;
    private const double NotableDrift = 0.002;

    // Tolerances are fractions of the signal, but a signal near zero is held to the log's range and noise instead.
    private readonly double smallestScale = Math.Max(
        0.05 * signal.Values.Max(Math.Abs),
        30
            * Statistics.SampledMedian(signal.Count - 1, i =>
                Math.Abs(signal.Values[i + 1] - signal.Values[i])
            )
    );

    public double? StatedMinimumDuration { get; init; }

    /// <summary>The largest change across a window, as a fraction of the signal.</summary>
    public double DriftTolerance { get; init; } = UsualDriftTolerance;

    public bool Extrapolate { get; init; } = true;

    public double MinimumDuration => StatedMinimumDuration ?? Math.Max(480, 2.5 * response.Lag.Seconds);

    /// <summary>Left out at the end of a step, in case the next has already begun.</summary>
    public double Guard => 15 + Math.Min(2 * response.OffsetU, 120);

    public double ScaleOf(double value) => Math.Max(Math.Max(Math.Abs(value), smallestScale), 1e-300);

    public Verdict Judge(double start, double end)
    {
        if (end - start < MinimumDuration)
        {
            return $"too short: {(end - start) / 60:F1} min, where this calorimeter needs {MinimumDuration / 60:F0} min";
        }

        end -= Guard;
        if (
            Settling.Fit(signal, start, end, response) is not { } approach
            || Coverage(approach.From, end) < 0.5
            || approach.To - start + Guard + signal.Interval < MinimumDuration
        )
        {
            return "the calorimeter log has no data for most of this step";
        }

        end = Math.Min(end, approach.To + (signal.Interval / 2));
        double scale = ScaleOf(approach.Value),
            lag = response.Lag.Seconds;
        double from = Math.Max(
            start + (3 * lag),
            approach.TimeWithin(Math.Clamp(approach.NoiseU, Settled * scale, 3 * Settled * scale))
        );
        bool settled =
            end - from >= Math.Max(300, 2 * lag)
            && signal.Between(from, end).Count >= 2 * SlowRegression.FewestSamples;
        return IsClipped(settled ? from : approach.From, end)
                ? "the signal is clipped at the end of the amplifier's range"
            : settled ? Average(from, end, approach, scale)
            : Extrapolation(approach, end, scale);
    }

    /// <summary>The mean over a window that the user chose. Drift in it is reported, but does not reject it.</summary>
    public Verdict Stated(double from, double to)
    {
        var data = signal.Between(from, to);
        if (data.Count < SlowRegression.FewestSamples || IsClipped(from, to))
        {
            return "the window given in run.toml holds too few samples, or clipped ones";
        }

        var (mean, drift) = (new SlowRegression(data).Mean(), Drift(data, null));
        return Point(from, to, mean, 0, drift, ScaleOf(mean.Intercept));
    }

    private static (double Change, double U) Drift(Series data, Settling? approach)
    {
        double length = data.Times[^1] - data.Times[0];
        var fit = new SlowRegression(
            data with
            {
                Values = [.. data.Values.Select((y, i) => y - (approach?.Remaining(data.Times[i]) ?? 0))],
            }
        ).Fit(t => (t - data.Times[0]) / length);
        return (fit.Slope, fit.SlopeU);
    }

    private static SteadySignal Point(
        double from,
        double to,
        SlowFit mean,
        double leftOver,
        (double Change, double U) drift,
        double scale
    )
    {
        bool drifts = Math.Abs(drift.Change) > Math.Max(3.5 * drift.U, NotableDrift * scale);
        return new(
            from,
            to,
            mean.Intercept,
            mean.InterceptU,
            mean.Freedom,
            Statistics.Hypot(leftOver, drifts ? drift.Change / 2 : 0),
            false,
            drifts ? drift.Change / scale : null
        );
    }

    private Verdict Average(double opens, double end, Settling approach, double scale)
    {
        // A tail slower than the model's may be over in the last part of the window; there the drift must be shown to be small.
        var whole = Drift(signal.Between(opens, end), approach);
        foreach (double part in new[] { 1, 0.7, 0.5 })
        {
            double from = end - (part * (end - opens));
            var data = signal.Between(from, end);
            if (data.Count < SlowRegression.FewestSamples)
            {
                break;
            }

            var drift = part == 1 ? whole : Drift(data, approach);
            if (
                part == 1
                    ? Math.Abs(drift.Change) <= Math.Max(3.5 * drift.U, DriftTolerance * scale)
                    : Math.Abs(drift.Change) + drift.U <= DriftTolerance * scale * part
            )
            {
                var mean = new SlowRegression(data).Mean();
                return mean.InterceptU > WorstNoise * scale
                    ? $"never settled: the signal wanders, and its mean is uncertain by {mean.InterceptU / scale:P1}"
                    : Point(
                        from,
                        end,
                        mean,
                        Statistics.Hypot(
                            data.Times.Average(approach.Remaining),
                            data.Times.Average(approach.ModelU)
                        ),
                        part == 1 ? drift : (whole.Change * part, 0),
                        scale
                    );
            }
        }

        return $"never settled: the signal still moves by {Math.Abs(whole.Change) / scale:P1} over the last {(end - opens) / 60:F0} min";
    }

    private Verdict Extrapolation(Settling approach, double end, double scale)
    {
        var tail = signal.Between((approach.From + end) / 2, end);
        var drift = tail.Count < SlowRegression.FewestSamples ? default : Drift(tail, approach);
        return !Extrapolate ? "ended before it settled, and run.toml turns extrapolation off"
            : approach.Lag > 1.3 * response.Lag.Seconds * (1 + (2 * response.Lag.RelativeU))
            || Math.Abs(drift.Change) > Math.Max(3.5 * drift.U, DriftTolerance * scale)
                ? "never settled: the signal does not level off as this calorimeter's lag predicts"
            : approach.U > WorstExtrapolation * scale
                ? $"never settled: it ended too early, and its steady value is uncertain by {approach.U / scale:P1}"
            : new SteadySignal(
                approach.From,
                end,
                approach.Value,
                approach.NoiseU,
                approach.Freedom,
                approach.ModelU(approach.To),
                true,
                null
            );
    }

    private double Coverage(double from, double to) =>
        signal.Between(from, to).Count * signal.Interval / (to - from);

    private bool IsClipped(double from, double to) =>
        clipped.Sum(span => Math.Max(0, Math.Min(span.End, to) - Math.Max(span.Start, from)))
        > 0.005 * (to - from);
}
