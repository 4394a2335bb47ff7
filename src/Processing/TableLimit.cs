using System.Text.Json.Serialization;
using Calorimetry.Ingest;

namespace Calorimetry.Processing;

/// <summary>The solubility limit of a table of loading and enthalpy that belongs to no run.</summary>
/// <param name="SolubilityLimit">
/// Null where the table was refused. Its uncertainty is the fit's, with that of the loadings if the table
/// states it.
/// </param>
public sealed record TableLimit(
    string File,
    SolubilityLimit? SolubilityLimit,
    double? NextLoading,
    IReadOnlyList<Diagnostic> Diagnostics
)
{
    public LowLoadingEnthalpy? LowLoading { get; init; }

    [JsonPropertyName("plateau_enthalpy_kJ_mol")]
    public Measured? PlateauEnthalpy { get; init; }

    public IReadOnlyList<CurveValue>? DifferentialEnthalpy { get; init; }

    /// <summary>A table that cannot be read gives diagnostics, not an exception.</summary>
    public static TableLimit Of(string path)
    {
        using var culture = new InvariantScope();
        var diagnostics = new List<Diagnostic>();
        try
        {
            return Analyse(path, diagnostics);
        }
        catch (InputException refusal)
        {
            return Refused(path, [.. diagnostics, .. refusal.Diagnostics]);
        }
        catch (Exception e) when (Mishap.IsOutOfMemory(e))
        {
            return Refused(path, [Mishap.Describe(e, new(path))]);
        }
    }

    private static TableLimit Refused(string path, IReadOnlyList<Diagnostic> diagnostics) =>
        new(path, SolubilityLimit: null, NextLoading: null, diagnostics);

    private static TableLimit Analyse(string path, List<Diagnostic> diagnostics)
    {
        var table = TypedTable.Read(path, diagnostics);
        var rows = CurveTable.Read(table, diagnostics);
        var curve = TypedCurve.Analyse(
            rows,
            table,
            AssumedErrors.None,
            new InputScope("table"),
            lowLoading: null
        );
        diagnostics.AddRange(CurveWarnings.Of(curve, table.File.At()));
        var mapping = new CurveMapping(curve, (_, value) => Measured.WithBudget(value));
        return new(path, mapping.Limit(), curve.Analysis.Estimate.NextLoading, diagnostics)
        {
            LowLoading = mapping.LowLoading(),
            PlateauEnthalpy = mapping.PlateauEnthalpy(),
            DifferentialEnthalpy = mapping.Differential(),
        };
    }
}
