namespace Calorimetry.Simulator;

/// <summary>
/// Random draws. Their order is part of what a seed means: one more draw changes all that follow.
/// </summary>
public static class Chance
{
    /// <summary>
    /// Neighbouring seeds of <see cref="Random"/> give related sequences, so the seed is mixed first, by the
    /// opening steps of SplitMix64 (Steele, Lea and Flood 2014).
    /// </summary>
    public static Random Seeded(int seed)
    {
        const ulong GoldenRatio = 0x9E3779B97F4A7C15;
        const ulong Multiplier = 0xBF58476D1CE4E5B9;
        ulong mixed = unchecked(((ulong)seed + 1) * GoldenRatio);
        mixed ^= mixed >> 30;
        mixed = unchecked(mixed * Multiplier);
        mixed ^= mixed >> 27;
        return new Random((int)(mixed & int.MaxValue));
    }

    public static double Between(this Random random, double low, double high) =>
        low + ((high - low) * random.NextDouble());

    /// <summary>With mean 0 and standard deviation 1, by the method of Box and Muller (1958).</summary>
    public static double Normal(this Random random)
    {
        double radius = Math.Sqrt(-2 * Math.Log(1 - random.NextDouble()));
        double angle = 2 * Math.PI * random.NextDouble();
        return radius * Math.Sin(angle);
    }
}
