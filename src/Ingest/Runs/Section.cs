using System.Globalization;

namespace Calorimetry.Ingest;

/// <summary>A value of run.toml: text, a double, a bool, a list of entries or a section.</summary>
internal sealed record Entry(object Value, int Line);

/// <summary>
/// A table of run.toml. It records the keys that were asked for, so the reader's code is the schema and any other key is
/// unknown. Faults are collected, not thrown, so that a user sees them all at once.
/// </summary>
internal sealed class Section(string path, Place place, List<Diagnostic> faults)
{
    /// <summary>What a draft has where only the user knows the value.</summary>
    public const string Unfilled = "?";

    private readonly HashSet<string> asked = [];

    public string Path => path;

    public Place Place => place;

    public Dictionary<string, Entry> Entries { get; } = [];

    private string Where => path.Length == 0 ? "at the top of run.toml" : $"under [{path}]";

    public bool Has(string key) => Entries.ContainsKey(key);

    public Place At(string key) =>
        Entries.TryGetValue(key, out var entry) ? place with { Line = entry.Line } : place;

    public Section NewChild(string key, int? line) =>
        new(path.Length == 0 ? key : $"{path}.{key}", place with { Line = line }, faults);

    public Entry? Take(string key)
    {
        var entry = Entries.GetValueOrDefault(key);
        if (asked.Add(key) && entry?.Value is Unfilled)
        {
            Refuse(
                key,
                "unfilled",
                $"{key} is still \"{Unfilled}\". Fill it in, as the comment beside it shows."
            );
        }

        return entry?.Value is Unfilled ? null : entry;
    }

    public void Refuse(string key, string code, string message) =>
        faults.Add(Diagnostic.Error(code, message, At(key)));

    public void Require(string key, string example)
    {
        if (!Has(key))
        {
            Refuse(key, "missing-key", $"{key} is missing. Add {key} = {example} {Where}.");
        }
    }

    /// <summary>An empty section where there is none.</summary>
    public Section Child(string key) =>
        Take(key)?.Value switch
        {
            Section child => child,
            null => NewChild(key, place.Line),
            _ => Wrong<Section>(key, $"a table, such as [{NewChild(key, null).Path}]")
                ?? NewChild(key, place.Line),
        };

    public string? Text(string key) =>
        Take(key)?.Value is not { } value ? null : value as string ?? Wrong<string>(key, "text in quotes");

    /// <summary>Text, or a whole number taken as text: a column or a channel.</summary>
    public string? Name(string key) =>
        Take(key)?.Value is double number ? number.ToString(CultureInfo.InvariantCulture) : Text(key);

    public bool? Flag(string key) =>
        Take(key)?.Value is not { } value
            ? null
            : value as bool? ?? Wrong<bool?>(key, "true or false, with no quotes");

    public int? Integer(string key, int low, int high) =>
        Take(key) is not { } entry ? null
        : NumberOf(entry) is { } n && n == Math.Round(n) && n >= low && n <= high ? (int)n
        : Wrong<int?>(key, $"a whole number from {low} to {high}");

