using System.Text;
using Calorimetry.Ingest;

namespace Calorimetry.Processing;

/// <summary>The files of a run, hashed. Freshness is by content: no date or size is trusted.</summary>
internal sealed class RunInputs
{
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
                files[source] = run.FilesOf(source).ConvertAll(Hashed);
            }
            catch (InputException refusal)
            {
                Faults.AddRange(
                    refusal.Diagnostics.Where(fault => !Faults.Any(known => known.Message == fault.Message))
                );
            }
        }
    }

    public List<InputHash> Hashes { get; }

    public List<Diagnostic> Faults { get; } = [];

    public static string ScopeOf(string fingerprint) => fingerprint[..12];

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
            return RunFolder.IsRun(run.Path)
                && RunFolder.Open(run.Path).Toml.AsSpan().SequenceEqual(run.Toml)
                && files
                    .Values.SelectMany(parts => parts)
                    .Distinct()
                    .All(file => Hashes.Contains(Hash(file)));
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
        static Tuple<InputFile, ReadOptions> Key(InputFile file, LogSource source) =>
            new(file, source.Options with { Section = null });
        var tables = new Dictionary<Tuple<InputFile, ReadOptions>, Lazy<Table>>();
        foreach (var (source, parts) in files)
        {
            parts.ForEach(file =>
                tables.TryAdd(Key(file, source), new(() => TableFile.Read(file, source.Options)))
            );
        }

        // A refusal is kept by the lazy value, and thrown again to whoever asks for the table.
        Task.Run(() => tables.Values.Select(table => table.Value).ToList())
            .ContinueWith(task => task.Exception, TaskScheduler.Default);
        return source => files[source].ConvertAll(file => tables[Key(file, source)].Value);
    }

    private InputFile Hashed(InputFile file)
    {
        if (Hashes.Find(known => known.File == file.Name) is not { } hash)
        {
            Hashes.Add(hash = Hash(file));
        }

        return file with
        {
            Length = hash.Bytes,
        };
    }
}
