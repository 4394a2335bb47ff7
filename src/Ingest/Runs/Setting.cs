namespace Calorimetry.Ingest;

/// <summary>
/// A key of run.toml. Its one declaration gives its name, its range and any default; everything else refers
/// to that declaration.
/// </summary>
/// <param name="table">Empty for a key at the top of the file.</param>
internal abstract class Setting(string table, string name)
{
    public string Table => table;

    public string Name => name;

    /// <summary>As a result lists it: "steps.drift_tolerance".</summary>
    public string Key => table.Length == 0 ? name : $"{table}.{name}";

    /// <summary>It says what the experiment was. Any other key overrules a default or a choice.</summary>
    public bool DescribesExperiment { get; init; }

    public Section TableIn(Section root) => table.Length == 0 ? root : root.Child(table);

    /// <returns>Null where it is absent or refused.</returns>
    public object? Read(Section root)
    {
        var section = TableIn(root);
        if (DescribesExperiment)
        {
            section.MarkDescriptive(name);
        }

        return ReadValue(section);
    }

    protected abstract object? ReadValue(Section section);
}

/// <summary>A key that has no default, or one that depends on the data.</summary>
/// <param name="read">Takes the key from its table by name, and checks it.</param>
internal class Setting<T>(string table, string name, Func<Section, string, T?> read) : Setting(table, name)
{
    protected override object? ReadValue(Section section) => read(section, Name);
}

internal sealed class SettingWithDefault<T>(
    string table,
    string name,
    T byDefault,
    Func<Section, string, T?> read
) : Setting<T?>(table, name, read)
    where T : struct
{
    public T Default => byDefault;

    /// <summary>Writes a value as a user would.</summary>
    public Func<T, string> Show { get; init; } = value => FormattableString.Invariant($"{value}");
}
