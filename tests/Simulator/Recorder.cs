namespace Calorimetry.Simulator;

public readonly record struct PumpRow(
    double Seconds,
    double FlowA,
    double VolumeA,
    double FlowB,
    double VolumeB
);

/// <summary>Runs a rig forward in time and keeps what its two loggers would write. Times are true seconds since the pump log began.</summary>
/// <param name="microvolts">The steady signal at two flows.</param>
public sealed class Recorder(Rig rig, Func<double, double, double> microvolts, int seed)
{
    private const double Full = 102;
    private const double RefillFlow = 25;

    private readonly Random random = Chance.Seeded(seed);
    private readonly double[] volumes = [Full, Full];
    private (double Slow, double Fast, double Tail, double Noise, double Floor) state;
    private double period;
    private long samples;

    public Rig Rig => rig;

    public double Now { get; private set; }

    public List<(double Seconds, double Microvolts)> Signal { get; } = [];

    public List<PumpRow> Pumps { get; } = [];

    /// <summary>Each setting that delivered, with its true steady signal.</summary>
    public List<(double Start, double End, Setting Setting, double Microvolts)> Steps { get; } = [];

    /// <summary>Refills first if a syringe would run dry within the setting's time, or within <paramref name="reserve"/> seconds.</summary>
    public Recorder Hold(Setting setting, double reserve = 0)
    {
        foreach (
            int pump in Enumerable
                .Range(0, 2)
                .Where(p =>
                    volumes[p] - ((p == 0 ? setting.A : setting.B) * Math.Max(setting.Seconds, reserve) / 60)
                    < 2
                )
        )
        {
            Run(
                new(
                    pump == 0 ? -RefillFlow : 0,
                    pump == 1 ? -RefillFlow : 0,
                    (Full - volumes[pump]) / RefillFlow * 60
                ),
                0,
                0
            );
            Run(new(0, 0, 90), 0, 0);
        }

        period = random.Between(50, 140);
        double level = setting.A + setting.B > 0 ? microvolts(setting.A, setting.B) : 0;
        Steps.AddRange(setting.A + setting.B > 0 ? [(Now, Now + setting.Seconds, setting, level)] : []);
        Run(setting, level, 0);
        return this;
    }

    public Recorder Hold(IEnumerable<Setting> settings) =>
        settings.Aggregate(this, (recorder, setting) => recorder.Hold(setting));

    /// <summary>Leaves the pumps as they are for longer.</summary>
    public void Continue(double seconds)
    {
        var last = Steps[^1];
        Run(last.Setting with { Seconds = seconds }, last.Microvolts, Now - last.Start);
        Steps[^1] = last with { End = Now };
    }

    private void Run(Setting setting, double level, double already)
    {
        double end = Now + setting.Seconds,
            dt = rig.Interval,
            keep = Math.Exp(-dt / rig.NoiseSeconds),
            fresh = Math.Sqrt(1 - (keep * keep));
        for (; samples * dt < end; samples++)
        {
            double t = samples * dt,
                target = level * (1 + (setting.Drift * (t - Now + already) / 3600));
            state.Slow += (target - state.Slow) * (1 - Math.Exp(-dt / rig.SlowLag));
            state.Tail += (target - state.Tail) * (1 - Math.Exp(-dt / (3 * rig.SlowLag)));
            state.Fast +=
                (((1 - rig.Tail) * state.Slow) + (rig.Tail * state.Tail) - state.Fast)
                * (1 - Math.Exp(-dt / rig.FastLag));
            (state.Noise, state.Floor) = (
                (keep * state.Noise) + (fresh * random.Normal()),
                (keep * state.Floor) + (fresh * random.Normal())
            );
            double value =
                (
                    state.Fast
                    * (1 + (rig.Noise * state.Noise) + (rig.Pulsation * Math.Sin(2 * Math.PI * t / period)))
                )
                + (rig.FloorMicrovolts * ((0.85 * state.Floor) + (0.5 * random.Normal())))
                + (
                    random.NextDouble() < rig.SpikesPerHour * dt / 3600
                        ? random.Between(500, 1500) * ((2 * random.Next(2)) - 1)
                        : 0
                );
            if (t >= rig.LateStart)
            {
                Signal.Add((t, Math.Clamp(value, -rig.ClipMicrovolts, rig.ClipMicrovolts)));
            }
        }

        for (double t = Pumps.Count * rig.PumpInterval; t < end; t = Pumps.Count * rig.PumpInterval)
        {
            double Logged(double flow) => flow * (1 + (2e-4 * random.Normal()));
            Pumps.Add(
                new(
                    t,
                    Logged(setting.A),
                    volumes[0] - (setting.A * (t - Now) / 60),
                    Logged(setting.B),
                    volumes[1] - (setting.B * (t - Now) / 60)
                )
            );
        }

        (volumes[0], volumes[1], Now) = (
            volumes[0] - (setting.A * setting.Seconds / 60),
            volumes[1] - (setting.B * setting.Seconds / 60),
            end
        );
    }
}
