namespace Calorimetry.Simulator;

/// <summary>A simulated calorimeter with its two syringe pumps.</summary>
public sealed record Rig
{
    /// <summary>In V/W.</summary>
    public double Sensitivity { get; init; } = 0.03;

    /// <summary>The sign of an exothermic signal.</summary>
    public int Exothermic { get; init; } = -1;

    /// <summary>The two thermal lags, in seconds.</summary>
    public double SlowLag { get; init; } = 280;

    public double FastLag { get; init; } = 35;

    /// <summary>The share of the response that follows a third lag, three times the slow one, which the product's model does not have.</summary>
    public double Tail { get; init; }

    /// <summary>The standard deviation of correlated noise, as a fraction of the signal.</summary>
    public double Noise { get; init; } = 0.004;

    public double NoiseSeconds { get; init; } = 20;

    /// <summary>The amplitude of the pulsation, as a fraction of the signal.</summary>
    public double Pulsation { get; init; } = 0.01;

    public double FloorMicrovolts { get; init; } = 0.25;

    public double SpikesPerHour { get; init; } = 0.6;

    public double ClipMicrovolts { get; init; } = double.PositiveInfinity;

    public double Interval { get; init; } = 2;

    public double PumpInterval { get; init; } = 5;

    /// <summary>How far the calorimeter's clock is ahead of the pumps'.</summary>
    public double ClockOffset { get; init; } = 70;

    /// <summary>How long after the pump log the calorimeter log begins.</summary>
    public double LateStart { get; init; } = 140;

    public double CellKelvin { get; init; } = Campaign.Kelvin;

    /// <summary>The signal with no reaction, in µV, at a liquid flow in mL/min.</summary>
    public static double Baseline(double flow) =>
        flow == 0 ? 0 : 9 + (4 * flow) - (30 * flow * flow) + (400 * flow * flow * flow);
}

/// <summary>Flows in mL/min, held for a time.</summary>
/// <param name="Drift">The fraction by which the heat changes in each hour.</param>
public sealed record Setting(double A, double B, double Seconds, double Drift = 0);
