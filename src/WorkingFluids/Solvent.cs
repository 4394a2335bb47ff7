namespace Calorimetry.WorkingFluids;

/// <summary>
/// Water or ammonia as the models here need it. The thesis leaves these relations to a process simulator; the models'
/// measured errors hold for this choice of them.
/// </summary>
/// <param name="MolarMass">In g/mol.</param>
/// <param name="Density">Of the liquid in kg/m³, at a temperature in K.</param>
/// <param name="Wagner">n and e of ln(Ps/Pc) = (Tc/T) Σ n (1 − T/Tc)ᵉ.</param>
internal sealed record Solvent(
    string Name,
    double MolarMass,
    Func<double, double> Density,
    Func<double, double> Permittivity,
    (double Kelvin, double Pascal) Critical,
    (double N, double E)[] Wagner
)
{
    /// <summary>In J/(mol K).</summary>
    public const double R = 8.314471;

    public static Solvent Water { get; } =
        new(
            "H2O",
            18.015268,
            kelvin => Polynomial([1001.5, -0.153, -0.0028], kelvin - 273.15),
            kelvin => 78.54 + (31989.38 * ((1 / kelvin) - (1 / 298.15))),
            (647.096, 22064e3),
            [
                (-7.85951783, 1),
                (1.84408259, 1.5),
                (-11.7866497, 3),
                (22.6807411, 3.5),
                (-15.9618719, 4),
                (1.80122502, 7.5),
            ]
        );

    public static Solvent Ammonia { get; } =
        new(
            "NH3",
            17.03026,
            kelvin => Polynomial([639.6, -1.312, -0.0039], kelvin - 273.15),
            kelvin => 16.9 * Math.Pow(298.15 / kelvin, 1.2),
            (405.4, 11333e3),
            [(-7.0993, 1), (-2.4330, 1.5), (8.7591, 1.7), (-6.4091, 1.95), (-2.1185, 4.2)]
        )
        {
            RedlichKwong = (405.65, 11280e3),
        };

    private (double Kelvin, double Pascal)? RedlichKwong { get; init; }

    /// <summary>In Pa. Above the critical temperature it goes on as a straight line in 1/T, for use as a reference pressure.</summary>
    public double VapourPressure(double kelvin)
    {
        double y = 1 - (kelvin / Critical.Kelvin),
            sum = Wagner[0].N * y,
            log = Math.Log(y);
        for (int i = 1; i < Wagner.Length && y > 0; i++)
        {
            sum += Wagner[i].N * Math.Exp(Wagner[i].E * log);
        }

        return Critical.Pascal * Math.Exp(Critical.Kelvin / kelvin * sum);
    }

    /// <summary>P = a Ps exp[ln φ(Ps) − ln φ(P) + v (P − Ps)/RT], in Pa.</summary>
    public double PressureAt(double activity, double kelvin)
    {
        double saturated = VapourPressure(kelvin),
            volume = MolarMass / 1000 / Density(kelvin),
            pure = LogFugacityCoefficient(saturated, kelvin),
            pressure = activity * saturated;
        for (int i = 0; i < 40; i++)
        {
            pressure =
                activity
                * saturated
                * Math.Exp(
                    pure
                        - LogFugacityCoefficient(pressure, kelvin)
                        + (volume * (pressure - saturated) / (R * kelvin))
                );
        }

        return pressure;
    }

    /// <remarks>Redlich-Kwong. Mesones Mora (2014) divides by √T in both eqs 3.81 and 3.83; once is right.</remarks>
    private double LogFugacityCoefficient(double pascal, double kelvin)
    {
        var critical = RedlichKwong ?? Critical;
        double pr = pascal / critical.Pascal,
            tr = kelvin / critical.Kelvin,
            a = 0.42748 * pr / Math.Pow(tr, 2.5),
            b = 0.08664 * pr / tr,
            z = 1;
        for (int i = 0; i < 40; i++)
        {
            z = 1 + b - (a * (z - b) / (z * (z + b)));
        }

        return z - 1 - Math.Log(z - b) - (a / b * Math.Log(1 + (b / z)));
    }
}
