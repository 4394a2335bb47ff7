namespace Calorimetry.Ingest;

/// <summary>Reports the keys of run.toml that nothing asked for.</summary>
internal static class UnknownKeys
{
    /// <summary>They go before the other faults, which a misspelt key often causes.</summary>
    public static void Refuse(Section root, string kind, List<Diagnostic> faults) =>
        faults.InsertRange(0, Find(root, root, kind));

    private static List<Diagnostic> Find(Section section, Section root, string kind)
    {
        var found = new List<Diagnostic>();
        foreach (var (key, entry) in section.Entries)
        {
            if (section.Asked.Contains(key))
            {
                var tables = Section.ItemsOf(entry).Select(item => item.Value).OfType<Section>();
                found.AddRange(tables.SelectMany(table => Find(table, root, kind)));
                continue;
            }

            string cause = $"{Spelling.Quote(key)} is not a key {section.Where} in a run of kind \"{kind}\".";
            found.Add(
                Diagnostic.Error("unknown-key", $"{cause} {WayOut(key, section, root)}", section.At(key))
            );
        }

        return found;
    }

    private static string WayOut(string key, Section section, Section root)
    {
        var unused = section.Asked.Where(known => !section.Has(known));
        if (Spelling.Nearest(key, unused) is { } nearest)
        {
            return $"Did you mean \"{nearest}\"?";
        }

        if (section != root && root.Asked.Contains(key))
        {
            return "It belongs at the top of run.toml, above the first [table].";
        }

        return $"Remove it, or use one of: {string.Join(", ", section.Asked.Order(StringComparer.Ordinal))}.";
    }
}
