namespace Calorimetry.Ingest;

/// <param name="Number">Counted from 1.</param>
internal sealed record Line(string Text, int Number);

/// <summary>How the lines of a file make a table.</summary>
/// <param name="FirstRow">The index, among the lines examined, at which the data begin.</param>
/// <param name="FewestCells">A row of a log with fewer cells than this was cut short.</param>
internal sealed record Layout(
    char Separator,
    NumberText Numbers,
    Header[] Headers,
    CellKind[] Kinds,
    int FirstRow,
    int FewestCells
)
{
    public Line? HeaderLine { get; init; }

    /// <summary>The lines above the header.</summary>
    public string[] Preamble { get; init; } = [];

    public IReadOnlyList<Diagnostic> Diagnostics { get; init; } = [];
}
