namespace Calorimetry.Ingest;

/// <summary>A checked run.toml. Quantities are in SI.</summary>
/// <param name="values">For every key of its kind: null where it is not stated.</param>
internal sealed class RunDefinition(
    RunSchema schema,
    Section root,
    IReadOnlyDictionary<Setting, object?> values
)
{
    public RunKind Kind => schema.Kind;

    /// <summary>The file as it was written.</summary>
    public Section Root => root;

    public string? Title => Stated(RunKeys.Title);

    public DateTime? Date => Stated(RunKeys.Date);

    public string? Instrument => Stated(RunKeys.Instrument);

    public bool Simulated => Stated(RunKeys.Simulated) ?? RunKeys.SaysSimulated(Title);

    public Quantity Temperature =>
        Stated(RunKeys.Temperature)
        ?? throw new InvalidOperationException("A checked run.toml has a temperature.");

    /// <summary>Absolute. A baseline run and a table of ethanol-water enthalpies need none.</summary>
    public Quantity? Pressure => Stated(RunKeys.Pressure);

    /// <summary>A run has either this and its pumps' logs, or a <see cref="Table"/>.</summary>
    public required LogSource? Calorimeter { get; init; }

    public required LogSource? Table { get; init; }

    /// <summary>In the order of the schema.</summary>
    public required IReadOnlyList<PumpDefinition> Pumps { get; init; }

    /// <summary>Every file that it names.</summary>
    public IEnumerable<LogSource> Sources
    {
        get
        {
            object?[] all = [Calorimeter, Table, .. values.Values, .. Pumps.Select(pump => pump.Log)];
            return all.OfType<LogSource>();
        }
    }

    public PumpDefinition Pump(PumpRole role) => Pumps.Single(pump => pump.Role == role);

    /// <summary>Whether this kind of run has a key, stated or not.</summary>
    public bool HasKey(Setting setting) => values.ContainsKey(setting);

    /// <summary>Null where run.toml is silent.</summary>
    public T? Stated<T>(Setting<T> setting) =>
        values.GetValueOrDefault(setting) is { } value ? (T)value : default;

    public T ValueOf<T>(SettingWithDefault<T> setting)
        where T : struct => Stated(setting) ?? setting.Default;

    /// <summary>The line of a key, or of its table where it is not stated.</summary>
    public Place PlaceOf(Setting setting) => setting.TableIn(root).At(setting.Name);

    /// <summary>The line of a key's table.</summary>
    public Place PlaceOfTable(Setting setting) => setting.TableIn(root).Place;
}
