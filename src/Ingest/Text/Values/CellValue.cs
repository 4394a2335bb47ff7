namespace Calorimetry.Ingest;

/// <summary>A cell that holds more than a plain number.</summary>
/// <param name="Value">In the column's unit; NaN unless the cell is read.</param>
internal sealed record CellValue(CellState State, double Value)
{
    public static CellValue Unreadable { get; } = new(CellState.Unreadable, double.NaN);

    /// <summary>Its uncertainty in the same unit; NaN where it has none.</summary>
    public double U { get; init; } = double.NaN;

    /// <summary>It was written as a percentage, and the value is that percentage.</summary>
    public bool IsPercentage { get; init; }

    public string? Footnote { get; init; }
}
