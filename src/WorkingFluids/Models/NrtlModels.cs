namespace Calorimetry.WorkingFluids;

/// <summary>Electrolyte NRTL with the parameters of Mesones Mora (2014).</summary>
internal sealed class NrtlModels : IModelSource
{
    private const string Source = $"{MeasuredSolubility.Thesis}, after Song and Chen (2009)";
    private const string Corrections =
        "The long-range exponent is 3/2, not 2/3; the constant 14.9 and the solvent's density and permittivity are supplied.";

    /// <summary>In ln K = A + B/T + C ln T + D T the two sides nearly cancel, so these hold only with this model's permittivity.</summary>
    public static SaltSolution AmmoniaThiocyanate { get; } =
        ElectrolyteNrtl.Of(
            "nh3-nascn-enrtl",
            Solvent.Ammonia,
            ("NaSCN", 81.072),
            0.1,
            [23.035, -10000, 0.629],
            [-1.650, -774.322, -4.741],
            (Solid("NaSCN·3.5NH3", 3.5, 0.51, 0.645, -1289.81, 10000, 236.725, -0.4009), 0, 0),
            (Solid("NaSCN", 0, 0.645, 0.69, -947.01, -2060.77, 184.880, -0.4032), 0, 0)
        );

    /// <summary>The printed τ₂ (−7.768, 63.557, −89.114) fails; this one is a guess at damaged digits, guided by a refit.</summary>
    public static SaltSolution AmmoniaNitrate { get; } =
        ElectrolyteNrtl.Of(
            "nh3-lino3-enrtl",
            Solvent.Ammonia,
            ("LiNO3", 68.946),
            0.1,
            [19.462, -9756.582, 104.890],
            [7.768, -3663.557, -49.114],
            (Solid("LiNO3·4NH3", 4, 0.41, 0.57, -592.97, -10000, 113.65, -0.185), -0.4528, -1.4873),
            (Solid("LiNO3·2NH3", 2, 0.57, 0.692, -242.59, -10000, 41.68, 0.027), -0.5223, -0.3841),
            (Solid("LiNO3", 0, 0.692, 0.75, -749.70, 10000, 123.41, -0.035), -0.3546, 0)
        );

    public static SaltSolution Bromide { get; } =
        Aqueous("LiBr", 86.845, 0.0416, [75.6225, -33130.976, -54.1754], [14.2194, -5574.6973, -88.4163]);

    public static SaltSolution Nitrate { get; } =
        Aqueous("LiNO3", 68.946, 0.2, [86.2138, 54959.1331, 82612.9897], [-2.1932, -98.0105, 9.07161]);

    public static SaltSolution Iodide { get; } =
        Aqueous("LiI", 133.845, 0.2, [-1074.8168, -487737.47, 434076.891], [-5.7405, 437.2852, 20.2003]);

    public static SaltSolution Chloride { get; } =
        Aqueous("LiCl", 42.394, 0.2, [-37.8535, 9592.3604, 412.34383], [0.5487, -1208.2119, 3.1180]);

