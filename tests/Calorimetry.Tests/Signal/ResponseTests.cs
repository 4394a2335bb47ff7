using Calorimetry.Signal;

namespace Calorimetry.Tests;

/// <summary>The equations of the steady state in docs/method.md, against calculations of their own.</summary>
public class ResponseTests
{
    private const double SlowLag = 310;
    private const double FastLag = 40;
    private const double Offset = 75;
    private const double StepSeconds = 2400;

    private static readonly double[] Levels = [0, -8, -3, -11, -5];

    [Fact]
    public void The_response_of_two_integrated_lags_is_recovered()
    {
        var prior = new ResponsePrior(Offset: 0, OffsetU: 300, ThermalLag.Unknown);
        var response = ThermalResponse.Fit(Integrated(), Spans(), prior);
        Check.Near(SlowLag, response.Lag.Seconds, 0.005);
        Check.Near(FastLag, response.FastLag, 0.1);
        Assert.Equal(Offset, response.Offset, tolerance: 3);
        Assert.InRange(response.Unexplained, 0, 1e-5);
    }

    [Fact]
    public void A_step_cut_short_is_extrapolated_to_its_level_and_one_that_rests_is_averaged()
    {
        var response = new ThermalResponse(Offset, OffsetU: 1, new(SlowLag, 0.01), FastLag, Unexplained: 0);
        var rules = new StepRules(MinimumDuration: 600, DriftTolerance: 0.01, Extrapolate: true);
        var judge = new StepJudge(Integrated(), response, clipped: [], rules);

        var early = Assert.IsType<SteadySignal>(
            judge.Judge(new(StepSeconds + Offset, StepSeconds + Offset + 1200))
        );
        Assert.True(early.Extrapolated);
        Check.Near(Levels[1], early.Value, 0.001);

        var resting = Assert.IsType<SteadySignal>(judge.Judge(new(Offset, StepSeconds + Offset)));
        Assert.False(resting.Extrapolated);
        Assert.Equal(Levels[0], resting.Value, tolerance: 1e-9);
    }

    [Fact]
    public void One_slow_wave_gives_the_uncertainty_of_the_mean_in_closed_form()
    {
        // A window far longer than any correlation time has the most waves, and gives each a weight of one.
        const int Samples = 64;
        const int Waves = 40;
        const double Amplitude = 0.3;
        double[] times = [.. Enumerable.Range(0, Samples).Select(i => 1e7 * i)];
        double[] values =
        [
            .. Enumerable
                .Range(0, Samples)
                .Select(i => 5 + (Amplitude * Math.Cos(Math.PI * 3 * (i + 0.5) / Samples))),
        ];

        var mean = new SlowRegression(new(times, values)).Mean();

        // y² = Amplitude² n/2, over (ν − 2) n.
        Assert.Equal(5, mean.Intercept, tolerance: 1e-12);
        Assert.Equal(Waves, mean.Freedom);
        Check.Near(Amplitude / Math.Sqrt(2 * (Waves - 2)), mean.InterceptU, 1e-8);
    }

    private static List<PumpSpan> Spans()
    {
        var noPumps = new Dictionary<string, FlowSegment>();
        PumpSpan Step(int k) => new(k * StepSeconds, (k + 1) * StepSeconds, noPumps, Activity.Delivering);

        return [.. Enumerable.Range(0, Levels.Length).Select(Step)];
    }

    /// <summary>Euler's method on dx/dt = (L − x)/τ and dS/dt = (x − S)/τf, sampled every 10 s.</summary>
    private static Series Integrated()
    {
        const double Tick = 0.05;
        const int TicksPerSample = 200;
        var times = new List<double>();
        var values = new List<double>();
        double cell = 0;
        double signal = 0;
        for (int tick = 0; tick * Tick < Levels.Length * StepSeconds; tick++)
        {
            double time = tick * Tick;
            if (tick % TicksPerSample == 0)
            {
                times.Add(time);
                values.Add(signal);
            }

            double level = Levels[(int)(Math.Max(0, time - Offset) / StepSeconds)];
            signal += Tick * (cell - signal) / FastLag;
            cell += Tick * (level - cell) / SlowLag;
        }

        return new([.. times], [.. values]);
    }
}
