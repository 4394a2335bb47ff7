using static System.FormattableString;

namespace Calorimetry.Simulator;

/// <summary>A simulated workspace at 333.15 K and 10 bar: a baseline, an ethanol-water run, a density run and MEA 30 %.</summary>
public sealed record Campaign(int Seed)
{
    public const double Kelvin = 333.15;
    public const double SolventDensity = 1010.6;

    // Densities in kg/m³ at 298.15 K and 1 MPa from the reference equations of state, and molar masses in g/mol.
    private const double Co2 = 18.7163;
    private const double Water = 997.4527;
    private const double Ethanol = 785.9504;
    private const double Co2Mass = 44.0098;
    private const double WaterMass = 18.015268;
    private const double EthanolMass = 46.06844;
    private const double MeaMass = 61.084;
    private const double MassFraction = 0.3;

    /// <summary>Excess enthalpies in J/mol measured at 333.15 K, doi:10.1016/j.fluid.2014.05.031.</summary>
    private static readonly (double X, double Enthalpy)[] Mixing =
    [
        (0.016, -79.5),
        (0.0333, -155),
        (0.0519, -217),
        (0.0719, -266),
        (0.0936, -297),
        (0.1172, -308),
        (0.143, -306),
        (0.1712, -288),
        (0.2023, -259),
        (0.2366, -231),
        (0.2747, -190),
        (0.3173, -147),
        (0.3653, -101),
        (0.4196, -52.3),
        (0.4818, -7.3),
    ];

    public Rig Rig { get; init; } = new();

    public Lab Lab { get; init; }

    public TrueCurve Curve { get; init; } =
        new(Family.Knee, 0.78, x => 86 * (0.45 + (0.55 / (1 + Math.Exp((x - 0.5) / 0.04)))), 0.02);

    /// <summary>In the order measured. One more step, aborted after four minutes, follows the third.</summary>
    public IReadOnlyList<double> Loadings { get; init; } =
    [0.3, 0.92, 0.55, 1.1, 0.18, 0.72, 0.42, 0.84, 0.64, 1.22, 0.48, 1.0];

    public double StepSeconds { get; init; } = 3000;

    /// <summary>How far the heat of a step departs from the curve, as a relative standard deviation.</summary>
    public double Scatter { get; init; }

    /// <summary>Whether the ethanol-water run has a reference table of its own.</summary>
    public bool OwnReference { get; init; } = true;

    /// <summary>K as the product should find it: in V/W, or W/W for a log in mW.</summary>
    public double Sensitivity => Rig.Sensitivity / (Lab == Lab.LabView ? LogFiles.FactorySensitivity : 1);

    public static double Loading(double solventFlow, double co2Flow) =>
        co2Flow * Co2 / Co2Mass / (solventFlow * SolventDensity * MassFraction / MeaMass);

    public static Setting SettingFor(double loading, double seconds, double solventFlow = 0.06) =>
        new(solventFlow, Math.Round(loading / Loading(solventFlow, 1), 5), seconds);

    /// <summary>A rig that absorbs CO₂ in this campaign's solvent, after ten idle minutes.</summary>
    public Recorder Absorbing()
    {
        var random = Chance.Seeded(~Seed);
        return new Recorder(
            Rig,
            (a, b) =>
                Microvolts(
                    b == 0
                        ? 0
                        : Curve.Measure(Loading(a, b), Scatter, random)
                            * a
                            * SolventDensity
                            * MassFraction
                            / MeaMass
                            / 60,
                    a
                ),
            Seed
        ).Hold(new Setting(0, 0, 600));
    }

    /// <summary>An absorption run that needs no other: its density and sensitivity are the true values.</summary>
    public void WriteAlone(string folder, Recorder recording, string baseline, DateTime? start = null) =>
        WriteAbsorption(
            folder,
            recording,
            start,
            Invariant($"{SolventDensity} kg/m3"),
            baseline,
            Invariant($"{Sensitivity} {(Lab == Lab.LabView ? "W/W" : "V/W")}")
        );

    public Campaign Write(string folder)
    {
        var random = Chance.Seeded(Seed);
        var steps = Loadings
            .Select((x, i) => SettingFor(x, Duration(random), x < 0.5 && i % 2 == 0 ? 0.1 : 0.06))
            .ToList();
        steps.Insert(Math.Min(3, steps.Count), SettingFor(0.25, 240));
        WriteCalibrations(folder);
        WriteAbsorption(Path.Combine(folder, "mea-30"), Absorbing().Hold(steps).Hold(new Setting(0, 0, 900)));
        return this;
    }

