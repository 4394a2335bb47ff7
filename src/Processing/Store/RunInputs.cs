using System.Text;
using Calorimetry.Ingest;

namespace Calorimetry.Processing;

/// <summary>The files of a run, hashed. Freshness is by content: no date or size is trusted.</summary>
internal sealed class RunInputs
{
    /// <summary>In hexadecimal digits of the fingerprint: enough to tell any two runs apart.</summary>
    private const int ScopeLength = 12;

    private readonly Dictionary<LogSource, List<InputFile>> files = new(ReferenceEqualityComparer.Instance);
    private readonly RunFolder run;
    private Func<LogSource, IReadOnlyList<Table>>? reader;

    public RunInputs(RunFolder run)
    {
        this.run = run;
        Hashes = [new(RunFile.Name, Disk.Sha256(run.Toml), run.Toml.Length)];
        foreach (var source in run.Definition?.Sources ?? [])
        {
            try
            {
                var parts = new List<InputFile>();
                foreach (var file in run.FilesOf(source))
                {
                    parts.Add(file with { Length = HashOnce(file).Bytes });
                }

                files[source] = parts;
            }
            catch (InputException refusal)
            {
                AddNewFaults(refusal);
            }
        }
    }

    public List<InputHash> Hashes { get; }

    public List<Diagnostic> Faults { get; } = [];

    public static string ScopeOf(string fingerprint) => fingerprint[..ScopeLength];

    /// <summary>The SHA-256 of the first bytes of a file.</summary>
    public static InputHash Hash(InputFile file)
    {
        var prefix = file.Read(stream => FilePrefix.Of(stream, file.Length));
        return new(file.Name, prefix.Sha256, prefix.Bytes);
    }

    public string Fingerprint(
        Build build,
        IEnumerable<CalibrationUse> calibrations,
        IEnumerable<Diagnostic> remarks
    )
    {
        string[] parts =
        [
            build.Method,
            .. Hashes.Select(h => $"{h.File} {h.Sha256}"),
            .. calibrations.Select(c => $"{c.Role} {c.Run} {c.Sha256}"),
            .. remarks.Select(d => d.Message),
        ];
        return Disk.Sha256(Encoding.UTF8.GetBytes(string.Join('\n', parts)));
    }

    /// <summary>Whether the bytes that were hashed are all still there. A log may have grown.</summary>
    public bool AreStillThere()
    {
        try
        {
            bool sameSettings =
                RunFolder.IsRun(run.Path) && RunFolder.Open(run.Path).Toml.AsSpan().SequenceEqual(run.Toml);
            var inputs = files.Values.SelectMany(parts => parts).Distinct();
            return sameSettings && inputs.All(file => Hashes.Contains(Hash(file)));
        }
        catch (InputException)
        {
            return false;
        }
    }

    public string? HashOf(LogSource? source) =>
        source is null ? null : Hashes.Find(hash => hash.File == files[source][0].Name)?.Sha256;

    /// <summary>Starts to read every file, each once however many pumps share it.</summary>
    public Func<LogSource, IReadOnlyList<Table>> ReadAhead() => reader ??= StartReading();

    private Func<LogSource, IReadOnlyList<Table>> StartReading()
    {
        var tables = new Dictionary<TableKey, Lazy<Table>>();
        foreach (var (source, parts) in files)
        {
            foreach (var file in parts)
            {
                tables.TryAdd(TableKey.Of(file, source), new(() => TableFile.Read(file, source.Options)));
            }
        }

        void ReadAll()
        {
            foreach (var table in tables.Values)
            {
                _ = table.Value;
            }
        }

        // A refusal is kept by the lazy value, and thrown again to whoever asks for the table.
        Task.Run(ReadAll).ContinueWith(task => task.Exception, TaskScheduler.Default);
        return source => files[source].ConvertAll(file => tables[TableKey.Of(file, source)].Value);
    }

    /// <summary>A file that several sources share has one hash, so all read it to the same length.</summary>
    private InputHash HashOnce(InputFile file)
    {
        if (Hashes.Find(hash => hash.File == file.Name) is { } known)
        {
            return known;
        }

        var hash = Hash(file);
        Hashes.Add(hash);
        return hash;
    }

    private void AddNewFaults(InputException refusal)
    {
        foreach (var fault in refusal.Diagnostics)
        {
            if (!Faults.Exists(known => known.Message == fault.Message))
            {
                Faults.Add(fault);
            }
        }
    }

    /// <summary>Sources share a table where only their sections of run.toml differ.</summary>
    private sealed record TableKey(InputFile File, ReadOptions Options)
    {
        public static TableKey Of(InputFile file, LogSource source) =>
            new(file, source.Options with { Section = null });
    }
}
