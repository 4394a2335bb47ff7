using static System.FormattableString;

namespace Calorimetry.Tests;

/// <summary>Small simulated workspaces to start a test from.</summary>
internal static class Workspaces
{
    /// <summary>Logged coarsely, to be quick.</summary>
    public static Campaign Quick { get; } =
        new(7)
        {
            Rig = new() { Interval = 10, PumpInterval = 20 },
        };

    public static Scratch WithLogs(Campaign? campaign = null)
    {
        var scratch = new Scratch();
        (campaign ?? Quick).Write(scratch.Root);
        return scratch;
    }

    /// <summary>
    /// One absorption run of the given steps, in the folder "run", with its calibrations as values.
    /// </summary>
    public static Scratch WithSteps(
        Campaign campaign,
        IEnumerable<Setting> steps,
        string baseline = "0 µV",
        DateTime? start = null
    )
    {
        var scratch = new Scratch();
        campaign.WriteAlone(
            scratch["run"],
            campaign.Absorbing().Hold(steps),
            campaign.Lab == Lab.LabView ? "0 mW" : baseline,
            start
        );
        return scratch;
    }

    public static Setting[] Steps(params double[] loadings) =>
        [.. loadings.Select((x, i) => Campaign.SettingFor(x, 2900 + (170 * (i % 4))))];

    /// <summary>
    /// Exact typed readings of the campaign's curve, in the folder "run": K = 3.689 mV/mW and a baseline of
    /// 1.5 mV.
    /// </summary>
    public static Scratch WithReadings(string more = "")
    {
        var scratch = new Scratch();
        scratch.Write(
            "run/readings.csv",
            "solvent flow (mL/min),CO2 flow (mL/min),signal (mV)\n"
                + string.Concat(Quick.Loadings.Select(ReadingAt))
        );
        scratch.Write(
            "run/run.toml",
            """
            format = 1
            kind = "absorption"
            title = "Typed readings (simulated)"
            temperature = "333.15 K"
            pressure = "10 bar"
            [table]
            file = "readings.csv"
            [pumps.solvent]
            temperature = "298.15 K"
            [pumps.co2]
            temperature = "25 °C"
            [solvent]
            amines = { MEA = 0.30 }
            density = "1.0106 g/cm3"
            [calibration]
            baseline = "1.5 mV"
            sensitivity = "3.689 mV/mW"

            """.ReplaceLineEndings("\n") + more
        );
        return scratch;
    }

    public static Scratch Thesis(string run)
    {
        var scratch = new Scratch();
        Directory.CreateDirectory(scratch["run"]);
        Array.ForEach(Directory.GetFiles(Repository.PathOf($"runs/thesis/{run}")), file =>
            File.Copy(file, scratch[$"run/{Path.GetFileName(file)}"])
        );
        return scratch;
    }

    private static string ReadingAt(double loading)
    {
        const double BaselineMillivolts = 1.5;
        const double MillivoltsPerWatt = 3.689 * 1000;
        const double MeaMassFraction = 0.3;
        const double MeaGramsPerMole = 61.084;
        var flows = Campaign.SettingFor(loading, seconds: 0);

        // A heat in kJ/mol, times a flow of amine in mmol/min, is in J/min.
        double heat = Quick.Curve.Heat(Campaign.Loading(flows.A, flows.B));
        double millivoltsFromHeat =
            MillivoltsPerWatt
            * heat
            * flows.A
            * Campaign.SolventDensity
            * MeaMassFraction
            / MeaGramsPerMole
            / TimeSpan.SecondsPerMinute;
        double millivolts = BaselineMillivolts - millivoltsFromHeat;
        return Invariant($"{flows.A},{flows.B},{millivolts}\n");
    }
}
