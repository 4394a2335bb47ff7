namespace Calorimetry.Ingest;

/// <summary>The keys of a run other than this one.</summary>
/// <param name="Run">Which: "a run with logs".</param>
internal sealed record OtherKeys(string Run, KeyPlaces Places);

/// <summary>Reports the keys of run.toml that nothing asked for.</summary>
/// <param name="others">Is enumerated only for a key that this run has nowhere.</param>
internal sealed class UnknownKeys(Section root, string kind, IEnumerable<OtherKeys> others)
{
    /// <summary>More messages would bury the other faults.</summary>
    private const int MostReported = 20;

    /// <summary>In characters. A longer key is no slip for one of ours.</summary>
    private const int LongestSlip = 40;

    /// <summary>They go before the other faults, which a misspelt key often causes.</summary>
    public void Refuse(List<Diagnostic> faults)
    {
        var unknown = Find(root).ToList();
        var reported = unknown.Take(MostReported).Select(found => Report(found.Table, found.Key)).ToList();
        if (unknown.Count > MostReported)
        {
            var (table, key) = unknown[MostReported];
            string message =
                $"{unknown.Count - MostReported} more keys are unknown, the first of them here. "
                + "Check that this is a run.toml.";
            reported.Add(Diagnostic.Error("unknown-key", message, table.At(key)));
        }

        faults.InsertRange(0, reported);
    }

    private static IEnumerable<(Section Table, string Key)> Find(Section section) =>
        section.Entries.SelectMany(pair =>
        {
            var tables = Section.ItemsOf(pair.Value).Select(item => item.Value).OfType<Section>();
            return section.Asked.Contains(pair.Key) ? tables.SelectMany(Find) : [(section, pair.Key)];
        });

    private Diagnostic Report(Section section, string key)
    {
        string cause = $"{Spelling.Quote(key)} is not a key {section.Where} in a run of kind \"{kind}\".";
        return Diagnostic.Error("unknown-key", $"{cause} {WayOut(key, section)}", section.At(key));
    }

    private string WayOut(string key, Section section)
    {
        if (new KeyPlaces([root]).Of(key, section) is { } place)
        {
            return $"It belongs {place}.";
        }

        foreach (var (run, places) in others)
        {
            if (places.Of(key, section) is { } elsewhere)
            {
                return $"It belongs in {run}, {elsewhere}. Remove it here.";
            }
        }

        var unused = section.Asked.Where(known => !section.Has(known));
        if (key.Length <= LongestSlip && Spelling.Nearest(key, unused) is { } nearest)
        {
            return $"Did you mean \"{nearest}\"?";
        }

        return $"Remove it, or use one of: {string.Join(", ", section.Asked.Order(StringComparer.Ordinal))}.";
    }
}
