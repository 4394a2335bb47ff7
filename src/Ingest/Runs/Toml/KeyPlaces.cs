namespace Calorimetry.Ingest;

/// <summary>
/// Where each key belongs, as reading a run.toml shows: in every table that was asked for it.
/// </summary>
internal sealed class KeyPlaces(IEnumerable<Section> roots)
{
    private readonly List<Section> tables = [.. roots.SelectMany(WithAllBelow)];

    /// <returns>"under [steps]", and the like; null where the key belongs nowhere.</returns>
    public string? Of(string key, Section misplacedIn)
    {
        var homes = tables.Where(table => table.Asked.Contains(key)).DistinctBy(table => table.Path).ToList();

        // Moved there by mistake, a temperature or a sensitivity would pass for its own uncertainty.
        bool isAlsoAnUncertainty = homes.RemoveAll(table => table.Path == UncertaintyKeys.Table) > 0;
        string asUncertainty = $"under [{UncertaintyKeys.Table}], if it is a standard uncertainty";
        if (homes.Count == 0)
        {
            return isAlsoAnUncertainty ? asUncertainty : null;
        }

        string places = string.Join(" or ", homes.Select(home => Describe(home, key, misplacedIn)));
        string choice = homes.Count > 1 ? ", whichever it describes" : "";
        return isAlsoAnUncertainty ? $"{places}{choice}; or {asUncertainty}" : places + choice;
    }

    private static IEnumerable<Section> WithAllBelow(Section table) =>
        table.Children.Values.SelectMany(WithAllBelow).Prepend(table);

    private static string Describe(Section home, string key, Section misplacedIn)
    {
        bool isATable = misplacedIn.Entries[key].Value is Section;
        if (isATable && home.Children.TryGetValue(key, out var child))
        {
            string heading = $"under a heading of its own, [{child.Path}]";
            return home.Path.Length == 0 ? heading : $"{home.Where} (or {heading})";
        }

        return home.Path.Length == 0 ? $"{home.Where}, above the first [table]" : home.Where;
    }
}
