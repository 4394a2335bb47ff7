using Calorimetry.Ingest;
using Calorimetry.Processing;

namespace Calorimetry.Reporting;

/// <summary>The figures of a run's result. Error bars and bands are expanded uncertainties.</summary>
internal static class RunFigures
{
    public const string LoadingAxis = "α / (mol CO₂ / mol amine)";
    public const string PerAmineAxis = "−ΔₛₒₗH / (kJ / mol amine)";
    private const string PerCo2Axis = "−ΔₛₒₗH / (kJ / mol CO₂)";

    /// <summary>Each is made when asked for, so that they can be made side by side.</summary>
    public static List<Func<Figure>> Of(RunResult result, Trace? trace)
    {
        List<Func<Figure>> figures =
            result.Status == RunStatus.Failed
                ? []
                : result.Kind switch
                {
                    RunKind.Absorption =>
                    [
                        () => Curve(result, perCo2: false),
                        () => Curve(result, perCo2: true),
                    ],
                    RunKind.Baseline =>
                    [
                        () => Baseline(result, result.Points),
                        () => BaselineResiduals(result),
                    ],
                    RunKind.Sensitivity => [() => Mixing(result), () => MixingResiduals(result)],
                    _ => result.ReferenceFluids is null
                        ? []
                        : [() => Tube(result), () => TubeResiduals(result)],
                };
        figures.AddRange(result.DifferentialEnthalpy is [_, ..] ? [() => Differential(result)] : []);
        figures.AddRange(
            result.BaselineSteps is [_, ..] ? [() => Baseline(result, result.BaselineSteps)] : []
        );
        figures.AddRange(trace is null ? [] : [() => TraceFigure.Of(result, trace)]);
        return figures;
    }

    /// <param name="next">A loading to mark as the next to measure.</param>
    public static Figure Curve(RunResult result, bool perCo2, double? next = null)
    {
        var chart = new Chart(LoadingAxis, perCo2 ? PerCo2Axis : PerAmineAxis, result.Simulated);
        if (result.SolubilityLimit is { Value: { } value, Low: { } low, High: { } high, Measured: { } limit })
        {
            chart.Shade(low, high, Chart.Colour(1).WithAlpha(0.15));
            chart
                .Plot.Add.VerticalLine(value, 1.5f, Chart.Colour(1), ScottPlot.LinePattern.Dashed)
                .LegendText = $"limit {limit.Text()}";
        }

        if (next is { } loading)
        {
            chart
                .Plot.Add.VerticalLine(loading, 2, Chart.Colour(3), ScottPlot.LinePattern.Dotted)
                .LegendText = "next";
        }

        chart.Band(
            [
                .. (result.FittedCurve ?? []).Select(p => new Dot(
                    p.Loading,
                    -p.Enthalpy.Value / (perCo2 ? p.Loading : 1),
                    0,
                    p.Enthalpy.Expanded / (perCo2 ? p.Loading : 1)
                )),
            ],
            2,
            "fit"
        );
        IEnumerable<Dot> Dots(Func<RunPoint, bool> which) =>
            (result.Points ?? [])
                .Where(which)
                .SelectMany(p => Pair(p.Loading, perCo2 ? p.EnthalpyPerCo2 : p.EnthalpyPerAmine, -1));
        chart
            .Dots(Dots(p => !p.Outlier && !p.Extrapolated), 0, "measured")
            .Dots(Dots(p => p.Extrapolated && !p.Outlier), 4, "extrapolated")
            .Dots(Dots(p => p.Outlier), 5, "outlier");
        return chart.ToFigure(
            perCo2 ? "enthalpy-per-co2" : "enthalpy-per-amine",
            $"Enthalpy of solution per mole of {(perCo2 ? "CO₂" : "amine")}. Bars are expanded uncertainties, largely common to all points; shading is the 95 % interval of the fit and of the limit."
        );
    }

    private static Dot[] Pair(Measured? x, Measured? y, int sign = 1) =>
        x is null || y is null ? [] : [new(x.Value, sign * y.Value, x.Expanded, y.Expanded)];

    private static Figure Differential(RunResult result) =>
        new Chart(LoadingAxis, "−d(ΔₛₒₗH)/dα / (kJ / mol CO₂)", result.Simulated)
            .Band(
                [
                    .. (result.DifferentialEnthalpy ?? []).Select(p => new Dot(
                        p.Loading,
                        -p.Enthalpy.Value,
                        0,
                        p.Enthalpy.Expanded
                    )),
                ],
                0
            )
            .ToFigure(
                "differential-enthalpy",
                "Differential enthalpy: the slope of the fitted branch, with its expanded uncertainty."
            );

