using Calorimetry.Processing;

namespace Calorimetry.Reporting;

/// <summary>A paper's table of the solubility limit and the enthalpies of each curve.</summary>
internal static class LimitsTable
{
    private static readonly LatexHeading[] Headings =
    [
        new("Solvent", ""),
        new("$T$", "K"),
        new("$p$", "bar"),
        new(@"$\alpha_\mathrm{limit}$", "mol/mol"),
        new(@"$-\Delta_\mathrm{sol}H$, low $\alpha$", "kJ/mol CO$_2$"),
        new(@"$-\Delta_\mathrm{sol}H$, limit", "kJ/mol amine"),
    ];

    /// <returns>Null where no run has a curve.</returns>
    public static LatexTable? Of(IReadOnlyList<NamedResult> runs)
    {
        var curves = runs.Where(run => run.Result.SolubilityLimit is not null).ToList();
        if (curves.Count == 0)
        {
            return null;
        }

        var results = curves.ConvertAll(run => run.Result);
        string caption = "Solubility limit of CO$_2$ and enthalpies of solution.";
        if (results.Exists(result => result.Simulated))
        {
            caption += " Rows marked so are simulated, not measured.";
        }

        var values = results.SelectMany(RunSummary.ResultsOf).Select(figure => figure.Value);
        return new LatexTable(caption, Headings, curves.ConvertAll(Row), LatexFootnote.Of(results, values));
    }

    private static string[] Row(NamedResult run)
    {
        var result = run.Result;
        string name = result.Solvent is { Amines.Count: > 0 } solvent ? solvent.Label : run.Name;
        var limit = result.SolubilityLimit?.Measured;
        return
        [
            LatexText.Escape(name + SimulatedMark.If(result.Simulated)),
            $"{result.Temperature?.Value:F2}",
            $"{result.Pressure?.Value:G5}",
            limit is null ? "not bracketed" : LatexText.Number(limit.Text()),
            Enthalpy(result.LowLoading?.EnthalpyPerCo2),
            Enthalpy(result.PlateauEnthalpy),
        ];
    }

    private static string Enthalpy(Measured? enthalpy) =>
        enthalpy is null ? "--" : LatexText.Number(enthalpy.Negated().Text());
}