    public string? Choice(string key, params string[] choices) =>
        Text(key) is not { } text
            ? null
            : choices.FirstOrDefault(choice =>
                choice == Spelling.Fold(text).Replace('_', '-').Replace(' ', '-')
            )
                ?? Wrong<string>(
                    key,
                    $"{string.Join(" or ", choices.Select(c => $"\"{c}\""))}, not {Spelling.Quote(text)}"
                );

    /// <summary>A list; one value stands for a list of one.</summary>
    public IReadOnlyList<Entry>? List(string key) =>
        Take(key) is not { } entry ? null : entry.Value as List<Entry> ?? [entry];

    public IReadOnlyList<string>? Texts(string key) =>
        List(key) is not { } items ? null
        : items.Count > 0 && items.All(item => item.Value is string { Length: > 0 })
            ? [.. items.Select(item => (string)item.Value)]
        : Wrong<string[]>(key, "text in quotes, or a list of such");

    public Quantity? Quantity(string key, params Dimension[] dimensions) =>
        Take(key) is { } entry ? QuantityOf(key, entry, dimensions) : null;

    public Quantity? QuantityOf(string key, Entry entry, params Dimension[] dimensions)
    {
        try
        {
            return entry.Value switch
            {
                string text => Metrology.Quantity.Parse(text, dimensions),
                double number when dimensions.Contains(Dimension.Ratio) && double.IsFinite(number) => new(
                    number,
                    null,
                    Unit.Named("mol/mol")
                ),
                _ => throw new InputException(
                    "missing-unit",
                    $"needs a unit, in quotes: for example {key} = \"{Metrology.Quantity.Example(dimensions[0])}\"."
                ),
            };
        }
        catch (InputException refusal)
        {
            Refuse(
                key,
                refusal.Diagnostics[0].Code,
                $"{key} {(entry.Value is string ? "= " : "")}{refusal.Diagnostics[0].Message}"
            );
            return null;
        }
    }

    /// <summary>A quantity within the range that an experiment can have; outside it, the unit is usually wrong.</summary>
    public Quantity? Quantity(
        string key,
        Dimension dimension,
        double low,
        double high,
        Func<Quantity, string>? hint = null
    )
    {
        var quantity = Quantity(key, dimension);
        if (quantity is null || (quantity.Value >= low && quantity.Value <= high))
        {
            return quantity;
        }

        var unit = quantity.Unit;
        string symbol = unit.Symbol == "mol/mol" ? "" : $" {unit}";
        Refuse(
            key,
            "out-of-range",
            $"{key} is {unit.FromSI(quantity.Value):G6}{symbol}, outside {unit.FromSI(low):G5} to {unit.FromSI(high):G5}{symbol}. {hint?.Invoke(quantity) ?? "Check the value and its unit."}"
        );
        return null;
    }

    public Unit? UnitOf(string key, params Dimension[] dimensions) =>
        Text(key) is not { } text ? null
        : Unit.Parse(text) is { } unit && dimensions.Contains(unit.Dimension) ? unit
        : Wrong<Unit>(
            key,
            $"a unit such as {string.Join(" or ", dimensions.Select(d => $"\"{Metrology.Quantity.Example(d).Split(' ')[1]}\""))}, not {Spelling.Quote(text)}"
        );

    /// <summary>Reports each key that was never asked for, here and below.</summary>
    public void RefuseUnknownKeys(string kind, Section root)
    {
        foreach (var (key, entry) in Entries)
        {
            if (asked.Contains(key))
            {
                foreach (
                    var child in (entry.Value as List<Entry> ?? [entry])
                        .Select(item => item.Value)
                        .OfType<Section>()
                )
                {
                    child.RefuseUnknownKeys(kind, root);
                }

                continue;
            }

            string advice =
                Spelling.Nearest(key, asked.Where(known => !Has(known))) is { } nearest
                    ? $"Did you mean \"{nearest}\"?"
                : root != this && root.asked.Contains(key)
                    ? "It belongs at the top of run.toml, above the first [table]."
                : $"Remove it, or use one of: {string.Join(", ", asked.Order(StringComparer.Ordinal))}.";
            faults.Insert(
                faults.Count(fault => fault.Code == "unknown-key"),
                Diagnostic.Error(
                    "unknown-key",
                    $"{Spelling.Quote(key)} is not a key {Where} in a run of kind \"{kind}\". {advice}",
                    At(key)
                )
            );
        }
    }

    /// <summary>Every value as the user wrote it, by its dotted key.</summary>
    public IEnumerable<KeyValuePair<string, string>> Flatten() =>
        Entries.SelectMany(pair =>
            pair.Value.Value is Section child
                ? child.Flatten()
                : [new(path.Length == 0 ? pair.Key : $"{path}.{pair.Key}", Show(pair.Value.Value))]
        );

    private static double? NumberOf(Entry entry) =>
        entry.Value as double?
        ?? (
            entry.Value is string text
            && double.TryParse(text, CultureInfo.InvariantCulture, out double number)
                ? number
                : null
        );

    private static string Show(object value) =>
        value switch
        {
            List<Entry> items => $"[{string.Join(", ", items.Select(item => Show(item.Value)))}]",
            Section table =>
                $"{{ {string.Join(", ", table.Entries.Select(pair => $"{pair.Key} = {Show(pair.Value.Value)}"))} }}",
            bool flag => flag ? "true" : "false",
            _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
        };

    private T? Wrong<T>(string key, string expected)
    {
        Refuse(key, "wrong-value", $"{key} must be {expected}.");
        return default;
    }
}
