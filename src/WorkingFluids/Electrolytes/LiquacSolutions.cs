namespace Calorimetry.WorkingFluids;

/// <summary>The parameters of LIQUAC for LiNO₃ in water, from Mesones Mora (2014) and refitted.</summary>
internal static class LiquacSolutions
{
    /// <summary>The mass fraction at which the refitted curves of the two solids cross.</summary>
    private const double Eutectic = 0.6036;

    private static readonly Formation LithiumIon = new(
        Gibbs: -293.31,
        Enthalpy: -278.49,
        HeatCapacity: 68.60
    );
    private static readonly Formation NitrateIon = new(
        Gibbs: -108.74,
        Enthalpy: -205.00,
        HeatCapacity: -86.60
    );
    private static readonly Formation Water = new(Gibbs: -237.13, Enthalpy: -285.83, HeatCapacity: 75.29);

    // The solids' properties are those that the thesis optimised.
    private static readonly Solid Trihydrate = new(
        "LiNO3·3H2O",
        Solvation: 3,
        Low: 0.3455,
        High: Eutectic,
        LogK(waters: 3, new(Gibbs: -1099.04, Enthalpy: -1351.80, HeatCapacity: 212.12))
    );

    private static readonly Solid Anhydrous = new(
        "LiNO3",
        Solvation: 0,
        Low: Eutectic,
        High: 0.6382,
        LogK(waters: 0, new(Gibbs: -372.22, Enthalpy: -423.90, HeatCapacity: 91.81))
    );

    private static readonly Liquac PrintedModel = new(
        Pair01: new(
            I: 0,
            J: 1,
            Aij: -478.061,
            Aji: 4904.084,
            B: new(0.0009954, -0.000611, -0.0007159),
            C: new(-0.011815, -23.78393, 0.005681),
            K: 1.2,
            D: 0.25,
            ScaleOfB: 0.002
        ),
        Pair02: new(
            I: 0,
            J: 2,
            Aij: 40.565,
            Aji: 3811.265,
            B: new(0.0003899, -0.000648, -0.0007152),
            C: new(-0.006724, -0.601466, 0.003159),
            K: 1.2,
            D: 0.25,
            ScaleOfB: 0.002
        ),
        Pair12: new(
            I: 1,
            J: 2,
            Aij: 3300.919,
            Aji: 1133.808,
            B: new(0.0922517, -0.007533, 0.0004002),
            C: new(0.649695, 0.000659, -3.622443),
            K: 1,
            D: 0.125,
            ScaleOfB: 0.1
        )
    );

    /// <summary>The thesis's parameters, which do not give its solubility curve.</summary>
    public static SaltSolution Printed { get; } =
        new("h2o-lino3-liquac", Solvent.Water, Salt.LiNO3, PrintedModel, [Trihydrate, Anhydrous]);

    /// <summary>What the command in docs/working-fluids.md finds; a test repeats it.</summary>
    public static SaltSolution Refitted { get; } = Refit();

    /// <summary>
    /// ln K of LiNO₃·nH₂O against T in K, with Δ = ions + n water − solid and Tr = 298.15 K.
    /// </summary>
    /// <remarks>R ln K = −ΔG/Tr − ΔH (1/T − 1/Tr) + ΔCp (ln(T/Tr) + Tr/T − 1).</remarks>
    public static Func<double, double> LogK(double waters, Formation solid)
    {
        double OnDissolving(Func<Formation, double> of) =>
            of(LithiumIon) + of(NitrateIon) + (waters * of(Water)) - of(solid);

        double deltaG = Kilo * OnDissolving(species => species.Gibbs);
        double deltaH = Kilo * OnDissolving(species => species.Enthalpy);
        double deltaCp = OnDissolving(species => species.HeatCapacity);
        return kelvin =>
        {
            double gibbsTerm = -deltaG / StandardKelvin;
            double enthalpyTerm = deltaH * ((1 / kelvin) - (1 / StandardKelvin));
            double curvature = Math.Log(kelvin / StandardKelvin) + (StandardKelvin / kelvin) - 1;
            return (gibbsTerm - enthalpyTerm + (deltaCp * curvature)) / GasConstant;
        };
    }

    private static SaltSolution Refit()
    {
        var values = new Dictionary<string, double>
        {
            ["a02"] = -405.32235,
            ["c0_01"] = -0.0010922021,
            ["b0_12"] = 0.18210565,
            ["c0_12"] = -0.11587988,
            ["delta0_n3"] = -0.83286541,
            ["delta1_n3"] = -0.25639477,
            ["delta0_n0"] = -2.0232324,
            ["delta1_n0"] = -2.2340245,
        };
        return Printed.With(values) with { Name = "h2o-lino3-liquac-refit" };
    }

    /// <summary>Formation properties at 298.15 K: G and H in kJ/mol, Cp in J/(mol K).</summary>
    internal sealed record Formation(double Gibbs, double Enthalpy, double HeatCapacity);
}
