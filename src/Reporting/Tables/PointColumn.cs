using System.Globalization;
using Calorimetry.Processing;

namespace Calorimetry.Reporting;

/// <summary>What a column is for, by which a page or a paper decides whether to show it.</summary>
internal enum ColumnRole
{
    /// <summary>What is worked out from the readings, such as a loading or an enthalpy.</summary>
    Result,

    /// <summary>What was set or read: the step's number, its flows and its signal.</summary>
    Reading,

    /// <summary>The baseline under a reading.</summary>
    Baseline,

    PeriodStart,
    PeriodEnd,
    Note,
}

/// <summary>A column of results. Each cell is null, text, a number or a <see cref="Measured"/>.</summary>
/// <param name="Name">In plain ASCII, for files that other programs read.</param>
/// <param name="Symbol">For pages and papers.</param>
internal sealed record PointColumn(string Name, string Symbol, string Unit, object?[] Cells)
{
    public const string SimulatedNote = "simulated";

    public ColumnRole Role { get; init; } = ColumnRole.Result;

    /// <summary>For cells that are plain numbers.</summary>
    public string Format { get; init; } = "G4";

    /// <summary>Where escaping <see cref="Symbol"/> would not set it properly.</summary>
    public string? LatexSymbol { get; init; }

    /// <summary>For the start of a period, the column of its end.</summary>
    public PointColumn? End { get; init; }

    public bool IsEmpty => Cells.All(cell => cell is null);

    public bool HasUncertainties => Cells.Any(cell => cell is Measured);

    /// <summary>A banner or a caption says as much, so that pages and papers need no such column.</summary>
    public bool SaysOnlySimulated => Cells.All(cell => cell is SimulatedNote);

    public string AsciiHeading
    {
        get
        {
            string unit = Unit.Replace('₂', '2').Replace('³', '3').Replace('µ', 'u');
            return unit.Length == 0 ? Name : $"{Name} ({unit})";
        }
    }

    public static PointColumn Of<T>(
        IEnumerable<T> rows,
        string name,
        string symbol,
        string unit,
        Func<T, object?> cell
    ) => new(name, symbol, unit, [.. rows.Select(cell)]);

    public string Show(int row) =>
        Cells[row] switch
        {
            Measured { U: > 0 } measured => measured.Text(),
            Measured exact => exact.Value.ToString("G6", CultureInfo.InvariantCulture),
            double number => number.ToString(Format, CultureInfo.InvariantCulture),
            string text => text,
            _ => "",
        };
}
