using Calorimetry.Processing;

namespace Calorimetry.Reporting;

/// <summary>
/// For a result whose kind does not tell what it holds: a run that failed before its kind was known, or a
/// result that a program built for <see cref="Export"/>. It shows whatever members the result has.
/// </summary>
/// <param name="stated">The presenter of the kind that the result claims to be, if any.</param>
internal sealed class UnclassifiedPresenter(RunPresenter? stated) : RunPresenter
{
    private static readonly AbsorptionPresenter Absorption = new();
    private static readonly BaselinePresenter Baseline = new();
    private static readonly DensityPresenter Density = new();

    public override bool Fits(RunResult result) => true;

    public override IEnumerable<Answer> Answers(RunResult result) => Absorption.Answers(result);

    public override MissingAnswer? Missing(RunResult result) => Absorption.Missing(result);

    /// <summary>A failed run has none, and an export draws none.</summary>
    public override IEnumerable<Func<Figure>> Figures(RunResult result) => [];

    public override List<PointColumn> Table(RunResult result)
    {
        if (result.HasDensities())
        {
            return Density.Table(result);
        }

        var points = result.Points ?? [];
        string? residualUnit = result.HasExcessEnthalpies()
            ? SensitivityPresenter.EnthalpyUnit
            : result.SignalUnit;
        PointColumn[] columns =
        [
            .. AbsorptionPresenter.CurveColumns(points),
            .. SensitivityPresenter.MixtureColumns(points),
            PointTable.Residuals(points, residualUnit ?? ""),
        ];
        return PointTable.Of(result, points, columns);
    }

    public override bool PaperShows(PointColumn column) =>
        stated?.PaperShows(column) ?? base.PaperShows(column);

    public override string Subject(RunResult result) => (stated ?? Density).Subject(result);

    public override string Calculation(RunResult result)
    {
        // In these two a baseline is a means to the result, and not the result.
        if (stated is AbsorptionPresenter or SensitivityPresenter)
        {
            return stated.Calculation(result);
        }

        return result.Baseline is null ? Density.Calculation(result) : Baseline.Calculation(result);
    }

    public override string? Interpretation(RunResult result) => Absorption.Interpretation(result);

    public override IEnumerable<ThermoMLDataSet> DataSets(NamedResult run, ThermoMLCompounds compounds) =>
        [.. Density.DataSets(run, compounds), .. Absorption.DataSets(run, compounds)];
}
