using static Calorimetry.Simulator.Units;

namespace Calorimetry.Simulator;

/// <summary>
/// The calorimeter's signal, one sample at a time. Heat passes through the slow lag, or for a share of it
/// through the tail, and then through the fast lag. Noise is added last.
/// </summary>
internal sealed class Thermopile(Rig rig, Random random)
{
    private const double TailInSlowLags = 3;

    // The floor of the noise has a correlated and a white part, whose squares add up to about 1.
    private const double CorrelatedShareOfFloor = 0.85;
    private const double WhiteShareOfFloor = 0.5;

    private const double SmallestSpikeMicrovolts = 500;
    private const double LargestSpikeMicrovolts = 1500;

    // What has come through each lag so far, in µV.
    private double afterSlowLag;
    private double afterTail;
    private double afterFastLag;

    // Correlated noises with a standard deviation of 1.
    private double signalNoise;
    private double floorNoise;

    /// <summary>The next sample, in µV.</summary>
    /// <param name="steadyMicrovolts">Where the signal would settle if nothing changed.</param>
    /// <param name="pulsationPhase">In radians.</param>
    public double Sample(double steadyMicrovolts, double pulsationPhase)
    {
        afterSlowLag = Approach(afterSlowLag, steadyMicrovolts, rig.SlowLag);
        afterTail = Approach(afterTail, steadyMicrovolts, TailInSlowLags * rig.SlowLag);
        double arriving = ((1 - rig.Tail) * afterSlowLag) + (rig.Tail * afterTail);
        afterFastLag = Approach(afterFastLag, arriving, rig.FastLag);

        signalNoise = Wander(signalNoise);
        floorNoise = Wander(floorNoise);
        double pulsation = rig.Pulsation * Math.Sin(pulsationPhase);
        double signal = afterFastLag * (1 + (rig.Noise * signalNoise) + pulsation);
        double floor = (CorrelatedShareOfFloor * floorNoise) + (WhiteShareOfFloor * random.Normal());
        double microvolts = signal + (rig.FloorMicrovolts * floor) + Spike();
        return Math.Clamp(microvolts, -rig.ClipMicrovolts, rig.ClipMicrovolts);
    }

    /// <summary>A first-order lag, one sample later.</summary>
    private double Approach(double present, double target, double lagSeconds)
    {
        double shareCovered = 1 - Math.Exp(-rig.Interval / lagSeconds);
        return present + ((target - present) * shareCovered);
    }

    /// <summary>A first-order autoregressive noise, one sample later. Its variance stays 1.</summary>
    private double Wander(double noise)
    {
        double kept = Math.Exp(-rig.Interval / rig.NoiseSeconds);
        double fresh = Math.Sqrt(1 - (kept * kept));
        return (kept * noise) + (fresh * random.Normal());
    }

    /// <summary>In µV, of either sign; zero in most samples.</summary>
    private double Spike()
    {
        double probability = rig.SpikesPerHour * rig.Interval / SecondsPerHour;
        if (random.NextDouble() >= probability)
        {
            return 0;
        }

        double height = random.Between(SmallestSpikeMicrovolts, LargestSpikeMicrovolts);
        return random.Next(2) == 0 ? -height : height;
    }
}
