using Calorimetry.Ingest;

namespace Calorimetry.Processing;

/// <summary>A calibration run that another run uses.</summary>
internal sealed record UsedCalibration(CalibrationUse Use, RunResult Result);

/// <summary>What the reduction of one run works from, and what it has to say about it.</summary>
/// <param name="read">Reads the files of a source.</param>
internal sealed class RunContext(
    RunDefinition run,
    InputScope inputs,
    Func<LogSource, IReadOnlyList<Table>> read,
    IReadOnlyList<UsedCalibration> calibrations
)
{
    private readonly Dictionary<Setting, string> defaultsInForce = [];

    public RunDefinition Run => run;

    public InputScope Inputs => inputs;

    public IReadOnlyList<UsedCalibration> Calibrations => calibrations;

    public RunState State => new(this);

    public List<Diagnostic> Diagnostics { get; } = [];

    public ColumnUses Columns { get; } = new();

    /// <summary>Kept as soon as the logs are read, so that the report of a failed run shows them.</summary>
    public Trace? Trace { get; set; }

    /// <summary>The logs are still being written, so they all end now.</summary>
    public bool Live { get; init; }

    /// <summary>A short name for the content of a file, the same in every run that has that file.</summary>
    public Func<LogSource, string?> ContentId { get; init; } = _ => null;

    /// <summary>All that run.toml states, and the defaults that the result depends on.</summary>
    public IReadOnlyList<RunSetting> Settings
    {
        get
        {
            static RunSetting Stated(WrittenSetting written) =>
                new(written.Key, written.Value, written.Descriptive ? "stated" : "override");

            var stated = run.Root.Flatten().Select(Stated);
            var defaults = defaultsInForce.Select(pair => new RunSetting(
                pair.Key.Key,
                pair.Value,
                "default"
            ));
            return [.. stated.Concat(defaults).DistinctBy(setting => setting.Key)];
        }
    }

    /// <summary>Null where run.toml names no run in that role.</summary>
    public UsedCalibration? CalibrationRun(CalibrationRole role) =>
        calibrations.FirstOrDefault(used => used.Use.Role == role.Name);

    /// <summary>The value of a setting. Its default is recorded as one that the result depends on.</summary>
    public T Use<T>(SettingWithDefault<T> setting)
        where T : struct
    {
        if (!run.HasKey(setting))
        {
            throw new InvalidOperationException($"{setting.Key} is not among the keys of this kind of run.");
        }

        InForce(setting, setting.Show(setting.Default));
        return run.ValueOf(setting);
    }

    /// <summary>Records what was chosen for a setting. It is listed unless run.toml states one.</summary>
    public void InForce(Setting setting, string value) => defaultsInForce[setting] = value;

    public IReadOnlyList<Table> Read(LogSource source)
    {
        var parts = read(source);
        var tables = parts.Select(part => WithHeaderOf(parts[0], part)).ToList();
        Diagnostics.AddRange(tables.SelectMany(table => table.Diagnostics));
        return tables;
    }

    public Table ReadOne(LogSource source)
    {
        if (Read(source) is [var only])
        {
            return only;
        }

        throw new InputException(
            "wrong-value",
            "a table of readings is one file. Put all its rows in one.",
            source.Place
        );
    }

    /// <summary>The file of [table]; null for a run with logs.</summary>
    public Table? ReadTypedTable() => run.Table is { } source ? ReadOne(source) : null;

    public void Warn(string code, string message, Place place) =>
        Diagnostics.Add(Diagnostic.Warning(code, message, place));

    /// <summary>
    /// Takes the messages of a calculation that knows nothing of files, and gives them a place.
    /// </summary>
    public void Report(IEnumerable<Diagnostic> found, Place place) =>
        Diagnostics.AddRange(
            found.Select(d => d.File is null ? d with { File = place.File, Line = place.Line } : d)
        );

    /// <summary>Runs such a calculation, and gives its messages and its refusal a place.</summary>
    public T At<T>(Place place, Func<List<Diagnostic>, T> calculation)
    {
        var found = new List<Diagnostic>();
        try
        {
            return InputException.At(place, () => calculation(found));
        }
        finally
        {
            Report(found, place);
        }
    }

    /// <summary>The refusal for a key that only the data show to be needed.</summary>
    /// <param name="example">What may follow the key's "=", and where it goes.</param>
    public InputException Missing(Setting setting, string example) =>
        new("missing-key", $"{setting.Name} is missing. Add {setting.Name} = {example}.", run.Root.Place);

    /// <summary>A log that was simply cut into files has its header in the first alone.</summary>
    private static Table WithHeaderOf(Table first, Table part)
    {
        if (part.HeaderLine is not null || part.Columns.Count != first.Columns.Count)
        {
            return part;
        }

        var columns = part.Columns.Zip(first.Columns, (own, headed) => own with { Header = headed.Header });
        return part with { Columns = [.. columns] };
    }
}
