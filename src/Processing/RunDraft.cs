using System.Text;
using Calorimetry.Ingest;
using Calorimetry.Signal;

namespace Calorimetry.Processing;

/// <summary>Writes a commented run.toml from the files in a folder. What the files cannot tell is left as "?", which processing refuses.</summary>
internal sealed class RunDraft
{
    private const string Blank = $"\"{Section.Unfilled}\"";

    private readonly string folder;
    private readonly List<Table> tables = [];
    private readonly StringBuilder text = new();

    private RunDraft(string folder) => this.folder = folder;

    public RunKind Kind { get; private set; }

    /// <summary>The dotted keys that are left to fill in.</summary>
    public List<string> Blanks { get; } = [];

    public List<Diagnostic> Diagnostics { get; } = [];

    private string Heading { get; set; } = "";

    /// <exception cref="InputException">The folder has a run.toml already, or nothing to describe.</exception>
    public static RunDraft Write(string folder, RunKind? kind)
    {
        using var culture = new InvariantScope();
        if (!Directory.Exists(folder) || RunFolder.IsRun(folder))
        {
            throw new InputException(
                Directory.Exists(folder) ? "already-a-run" : "missing-file",
                Directory.Exists(folder)
                    ? "there is a run.toml here already, and it is left as it is. Rename it to get a new one."
                    : "no such folder. Name the folder that holds the logs of one run.",
                new(folder)
            );
        }

        var draft = new RunDraft(DiskPath.Full(folder));
        draft.ReadFiles();
        InputException.At(new(folder), () => draft.Compose(kind));
        SafeFile.Replace(
            Path.Combine(folder, RunFile.Name),
            Encoding.UTF8.GetBytes(draft.text.ToString()),
            overwrite: false
        );
        return draft;
    }

    private static string Quoted(string value) =>
        $"\"{string.Concat(value.Select(c => c is '"' or '\\' ? $"\\{c}" : char.IsControl(c) ? " " : $"{c}"))}\"";

    private static string Files(IEnumerable<Table> files) =>
        files.Select(file => Quoted(file.File.Name)).ToList() is var names && names.Count == 1
            ? names[0]
            : $"[{string.Join(", ", names)}]";

    private static bool HasClock(Table table) => table.With(ColumnRole.Time).Count > 0 && table.Rows > 30;

    private static bool IsPumpLog(Table table) =>
        table.SignalCandidates().Count == 0
        && table.Rows > 30
        && (
            table.HeaderLine is null
            || table.With(ColumnRole.Flow).Count + table.With(ColumnRole.Volume).Count > 0
        );

