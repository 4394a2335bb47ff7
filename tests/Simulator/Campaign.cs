using static System.FormattableString;
using static Calorimetry.Simulator.Substances;
using static Calorimetry.Simulator.Units;

namespace Calorimetry.Simulator;

/// <summary>
/// A simulated workspace at 333.15 K and 10 bar: a baseline, an ethanol-water run, a density run and MEA 30
/// %. Flows are in mL/min.
/// </summary>
public sealed record Campaign(int Seed)
{
    public const double Kelvin = 333.15;

    /// <summary>In kg/m³.</summary>
    public const double SolventDensity = 1010.6;

    private const double MeaMassFraction = 0.3;
    private const double UsualSolventFlow = 0.06;

    private static readonly Setting IdleBefore = Setting.Idle(seconds: 600);
    private static readonly Setting IdleAfter = Setting.Idle(seconds: 900);

    public Rig Rig { get; init; } = new();

    public Lab Lab { get; init; }

    public TrueCurve Curve { get; init; } = new(Family.Knee, Limit: 0.78, MeaHeatPerCo2, Fall: 0.02);

    /// <summary>
    /// In the order measured. One more step, aborted after four minutes, follows the third.
    /// </summary>
    public IReadOnlyList<double> Loadings { get; init; } =
    [0.3, 0.92, 0.55, 1.1, 0.18, 0.72, 0.42, 0.84, 0.64, 1.22, 0.48, 1.0];

    /// <summary>Each step lasts this long, give or take 10 %.</summary>
    public double StepSeconds { get; init; } = 3000;

    /// <summary>
    /// How far the heat of a step departs from the curve, as a relative standard deviation.
    /// </summary>
    public double Scatter { get; init; }

    /// <summary>Whether the ethanol-water run has a reference table of its own.</summary>
    public bool OwnReference { get; init; } = true;

    /// <summary>K as the product should find it: in V/W, or W/W for a log in mW.</summary>
    public double Sensitivity => LogsPower ? Rig.Sensitivity / LogFiles.FactorySensitivity : Rig.Sensitivity;

    private bool LogsPower => Lab == Lab.LabView;

    /// <summary>In moles of CO₂ for each mole of amine.</summary>
    public static double Loading(double solventFlow, double co2Flow)
    {
        double co2MillimolesPerMinute = co2Flow * Co2Density / Co2MolarMass;
        double amineMillimolesPerMinute = solventFlow * SolventDensity * MeaMassFraction / MeaMolarMass;
        return co2MillimolesPerMinute / amineMillimolesPerMinute;
    }

    /// <summary>The flow of CO₂ has five decimals, as it would be typed into the pump.</summary>
    public static Setting SettingFor(double loading, double seconds, double solventFlow = UsualSolventFlow)
    {
        double co2Flow = loading / Loading(solventFlow, co2Flow: 1);
        return new Setting(solventFlow, Math.Round(co2Flow, 5), seconds);
    }

    /// <summary>A rig that absorbs CO₂ in this campaign's solvent, after ten idle minutes.</summary>
    public Recorder Absorbing()
    {
        // The scatter has draws of its own, apart from those of the rig's noise.
        var random = Chance.Seeded(~Seed);
        double Signal(double solventFlow, double co2Flow) =>
            Microvolts(WattsOfAbsorption(solventFlow, co2Flow, random), liquidFlow: solventFlow);
        return new Recorder(Rig, Signal, Seed).Hold(IdleBefore);
    }

    /// <summary>
    /// An absorption run that needs no other: its density and sensitivity are the true values.
    /// </summary>
    public void WriteAlone(string folder, Recorder recording, string baseline, DateTime? start = null)
    {
        string density = Invariant($"{SolventDensity} kg/m3");
        string unit = LogsPower ? "W/W" : "V/W";
        string sensitivity = Invariant($"{Sensitivity} {unit}");
        WriteAbsorption(folder, recording, start, density, baseline, sensitivity);
    }

