namespace Calorimetry.Simulator;

/// <summary>A simulated calorimeter with its two syringe pumps.</summary>
public sealed record Rig
{
    /// <summary>In V/W.</summary>
    public double Sensitivity { get; init; } = 0.03;

    /// <summary>The sign of an exothermic signal.</summary>
    public int Exothermic { get; init; } = -1;

    /// <summary>The time constant of the cell, in seconds.</summary>
    public double SlowLag { get; init; } = 280;

    /// <summary>A second time constant, in series with the first, in seconds.</summary>
    public double FastLag { get; init; } = 35;

    /// <summary>
    /// The share of the response that follows a third lag, three times the slow one, which the product's
    /// model does not have.
    /// </summary>
    public double Tail { get; init; }

    /// <summary>The standard deviation of correlated noise, as a fraction of the signal.</summary>
    public double Noise { get; init; } = 0.004;

    /// <summary>The correlation time of the noise.</summary>
    public double NoiseSeconds { get; init; } = 20;

    /// <summary>The amplitude of the pulsation, as a fraction of the signal.</summary>
    public double Pulsation { get; init; } = 0.01;

    /// <summary>The standard deviation of the noise that is there with no signal.</summary>
    public double FloorMicrovolts { get; init; } = 0.25;

    public double SpikesPerHour { get; init; } = 0.6;

    /// <summary>The end of the amplifier's range, on either side of zero.</summary>
    public double ClipMicrovolts { get; init; } = double.PositiveInfinity;

    /// <summary>Seconds between the rows of the calorimeter's log.</summary>
    public double Interval { get; init; } = 2;

    /// <summary>Seconds between the rows of the pump log.</summary>
    public double PumpInterval { get; init; } = 5;

    /// <summary>Seconds by which the calorimeter's clock is ahead of the pumps'.</summary>
    public double ClockOffset { get; init; } = 70;

    /// <summary>Seconds by which the calorimeter log begins after the pump log.</summary>
    public double LateStart { get; init; } = 140;

    public double CellKelvin { get; init; } = Campaign.Kelvin;

    /// <summary>The signal with no reaction, in µV, at a liquid flow in mL/min.</summary>
    public static double Baseline(double flow)
    {
        if (flow == 0)
        {
            return 0;
        }

        // An arbitrary cubic, which rises from 9 µV at the lowest flows to 53.5 µV at 0.5 mL/min.
        return 9 + (4 * flow) - (30 * flow * flow) + (400 * flow * flow * flow);
    }
}
