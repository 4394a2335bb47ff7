namespace Calorimetry.WorkingFluids;

/// <summary>
/// The explicit equations of Soleimani Alamdari (2007) for the entropy of ammonia-water, in kJ/(kg K), with
/// t in °C, P in kPa and w the mass fraction of ammonia. Coefficients are in ascending powers.
/// </summary>
internal static class SoleimaniAlamdari
{
    /// <summary>In K. The paper does not state it; least squares gives 349.9 °C.</summary>
    private const double T0 = 623.15;

    /// <summary>aᵢⱼ: a row for each power of w from 0, and a column for each power of t.</summary>
    private static readonly double[][] Liquid =
    [
        [2.1713e-2, 1.5910e-2, -5.0981e-5, 3.2942e-7, -1.0652e-9, 0],
        [7.8243e-1, -6.6703e-3, 2.0955e-4, -2.5047e-6, 1.7901e-8, -4.6583e-11],
        [1.2675e-1, 2.4487e-2, -3.9966e-4, 3.5886e-6, -2.3771e-8, 5.5948e-11],
        [5.7267e-1, -1.6800e-2, 2.1541e-4, -1.5282e-6, 1.0844e-8, -2.3703e-11],
    ];

    /// <summary>bᵢⱼ: a row for each power of t from 1, and a column for each power of P.</summary>
    private static readonly double[][] Steam =
    [
        [6.5556e-3, 7.0450e-6, -1.9181e-10, 2.6552e-13, -2.3718e-17, 1.3882e-21],
        [-9.0999e-6, -2.6507e-8, 1.7636e-12, -1.1250e-15, 1.0287e-19, -5.5110e-24],
        [1.1559e-8, 4.4989e-11, -4.5240e-15, 2.0802e-18, -1.9338e-22, 9.6783e-27],
        [-6.8293e-12, -2.8631e-14, 3.7044e-18, -1.4148e-21, 1.3312e-25, -6.3223e-30],
    ];

    /// <summary>s = Σᵢ Σⱼ aᵢⱼ wⁱ tʲ. The printed sum leaves out i = 0.</summary>
    public static double SaturatedLiquid(double celsius, double w) => DoubleSum(Liquid, w, celsius);

    /// <summary>s = w b + (1 − w) a + s_mix + [w c + w² d − w³ (c + d)]/(1 − 0.96 w).</summary>
    /// <remarks>The paper has c − d in the cubic term; only c + d vanishes for pure ammonia.</remarks>
    public static double SaturatedVapour(double celsius, double w)
    {
        double a = Polynomial([9.1536, -2.6289e-2, 1.0505e-4, -2.2033e-7], celsius);
        double b = Polynomial([6.0973, -1.2755e-2, 3.0495e-5, -5.0194e-7, 9.6447e-9, -6.1023e-11], celsius);
        double c = Polynomial([2.5846, -1.2182e-2, 1.4634e-4, -1.5161e-6, 7.6718e-9], celsius);
        double d = Polynomial([-2.2119, 3.3271e-4, 2.4253e-5, -3.5006e-7, 5.7461e-10], celsius);
        double excess = Polynomial([0, c, d, -(c + d)], w) / (1 - (0.96 * w));
        return AmmoniaWater.Mean(w, ammonia: b, water: a) + AmmoniaWater.MixingEntropy(w) + excess;
    }

    /// <summary>An ideal mixture of the two gases.</summary>
    public static double Superheated(double kelvin, double kilopascal, double w)
    {
        double ammonia = AmmoniaGas(kelvin, kilopascal);
        double steam =
            SteamPressureTerm(kilopascal) + SteamTemperatureTerms(kelvin - ZeroCelsius, kilopascal);
        return AmmoniaWater.Mean(w, ammonia, steam) + AmmoniaWater.MixingEntropy(w);
    }

    /// <summary>s = a(ln P) + b(P) ln(T/T₀) + c(P) (T − T₀) + ½ d(P) (T² − T₀²).</summary>
    public static double AmmoniaGas(double kelvin, double kilopascal)
    {
        double a = Polynomial([11.575, -0.74094, 4.2991e-2, -2.4442e-3], Math.Log(kilopascal));
        double b = Polynomial([1.8427, 3.8662e-3, -1.1763e-6, 3.1511e-10, -2.0715e-14], kilopascal);
        double c = Polynomial([1.4240e-4, -1.4327e-5, 4.5920e-9, -1.2068e-12, 7.9319e-17], kilopascal);
        double d = Polynomial([2.1976e-6, 1.3328e-8, -4.4223e-12, 1.1440e-15, -7.5156e-20], kilopascal);
        return a
            + (b * Math.Log(kelvin / T0))
            + (c * (kelvin - T0))
            + (d * (Square(kelvin) - Square(T0)) / 2);
    }

    /// <summary>Σᵢ Σⱼ bᵢⱼ tⁱ Pʲ: all of the entropy of steam but A(P).</summary>
    public static double SteamTemperatureTerms(double celsius, double kilopascal) =>
        celsius * DoubleSum(Steam, celsius, kilopascal);

    /// <summary>A(P), refitted to IAPWS-IF97 because the printed one fails above 6.5 MPa.</summary>
    private static double SteamPressureTerm(double kilopascal)
    {
        double megapascal = kilopascal / Kilo;
        double powers = Polynomial(
            [5.755016, -0.7440857, -0.009734821, -0.02336303, 0.002017385, -0.0001317883],
            megapascal
        );
        return (-0.4603303 * Math.Log(megapascal)) + powers;
    }

    /// <summary>Σᵢ Σⱼ cᵢⱼ xⁱ yʲ, from i = j = 0.</summary>
    private static double DoubleSum(double[][] c, double x, double y)
    {
        double sum = 0;
        for (int i = c.Length - 1; i >= 0; i--)
        {
            sum = (sum * x) + Polynomial(c[i], y);
        }

        return sum;
    }
}