    public Campaign Write(string folder)
    {
        WriteCalibrations(folder);
        var recording = Absorbing().Hold(AbsorptionSteps()).Hold(IdleAfter);
        WriteAbsorption(Path.Combine(folder, "mea-30"), recording);
        return this;
    }

    public void WriteAbsorption(
        string folder,
        Recorder recording,
        DateTime? start = null,
        string density = "../density",
        string baseline = "../baseline",
        string sensitivity = "../ethanol-water"
    )
    {
        string logs = LogFiles.Write(folder, recording, Lab, ["solvent", "co2"], start);
        string tables = $$"""
            {{logs}}
            [solvent]
            amines = { MEA = 0.30 }
            density = "{{density}}"

            [calibration]
            baseline = "{{baseline}}"
            sensitivity = "{{sensitivity}}"

            """;
        WriteRunFile(folder, "absorption", "MEA 30 %, 10 bar", LogFiles.Start, Kelvin, tables);
    }

    /// <summary>They are dated on the three days before the absorption run.</summary>
    public void WriteCalibrations(string folder)
    {
        var random = Chance.Seeded(Seed + 1);
        WriteBaseline(Path.Combine(folder, "baseline"), LogFiles.Start.AddDays(-2), random);
        WriteMixing(Path.Combine(folder, "ethanol-water"), LogFiles.Start.AddDays(-1), random);
        WriteDensity(Path.Combine(folder, "density"), LogFiles.Start.AddDays(-3), random);
    }

    /// <param name="scale">Multiplies every enthalpy; 1 gives the truth.</param>
    public static void WriteReference(string run, double scale)
    {
        var rows = Mixing.Measured.Select(row => Invariant($"{row.X},{row.Enthalpy * scale:F3}"));
        File.WriteAllLines(Path.Combine(run, "reference.csv"), rows.Prepend("x ethanol,HE (J/mol)"));
    }

    /// <summary>
    /// In kJ/mol: that of forming carbamate at first, and 45 % of it beyond a loading of 0.5.
    /// </summary>
    private static double MeaHeatPerCo2(double loading)
    {
        const double CarbamateHeat = 86;
        const double LastingShare = 0.45;
        const double FadingShare = 0.55;
        double fading = TrueCurve.Fading(FadingShare, loading, kneeLoading: 0.5, kneeWidth: 0.04);
        return CarbamateHeat * (LastingShare + fading);
    }

    private double WattsOfAbsorption(double solventFlow, double co2Flow, Random random)
    {
        if (co2Flow == 0)
        {
            return 0;
        }

        // A heat in kJ/mol, times a flow of amine in mmol/min, is in J/min.
        double heat = Curve.Measure(Loading(solventFlow, co2Flow), Scatter, random);
        double joulesPerMinute = heat * solventFlow * SolventDensity * MeaMassFraction / MeaMolarMass;
        return joulesPerMinute / SecondsPerMinute;
    }

    /// <summary>The steady signal. The baseline has the sign opposite to that of heat released.</summary>
    private double Microvolts(double wattsReleased, double liquidFlow)
    {
        double fromHeat = MicrovoltsPerVolt * Rig.Sensitivity * wattsReleased;
        return Rig.Exothermic * (fromHeat - Rig.Baseline(liquidFlow));
    }

    private List<Setting> AbsorptionSteps()
    {
        const double FasterSolventFlow = 0.1;
        const int StepsBeforeTheAbortedOne = 3;
        var random = Chance.Seeded(Seed);
        var steps = new List<Setting>();
        foreach (var (index, loading) in Loadings.Index())
        {
            // Some low loadings take more solvent, so that the run meets the baseline at two flows.
            bool isFaster = loading < 0.5 && index % 2 == 0;
            double solventFlow = isFaster ? FasterSolventFlow : UsualSolventFlow;
            steps.Add(SettingFor(loading, Duration(random), solventFlow));
        }

        var aborted = SettingFor(loading: 0.25, seconds: 240);
        steps.Insert(Math.Min(StepsBeforeTheAbortedOne, steps.Count), aborted);
        return steps;
    }

