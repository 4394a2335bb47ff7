namespace Calorimetry.Simulator;

public static class Chance
{
    /// <summary>Neighbouring seeds of <see cref="Random"/> give related sequences, so the seed is mixed first.</summary>
    public static Random Seeded(int seed)
    {
        ulong z = unchecked(((ulong)seed + 1) * 0x9E3779B97F4A7C15);
        z = unchecked((z ^ (z >> 30)) * 0xBF58476D1CE4E5B9);
        return new((int)((z ^ (z >> 27)) & int.MaxValue));
    }

    public static double Between(this Random random, double low, double high) =>
        low + ((high - low) * random.NextDouble());

    public static double Normal(this Random random) =>
        Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Sin(2 * Math.PI * random.NextDouble());
}
