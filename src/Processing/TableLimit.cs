using System.Text.Json.Serialization;
using Calorimetry.Ingest;

namespace Calorimetry.Processing;

/// <summary>The solubility limit of a table of loading and enthalpy that belongs to no run.</summary>
/// <param name="SolubilityLimit">Null where the table was refused. Its uncertainty is the fit's, with that of the loadings if the table states it.</param>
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
            var table = TypedTable.Read(path, diagnostics);
            var (rows, inputs) = (CurveTable.Read(table, diagnostics), new InputScope("table"));
            var points = rows.ConvertAll(row =>
                (CurveResults.Point(row, inputs, 0, 1, 1), new RunPoint(row.Row))
            );
            var result = CurveResults.Of(
                points,
                rows.Any(row => row.HeatU is not null),
                inputs,
                null,
                (_, value) => Measured.WithBudget(value),
                diagnostics,
                i => table.File.At(i < 0 ? null : rows[i].Line),
                new()
            );
            return new(path, result.SolubilityLimit, result.Estimate?.NextLoading, diagnostics)
            {
                LowLoading = result.LowLoading,
                PlateauEnthalpy = result.PlateauEnthalpy,
                DifferentialEnthalpy = result.DifferentialEnthalpy,
            };
        }
        catch (InputException refusal)
        {
            return new(path, null, null, [.. diagnostics, .. refusal.Diagnostics]);
        }
        catch (Exception e) when (Mishap.IsOutOfMemory(e))
        {
            return new(path, null, null, [Mishap.Describe(e, new(path))]);
        }
    }
}