    public IEnumerable<FluidModel> Models
    {
        get
        {
            const string NoPressures = "No measured pressures were available to test it on.";
            const string Substitute =
                $"{Source}; τ₂ is a substitute and the solubility products are refitted, neither the author's";
            const string Fails = $"{Corrections} The printed τ₂ fails.";
            static Pedigree Printed(string accuracy) =>
                new(Source, Coefficients.Published, Corrections, accuracy);
            static bool AtRoomTemperature(FluidState s) => Math.Abs(s.T - 298.15) < 1;
            return
            [
                AmmoniaThiocyanate.SolubilityModel(
                    Printed("rms 4.6 K, worst 13.4 K on the thesis's 12 measurements."),
                    "nh3-nascn-solubility is closer to the data."
                ),
                AmmoniaNitrate.SolubilityModel(
                    new(
                        Substitute,
                        Coefficients.Substitute,
                        Fails,
                        "rms 2.2 K, worst 5.4 K on the 14 measurements that it was fitted to."
                    ),
                    "nh3-lino3-solubility is closer to the data."
                ),
                .. AmmoniaThiocyanate.ActivityModels(
                    ModelInput.Kelvin(293, 353.15),
                    (0.4, 0.65),
                    new(Source, Coefficients.Unvalidated, Corrections, NoPressures),
                    _ => true,
                    MeasuredSolubility.AmmoniaThiocyanate
                ),
                .. AmmoniaNitrate.ActivityModels(
                    ModelInput.Kelvin(293, 353.15),
                    (0.4, 0.65),
                    new(Substitute, Coefficients.Unvalidated, Fails, NoPressures),
                    _ => true,
                    MeasuredSolubility.AmmoniaNitrate
                ),
                .. Bromide.ActivityModels(
                    ModelInput.Kelvin(293, 393.15),
                    (0.3, 0.6),
                    Printed("rms 6.3 %, worst 16 % against Pátek and Klomfar (2006)."),
                    _ => true
                ),
                .. Chloride.ActivityModels(
                    ModelInput.Kelvin(303, 343.15),
                    (0.15, 0.44),
                    Printed("rms 8.9 %, worst 14 % against Conde (2004)."),
                    _ => true
                ),
                .. Nitrate.ActivityModels(
                    ModelInput.Kelvin(293, 373.15),
                    (0.001, 0.6),
                    Printed(
                        "rms 1.9 %, worst 3.5 % against Pitzer's equations (May et al. 2011), at 298 K up to w = 0.49."
                    ),
                    s => AtRoomTemperature(s) && s.W < 0.492,
                    MeasuredSolubility.WaterNitrate
                ),
                .. Iodide.ActivityModels(
                    ModelInput.Kelvin(293, 373.15),
                    (0.001, 0.6),
                    Printed(
                        "rms 5.3 %, worst 10 % against Pitzer's equations (May et al. 2011), at 298 K up to w = 0.29."
                    ),
                    s => AtRoomTemperature(s) && s.W < 0.287
                ),
                new(
                    "libr-lino3-lii-pressure",
                    Property.Pressure,
                    [
                        ModelInput.Kelvin(303, 363.15),
                        ModelInput.Fraction("salt (LiBr:LiNO3:LiI = 7:1:0.5 by moles)", 0.5, 0.65),
                    ],
                    new(
                        "a mixing rule of our own over the single salts' electrolyte NRTL; not the thesis's model",
                        Coefficients.Unvalidated,
                        "The thesis gives no mixing rule or salt-salt parameters.",
                        "No data test it, and it does not reproduce the thesis's ranking of mixtures."
                    ),
                    MixturePressure
                ),
            ];
        }
    }

    /// <summary>The single salts' ln a at the mixture's total molality, weighted by their mole fractions.</summary>
    private static ModelValue MixturePressure(FluidState state)
    {
        (SaltSolution Salt, double Share)[] salts =
        [
            (Bromide, 7 / 8.5),
            (Nitrate, 1 / 8.5),
            (Iodide, 0.5 / 8.5),
        ];
        double molality = 1000 * state.W / ((1 - state.W) * salts.Sum(s => s.Share * s.Salt.SaltMass));
        return new(
            Solvent.Water.PressureAt(
                Math.Exp(salts.Sum(s => s.Share * s.Salt.Model(s.Salt, molality, state.T).Solvent)),
                state.T
            )
        );
    }

    private static Solid Solid(
        string name,
        double n,
        double low,
        double high,
        double a,
        double b,
        double c,
        double d
    ) => new(name, n, low, high, t => a + (b / t) + (c * Math.Log(t)) + (d * t));

    private static SaltSolution Aqueous(
        string salt,
        double mass,
        double alpha,
        double[] tau1,
        double[] tau2
    ) =>
        ElectrolyteNrtl.Of(
            $"h2o-{salt.ToLowerInvariant()}-enrtl",
            Solvent.Water,
            (salt, mass),
            alpha,
            tau1,
            tau2
        );
}
