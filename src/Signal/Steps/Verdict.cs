namespace Calorimetry.Signal;

/// <summary>What a step gives: a <see cref="SteadySignal"/> or a <see cref="Rejection"/>.</summary>
internal abstract record Verdict;

/// <summary>The steady signal of a step, and the window that gave it.</summary>
/// <param name="NoiseU">Type A, with <paramref name="Freedom"/> degrees of freedom.</param>
/// <param name="SettlingU">What drift and the unfinished approach may add.</param>
internal sealed record SteadySignal(
    TimeRange Window,
    double Value,
    double NoiseU,
    int Freedom,
    double SettlingU
) : Verdict
{
    public bool Extrapolated { get; init; }

    /// <summary>The change across the window over the signal, where it is worth a warning.</summary>
    public double? NotableDrift { get; init; }

    public double U => Hypot(NoiseU, SettlingU);
}

/// <summary>Why a step gives no point, in the words of the report. Shares are of the signal.</summary>
internal sealed record Rejection(string Reason) : Verdict
{
    public static Rejection NoData => new("the calorimeter log has no data for most of this step");

    public static Rejection Clipped => new("the signal is clipped at the end of the amplifier's range");

    public static Rejection UnusableWindow =>
        new("the window given in run.toml holds too few samples, or clipped ones");

    public static Rejection ExtrapolationIsOff =>
        new("ended before it settled, and run.toml turns extrapolation off");

    public static Rejection DoesNotLevelOff =>
        NeverSettled("the signal does not level off as this calorimeter's lag predicts");

    public static Rejection TooShort(double seconds, double needed) =>
        new($"too short: {Minutes(seconds):F1} min, where this calorimeter needs {Minutes(needed):F0} min");

    public static Rejection Wanders(double share) =>
        NeverSettled($"the signal wanders, and its mean is uncertain by {share:P1}");

    public static Rejection StillMoves(double share, double seconds) =>
        NeverSettled($"the signal still moves by {share:P1} over the last {Minutes(seconds):F0} min");

    public static Rejection EndedTooEarly(double share) =>
        NeverSettled($"it ended too early, and its steady value is uncertain by {share:P1}");

    private static Rejection NeverSettled(string how) => new($"never settled: {how}");

    private static double Minutes(double seconds) => seconds / SecondsPerMinute;
}