    public void WriteAbsorption(
        string folder,
        Recorder recording,
        DateTime? start = null,
        string density = "../density",
        string baseline = "../baseline",
        string sensitivity = "../ethanol-water"
    ) =>
        WriteRun(
            folder,
            "absorption",
            "MEA 30 %, 10 bar",
            19,
            $$"""
            {{LogFiles.Write(folder, recording, Lab, ["solvent", "co2"], start)}}
            [solvent]
            amines = { MEA = 0.30 }
            density = "{{density}}"

            [calibration]
            baseline = "{{baseline}}"
            sensitivity = "{{sensitivity}}"

            """
        );

    public void WriteCalibrations(string folder)
    {
        var random = Chance.Seeded(Seed + 1);
        Recorder Record(Func<double, double, double> signal, IEnumerable<Setting> steps) =>
            new Recorder(Rig, signal, random.Next()).Hold([new(0, 0, 600), .. steps, new(0, 0, 900)]);
        double[] flows = [0.05, 0.1, 0.2, 0.3, 0.4, 0.5];
        string run = Path.Combine(folder, "baseline");
        WriteRun(
            run,
            "baseline",
            "Baseline",
            17,
            LogFiles.Write(
                run,
                Record((a, _) => Microvolts(0, a), flows.Select(q => new Setting(q, 0, Duration(random)))),
                Lab,
                ["water"],
                LogFiles.Start.AddDays(-2)
            )
        );

        static (double Water, double Ethanol) Moles(double a, double b) =>
            (a * Water / WaterMass / 60000, b * Ethanol / EthanolMass / 60000);
        double Mixed(double a, double b) =>
            Moles(a, b) is var n
                ? Microvolts(
                    -(n.Water + n.Ethanol)
                        * Mixing.MinBy(m => Math.Abs(m.X - (n.Ethanol / (n.Water + n.Ethanol)))).Enthalpy,
                    a + b
                )
                : 0;
        var ratios = Mixing
            .Where((_, i) => i % 2 == 1 && i < 12)
            .Select(m => m.X / (1 - m.X) * Moles(1, 1).Water / Moles(1, 1).Ethanol);
        run = Path.Combine(folder, "ethanol-water");
        string logs = LogFiles.Write(
            run,
            Record(
                Mixed,
                ratios.Select(r => new Setting(0.4 / (1 + r), 0.4 * r / (1 + r), Duration(random)))
            ),
            Lab,
            ["water", "ethanol"],
            LogFiles.Start.AddDays(-1)
        );
        WriteRun(
            run,
            "sensitivity",
            "Ethanol + water",
            18,
            $"{logs}\n[calibration]\nbaseline = \"../baseline\"\n{(OwnReference ? "reference = \"reference.csv\"\n" : "")}"
        );
        if (OwnReference)
        {
            WriteReference(run, 1);
        }

        (string Fluid, double Density)[] fluids =
        [
            ("water", Water),
            ("hexane", 655.8472),
            ("octane", 699.3876),
            ("MEA 30 %", SolventDensity),
        ];
        run = Path.Combine(folder, "density");
        WriteRun(run, "density", "Density of MEA 30 %", 16, "[table]\nfile = \"periods.csv\"\n", 298.15);
        File.WriteAllLines(
            Path.Combine(run, "periods.csv"),
            fluids
                .SelectMany(f =>
                    Enumerable
                        .Range(0, 3)
                        .Select(_ =>
                            Invariant(
                                $"{f.Fluid},{Math.Sqrt(6.3e6 + (820 * f.Density)) + (0.002 * random.Normal()):F3}"
                            )
                        )
                )
                .Prepend("fluid,period (µs)")
                .Prepend("# Simulated periods")
        );
    }

    public static void WriteReference(string run, double scale) =>
        File.WriteAllLines(
            Path.Combine(run, "reference.csv"),
            Mixing.Select(m => Invariant($"{m.X},{m.Enthalpy * scale:F3}")).Prepend("x ethanol,HE (J/mol)")
        );

    private static void WriteRun(
        string folder,
        string kind,
        string title,
        int day,
        string tables,
        double kelvin = Kelvin
    )
    {
        Directory.CreateDirectory(folder);
        File.WriteAllText(
            Path.Combine(folder, "run.toml"),
            Invariant(
                $"format = 1\nkind = \"{kind}\"\ntitle = \"{title} (simulated)\"\nsimulated = true\ndate = 2026-03-{day}\ninstrument = \"simulated C80\"\ntemperature = \"{kelvin} K\"\npressure = \"10 bar\"\n\n{tables.ReplaceLineEndings("\n")}"
            )
        );
    }

    private double Duration(Random random) => Math.Round(StepSeconds * random.Between(0.9, 1.1));

    private double Microvolts(double wattsReleased, double liquidFlow) =>
        Rig.Exothermic * ((1e6 * Rig.Sensitivity * wattsReleased) - Rig.Baseline(liquidFlow));
}
