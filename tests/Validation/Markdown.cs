namespace Calorimetry.Validation;

/// <summary>A cell carries its heading, so that each figure is written beside its name.</summary>
internal sealed record Cell(string Heading, string Text);

internal static class Markdown
{
    private const string Separator = " | ";
    private const string EndMarker = "<!-- end -->";

    /// <summary>The headings, like each row, are parted by " | ".</summary>
    public static string Table(string headings, IEnumerable<string> rows)
    {
        string rule = string.Join(Separator, headings.Split('|').Select(_ => "---"));
        string[] lines = [headings, rule, .. rows];
        return string.Concat(lines.Select(line => $"| {line} |\n"));
    }

    /// <summary>The headings are those of the first row.</summary>
    public static string Table(IReadOnlyList<Cell[]> rows)
    {
        string headings = string.Join(Separator, rows[0].Select(cell => cell.Heading));
        var lines = rows.Select(row => string.Join(Separator, row.Select(cell => cell.Text)));
        return Table(headings, lines);
    }

    /// <summary>Rewrites what stands between a page's markers for one table.</summary>
    public static void Replace(string page, string name, string table)
    {
        string path = Repository.PathOf(page);
        string text = File.ReadAllText(path);
        string startMarker = $"<!-- {name} -->\n";
        int markerAt = text.IndexOf(startMarker, StringComparison.Ordinal);
        if (markerAt < 0)
        {
            throw new InvalidOperationException($"{page} has no table {name}.");
        }

        int start = markerAt + startMarker.Length;
        int end = text.IndexOf(EndMarker, start, StringComparison.Ordinal);
        File.WriteAllText(path, text[..start] + table + text[end..]);
        Console.WriteLine(table);
    }
}
