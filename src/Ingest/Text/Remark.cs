namespace Calorimetry.Ingest;

internal enum RemarkPlace
{
    AboveHeader,

    /// <summary>Under the header, with a row still to come.</summary>
    AmongRows,

    /// <summary>To the side of the table, in cells that belong to no column.</summary>
    Beside,

    /// <summary>After the last row.</summary>
    Below,
}

/// <summary>
/// Text of a typed table that is neither its header nor a row: a title, a sub-header, a comment, a note. It
/// may state the conditions of the rows, as "p = 0.5 MPa" does.
/// </summary>
/// <param name="Cells">Each at the index of the column that it stands in; empty where there is none.</param>
internal sealed record Remark(IReadOnlyList<string> Cells, int Line, RemarkPlace Where)
{
    /// <summary>The header again, word for word.</summary>
    public bool RepeatsHeader { get; init; }

    /// <summary>The line without its separators. A comment keeps its #.</summary>
    public string Text => string.Join(' ', Cells.Where(cell => cell.Length > 0));
}
