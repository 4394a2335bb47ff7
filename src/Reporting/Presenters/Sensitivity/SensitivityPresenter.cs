using Calorimetry.Processing;

namespace Calorimetry.Reporting;

/// <summary>The calorimeter's sensitivity K, from the excess enthalpy of ethanol + water.</summary>
internal sealed class SensitivityPresenter : RunPresenter
{
    public const string EnthalpyUnit = "J/mol";

    public static PointColumn[] MixtureColumns(IReadOnlyList<RunPoint> points) =>
        [
            PointColumn.Of(points, "x ethanol", "x(ethanol)", "", point => point.XEthanol),
            PointColumn.Of(points, "HE measured", "Hᴱ measured", EnthalpyUnit, point => point.ExcessEnthalpy),
            PointColumn.Of(points, "HE reference", "Hᴱ reference", EnthalpyUnit, point =>
                point.ReferenceEnthalpy
            ),
        ];

    public override bool Fits(RunResult result) =>
        result.HasExcessEnthalpies() && !result.HasDensities() && !result.HasCurve();

    public override IEnumerable<Func<Figure>> Figures(RunResult result) =>
        [() => SensitivityFigures.Mixing(result), () => SensitivityFigures.Residuals(result)];

    public override List<PointColumn> Table(RunResult result)
    {
        var points = result.Points ?? [];
        var residuals = PointTable.Residuals(points, EnthalpyUnit);
        return PointTable.Of(result, points, [.. MixtureColumns(points), residuals]);
    }

    public override bool PaperShows(PointColumn column) =>
        column.Role is ColumnRole.Result or ColumnRole.Note;

    public override string Subject(RunResult result) =>
        $"The calorimeter's sensitivity was determined {MethodsWording.State(result)} "
        + $"from the excess enthalpy of ethanol + water at {result.Points?.Count} compositions.";

    public override string Calculation(RunResult result)
    {
        string fitted = result.SignalUnit is null
            ? "Tabulated enthalpies"
            : $"Signals less {MethodsWording.Baseline(result)}, per mole of mixture,";
        string? reference = MethodsWording.Setting(result, SensitivityKeys.Reference);
        string? objective = MethodsWording.Setting(result, SensitivityKeys.Objective)?.Replace('-', ' ');
        return $"{fitted} were fitted to the reference enthalpies ({reference}) by {objective}.";
    }

    public override Overview Overview(WorkspaceView workspace) => CalibrationHistory.Of(workspace);
}
