using System.Text.Json.Serialization;
using Calorimetry.Ingest;

namespace Calorimetry.Processing;

/// <summary>The solubility limit of a table of loading and enthalpy that belongs to no run.</summary>
/// <param name="SolubilityLimit">
/// Null where the table was refused, or holds several series. Its uncertainty is the fit's, with that of the
/// loadings if the table states it.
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

    /// <summary>Null unless the table holds several. Each then has an answer, and the table none.</summary>
    public IReadOnlyList<SeriesLimit>? Series { get; init; }

    /// <summary>What each column was taken to be.</summary>
    public IReadOnlyList<ColumnUse>? Columns { get; init; }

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
        var uses = new ColumnUses();
        var rows = new CurveTable(table, solvent: null, diagnostics, uses).Read();
        var series = rows.GroupBy(row => row.Conditions).ToList();
        var answers = series.ConvertAll(own => SeriesLimit.Of(table, [.. own], isAlone: series.Count == 1));
        diagnostics.AddRange(answers.SelectMany(answer => answer.Diagnostics));
        List<Diagnostic> distinct = [.. diagnostics.Distinct()];
        if (answers is not [var only])
        {
            return new(path, SolubilityLimit: null, NextLoading: null, distinct)
            {
                Series = answers,
                Columns = uses.All,
            };
        }

        return new(path, only.SolubilityLimit, only.NextLoading, distinct)
        {
            LowLoading = only.LowLoading,
            PlateauEnthalpy = only.PlateauEnthalpy,
            DifferentialEnthalpy = only.DifferentialEnthalpy,
            Columns = uses.All,
        };
    }
}
