using static Calorimetry.Simulator.Units;

namespace Calorimetry.Simulator;

/// <summary>A row of the pump log: flows in mL/min, and the volumes left in the syringes in mL.</summary>
public readonly record struct PumpRow(
    double Seconds,
    double FlowA,
    double VolumeA,
    double FlowB,
    double VolumeB
);

/// <summary>
/// Runs a rig forward in time and keeps what its two loggers would write. Times are true seconds since the
/// pump log began.
/// </summary>
public sealed class Recorder
{
    private const double FullMillilitres = 102;
    private const double NearlyDryMillilitres = 2;
    private const double RefillMillilitresPerMinute = 25;
    private const double RestAfterRefillSeconds = 90;

    /// <summary>The relative standard deviation of a logged flow.</summary>
    private const double FlowReadingNoise = 2e-4;

    private const double ShortestPulsationSeconds = 50;
    private const double LongestPulsationSeconds = 140;

    private readonly Func<double, double, double> steadyMicrovolts;
    private readonly Random random;
    private readonly Thermopile thermopile;
    private double volumeA = FullMillilitres;
    private double volumeB = FullMillilitres;
    private double pulsationSeconds;
    private long samplesTaken;

    /// <param name="microvolts">The steady signal at the flows of pumps A and B.</param>
    public Recorder(Rig rig, Func<double, double, double> microvolts, int seed)
    {
        Rig = rig;
        steadyMicrovolts = microvolts;
        random = Chance.Seeded(seed);
        thermopile = new Thermopile(rig, random);
    }

    public Rig Rig { get; }

    public double Now { get; private set; }

    public List<(double Seconds, double Microvolts)> Signal { get; } = [];

    public List<PumpRow> Pumps { get; } = [];

    /// <summary>Each setting that delivered, with its true steady signal.</summary>
    public List<(double Start, double End, Setting Setting, double Microvolts)> Steps { get; } = [];

    private double NextSampleTime => samplesTaken * Rig.Interval;

    private double NextPumpRowTime => Pumps.Count * Rig.PumpInterval;

    /// <summary>
    /// Refills first if a syringe would run dry within the setting's time, or within
    /// <paramref name="reserve"/> seconds.
    /// </summary>
    public Recorder Hold(Setting setting, double reserve = 0)
    {
        RefillFor(setting, Math.Max(setting.Seconds, reserve));
        pulsationSeconds = random.Between(ShortestPulsationSeconds, LongestPulsationSeconds);

        double microvolts = 0;
        bool delivers = setting.A + setting.B > 0;
        if (delivers)
        {
            microvolts = steadyMicrovolts(setting.A, setting.B);
            Steps.Add((Now, Now + setting.Seconds, setting, microvolts));
        }

        Run(setting, microvolts);
        return this;
    }

    public Recorder Hold(IEnumerable<Setting> settings)
    {
        foreach (var setting in settings)
        {
            Hold(setting);
        }

        return this;
    }

    /// <summary>Leaves the pumps as they are for longer.</summary>
    public void Continue(double seconds)
    {
        var last = Steps[^1];
        Run(last.Setting with { Seconds = seconds }, last.Microvolts, secondsAlready: Now - last.Start);
        Steps[^1] = last with { End = Now };
    }

    private static double VolumeAfter(double volume, double flow, double seconds) =>
        volume - (flow * seconds / SecondsPerMinute);

    private static double SecondsToFill(double volume) =>
        (FullMillilitres - volume) / RefillMillilitresPerMinute * SecondsPerMinute;

    private void RefillFor(Setting setting, double seconds)
    {
        var rest = Setting.Idle(RestAfterRefillSeconds);
        if (VolumeAfter(volumeA, setting.A, seconds) < NearlyDryMillilitres)
        {
            Run(new Setting(A: -RefillMillilitresPerMinute, B: 0, SecondsToFill(volumeA)));
            Run(rest);
        }

        if (VolumeAfter(volumeB, setting.B, seconds) < NearlyDryMillilitres)
        {
            Run(new Setting(A: 0, B: -RefillMillilitresPerMinute, SecondsToFill(volumeB)));
            Run(rest);
        }
    }

    /// <param name="microvolts">The steady signal at this setting, before any drift.</param>
    /// <param name="secondsAlready">How long the setting has been drifting.</param>
    private void Run(Setting setting, double microvolts = 0, double secondsAlready = 0)
    {
        double end = Now + setting.Seconds;
        while (NextSampleTime < end)
        {
            double secondsIntoStep = NextSampleTime - Now + secondsAlready;
            double drift = setting.Drift * secondsIntoStep / SecondsPerHour;
            LogSignal(microvolts * (1 + drift));
        }

        while (NextPumpRowTime < end)
        {
            LogPumps(setting);
        }

        volumeA = VolumeAfter(volumeA, setting.A, setting.Seconds);
        volumeB = VolumeAfter(volumeB, setting.B, setting.Seconds);
        Now = end;
    }

    private void LogSignal(double targetMicrovolts)
    {
        double time = NextSampleTime;
        double pulsationPhase = 2 * Math.PI * time / pulsationSeconds;
        double microvolts = thermopile.Sample(targetMicrovolts, pulsationPhase);
        samplesTaken++;
        if (time >= Rig.LateStart)
        {
            Signal.Add((time, microvolts));
        }
    }

    private void LogPumps(Setting setting)
    {
        double time = NextPumpRowTime;
        var row = new PumpRow(
            Seconds: time,
            FlowA: AsLogged(setting.A),
            VolumeA: VolumeAfter(volumeA, setting.A, time - Now),
            FlowB: AsLogged(setting.B),
            VolumeB: VolumeAfter(volumeB, setting.B, time - Now)
        );
        Pumps.Add(row);
    }

    private double AsLogged(double flow) => flow * (1 + (FlowReadingNoise * random.Normal()));
}
