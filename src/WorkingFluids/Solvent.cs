using MathNet.Numerics.RootFinding;

namespace Calorimetry.WorkingFluids;

/// <summary>
/// Water or ammonia as the models here need it. Mesones Mora (2014) leaves these relations to a process
/// simulator; the models' measured errors hold for this choice of them.
/// </summary>
internal sealed class Solvent
{
    // In K: brackets every dew point of water in the models' ranges, and stays below its critical point.
    private const double ColdestDewPoint = 200;
    private const double HottestDewPoint = 640;

    /// <summary>In ln P. A fit differentiates the pressure, so it must be smooth to near rounding.</summary>
    private const double LogPressureTolerance = 1e-12;

    private const int MostNewtonSteps = 40;

    public static Solvent Water { get; } =
        new()
        {
            Name = "H2O",
            MolarMass = 18.015268,

            // From 0 to 150 °C.
            Density = kelvin => Polynomial([1001.5, -0.153, -0.0028], kelvin - ZeroCelsius),

            // The thesis's own.
            Permittivity = kelvin => 78.54 + (31989.38 * ((1 / kelvin) - (1 / StandardKelvin))),
            Critical = new(Kelvin: 647.096, Pascal: 22064e3),
            RedlichKwongCritical = new(Kelvin: 647.096, Pascal: 22064e3),
            WagnerLinear = -7.85951783,
            WagnerHigher =
            [
                new(N: 1.84408259, Exponent: 1.5),
                new(N: -11.7866497, Exponent: 3),
                new(N: 22.6807411, Exponent: 3.5),
                new(N: -15.9618719, Exponent: 4),
                new(N: 1.80122502, Exponent: 7.5),
            ],
        };

    public static Solvent Ammonia { get; } =
        new()
        {
            Name = "NH3",
            MolarMass = 17.03026,

            // From −33 to 87 °C.
            Density = kelvin => Polynomial([639.6, -1.312, -0.0039], kelvin - ZeroCelsius),
            Permittivity = kelvin => 16.9 * Math.Pow(StandardKelvin / kelvin, 1.2),
            Critical = new(Kelvin: 405.4, Pascal: 11333e3),
            RedlichKwongCritical = new(Kelvin: 405.65, Pascal: 11280e3),
            WagnerLinear = -7.0993,
            WagnerHigher =
            [
                new(N: -2.4330, Exponent: 1.5),
                new(N: 8.7591, Exponent: 1.7),
                new(N: -6.4091, Exponent: 1.95),
                new(N: -2.1185, Exponent: 4.2),
            ],
        };

    public required string Name { get; init; }

    /// <summary>In g/mol.</summary>
    public required double MolarMass { get; init; }

    /// <summary>Of the liquid in kg/m³, at a temperature in K.</summary>
    public required Func<double, double> Density { get; init; }

    /// <summary>Relative, at a temperature in K.</summary>
    public required Func<double, double> Permittivity { get; init; }

    /// <summary>The one that goes with Wagner's coefficients.</summary>
    private CriticalPoint Critical { get; init; }

    private CriticalPoint RedlichKwongCritical { get; init; }

    private double WagnerLinear { get; init; }

    private WagnerTerm[] WagnerHigher { get; init; } = [];

    /// <summary>Wagner's ln(Ps/Pc) = (Tc/T) Σ n yᵉ with y = 1 − T/Tc, in Pa.</summary>
    /// <remarks>
    /// Above the critical temperature it goes on as a straight line in 1/T, for use as a reference pressure.
    /// </remarks>
    public double VapourPressure(double kelvin)
    {
        double y = 1 - (kelvin / Critical.Kelvin);
        double sum = WagnerLinear * y;
        if (y > 0)
        {
            double logY = Math.Log(y);
            foreach (var term in WagnerHigher)
            {
                sum += term.N * Math.Exp(term.Exponent * logY);
            }
        }

        return Critical.Pascal * Math.Exp(Critical.Kelvin / kelvin * sum);
    }

    /// <summary>In K: where the pure solvent has this vapour pressure.</summary>
    public double DewPoint(double pascal) =>
        Brent.FindRoot(kelvin => Math.Log(VapourPressure(kelvin) / pascal), ColdestDewPoint, HottestDewPoint);

    /// <summary>The P, in Pa, that meets P = a Ps exp[ln φ(Ps) − ln φ(P) + v (P − Ps)/RT].</summary>
    /// <returns>NaN where there is none.</returns>
    public double PressureAt(double activity, double kelvin)
    {
        double saturated = VapourPressure(kelvin);
        double molarVolume = MolarMass / GramsPerKilogram / Density(kelvin);
        double logPhiSaturated = Vapour(saturated, kelvin).LogFugacityCoefficient();
        double logIdeal = Math.Log(activity * saturated);

        double Imbalance(double logPressure)
        {
            double pressure = Math.Exp(logPressure);
            double logPhi = Vapour(pressure, kelvin).LogFugacityCoefficient();
            double poynting = molarVolume * (pressure - saturated) / (GasConstant * kelvin);
            return logPressure - (logIdeal + logPhiSaturated - logPhi + poynting);
        }

        // d ln φ / d ln P = Z − 1.
        double Slope(double logPressure)
        {
            double pressure = Math.Exp(logPressure);
            return Vapour(pressure, kelvin).Compressibility()
                - (molarVolume * pressure / (GasConstant * kelvin));
        }

        bool found = NewtonRaphson.TryFindRoot(
            Imbalance,
            Slope,
            initialGuess: logIdeal,
            lowerBound: double.MinValue,
            upperBound: double.MaxValue,
            LogPressureTolerance,
            MostNewtonSteps,
            out double root
        );
        return found ? Math.Exp(root) : double.NaN;
    }

    private RedlichKwong Vapour(double pascal, double kelvin) =>
        RedlichKwong.At(RedlichKwongCritical, pascal, kelvin);

    private readonly record struct WagnerTerm(double N, double Exponent);
}
