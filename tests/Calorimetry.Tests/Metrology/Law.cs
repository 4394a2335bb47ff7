using CsCheck;

namespace Calorimetry.Tests;

/// <summary>Tries a law on generated cases, which are the same at every run.</summary>
internal static class Law
{
    private const int Cases = 300;
    private const int ShrinkingAttempts = 5000;

    /// <remarks>
    /// CsCheck's seed fixes only the first case of a sample, so each case is a sample of its own.
    /// </remarks>
    public static void HoldsFor<T>(Gen<T> cases, Action<T> law)
    {
        var seeds = new Random(1);
        for (int i = 0; i < Cases; i++)
        {
            string seed = new PCG(stream: 1, (ulong)seeds.NextInt64()).ToString();
            try
            {
                cases.Sample(law, seed: seed, iter: 1, threads: 1);
            }
            catch (CsCheckException)
            {
                // This fails at the same case, and then looks for a simpler one to report.
                cases.Sample(law, seed: seed, iter: ShrinkingAttempts, threads: 1);
                throw;
            }
        }
    }
}
