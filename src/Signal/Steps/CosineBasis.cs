namespace Calorimetry.Signal;

/// <summary>
/// The slowest waves that fit a window of samples: half a period across it, then one, one and a half, and so
/// on (docs/method.md, eq. 5). They are the first rows of the discrete cosine transform, less its constant.
/// </summary>
internal sealed class CosineBasis
{
    private readonly double[][] waves;

    public CosineBasis(int samples, int count)
    {
        waves = new double[count][];
        for (int j = 0; j < count; j++)
        {
            waves[j] = new double[samples];
            for (int i = 0; i < samples; i++)
            {
                waves[j][i] = j == 0 ? Math.Cos(Math.PI * (i + 0.5) / samples) : FromSlowerWaves(j, i);
            }
        }
    }

    /// <summary>
    /// How much of each wave some values hold. For white noise, each amplitude has the variance of one
    /// sample.
    /// </summary>
    public double[] Amplitudes(double[] values) =>
        Array.ConvertAll(waves, wave => Dot(wave, values) * Math.Sqrt(2.0 / values.Length));

    /// <summary>cos((j + 1)x) = 2 cos(x) cos(jx) − cos((j − 1)x), which is quicker than a cosine.</summary>
    private double FromSlowerWaves(int j, int i)
    {
        double beforeLast = j == 1 ? 1 : waves[j - 2][i];
        return (2 * waves[0][i] * waves[j - 1][i]) - beforeLast;
    }
}
