namespace Calorimetry.Ingest;

/// <summary>What a cell holds. The order matters: every kind after Number is a date or a time.</summary>
internal enum CellKind
{
    Text,
    Number,
    DateAndTime,
    Date,
    TimeOfDay,
}

internal readonly record struct BadCell(int Line, string Text, CellState State);

/// <summary>One column of a <see cref="Table"/>.</summary>
/// <param name="Values">
/// NaN where a cell is empty or unreadable. Dates are <see cref="Stamp.DayFirst"/>.
/// </param>
internal sealed record Column(Header Header, CellKind Kind, double[] Values)
{
    /// <summary>The other reading of a column of dates.</summary>
    public double[] MonthFirst { get; init; } = Values;

    /// <summary>The cells of a text column, and of every column of a typed table.</summary>
    public string[] Texts { get; init; } = [];

    /// <summary>The first few of <see cref="BadCount"/> cells that could not be read.</summary>
    public IReadOnlyList<BadCell> BadCells { get; init; } = [];

    public int BadCount { get; init; }

    /// <summary>
    /// The uncertainties that share a cell with their value, as in "0.242(5)", in the column's unit. NaN in
    /// a row that has none; null where no row has.
    /// </summary>
    public double[]? UInCells { get; init; }

    /// <summary>Their coverage factor, where the heading gives it.</summary>
    public double? CoverageInCells { get; init; }

    /// <summary>In seconds: the offset from UTC that the first stamp states, if it states one.</summary>
    public double? UtcOffset { get; init; }

    /// <summary>The column that gave each row's unit. The values are all in the heading's now.</summary>
    public Column? UnitsFrom { get; init; }

    /// <summary>Why its numbers cannot be used. It troubles nobody until a result needs them.</summary>
    public Diagnostic? Objection { get; init; }

    public Unit? Unit => Header.Unit;

    public string Quoted => Spelling.Quote(Header.Text);
}
