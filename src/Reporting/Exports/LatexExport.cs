using System.Text;
using Calorimetry.Processing;

namespace Calorimetry.Reporting;

/// <summary>A document that pdfLaTeX compiles as it is, whose tables can be pasted into a paper that loads booktabs and longtable.</summary>
internal static class LatexExport
{
    private const string Greek = "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΦΨΩ";

    private static readonly string[] GreekNames =
        "alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau upsilon phi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega".Split(
            ' '
        );

    public static byte[] Write(List<NamedResult> runs)
    {
        var curves = runs.FindAll(run => run.Result.SolubilityLimit is not null);
        string[] parts =
        [
            "% Compile twice: the columns line up on the second pass.",
            @"\documentclass[a4paper]{article}",
            @"\usepackage[T1]{fontenc}",
            @"\usepackage[utf8]{inputenc}",
            @"\usepackage[margin=20mm]{geometry}",
            @"\usepackage{booktabs,longtable,textcomp}",
            @"\setlength{\LTcapwidth}{0.9\textwidth}",
            @"\begin{document}",
            curves.Count == 0 ? "" : Summary(curves),
            .. runs.Select(Points),
            @"\end{document}",
        ];
        return Encoding.UTF8.GetBytes(string.Join('\n', parts) + "\n");
    }

    /// <summary>A character that pdfLaTeX cannot set is written as its code point.</summary>
    public static string Escape(string text) =>
        string.Concat(
            text.EnumerateRunes()
                .Select(rune =>
                    rune.Value > 0xFFFF
                        ? $"{{[}}U+{rune.Value:X}{{]}}"
                        : (char)rune.Value switch
                        {
                            var c and ('#' or '$' or '%' or '&' or '_' or '{' or '}') => $@"\{c}",
                            '\\' => @"\textbackslash{}",
                            '~' => @"\textasciitilde{}",
                            '^' => @"\textasciicircum{}",
                            '<' => @"\textless{}",
                            '>' => @"\textgreater{}",
                            '`' => @"\textasciigrave{}",
                            var c and ('[' or ']' or '*' or '"') => $"{{{c}}}",
                            < ' ' or '\u007f' or '\u00a0' or '\u202f' => " ",
                            '−' => "$-$",
                            '±' => @"$\pm$",
                            '≤' => @"$\leq$",
                            '≥' => @"$\geq$",
                            'ᴱ' => @"$^\mathrm{E}$",
                            var c and >= '₀' and <= '₉' => $"$_{c - '₀'}$",
                            var c when Greek.IndexOf(c, StringComparison.Ordinal) is >= 0 and int i =>
                                $@"$\{GreekNames[i]}$",
                            var c
                            and (
                                < '\u007f'
                                or (>= '¡' and <= 'ž')
                                or '–'
                                or '—'
                                or '‘'
                                or '’'
                                or '“'
                                or '”'
                                or '…'
                            ) when !"ĦħĸĿŀŉŦŧ".Contains(c, StringComparison.Ordinal) => $"{c}",
                            var c => $"{{[}}U+{(int)c:X4}{{]}}",
                        }
                )
        );

    private static string Summary(List<NamedResult> curves)
    {
        static string Cell(Measured? value, double sign = 1) =>
            value is null ? "--" : Number(value.Text(sign));
        return Table(
            $"Solubility limit of CO$_2$ and enthalpies of solution.{(curves.Any(run => run.Result.Simulated) ? " Rows marked so are simulated, not measured." : "")}",
            [
                "Solvent",
                "$T$",
                "$p$",
                @"$\alpha_\mathrm{limit}$",
                @"$-\Delta_\mathrm{sol}H$, low $\alpha$",
                @"$-\Delta_\mathrm{sol}H$, limit",
            ],
            ["", "K", "bar", "mol/mol", "kJ/mol CO$_2$", "kJ/mol amine"],
            curves
                .Select(run => (run.Name, R: run.Result))
                .Select(x =>
                    new[]
                    {
                        Escape(
                            (x.R.Solvent is { Amines.Count: > 0 } solvent ? solvent.Label : x.Name)
                                + (x.R.Simulated ? " (simulated)" : "")
                        ),
                        $"{x.R.Temperature?.Value:F2}",
                        $"{x.R.Pressure?.Value:G5}",
                        x.R.SolubilityLimit?.Measured is { } limit ? Cell(limit) : "not bracketed",
                        Cell(x.R.LowLoading?.EnthalpyPerCo2, -1),
                        Cell(x.R.PlateauEnthalpy, -1),
                    }
                ),
            Footnote(
                [.. curves.Select(run => run.Result)],
                curves.SelectMany(run => RunSummary.ResultsOf(run.Result)).Select(figure => figure.Value)
            )
        );
    }

