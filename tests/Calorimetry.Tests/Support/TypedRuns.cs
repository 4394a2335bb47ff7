using static System.FormattableString;

namespace Calorimetry.Tests;

/// <summary>Simulated runs of a few typed rows, whose results can be worked out by hand.</summary>
internal static class TypedRuns
{
    public const string TableFile = "table.csv";

    // In kg/m³ at 298.15 K and 10 bar, from the reference equations of state.
    public const double WaterDensity = 997.4527;
    public const double HexaneDensity = 655.8472;
    public const double OctaneDensity = 699.3876;

    /// <summary>The signal is 1 mV + 2 q, with q in mL/min.</summary>
    public const string StraightBaseline =
        "flow (mL/min),signal (mV)\n0.05,1.1\n0.1,1.2\n0.2,1.4\n0.3,1.6\n0.4,1.8\n";

    /// <summary>Each measured enthalpy is 2 % above its reference.</summary>
    public const string MixingEnthalpies =
        "x ethanol,HE measured (J/mol),HE reference (J/mol)\n"
        + "0.03,-153,-150\n0.12,-306,-300\n0.26,-204,-200\n";

    /// <summary>Writes a run at 10 bar whose data are one table.</summary>
    /// <param name="more">The rest of run.toml, which begins under [table].</param>
    /// <returns>Its folder.</returns>
    public static string WriteRun(
        this Scratch scratch,
        string name,
        string kind,
        string table,
        string more = ""
    )
    {
        string temperature = kind == "density" ? "298.15 K" : "333.15 K";
        scratch.Write($"{name}/{TableFile}", table);
        scratch.Write(
            $"{name}/run.toml",
            $"""
            format = 1
            kind = "{kind}"
            simulated = true
            temperature = "{temperature}"
            pressure = "10 bar"
            [table]
            file = "{TableFile}"
            {more}

            """.ReplaceLineEndings("\n")
        );
        return scratch[name];
    }

    /// <summary>The run "k": <see cref="MixingEnthalpies"/>, computed with a stated sensitivity.</summary>
    public static string WriteMixing(this Scratch scratch, string used = "3 mV/mW", string more = "") =>
        scratch.WriteRun(
            "k",
            "sensitivity",
            MixingEnthalpies,
            $"[calibration]\nsensitivity = \"{used}\"\n{more}"
        );

    /// <summary>The periods of an exact vibrating tube, from densities in kg/m³.</summary>
    public static string Periods(params (string Fluid, double Density)[] fluids)
    {
        static double Microseconds(double density) => Math.Sqrt(6.3e6 + (820 * density));
        var rows = fluids.Select(row => Invariant($"{row.Fluid},{Microseconds(row.Density)}\n"));
        return "fluid,period (µs)\n" + string.Concat(rows);
    }

    /// <summary>A reduced curve, with loadings from 0.1 to 1.4 in steps of 0.1.</summary>
    public static string Curve(Func<double, double> heatAtLoading)
    {
        var loadings = Enumerable.Range(1, 14).Select(tenths => tenths / 10.0);
        var rows = loadings.Select(loading => Invariant($"{loading},{heatAtLoading(loading):F4}\n"));
        return "loading,-H (kJ/mol amine)\n" + string.Concat(rows);
    }

    public static void Append(this Scratch scratch, string file, string text) =>
        File.AppendAllText(scratch[file], text + "\n");
}
