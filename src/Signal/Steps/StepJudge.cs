namespace Calorimetry.Signal;

/// <summary>The choices of [steps] in run.toml.</summary>
/// <param name="MinimumDuration">In seconds.</param>
/// <param name="DriftTolerance">The largest change across a window, as a fraction of the signal.</param>
/// <param name="Extrapolate">Whether a step that ended before it settled may count.</param>
internal sealed record StepRules(double MinimumDuration, double DriftTolerance, bool Extrapolate)
{
    /// <summary>In time constants. A shorter step has made under 92 % of its change.</summary>
    private const double ShortestStepInLags = 2.5;

    /// <summary>A shorter step holds too little to tell its noise. Tuned on simulation.</summary>
    private const double ShortestStepSeconds = 480;

    public static double UsualMinimumDuration(ThermalLag lag) =>
        Math.Max(ShortestStepSeconds, ShortestStepInLags * lag.Seconds);
}

/// <summary>
/// Decides, for each step of one log, whether and where the signal is steady (docs/method.md, "The verdict
/// on a step"). It fits the step's approach. If the signal then rests long enough, the point is its mean; if
/// the step ends sooner, the point is where the approach is heading. The constants are tuned on simulation.
/// </summary>
/// <param name="signal">Binned, with spikes removed.</param>
/// <param name="clipped">When the amplifier was at the end of its range.</param>
internal sealed class StepJudge(
    Series signal,
    ThermalResponse response,
    IReadOnlyList<TimeRange> clipped,
    StepRules rules
)
{
    /// <summary>Cut from the end of a step: about one row of a pump's log and one bin.</summary>
    private const double LeastEndMarginSeconds = 15;

    /// <summary>That margin grows by this many standard uncertainties of the clock offset.</summary>
    private const double ClockCoverage = 2;

    /// <summary>But by no more than this, or an uncertain clock would cost most of a short step.</summary>
    private const double MostClockMarginSeconds = 120;

    /// <summary>The log must have samples for this share of a step.</summary>
    private const double LeastCoverage = 0.5;

    /// <summary>The window opens when the approach is within this fraction of the signal.</summary>
    private const double Settled = 0.001;

    /// <summary>Where noise hides so small a remainder, it opens at up to this fraction.</summary>
    private const double SettledInNoise = 3 * Settled;

    /// <summary>In time constants. It never opens sooner, even where a step changes little.</summary>
    private const double EarliestWindowInLags = 3;

    /// <summary>A window must last this many time constants, or a drift could not show in it.</summary>
    private const double ShortestWindowInLags = 2;

    /// <summary>And this long, so that the pulsation of the pumps averages out.</summary>
    private const double ShortestWindowSeconds = 300;

    /// <summary>Twice what a regression needs, so that half the window can be judged too.</summary>
    private const int FewestWindowSamples = 2 * SlowRegression.FewestSamples;

    /// <summary>A window is clipped if more than this share of it is.</summary>
    private const double MostClipped = 0.005;

    /// <summary>A real drift above this fraction of the signal is reported, and widens u.</summary>
    private const double LeastNotableDrift = 0.002;

    /// <summary>The largest relative standard uncertainty of a mean that still gives a point.</summary>
    private const double WorstMean = 0.02;

    /// <summary>The same for an extrapolation. It is stricter, since it rests on the model.</summary>
    private const double WorstExtrapolation = 0.01;

    /// <summary>A signal near zero is judged as if it were this share of the log's largest.</summary>
    private const double SmallestScaleOfRange = 0.05;

    /// <summary>Or this many times the usual change between samples, if that is more.</summary>
    private const double SmallestScaleOverNoise = 30;

    /// <summary>The last shares of a window that are tried, in turn, when the whole of it drifts.</summary>
    private static readonly double[] LaterParts = [0.7, 0.5];

    private readonly double smallestScale = Math.Max(
        SmallestScaleOfRange * signal.Values.Max(Math.Abs),
        SmallestScaleOverNoise * signal.TypicalChange
    );

    /// <summary>In seconds.</summary>
    public double MinimumDuration => rules.MinimumDuration;

    /// <summary>The seconds left out at the end of a step, in case the next has already begun.</summary>
    public double EndMargin =>
        LeastEndMarginSeconds + Math.Min(ClockCoverage * response.OffsetU, MostClockMarginSeconds);

    private double Lag => response.Lag.Seconds;

    /// <summary>
    /// What "a fraction of the signal" is a fraction of: its size, unless that is near zero.
    /// </summary>
    public double ScaleOf(double value) =>
        Math.Max(Math.Max(Math.Abs(value), smallestScale), Floor.AboveZero);

    public Verdict Judge(TimeRange step)
    {
        if (step.Duration < MinimumDuration)
        {
            return Rejection.TooShort(step.Duration, MinimumDuration);
        }

        var usable = step with { End = step.End - EndMargin };
        var approach = ApproachFit.Of(signal, usable, response);
        if (approach is null || LogMissesMostOf(usable, approach))
        {
            return Rejection.NoData;
        }

        double lastSampleEnds = approach.Fitted.End + (signal.Interval / 2);
        double end = Math.Min(usable.End, lastSampleEnds);
        var window = new TimeRange(WindowOpens(approach), end);
        if (IsLongEnough(window))
        {
            return Average(window, approach);
        }

        return Extrapolate(new(approach.Fitted.Start, end), approach);
    }

    /// <summary>The mean over a window that the user chose. Drift is reported, and does not reject.</summary>
    public Verdict JudgeStated(TimeRange window)
    {
        var data = signal.Within(window);
        if (data.Count < SlowRegression.FewestSamples || IsClipped(window))
        {
            return Rejection.UnusableWindow;
        }

        var mean = new SlowRegression(data).Mean();
        var steady = new SteadySignal(window, mean.Intercept, mean.InterceptU, mean.Freedom, SettlingU: 0);
        return WithDrift(steady, Drift.Of(data), ScaleOf(mean.Intercept));
    }

    /// <summary>The true value may lie at either end of a drift: half of it is added to u.</summary>
    private static SteadySignal WithDrift(SteadySignal steady, Drift drift, double scale)
    {
        if (!drift.Exceeds(LeastNotableDrift * scale))
        {
            return steady;
        }

        return steady with
        {
            SettlingU = Hypot(steady.SettlingU, drift.Change / 2),
            NotableDrift = drift.Change / scale,
        };
    }

    private bool LogMissesMostOf(TimeRange usable, Approach approach)
    {
        var needed = usable with { Start = approach.Fitted.Start };
        double coverage = signal.Within(needed).Count * signal.Interval / needed.Duration;

        // The log may also stop before the step has lasted long enough. The fit leaves out the end margin
        // and the last bin, so they are added back.
        double loggedSeconds = approach.Fitted.End - usable.Start + EndMargin + signal.Interval;
        return coverage < LeastCoverage || loggedSeconds < MinimumDuration;
    }

    /// <summary>Eq. 9.</summary>
    private double WindowOpens(Approach approach)
    {
        double scale = ScaleOf(approach.Value);
        double closeEnough = Math.Clamp(approach.NoiseU, Settled * scale, SettledInNoise * scale);
        double earliest = approach.StepStart + (EarliestWindowInLags * Lag);
        return Math.Max(earliest, approach.TimeWithin(closeEnough));
    }

    private bool IsLongEnough(TimeRange window) =>
        window.Duration >= Math.Max(ShortestWindowSeconds, ShortestWindowInLags * Lag)
        && signal.Within(window).Count >= FewestWindowSamples;

    private bool IsClipped(TimeRange window) => clipped.Sum(window.Overlap) > MostClipped * window.Duration;

    /// <summary>For a step that has settled: the mean over its window, or over the end of it.</summary>
    private Verdict Average(TimeRange window, Approach approach)
    {
        if (IsClipped(window))
        {
            return Rejection.Clipped;
        }

        double scale = ScaleOf(approach.Value);
        double tolerance = rules.DriftTolerance * scale;
        var drift = Drift.AfterRemoving(approach, signal.Within(window));
        if (!drift.Exceeds(tolerance))
        {
            return MeanOver(window, approach, drift);
        }

        // A tail slower than the model's may be over by the last part of the window. Having seen a drift,
        // we ask for proof that it has ended.
        foreach (double share in LaterParts)
        {
            var part = window with { Start = window.End - (share * window.Duration) };
            var data = signal.Within(part);
            if (
                data.Count >= SlowRegression.FewestSamples
                && Drift.AfterRemoving(approach, data).IsSurelyWithin(tolerance * share)
            )
            {
                // To be safe, this part's share of the whole drift still counts. With U = 0 it is taken as
                // real, and need not pass the test of eq. 10.
                var assumed = new Drift(drift.Change * share, U: 0);
                return MeanOver(part, approach, assumed);
            }
        }

        return Rejection.StillMoves(Math.Abs(drift.Change) / scale, window.Duration);
    }

    /// <summary>Eq. 11.</summary>
    private Verdict MeanOver(TimeRange window, Approach approach, Drift drift)
    {
        double scale = ScaleOf(approach.Value);
        var data = signal.Within(window);
        var mean = new SlowRegression(data).Mean();
        if (mean.InterceptU > WorstMean * scale)
        {
            return Rejection.Wanders(mean.InterceptU / scale);
        }

        // What is left of the approach is not subtracted, but counted as uncertainty.
        double unfinished = Hypot(
            data.Times.Average(approach.Remaining),
            data.Times.Average(approach.ModelU)
        );
        var steady = new SteadySignal(window, mean.Intercept, mean.InterceptU, mean.Freedom, unfinished);
        return WithDrift(steady, drift, scale);
    }

    /// <summary>For a step that ended before it settled: the steady value of its approach.</summary>
    private Verdict Extrapolate(TimeRange fitted, Approach approach)
    {
        if (IsClipped(fitted))
        {
            return Rejection.Clipped;
        }

        if (!rules.Extrapolate)
        {
            return Rejection.ExtrapolationIsOff;
        }

        double scale = ScaleOf(approach.Value);
        var drift = DriftInSecondHalf(fitted, approach);
        if (approach.IsSlowerThan(response) || drift.Exceeds(rules.DriftTolerance * scale))
        {
            return Rejection.DoesNotLevelOff;
        }

        if (approach.U > WorstExtrapolation * scale)
        {
            return Rejection.EndedTooEarly(approach.U / scale);
        }

        // The two parts of that U, the noise and the model's allowance, enter the budget separately.
        double modelU = approach.ModelU(approach.Fitted.End);
        return new SteadySignal(fitted, approach.Value, approach.NoiseU, approach.Freedom, modelU)
        {
            Extrapolated = true,
        };
    }

    private Drift DriftInSecondHalf(TimeRange fitted, Approach approach)
    {
        var data = signal.Between((fitted.Start + fitted.End) / 2, fitted.End);
        return data.Count < SlowRegression.FewestSamples ? Drift.None : Drift.AfterRemoving(approach, data);
    }
}
