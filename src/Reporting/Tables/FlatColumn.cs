using Calorimetry.Processing;

namespace Calorimetry.Reporting;

/// <summary>A column of a spreadsheet. Each cell is null, text or a plain number.</summary>
internal sealed record FlatColumn(string Heading, object?[] Cells)
{
    public bool IsNote { get; init; }

    /// <summary>Each measured column is followed by its standard uncertainty.</summary>
    public static List<FlatColumn> Of(IEnumerable<PointColumn> columns)
    {
        List<FlatColumn> flat = [];
        foreach (var column in columns)
        {
            string heading = column.AsciiHeading;
            if (column.HasUncertainties)
            {
                var measured = column.Cells.Select(cell => cell as Measured).ToList();
                flat.Add(new FlatColumn(heading, [.. measured.Select(cell => cell?.Value)]));
                flat.Add(new FlatColumn($"u {heading}", [.. measured.Select(cell => cell?.U)]));
            }
            else
            {
                flat.Add(new FlatColumn(heading, column.Cells) { IsNote = column.Role == ColumnRole.Note });
            }
        }

        return flat;
    }
}
