namespace Calorimetry.Ingest;

/// <summary>What one column of an input file was taken to be.</summary>
/// <param name="Number">Its place in the table, counted from 1.</param>
/// <param name="TakenAs">In words, which may change from one release to the next.</param>
/// <param name="Used">Whether the result depends on it, or was checked against it.</param>
public sealed record ColumnUse(string File, int Number, string Heading, string TakenAs, bool Used);

/// <summary>Collects what the readers take each column for, so that the user can check it.</summary>
internal sealed class ColumnUses
{
    private readonly List<Table> tables = [];

    /// <summary>By file and position, since readers pass on altered copies of a table.</summary>
    private readonly Dictionary<(string File, int Index), string> taken = [];

    /// <summary>Every column of every table that was read, used or not.</summary>
    public List<ColumnUse> All =>
        [.. tables.SelectMany(table => table.Columns.Select((_, index) => UseOf(table, index)))];

    public void Take(Table table, Column column, string takenAs)
    {
        Include(table);
        taken[(NameOf(table), table.IndexOf(column))] = takenAs;
    }

    /// <summary>Lists a table even if none of its columns comes to be used.</summary>
    public void Include(Table table)
    {
        if (!tables.Exists(known => NameOf(known) == NameOf(table)))
        {
            tables.Add(table);
        }
    }

    public bool IsTaken(Table table, Column column) =>
        taken.ContainsKey((NameOf(table), table.IndexOf(column)));

    /// <returns>Null where no column of the table was taken so.</returns>
    public Column? TakenAs(Table table, string beginning) =>
        table
            .Columns.Where(
                (_, index) =>
                    taken
                        .GetValueOrDefault((NameOf(table), index), "")
                        .StartsWith(beginning, StringComparison.Ordinal)
            )
            .FirstOrDefault();

    private static string NameOf(Table table) =>
        table.Options.Sheet is { } sheet ? $"{table.File.Name} [{sheet}]" : table.File.Name;

    private ColumnUse UseOf(Table table, int index)
    {
        var column = table.Columns[index];
        string? takenAs = taken.GetValueOrDefault((NameOf(table), index));
        return new(
            NameOf(table),
            index + 1,
            column.Header.Text,
            takenAs ?? HeadingDescription.Of(column),
            Used: takenAs is not null
        );
    }
}
