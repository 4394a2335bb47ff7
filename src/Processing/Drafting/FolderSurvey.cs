using Calorimetry.Ingest;

namespace Calorimetry.Processing;

/// <summary>
/// How strongly the files of a folder suggest a kind of run, from least to most. Of two kinds that are as
/// likely, <c>init</c> takes the one that comes first in <see cref="RunKind"/>.
/// </summary>
internal enum Likeness
{
    None,

    /// <summary>Nothing speaks for it but that it is the usual kind.</summary>
    MostRunsAre,

    /// <summary>The number of flows fits.</summary>
    ByItsPumps,

    /// <summary>The folder or a column is named after a fluid of this kind.</summary>
    ByItsFluids,

    /// <summary>The table has columns that no other kind has.</summary>
    ByItsColumns,
}

/// <summary>What the files of a folder with no run.toml seem to be.</summary>
internal sealed class FolderSurvey
{
    /// <summary>A file with more rows was written by an instrument, not typed.</summary>
    private const int MostTypedRows = 30;

    /// <summary>Excel keeps a file of this prefix beside each workbook that it has open.</summary>
    private const string ExcelLockPrefix = "~$";

    private readonly List<Table> tables = [];

    /// <param name="diagnostics">Is told of the files that are passed over.</param>
    /// <exception cref="InputException">No file holds the data of a run.</exception>
    public FolderSurvey(string path, List<Diagnostic> diagnostics)
    {
        Path = path;
        ReadFiles(diagnostics);
        SignalLogs = tables.FindAll(table => HasSignal(table) && HasClock(table));
        Pumps = FoundPump.In(tables.FindAll(IsPumpLog));
        TypedTables = tables.FindAll(table => !SignalLogs.Contains(table) && !IsPumpLog(table));
        if (SignalLogs.Count > 0)
        {
            return;
        }

        TypedTable = TypedTables.Find(table =>
            DensityTable.Matches(table) || CurveTable.Matches(table) || HasSignal(table)
        )
            ?? throw new InputException(
                "no-data",
                "no file here is a calorimeter log or a table of readings. "
                    + "Look at each with: calorimetry inspect FILE"
            );
    }

    public string Path { get; }

    public string Name => System.IO.Path.GetFileName(Path);

    public IEnumerable<string> NameWords => Header.WordsOf(Name);

    /// <summary>The parts of the calorimeter's log.</summary>
    public List<Table> SignalLogs { get; }

    public List<FoundPump> Pumps { get; }

    /// <summary>All the files that are not logs.</summary>
    public List<Table> TypedTables { get; }

    /// <summary>The one among them that takes the place of the logs; null where there are logs.</summary>
    public Table? TypedTable { get; }

    /// <summary>The run's data are signals, which have to be calibrated.</summary>
    public bool HasSignals => TypedTable is null || HasSignal(TypedTable);

    public int FlowCount => TypedTable?.With(ColumnRole.Flow).Count ?? Pumps.Count;

    public bool SaysSimulated =>
        tables
            .SelectMany(table => table.Preamble)
            .Any(line => Spelling.Fold(line).Contains("simul", StringComparison.Ordinal));

    public static bool HasClock(Table table) =>
        table.With(ColumnRole.Time).Count > 0 && table.Rows > MostTypedRows;

    /// <summary>Null where it cannot be read with no help from a run.toml.</summary>
    public static LogClock? ClockOf(Table table) =>
        Try(() => LogClock.Join([table], SourceOf(table), [new double[table.Rows]], []));

    /// <summary>Null where the reading is refused.</summary>
    public static T? Try<T>(Func<T> read)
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

    public bool AnyColumnNames(PumpRole pump) =>
        tables.SelectMany(table => table.Columns).Any(column => pump.IsNamedBy(column.Header));

    /// <summary>When the first log with a plain date begins.</summary>
    public DateTime? Date()
    {
        var dated = tables
            .Select(ClockOf)
            .FirstOrDefault(clock => clock is { Origins.Length: 1, Undated: false });
        if (dated is null)
        {
            return null;
        }

        // A count of seconds may have had its zero long before the log began.
        double firstRow = dated.Base == TimeBase.Own ? 0 : dated.Seconds[0];
        return DateTime.UnixEpoch.AddSeconds(dated.Origins.Single() + firstRow);
    }

    /// <summary>The median of the logged cell temperature, where there is one.</summary>
    public double? CellKelvin()
    {
        if (SignalLogs is not [var first, ..])
        {
            return null;
        }

        double[]? logged = Try(() => CalorimeterLog.From([first], SourceOf(first), []).Kelvin);
        double median = Statistics.Median((logged ?? []).Where(double.IsFinite));
        return median > 0 ? median : null;
    }

    private static LogSource SourceOf(Table table) => new([], table.Options, default);

    private static bool HasSignal(Table table) => table.SignalCandidates().Count > 0;

    private static bool IsPumpLog(Table table)
    {
        if (HasSignal(table) || table.Rows <= MostTypedRows)
        {
            return false;
        }

        // A LabVIEW logger for ISCO pumps writes no header.
        return table.HeaderLine is null
            || table.With(ColumnRole.Flow).Count > 0
            || table.With(ColumnRole.Volume).Count > 0;
    }

    private static Diagnostic PassedOver(Diagnostic fault)
    {
        bool holdsNoTable = fault.Code is "no-data" or "not-a-table";
        return fault with
        {
            Severity = holdsNoTable ? Severity.Info : Severity.Warning,
            Message = $"passed over: {fault.Message}",
        };
    }

    private void ReadFiles(List<Diagnostic> diagnostics)
    {
        foreach (
            string path in RunFolder.InNaturalOrder(Directory.GetFiles(Path, "*", new EnumerationOptions()))
        )
        {
            string name = System.IO.Path.GetFileName(path);
            if (name.StartsWith(ExcelLockPrefix, StringComparison.Ordinal))
            {
                continue;
            }

            try
            {
                tables.Add(TableFile.Read(new(path, name), new(TableUse.Inspected)));
            }
            catch (InputException refusal)
            {
                diagnostics.AddRange(refusal.Diagnostics.Select(PassedOver));
            }
        }
    }
}
