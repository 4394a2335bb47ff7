namespace Calorimetry.Validation;

internal static class Markdown
{
    public static string Table(string headings, IEnumerable<string> rows) =>
        string.Concat(
            new[] { headings, string.Join(" | ", headings.Split('|').Select(_ => "---")) }
                .Concat(rows)
                .Select(row => $"| {row} |\n")
        );

    /// <summary>Rewrites what stands between a page's markers for one table.</summary>
    public static void Replace(string page, string name, string table)
    {
        string path = Repository.PathOf(page),
            text = File.ReadAllText(path),
            open = $"<!-- {name} -->\n";
        int from = text.IndexOf(open, StringComparison.Ordinal) is >= 0 and int at
            ? at + open.Length
            : throw new InvalidOperationException($"{page} has no table {name}.");
        File.WriteAllText(
            path,
            $"{text[..from]}{table}{text[text.IndexOf("<!-- end -->", from, StringComparison.Ordinal)..]}"
        );
        Console.WriteLine(table);
    }
}