    private static Measured FlowOf(RunPoint point) => new(point.Flows?.Values.Max() ?? 0, 0);

    private static Figure Baseline(RunResult result, IReadOnlyList<RunPoint>? points)
    {
        var curve = result.Baseline is not { FlowRange: [var low, var high] } baseline
            ? []
            : Enumerable
                .Range(0, 61)
                .Select(k => low + ((high - low) * k / 60))
                .Select(q => new Dot(q, baseline.At(q).Value, 0, 2 * baseline.At(q).U))
                .ToList();
        return new Chart("q / (mL/min)", $"S / {result.SignalUnit}", result.Simulated)
            .Band(curve, 2, "fit")
            .Dots((points ?? []).SelectMany(p => Pair(FlowOf(p), p.Signal)), 0, "measured")
            .ToFigure("baseline", "The signal with no reaction against liquid flow, and its fit.");
    }

    private static Figure BaselineResiduals(RunResult result) =>
        new Chart("q / (mL/min)", $"(S − fit) / {result.SignalUnit}", result.Simulated)
            .ZeroLine()
            .Dots(
                (result.Points ?? []).Select(p => new Dot(
                    FlowOf(p).Value,
                    p.Residual ?? 0,
                    0,
                    p.Signal?.Expanded ?? 0
                )),
                0
            )
            .ToFigure(
                "residuals",
                "Residuals of the baseline, with the expanded uncertainty of each signal."
            );

    private static Figure Mixing(RunResult result)
    {
        var points = result.Points ?? [];
        return new Chart("x(ethanol)", "Hᴱ / (J/mol)", result.Simulated)
            .ZeroLine()
            .Dots(points.SelectMany(p => Pair(p.XEthanol, p.ReferenceEnthalpy)), 5, "reference")
            .Dots(points.SelectMany(p => Pair(p.XEthanol, p.ExcessEnthalpy)), 0, "measured")
            .ToFigure(
                "sensitivity",
                "Excess enthalpy of ethanol + water: measured with the fitted K, and the reference. A row with no composition is fitted but not drawn."
            );
    }

    private static Figure MixingResiduals(RunResult result) =>
        new Chart("x(ethanol)", "(measured − reference) / (J/mol)", result.Simulated)
            .ZeroLine()
            .Dots(
                (result.Points ?? []).SelectMany(p =>
                    Pair(
                        p.XEthanol,
                        new(
                            p.Residual ?? 0,
                            Statistics.Hypot(p.ExcessEnthalpy?.U ?? 0, p.ReferenceEnthalpy?.U ?? 0)
                        )
                    )
                ),
                0
            )
            .ToFigure(
                "residuals",
                "Residuals of the sensitivity fit, with the expanded uncertainty of each difference."
            );

    private static Figure Tube(RunResult result)
    {
        static Dot At(Measured? period, Measured density) =>
            new(Statistics.Square((period?.Value ?? 0) / 1000), density.Value);
        var references = result.ReferenceFluids ?? [];
        var samples = (result.Densities ?? []).Select(d => At(d.Period, d.Density)).ToList();
        var chart = new Chart("τ² / ms²", "ρ / (kg/m³)", result.Simulated);
        chart.Line(
            references
                .Select(r => At(r.Period, new(r.Density.Value + r.Residual, 0)))
                .Concat(samples)
                .OrderBy(d => d.X),
            2,
            "fit"
        );
        return chart
            .Dots(references.Select(r => At(r.Period, r.Density)), 0, "references")
            .Dots(samples, 1, "sample")
            .ToFigure("density", "The vibrating tube's calibration line.");
    }

    private static Figure TubeResiduals(RunResult result) =>
        new Chart("ρ / (kg/m³)", "(fit − reference) / (kg/m³)", result.Simulated)
            .ZeroLine()
            .Dots(
                (result.ReferenceFluids ?? []).Select(r => new Dot(
                    r.Density.Value,
                    r.Residual,
                    0,
                    r.Density.Expanded
                )),
                0
            )
            .ToFigure(
                "residuals",
                "Residuals of the reference fluids, with the expanded uncertainty of their densities."
            );
}
