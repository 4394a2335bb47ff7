namespace Calorimetry.Ingest;

/// <summary>Cells of one row of a sheet that are merged into one.</summary>
/// <param name="FirstColumn">Counted from 0, as is the last.</param>
internal readonly record struct MergedCells(int Line, int FirstColumn, int LastColumn);

/// <summary>Where the lines of a table come from.</summary>
internal sealed record TableSource(InputFile File, ReadOptions Options)
{
    /// <summary>The lines are the rows of a sheet, so none is cut short and there is no separator.</summary>
    public bool IsWorkbook { get; init; }

    public IReadOnlyList<MergedCells> Merges { get; init; } = [];

    /// <summary>A person may have written it, with uncertainties in cells, footnotes and remarks.</summary>
    public bool MayBeTyped => Options.Use != TableUse.Log;
}
