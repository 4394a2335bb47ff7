namespace Calorimetry.Ingest;

/// <summary>
/// Gives every column a heading: from run.toml, from the file's header, or else its number.
/// </summary>
/// <param name="data">The first rows of data.</param>
internal sealed class ColumnHeadings(TableTop top, List<SampleRow> data, char separator, InputFile file)
{
    /// <summary>The usual number of cells in a row.</summary>
    private readonly int width = (int)Statistics.Median(data.Select(row => (double)row.Cells.Length));

    /// <param name="stated">The headings that run.toml gives, if any.</param>
    public string[] Read(IReadOnlyList<string>? stated)
    {
        if (stated is not null)
        {
            RequireOneForEachColumn(stated);
            return [.. stated];
        }

        if (top.Names is null)
        {
            return [.. Enumerable.Range(0, width).Select(Numbered)];
        }

        var usualRow = data.Find(row => row.Cells.Length == width) ?? data[0];
        string[] names = CellsOf(top.Names, usualRow);
        string[] units = top.Units is null ? [] : CellsOf(top.Units, usualRow);
        if (!FitTheRows(names, usualRow))
        {
            throw HeaderDoesNotFit(names, usualRow);
        }

        int columns = Math.Max(width, names.Length);
        return [.. Enumerable.Range(0, columns).Select(column => Heading(names, units, column))];
    }

    private static string Numbered(int column) => $"column {column + 1}";

    /// <summary>The name, followed by the unit from the row of units in brackets.</summary>
    private static string Heading(string[] names, string[] units, int column)
    {
        string? name = names.ElementAtOrDefault(column);
        if (string.IsNullOrEmpty(name))
        {
            name = Numbered(column);
        }

        string unit = units.ElementAtOrDefault(column)?.Trim('/', ' ') ?? "";
        return unit switch
        {
            "" or "-" => name,
            ['(', .., ')'] or ['[', .., ']'] => $"{name} {unit}",
            _ => $"{name} ({unit})",
        };
    }

    private string[] CellsOf(SampleRow headerRow, SampleRow usualRow) =>
        separator == ' ' ? FixedWidth.Headings(headerRow, usualRow) : headerRow.Cells;

    private void RequireOneForEachColumn(IReadOnlyList<string> stated)
    {
        int widestRow = data.Max(row => row.Cells.Length);
        int mostColumns = Math.Max(widestRow, top.Names?.Cells.Length ?? 0);
        if (stated.Count < width || stated.Count > mostColumns)
        {
            throw new InputException(
                "wrong-columns",
                $"the file has {width} columns, and columns in run.toml names {stated.Count}. "
                    + "Name each column once, in order.",
                file.At(data[0].Line.Number)
            );
        }
    }

    /// <summary>
    /// A remark may go without a name, but a number may not. Spaces cannot show an empty cell, so with them
    /// the counts have to agree.
    /// </summary>
    private bool FitTheRows(string[] names, SampleRow usualRow)
    {
        if (separator == ' ')
        {
            return names.Length == width;
        }

        var unnamed = usualRow.Kinds.Take(width).Skip(names.Length);
        return !unnamed.Contains(CellKind.Number);
    }

    private InputException HeaderDoesNotFit(string[] names, SampleRow usualRow)
    {
        string likelyCause =
            separator == ','
                ? ", perhaps because commas both separate the columns and mark the decimals"
                : "";
        return new InputException(
            "wrong-columns",
            $"the header names {names.Length} columns and the rows hold {width} values{likelyCause}. "
                + "Save the file with tabs or semicolons between the columns and a name over each.",
            file.At(usualRow.Line.Number)
        );
    }
}