    private double Duration(Random random) => Math.Round(StepSeconds * random.Between(0.9, 1.1));

    private void WriteBaseline(string run, DateTime start, Random random)
    {
        double[] waterFlows = [0.05, 0.1, 0.2, 0.3, 0.4, 0.5];
        double Signal(double waterFlow, double _) => Microvolts(wattsReleased: 0, waterFlow);
        var recording = Record(Signal, waterFlows.Select(flow => (A: flow, B: 0.0)), random);
        string logs = LogFiles.Write(run, recording, Lab, ["water"], start);
        WriteRunFile(run, "baseline", "Baseline", start, Kelvin, logs);
    }

    private void WriteMixing(string run, DateTime start, Random random)
    {
        var flows = Mixing.CalibrationFractions.Select(x => Mixing.FlowsFor(x, totalFlow: 0.4));
        double Signal(double waterFlow, double ethanolFlow) =>
            Microvolts(Mixing.WattsReleased(waterFlow, ethanolFlow), liquidFlow: waterFlow + ethanolFlow);
        string logs = LogFiles.Write(run, Record(Signal, flows, random), Lab, ["water", "ethanol"], start);
        string tables = $"{logs}\n[calibration]\nbaseline = \"../baseline\"\n";
        if (OwnReference)
        {
            tables += "reference = \"reference.csv\"\n";
            WriteReference(run, scale: 1);
        }

        WriteRunFile(run, "sensitivity", "Ethanol + water", start, Kelvin, tables);
    }

    /// <summary>One step at each pair of flows, between two idle spells.</summary>
    private Recorder Record(
        Func<double, double, double> microvolts,
        IEnumerable<(double A, double B)> flows,
        Random random
    )
    {
        var recording = new Recorder(Rig, microvolts, seed: random.Next()).Hold(IdleBefore);
        foreach (var (a, b) in flows)
        {
            recording.Hold(new Setting(a, b, Duration(random)));
        }

        return recording.Hold(IdleAfter);
    }

    private static void WriteDensity(string run, DateTime date, Random random)
    {
        const int ReadingsOfEachFluid = 3;
        const double RepeatabilityMicroseconds = 0.002;
        (string Name, double Density)[] fluids =
        [
            ("water", WaterDensity),
            ("hexane", HexaneDensity),
            ("octane", OctaneDensity),
            ("MEA 30 %", SolventDensity),
        ];
        List<string> lines = ["# Simulated periods", "fluid,period (µs)"];
        foreach (var (name, density) in fluids)
        {
            for (int reading = 0; reading < ReadingsOfEachFluid; reading++)
            {
                double period = TubeMicroseconds(density) + (RepeatabilityMicroseconds * random.Normal());
                lines.Add(Invariant($"{name},{period:F3}"));
            }
        }

        const string Tables = "[table]\nfile = \"periods.csv\"\n";
        WriteRunFile(run, "density", "Density of MEA 30 %", date, PumpKelvin, Tables);
        File.WriteAllLines(Path.Combine(run, "periods.csv"), lines);
    }

    /// <summary>The period τ of the vibrating tube, from ρ = A(τ² − B) with ρ in kg/m³.</summary>
    private static double TubeMicroseconds(double density)
    {
        const double EmptySquareMicroseconds = 6.3e6;
        const double SquareMicrosecondsPerDensity = 820;
        return Math.Sqrt(EmptySquareMicroseconds + (SquareMicrosecondsPerDensity * density));
    }

    private static void WriteRunFile(
        string folder,
        string kind,
        string title,
        DateTime date,
        double kelvin,
        string tables
    )
    {
        string text = Invariant(
            $"""
            format = 1
            kind = "{kind}"
            title = "{title} (simulated)"
            simulated = true
            date = {date:yyyy-MM-dd}
            instrument = "simulated C80"
            temperature = "{kelvin} K"
            pressure = "10 bar"

            {tables}
            """
        );
        Directory.CreateDirectory(folder);
        File.WriteAllText(Path.Combine(folder, "run.toml"), text.ReplaceLineEndings("\n"));
    }
}
