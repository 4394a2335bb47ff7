using System.Globalization;

namespace Calorimetry.Ingest;

/// <summary>A value as the user wrote it, by its dotted key.</summary>
/// <param name="Descriptive">It says what the experiment was, and overrules nothing.</param>
internal sealed record WrittenSetting(string Key, string Value, bool Descriptive)
{
    /// <summary>Every value of a table, and of those below it.</summary>
    public static List<WrittenSetting> AllIn(Section table, bool allDescriptive)
    {
        var settings = new List<WrittenSetting>();
        foreach (var (key, entry) in table.Entries)
        {
            bool describes = allDescriptive || table.IsDescriptive(key);
            if (entry.Value is Section child)
            {
                settings.AddRange(AllIn(child, describes));
            }
            else
            {
                settings.Add(new(table.PathOf(key), Show(entry), describes));
            }
        }

        return settings;
    }

    private static string Show(Entry entry) =>
        entry.Value switch
        {
            List<Entry> items => $"[{string.Join(", ", items.Select(Show))}]",
            Section table => $"{{ {string.Join(", ", table.Entries.Select(ShowPair))} }}",
            bool flag => Section.Show(flag),
            var plain => Convert.ToString(plain, CultureInfo.InvariantCulture) ?? "",
        };

    private static string ShowPair(KeyValuePair<string, Entry> pair) => $"{pair.Key} = {Show(pair.Value)}";
}
