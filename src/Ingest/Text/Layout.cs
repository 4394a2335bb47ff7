namespace Calorimetry.Ingest;

/// <param name="Number">Counted from 1.</param>
internal sealed record Line(string Text, int Number)
{
    /// <summary>It begins with a name such as "#1", and is no comment.</summary>
    public bool NamesASample { get; init; }
}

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
    /// <summary>The row of names.</summary>
    public Line? HeaderLine { get; init; }

    /// <summary>All rows of the header, from the top, without the notes beside them.</summary>
    public IReadOnlyList<SampleRow> HeaderRows { get; init; } = [];

    /// <summary>The columns before this one are a margin, which is empty or holds notes.</summary>
    public int FirstColumn { get; init; }

    /// <summary>The first lines show notes to the right of the table.</summary>
    public bool HasNotes { get; init; }

    /// <summary>
    /// For each column, how many decimals it has in all the first rows; 0 where that varies.
    /// </summary>
    public int[] FixedDecimals { get; init; } = [];

    /// <summary>The first row that has every cell; empty where none has.</summary>
    public string FullRow { get; init; } = "";

    /// <summary>The columns that are empty in the first rows, so that their kind is a guess.</summary>
    public int[] EmptyColumns { get; init; } = [];

    /// <summary>The columns of ± signs that are followed by an uncertainty with no heading.</summary>
    public int[] SignColumns { get; init; } = [];

    /// <summary>The lines that begin with # and are rows all the same.</summary>
    public int[] LinesNamingSamples { get; init; } = [];

    /// <summary>Those above the header and beside it.</summary>
    public IReadOnlyList<Remark> Remarks { get; init; } = [];

    /// <summary>The lines above the header.</summary>
    public string[] Preamble { get; init; } = [];

    public IReadOnlyList<Diagnostic> Diagnostics { get; init; } = [];
}