    private static string Points(NamedResult run)
    {
        var result = run.Result;
        var columns = PointTable
            .Of(result)
            .FindAll(c =>
                c.Unit != "s"
                && c.Name != "baseline"
                && !c.Cells.All(cell => cell is "simulated")
                && !(
                    (result.Kind is Ingest.RunKind.Absorption or Ingest.RunKind.Sensitivity)
                    && (c.Unit == "mL/min" || c.Name is "signal" or "step")
                )
            );
        var rows = Enumerable
            .Range(0, columns[0].Cells.Length)
            .OrderBy(row => (columns[0].Cells[row] as Measured)?.Value ?? double.MaxValue);
        string Cell(PointColumn c, int row) =>
            c.Cells[row] is string ? Escape(c.Show(row)) : Number(c.Show(row));
        return Table(
            Escape(
                $"{run.Title}. {(result.Simulated ? "Simulated data. " : "")}{RunReport.Conditions(run.Name, result).Replace(" · ", ", ", StringComparison.Ordinal)}: {RunSummary.Of(result).Headline}."
            ),
            [.. columns.Select(c => c.Symbol == "−ΔsolH" ? @"$-\Delta_\mathrm{sol}H$" : Escape(c.Symbol))],
            [.. columns.Select(c => Escape(c.Unit))],
            rows.Select(row => columns.Select(c => Cell(c, row)).ToArray()),
            Footnote([result], columns.SelectMany(c => c.Cells).OfType<Measured>())
        );
    }

    private static string Number(string text) =>
        text.Length == 0 ? "" : $"${text.Replace("±", @"\pm", StringComparison.Ordinal)}$";

    private static string Footnote(List<RunResult> results, IEnumerable<Measured> values)
    {
        static string Range(IEnumerable<double> numbers, string format) =>
            string.Join(
                " to ",
                new[] { numbers.Min(), numbers.Max() }
                    .Select(n => n.ToString(format, System.Globalization.CultureInfo.InvariantCulture))
                    .Distinct()
            );
        var pressures = results.Select(result => result.Pressure?.U).OfType<double>().ToList();
        return $@"Each $\pm$ is the combined expanded uncertainty $U = k\,u$ for a coverage probability of about 95\,\%, with $k$ = {Range(values.Select(v => v.CoverageFactor ?? 2).DefaultIfEmpty(2), "G3")}. "
            + $"Standard uncertainties: $u(T)$ = {Range(results.Select(result => result.Temperature?.U ?? 0), "G2")}~K{(pressures.Count > 0 ? $", $u(p)$ = {Range(pressures, "G2")}~bar" : "")}.";
    }

    private static string Table(
        string caption,
        string[] symbols,
        string[] units,
        IEnumerable<string[]> rows,
        string footnote
    ) =>
        $$"""

            \begin{longtable}{{{new string('l', symbols.Length)}}}
            \caption[]{{{caption}}} \\
            \toprule
            {{string.Join(" & ", symbols)}} \\
            {{string.Join(" & ", units)}} \\
            \midrule
            \endhead
            {{string.Join('\n', rows.Select(row => string.Join(" & ", row) + @" \\"))}}
            \bottomrule
            \end{longtable}
            \vspace{-\LTpost}\nopagebreak
            \begin{quote}\footnotesize {{footnote}}\end{quote}
            """;
}