    private static T? Try<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (InputException)
        {
            return default;
        }
    }

    private static LogClock? ClockOf(Table table) =>
        Try(() => LogClock.Join([table], new([], table.Options, default), [new double[table.Rows]], []));

    private void ReadFiles()
    {
        foreach (
            string path in RunFolder
                .InNaturalOrder(Directory.GetFiles(folder, "*", new EnumerationOptions()))
                .Where(path => !Path.GetFileName(path).StartsWith("~$", StringComparison.Ordinal))
        )
        {
            try
            {
                tables.Add(TableFile.Read(new(path, Path.GetFileName(path)), new(TableUse.Inspected)));
            }
            catch (InputException refusal)
            {
                Diagnostics.AddRange(
                    refusal.Diagnostics.Select(d =>
                        d with
                        {
                            Severity = d.Code is "no-data" or "not-a-table"
                                ? Severity.Info
                                : Severity.Warning,
                            Message = $"passed over: {d.Message}",
                        }
                    )
                );
            }
        }
    }

    private bool Compose(RunKind? stated)
    {
        var signals = tables.FindAll(t => t.SignalCandidates().Count > 0 && HasClock(t));
        var pumps = Pumps();
        var typed = tables.FindAll(t => !signals.Contains(t) && !IsPumpLog(t));
        var mixing = typed.Find(t =>
            Try(() =>
                MixingTable.Read(t with { Options = new(TableUse.Log) }, double.NaN, measured: true, [])
            )
                is not null
        );
        var table =
            signals.Count > 0
                ? null
                : typed.Find(t =>
                    DensityTable.Matches(t) || CurveTable.Matches(t) || t.SignalCandidates().Count > 0
                )
                    ?? throw new InputException(
                        "no-data",
                        "no file here is a calorimeter log or a table of readings. Look at each with: calorimetry inspect FILE"
                    );
        bool ethanol =
            mixing is not null
            || Header
                .WordsOf(Path.GetFileName(folder))
                .Any(word => word is "ethanol" or "etoh" or "sensitivity")
            || tables.Any(t => t.Columns.Any(c => PumpWords.Names(c.Header, "ethanol")));
        Kind = stated
            ?? (
                table is not null && DensityTable.Matches(table) ? RunKind.Density
                : ethanol ? RunKind.Sensitivity
                : (table?.With(ColumnRole.Flow).Count ?? pumps.Count) == 1 ? RunKind.Baseline
                : RunKind.Absorption
            );
        double? kelvin =
            signals.Count > 0
            && Try(() => CalorimeterLog.From(signals[..1], new([], signals[0].Options, default), []).Kelvin)
                is { } cell
                ? Statistics.Median(cell.Where(double.IsFinite))
                : null;

        text.Append("# Replace each \"?\", check the rest, then run: calorimetry process FOLDER\n");
        Key("format", $"{RunFile.Format}");
        Key(
            "kind",
            Quoted(Kind.ToString().ToLowerInvariant()),
            "absorption, baseline, sensitivity or density"
        );
        Key("title", Quoted(Path.GetFileName(folder)));
        Optional(
            "simulated",
            tables.Any(t =>
                t.Preamble.Any(line => Spelling.Fold(line).Contains("simul", StringComparison.Ordinal))
            )
                ? "true"
                : null,
            "the files say so"
        );
        Optional(
            "date",
            tables.Select(ClockOf).FirstOrDefault(clock => clock is { Origins.Length: 1, Undated: false })
                is { } dated
                ? $"{DateTime.UnixEpoch.AddSeconds(dated.Origins[0]):yyyy-MM-dd}"
                : null,
            "from the logs"
        );
        Key(
            "temperature",
            kelvin is > 0 ? $"\"{kelvin:F2} K\"" : Blank,
            kelvin is > 0 ? "the median of the logged cell temperature" : "with its unit: \"338.15 K\""
        );
        Optional(
            "pressure",
            Kind == RunKind.Baseline || (Kind == RunKind.Sensitivity && table == mixing && table is not null)
                ? null
                : Blank,
            "absolute, from the gauge on the cell: \"10.4 bar\""
        );
        Start(table is null ? "calorimeter" : "table");
        Source(
            table is null ? signals : [table],
            table is not null && table.SignalCandidates().Count == 0
                ? null
                : (table ?? signals[0]).SignalCandidates(),
            "\"mW\" or \"µV\"",
            isLog: table is null
        );
        PumpTables(
            table is null ? pumps
                : table.With(ColumnRole.Flow).Count > 1 ? []
                : null,
            fromLogs: table is null
        );
        Calibrations(
            kelvin,
            needed: table is null || table.SignalCandidates().Count > 0,
            reference: table is null ? mixing : null
        );
        return true;
    }

    /// <summary>Each pump that ever moves. Files that follow one another in time are parts of one log.</summary>
    private List<(List<Table> Files, string? Channel, Column? Column)> Pumps()
    {
        var logs = new List<List<Table>>();
        foreach (var table in tables.Where(IsPumpLog))
        {
            bool Continues(Table earlier) =>
                earlier.ColumnList == table.ColumnList
                && (
                    PumpColumns.Channels(table).Length > 1
                    || (
                        ClockOf(earlier) is { } a
                        && ClockOf(table) is { } b
                        && (PumpTimeline.Between(b, a) ?? 0) + b.Seconds[0] > a.Seconds[^1] - 600
                    )
                );
            var log = logs.Find(parts => Continues(parts[^1]));
            logs.AddRange(
                log is null
                    ?
                    [
                        [table],
                    ]
                    : []
            );
            log?.Add(table);
        }

        return
        [
            .. logs.SelectMany(files =>
            {
                var columns = files[0].With(ColumnRole.Flow) is { Count: > 0 } flows
                    ? flows
                    : files[0].With(ColumnRole.Volume);
                bool Moves(Column column) =>
                    files
                        .SelectMany(file => file.Columns.Where(c => c.Header.Text == column.Header.Text))
                        .SelectMany(c => c.Values.Where(double.IsFinite))
                        .DefaultIfEmpty()
                        .ToList()
                        is var values
                    && (
                        ColumnRoles.Of(column) == ColumnRole.Flow ? values.Max() : values.Max() - values.Min()
                    ) > FlowSegments.Standing;
                return columns.Count == 0
                    ? [(files, null, null)]
                    : columns
                        .Where(c => Moves(c) && !c.Header.Has("system"))
                        .Select(c =>
                            (
                                files,
                                columns.Count > 1 ? PumpColumns.ChannelOf(c)?.ToUpperInvariant() : null,
                                (Column?)c
                            )
                        );
            }),
        ];
    }

    private void PumpTables(List<(List<Table> Files, string? Channel, Column? Column)>? pumps, bool fromLogs)
    {
        string[] names = RunFile.PumpsOf(Kind);
        foreach (var (index, name) in (pumps is null ? [] : names).Index())
        {
            Start($"pumps.{name}");
            int named = pumps?.FindIndex(p =>
                p.Column is { } c
                && (
                    PumpWords.Names(c.Header, name)
                    || PumpWords.Names(Header.Parse(p.Files[0].File.Name), name)
                )
            )
                ?? -1;
            if (fromLogs && pumps?.ElementAtOrDefault(named < 0 ? index : named) is { Files: not null } pump)
            {
                text.Append(
                    named < 0 && names.Length > 1
                        ? $"# CHECK that this is the {name} pump: the logs do not say which is which.\n"
                        : ""
                );
                Source(
                    pump.Files,
                    pump.Column is null ? [] : [pump.Column],
                    "\"mL/min\", or \"mL\" for a volume",
                    isLog: true
                );
                Optional("channel", pump.Channel is null ? null : Quoted(pump.Channel));
                Optional(
                    "column",
                    pump is { Channel: null, Column: { } column }
                    && pumps.Count(p => p.Files == pump.Files) > 1
                        ? Quoted(column.Header.Text)
                        : null
                );
            }
            else if (fromLogs)
            {
                Key("file", Blank, "no log of this pump was found here");
            }

            Optional(
                "temperature",
                Kind == RunKind.Baseline ? null : Blank,
                "of the pump's jacket, not the calorimeter: \"298.15 K\""
            );
        }
    }

    private void Source(List<Table> files, List<Column>? candidates, string units, bool isLog)
    {
        var first = files[0];
        Key("file", Files(files));
        Optional(
            "columns",
            first.IsUnnamed ? Blank : null,
            $"the file has no header; name its {first.Columns.Count} columns: [\"pressure (psi)\", \"volume (mL)\"]"
        );
        Optional(
            "column",
            candidates?.Count > 1 ? Blank : null,
            $"one of {string.Join(", ", candidates?.Select(c => c.Quoted) ?? [])}"
        );
        Optional("unit", candidates is [{ Unit: null }, ..] ? Blank : null, $"the file gives none: {units}");
        Optional(
            "interval",
            isLog && !HasClock(first) ? Blank : null,
            "the time between rows (\"5 s\"); remove this line if a column is a time"
        );
        Optional(
            "time_unit",
            isLog
            && first.With(ColumnRole.Time) is [{ Kind: CellKind.Number, Unit: null }]
            && ClockOf(first) is null
                ? Blank
                : null,
            "the file gives none: \"s\", \"min\" or \"h\""
        );
    }

    private void Calibrations(double? kelvin, bool needed, Table? reference)
    {
        var siblings = Directory
            .GetDirectories(Path.GetDirectoryName(folder) ?? folder, "*", new EnumerationOptions())
            .Where(RunFolder.IsRun)
            .Select(RunFolder.Open)
            .ToList();
        string Sibling(RunKind kind) =>
            siblings.FindAll(run =>
                run.Definition is { } d
                && d.Kind == kind
                && Math.Abs((d.Temperature.Value - kelvin) ?? double.NaN) <= LogChecks.SameTemperature
            )
                is [var only]
                ? Quoted(RunFolder.Relative(folder, only.Path))
                : Blank;
        if (Kind == RunKind.Absorption)
        {
            Start("solvent");
            Key("amines", Blank, "mass fractions, with no quotes: { MEA = 0.30 }");
            Optional(
                "density",
                needed ? Blank : null,
                "a density run (\"../density\") or a value (\"1.0106 g/cm3\")"
            );
        }

        if (Kind == RunKind.Sensitivity || (Kind == RunKind.Absorption && needed))
        {
            Start("calibration");
            Optional(
                "baseline",
                needed ? Sibling(RunKind.Baseline) : null,
                "a baseline run (\"../baseline\"), \"in-run\" or a value (\"0 mV\")"
            );
            Optional(
                "sensitivity",
                Kind == RunKind.Absorption ? Sibling(RunKind.Sensitivity)
                    : needed ? null
                    : Blank,
                needed
                    ? "a sensitivity run (\"../ethanol-water\") or a value (\"3.689 mV/mW ± 2 %\")"
                    : "the value that the table was computed with: \"3.700 mV/mW\""
            );
            Optional(
                "reference",
                Kind == RunKind.Sensitivity && reference is not null ? Files([reference]) : null,
                "remove this line to use the built-in enthalpies"
            );
        }
    }

    private void Start(string heading)
    {
        Heading = $"{heading}.";
        text.Append('\n').Append('[').Append(heading).Append("]\n");
    }

    private void Optional(string key, string? value, string? comment = null)
    {
        if (value is not null)
        {
            Key(key, value, comment);
        }
    }

    private void Key(string key, string value, string? comment = null)
    {
        Blanks.AddRange(value == Blank ? [Heading + key] : []);
        text.Append(comment is null ? $"{key} = {value}" : $"{$"{key} = {value}", -34} # {comment}")
            .Append('\n');
    }
}
