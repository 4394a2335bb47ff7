using System.Globalization;

namespace Calorimetry.Ingest;

/// <summary>A value of run.toml: text, a double, a bool, a list of entries or a section.</summary>
internal sealed record Entry(object Value, int Line);

/// <summary>
/// A table of run.toml. It records the keys that were asked for, so that any other key is unknown. Faults are
/// collected, not thrown, so that a user sees them all at once. Each reader of a value gives null where the
/// key is absent or refused.
/// </summary>
internal sealed class Section(string path, Place place, List<Diagnostic> faults)
{
    /// <summary>What a draft has where only the user knows the value.</summary>
    public const string Unfilled = "?";

    private readonly HashSet<string> asked = [];
    private readonly HashSet<string> descriptive = [];
    private readonly Dictionary<string, Section> children = [];

    /// <summary>Dotted; empty at the top of the file.</summary>
    public string Path => path;

    public Place Place => place;

    public Dictionary<string, Entry> Entries { get; } = [];

    /// <summary>The keys that this table may have.</summary>
    public IReadOnlySet<string> Asked => asked;

    /// <summary>The tables that were asked for, stated or not.</summary>
    public IReadOnlyDictionary<string, Section> Children => children;

    /// <summary>For messages.</summary>
    public string Where => path.Length == 0 ? "at the top of run.toml" : $"under [{path}]";

    public static string Show(bool flag) => flag ? "true" : "false";

    public bool Has(string key) => Entries.ContainsKey(key);

    public Place At(string key) =>
        Entries.TryGetValue(key, out var entry) ? place with { Line = entry.Line } : place;

    public Section NewChild(string key, int? line) => new(PathOf(key), place with { Line = line }, faults);

    public void MarkDescriptive(params string[] keys) => descriptive.UnionWith(keys);

    public Entry? Take(string key)
    {
        bool isFirstTime = asked.Add(key);
        var entry = Entries.GetValueOrDefault(key);
        if (entry?.Value is not Unfilled)
        {
            return entry;
        }

        if (isFirstTime)
        {
            Refuse(
                key,
                "unfilled",
                $"{key} is still \"{Unfilled}\". Fill it in, as the comment beside it shows."
            );
        }

        return null;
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
    public Section Child(string key)
    {
        if (!children.TryGetValue(key, out var child))
        {
            child = Value<Section>(key, $"a table, such as [{PathOf(key)}]") ?? NewChild(key, place.Line);
            children[key] = child;
        }

        return child;
    }

    public string? Text(string key) => Value<string>(key, "text in quotes");

    /// <summary>Text, or a whole number taken as text: a column or a channel.</summary>
    public string? Name(string key) =>
        Take(key)?.Value is double number ? number.ToString(CultureInfo.InvariantCulture) : Text(key);

    public bool? Flag(string key) => Value<bool?>(key, "true or false, with no quotes");

    public int? Integer(string key, int low, int high)
    {
        if (Take(key) is not { } entry)
        {
            return null;
        }

        if (NumberOf(entry) is { } number && double.IsInteger(number) && number >= low && number <= high)
        {
            return (int)number;
        }

        RefuseAsNot(key, $"a whole number from {low} to {high}");
        return null;
    }

    public string? Choice(string key, params string[] choices) => Choice(key, choices, choice => choice);

    /// <summary>Letter case does not matter, and a space or an underscore passes for a hyphen.</summary>
    public T? Choice<T>(string key, IReadOnlyList<T> choices, Func<T, string> nameOf)
        where T : class
    {
        if (Text(key) is not { } text)
        {
            return null;
        }

        string name = Spelling.Fold(text).Replace('_', '-').Replace(' ', '-');
        var chosen = choices.FirstOrDefault(choice => nameOf(choice) == name);
        if (chosen is null)
        {
            RefuseAsNot(key, $"{AnyOf(choices.Select(nameOf))}, not {Spelling.Quote(text)}");
        }

        return chosen;
    }

    /// <summary>A list; one value stands for a list of one.</summary>
    public IReadOnlyList<Entry>? List(string key) => Take(key) is { } entry ? ItemsOf(entry) : null;

    public static IReadOnlyList<Entry> ItemsOf(Entry entry) => entry.Value as List<Entry> ?? [entry];

    public IReadOnlyList<string>? Texts(string key)
    {
        if (List(key) is not { } items)
        {
            return null;
        }

        if (items.Count > 0 && items.All(item => item.Value is string { Length: > 0 }))
        {
            return [.. items.Select(item => (string)item.Value)];
        }

        RefuseAsNot(key, "text in quotes, or a list of such");
        return null;
    }

    public Quantity? Quantity(string key, params Dimension[] dimensions) =>
        Take(key) is { } entry ? QuantityOf(key, entry, dimensions) : null;

    /// <param name="entry">The key's value, or an item of it.</param>
    public Quantity? QuantityOf(string key, Entry entry, params Dimension[] dimensions)
    {
        if (entry.Value is double number && double.IsFinite(number) && dimensions.Contains(Dimension.Ratio))
        {
            return new(number, U: null, Unit.One);
        }

        if (entry.Value is not string text)
        {
            string example = Metrology.Quantity.Example(dimensions[0]);
            Refuse(key, "missing-unit", $"{key} needs a unit, in quotes: for example {key} = \"{example}\".");
            return null;
        }

        try
        {
            var quantity = Metrology.Quantity.Parse(text, dimensions);
            if (RatioKeys.Misfit(key, quantity.Unit) is not { } misfit)
            {
                return quantity;
            }

            Refuse(key, "wrong-unit", $"{key} is in {quantity.Unit}, but {misfit}");
            return null;
        }
        catch (InputException refusal)
        {
            var fault = refusal.Diagnostics[0];
            Refuse(key, fault.Code, $"{key} = {fault.Message}");
            return null;
        }
    }

    public Unit? UnitOf(string key, params Dimension[] dimensions)
    {
        if (Text(key) is not { } text)
        {
            return null;
        }

        if (Unit.Parse(text) is { } unit && dimensions.Contains(unit.Dimension))
        {
            return unit;
        }

        RefuseAsNot(
            key,
            $"a unit such as {AnyOf(dimensions.Select(ExampleUnit))}, not {Spelling.Quote(text)}"
        );
        return null;
    }

    /// <summary>Every value, here and below.</summary>
    public IEnumerable<WrittenSetting> Flatten() => WrittenSetting.AllIn(this, allDescriptive: false);

    public bool IsDescriptive(string key) => descriptive.Contains(key);

    public string PathOf(string key) => path.Length == 0 ? key : $"{path}.{key}";

    private static string ExampleUnit(Dimension dimension)
    {
        var afterNumber = Metrology.Quantity.Example(dimension).Split(' ').Skip(1);
        return afterNumber.First();
    }

    private static string AnyOf(IEnumerable<string> names) =>
        string.Join(" or ", names.Select(name => $"\"{name}\""));

    private static double? NumberOf(Entry entry)
    {
        if (
            entry.Value is string text
            && double.TryParse(text, CultureInfo.InvariantCulture, out double number)
        )
        {
            return number;
        }

        return entry.Value as double?;
    }

    private T? Value<T>(string key, string expected)
    {
        object? value = Take(key)?.Value;
        if (value is T right)
        {
            return right;
        }

        if (value is not null)
        {
            RefuseAsNot(key, expected);
        }

        return default;
    }

    private void RefuseAsNot(string key, string expected) =>
        Refuse(key, "wrong-value", $"{key} must be {expected}.");
}
