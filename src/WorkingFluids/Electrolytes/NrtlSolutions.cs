namespace Calorimetry.WorkingFluids;

/// <summary>The parameters of electrolyte NRTL, from Mesones Mora (2014).</summary>
internal static class NrtlSolutions
{
    public static SaltSolution AmmoniaThiocyanate { get; } =
        new(
            "nh3-nascn-enrtl",
            Solvent.Ammonia,
            Salt.NaSCN,
            new ElectrolyteNrtl(
                Alpha: 0.1,
                Tau1: new(C: 23.035, D: -10000, E: 0.629),
                Tau2: new(C: -1.650, D: -774.322, E: -4.741)
            ),
            [
                new(
                    "NaSCN·3.5NH3",
                    Solvation: 3.5,
                    Low: 0.51,
                    High: 0.645,
                    LogK(a: -1289.81, b: 10000, c: 236.725, d: -0.4009)
                ),
                new(
                    "NaSCN",
                    Solvation: 0,
                    Low: 0.645,
                    High: 0.69,
                    LogK(a: -947.01, b: -2060.77, c: 184.880, d: -0.4032)
                ),
            ]
        );

    /// <summary>
    /// The printed τ₂ (−7.768, 63.557, −89.114) fails; this one is a guess at damaged digits, guided by a
    /// refit. The δ of each solid were then fitted to the thesis's measurements.
    /// </summary>
    public static SaltSolution AmmoniaNitrate { get; } =
        new(
            "nh3-lino3-enrtl",
            Solvent.Ammonia,
            Salt.LiNO3,
            new ElectrolyteNrtl(
                Alpha: 0.1,
                Tau1: new(C: 19.462, D: -9756.582, E: 104.890),
                Tau2: new(C: 7.768, D: -3663.557, E: -49.114)
            ),
            [
                new(
                    "LiNO3·4NH3",
                    Solvation: 4,
                    Low: 0.41,
                    High: 0.57,
                    LogK(a: -592.97, b: -10000, c: 113.65, d: -0.185)
                )
                {
                    Delta0 = -0.4528,
                    Delta1 = -1.4873,
                },
                new(
                    "LiNO3·2NH3",
                    Solvation: 2,
                    Low: 0.57,
                    High: 0.692,
                    LogK(a: -242.59, b: -10000, c: 41.68, d: 0.027)
                )
                {
                    Delta0 = -0.5223,
                    Delta1 = -0.3841,
                },
                new(
                    "LiNO3",
                    Solvation: 0,
                    Low: 0.692,
                    High: 0.75,
                    LogK(a: -749.70, b: 10000, c: 123.41, d: -0.035)
                )
                {
                    Delta0 = -0.3546,
                },
            ]
        );

    public static SaltSolution Bromide { get; } =
        Aqueous(
            Salt.LiBr,
            alpha: 0.0416,
            tau1: new(C: 75.6225, D: -33130.976, E: -54.1754),
            tau2: new(C: 14.2194, D: -5574.6973, E: -88.4163)
        );

    public static SaltSolution Nitrate { get; } =
        Aqueous(
            Salt.LiNO3,
            alpha: 0.2,
            tau1: new(C: 86.2138, D: 54959.1331, E: 82612.9897),
            tau2: new(C: -2.1932, D: -98.0105, E: 9.07161)
        );

    public static SaltSolution Iodide { get; } =
        Aqueous(
            Salt.LiI,
            alpha: 0.2,
            tau1: new(C: -1074.8168, D: -487737.47, E: 434076.891),
            tau2: new(C: -5.7405, D: 437.2852, E: 20.2003)
        );

    public static SaltSolution Chloride { get; } =
        Aqueous(
            Salt.LiCl,
            alpha: 0.2,
            tau1: new(C: -37.8535, D: 9592.3604, E: 412.34383),
            tau2: new(C: 0.5487, D: -1208.2119, E: 3.1180)
        );

    /// <summary>ln K = A + B/T + C ln T + D T, with T in K.</summary>
    /// <remarks>
    /// It nearly cancels against the activities, so the coefficients hold only with the permittivity that
    /// <see cref="Solvent.Ammonia"/> gives.
    /// </remarks>
    private static Func<double, double> LogK(double a, double b, double c, double d) =>
        kelvin => a + (b / kelvin) + (c * Math.Log(kelvin)) + (d * kelvin);

    private static SaltSolution Aqueous(Salt salt, double alpha, NrtlTau tau1, NrtlTau tau2)
    {
        string name = $"h2o-{salt.Name.ToLowerInvariant()}-enrtl";
        return new(name, Solvent.Water, salt, new ElectrolyteNrtl(alpha, tau1, tau2), Solids: []);
    }
}
