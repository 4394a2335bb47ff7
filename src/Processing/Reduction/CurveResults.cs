using Calorimetry.Enthalpy;
using Calorimetry.Ingest;

namespace Calorimetry.Processing;

/// <summary>Turns the points of an absorption curve into its results, and says what looks wrong with them.</summary>
internal static class CurveResults
{
    /// <summary>Beyond these, in kJ per mole of CO₂, lie neither physical solution nor any amine.</summary>
    private const double LeastHeat = 12;
    private const double MostHeat = 150;

    /// <summary>A row of a reduced curve. An uncertainty stated for a loading replaces the common one, and is as common.</summary>
    public static MeasuredPoint Point(
        CurveRow row,
        InputScope inputs,
        double relativeU,
        Uncertain loadingFactor,
        Uncertain enthalpyDivisor
    ) =>
        new(
            row.LoadingU is { } u
                ? row.Loading + (inputs.Common("stated uncertainty of loading", 0, 1) * u)
                : row.Loading * loadingFactor,
            inputs.Reading("signal", row.Row, -row.Heat, row.HeatU ?? relativeU * Math.Abs(row.Heat))
                / enthalpyDivisor
        );

    /// <param name="placeOf">The place of a point, or of the whole curve for −1.</param>
    public static RunResult Of(
        List<(MeasuredPoint Measured, RunPoint Point)> points,
        bool weighted,
        InputScope inputs,
        double? lowLoading,
        Func<string, Uncertain, Measured> headline,
        List<Diagnostic> diagnostics,
        Func<int, Place> placeOf,
        RunResult result
    )
    {
        var analysis = new CurveAnalysis(points.ConvertAll(p => p.Measured), weighted, inputs);
        Check(analysis, points, diagnostics, placeOf);
        return result with
        {
            Estimate = analysis.Estimate,
            SolubilityLimit = Limit(analysis, headline),
            PlateauEnthalpy = analysis.Plateau is { } plateau
                ? headline("the plateau enthalpy", plateau)
                : null,
            LowLoading = analysis.LowLoadingEnthalpy(lowLoading) is var (mean, count, upTo)
                ? new(headline("the enthalpy at low loading", mean), count, upTo)
                : null,
            FittedCurve = analysis.FittedCurve().ConvertAll(ValueOf),
            DifferentialEnthalpy = analysis.Differential().ConvertAll(ValueOf),
            Points =
            [
                .. points.Select(
                    (p, i) =>
                        p.Point with
                        {
                            Outlier = i == analysis.Estimate.Blunder,
                            Loading = Measured.WithBudget(p.Measured.Loading),
                            EnthalpyPerAmine = Measured.WithBudget(p.Measured.Enthalpy),
                            EnthalpyPerCo2 =
                                p.Measured.Loading.Value > 0
                                    ? Measured.WithBudget(p.Measured.Enthalpy / p.Measured.Loading)
                                    : null,
                        }
                ),
            ],
        };
    }

    private static CurveValue ValueOf(MeasuredPoint point) =>
        new(point.Loading.Value, Measured.Brief(point.Enthalpy));

    private static SolubilityLimit Limit(CurveAnalysis analysis, Func<string, Uncertain, Measured> headline)
    {
        var estimate = analysis.Estimate;
        if (analysis.Limit is null)
        {
            return new("not-bracketed") { MissingSide = estimate.Missing.ToString().ToLowerInvariant() };
        }

        var limit = headline("the solubility limit", analysis.Limit);
        return new("found")
        {
            Value = limit.Value,
            U = limit.U,
            Low = analysis.Interval.Low,
            High = analysis.Interval.High,
            FitU = estimate.U,
            CoverageFactor = limit.CoverageFactor,
            Budget = limit.Budget,
            MonteCarlo = limit.MonteCarlo,
            TwoLines = ClassicalPicks.TwoLines(estimate.Data),
            FirstPlateauPoint = ClassicalPicks.FirstPlateauPoint(estimate, limit.Value),
        };
    }

    private static void Check(
        CurveAnalysis analysis,
        List<(MeasuredPoint Measured, RunPoint Point)> points,
        List<Diagnostic> diagnostics,
        Func<int, Place> placeOf
    )
    {
        var estimate = analysis.Estimate;
        void Warn(string code, string message, int point = -1) =>
            diagnostics.Add(Diagnostic.Warning(code, message, placeOf(point)));
        if (estimate.Blunder is { } odd)
        {
            Warn(
                "outlier",
                $"point {points[odd].Point.Step} (loading {points[odd].Measured.Loading.Value:F3}) lies far off the curve of the others, and the fit all but ignores it. Check it, or measure it again.",
                odd
            );
        }

        if (estimate.Missing != MissingSide.None)
        {
            diagnostics.Add(
                Diagnostic.Info(
                    "not-bracketed",
                    estimate.Missing switch
                    {
                        MissingSide.Above =>
                            "the series does not clearly reach a plateau, so it has no limit. Measure at least two points beyond the corner.",
                        MissingSide.Below =>
                            "the series lies on the plateau, so it has no limit. Measure at least two points on the rising branch.",
                        _ =>
                            "the series is too short to show a rising branch and a plateau. Measure at least five loadings, on both sides of the corner.",
                    },
                    placeOf(-1)
                )
            );
        }
        else if (estimate.Scatter > 0.04 || estimate.High - estimate.Low > 0.25 * estimate.Value)
        {
            Warn(
                "weak-limit",
                $"the points scatter by {estimate.Scatter:P1} and place the corner only between {estimate.Low:F2} and {estimate.High:F2}. Quote that interval, or measure more points; {estimate.NextLoading:F2} would help most."
            );
        }

        double Loading(int i) => points[i].Measured.Loading.Value;
        double Heat(int i) => -points[i].Measured.Enthalpy.Value / Loading(i);
        var strange = Enumerable
            .Range(0, points.Count)
            .Where(i =>
                Loading(i) > 0.05
                && i != estimate.Blunder
                && (
                    Heat(i) is > MostHeat or <= 0
                    || (Heat(i) < LeastHeat && Loading(i) < Math.Min(estimate.Value ?? 1, 1))
                )
            )
            .ToList();
        if (strange.Count > 0)
        {
            Warn(
                "implausible-enthalpy",
                $"point {points[strange[0]].Point.Step} gives −ΔsolH = {Heat(strange[0]):G4} kJ per mole of CO₂{(strange.Count > 1 ? $", and {strange.Count - 1} more are as unlikely" : "")}; amines give {LeastHeat} to {MostHeat}. Check the sign and unit of the signal, the sensitivity, and which pump is which.",
                strange[0]
            );
        }

        if (
            points.Count > 0
            && (
                estimate.Value is > 2.5 or < 0.05
                || points.Max(p => p.Measured.Loading.Value) is > 6 or < 0.05
            )
        )
        {
            Warn(
                "implausible-loading",
                $"the loadings run from {points.Min(p => p.Measured.Loading.Value):G3} to {points.Max(p => p.Measured.Loading.Value):G3} mol/mol, and amines saturate between about 0.1 and 2. Check the pressure, the mass fraction, the units of flow, and which pump is which."
            );
        }
    }
}
