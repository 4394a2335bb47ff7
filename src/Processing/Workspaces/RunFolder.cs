using System.Text.RegularExpressions;
using Calorimetry.Ingest;
using Paths = System.IO.Path;

namespace Calorimetry.Processing;

/// <summary>A folder with a run.toml, as it was when it was opened.</summary>
/// <param name="Path">Full.</param>
internal sealed partial record RunFolder(string Path, byte[] Toml, RunFile Parsed)
{
    /// <summary>In characters: PATH_MAX of Linux.</summary>
    private const int LongestPath = 4096;

    /// <summary>Numbers in names are padded to this many digits, to sort them by their values.</summary>
    private const int SortedDigits = 20;

    private const int BytesPerMegabyte = 1024 * 1024;

    public RunDefinition? Definition => Parsed.Definition;

    public static string Relative(string from, string to) =>
        Paths.GetRelativePath(from, to).Replace('\\', '/');

    /// <summary>part2 before part10.</summary>
    public static IEnumerable<string> InNaturalOrder(IEnumerable<string> paths)
    {
        static string Padded(string path) =>
            Number().Replace(path, number => number.Value.PadLeft(SortedDigits, '0'));

        return paths.OrderBy(Padded, StringComparer.Ordinal);
    }

    /// <summary>The files whose names fit the last part of a path, in which * stands for any text.</summary>
    public static string[] Matching(string path)
    {
        string? folder = Paths.GetDirectoryName(path);
        return Directory.Exists(folder)
            ? Directory.GetFiles(folder, Paths.GetFileName(path), new EnumerationOptions())
            : [];
    }

    public static bool IsRun(string folder) => File.Exists(Paths.Combine(folder, RunFile.Name));

    /// <summary>Whether a path has the name of a run.toml.</summary>
    public static bool IsRunFile(string path) =>
        DiskPath.Comparer.Equals(Paths.GetFileName(path), RunFile.Name);

    /// <summary>
    /// The folder that a path to a run, or to its run.toml, means, spelt as the disk has it.
    /// </summary>
    public static string Named(string path)
    {
        string stored = DiskPath.AsStored(path);
        return IsRunFile(stored) && File.Exists(stored) ? Paths.GetDirectoryName(stored) ?? stored : stored;
    }

    public static RunFolder Open(string folder)
    {
        try
        {
            byte[] toml = new InputFile(Paths.Combine(folder, RunFile.Name), RunFile.Name).Read(ReadToml);
            return new(folder, toml, RunFile.Parse(toml, RunKinds.Schemas));
        }
        catch (InputException refusal)
        {
            return new(folder, [], RunFile.Refused(refusal.Diagnostics));
        }
        catch (Exception e)
        {
            // One run's run.toml must not stop the search for the others' calibrations.
            return new(folder, [], RunFile.Refused([Mishap.Describe(e, new(RunFile.Name))]));
        }
    }

    /// <summary>The folder's own name, where the run was reached through a link too.</summary>
    public string RealName() =>
        Paths.GetFileName(new DirectoryInfo(Path).LinkTarget is null ? Path : DiskPath.Real(Path));

    /// <summary>A path from run.toml, written with either slash.</summary>
    public string Resolve(string path, Place place)
    {
        if (path.Any(char.IsControl))
        {
            throw new InputException(
                "wrong-value",
                $"{Spelling.Quote(path)} holds a control character: in double quotes, \\t and \\n are not a "
                    + "backslash and a letter. Write paths with /.",
                place
            );
        }

        if (path.Length > LongestPath)
        {
            throw new InputException(
                "wrong-value",
                $"{Spelling.Quote(path)} is too long for a path. Name a file or a run, relative to this run.",
                place
            );
        }

        return DiskPath.Full(Paths.Combine(Path, path.Replace('\\', '/')));
    }

    /// <summary>
    /// The full path of each input that run.toml names. It may hold a *, and need not exist.
    /// </summary>
    public IEnumerable<string> InputPatterns() =>
        (Definition?.Sources ?? [])
            .SelectMany(source => source.Files)
            .Where(name => !name.Any(char.IsControl) && name.Length <= LongestPath)
            .Select(name => Resolve(name, default))
            .Distinct();

    /// <summary>The files that a source names. The matches of a * are in natural order.</summary>
    public List<InputFile> FilesOf(LogSource source)
    {
        var paths = source.Files.SelectMany(name => PathsOf(name, source.Place));
        var files = paths.Select(path => new InputFile(path, Relative(Path, path))).ToList();
        if (source.FileStarts is { } starts && starts.Count != files.Count)
        {
            throw new InputException(
                "wrong-value",
                $"file_starts has {starts.Count} times for {files.Count} files. Give one for each file.",
                source.Place
            );
        }

        return files;
    }

    private static byte[] ReadToml(Stream stream)
    {
        if (stream.Length > InputLimits.RunFileBytes)
        {
            long megabytes = InputLimits.RunFileBytes / BytesPerMegabyte;
            throw InputLimits.Exceeded(
                $"the file is larger than the limit of {megabytes} MB",
                new(RunFile.Name)
            );
        }

        // An editor may be cutting it short at this moment.
        var bytes = new byte[stream.Length];
        int length = stream.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false);
        return bytes[..length];
    }

    private static string WayOutOfMissing(string path)
    {
        string name = Paths.GetFileName(path);
        var present = Matching(path[..^name.Length] + "*").Select(file => Paths.GetFileName(file));
        return Spelling.Nearest(name, present) is { } near
            ? $"Did you mean \"{near}\"?"
            : "Check its name; paths are relative to the run's folder.";
    }

    [GeneratedRegex("[0-9]+")]
    private static partial Regex Number();

    private IEnumerable<string> PathsOf(string name, Place place)
    {
        string path = Resolve(name, place);
        bool isPattern = Paths.GetFileName(path).Contains('*', StringComparison.Ordinal);
        if (isPattern && Matching(path) is { Length: > 0 } matches)
        {
            return InNaturalOrder(matches);
        }

        if (!isPattern && File.Exists(path))
        {
            return [path];
        }

        throw new InputException(
            "missing-file",
            $"the file {Spelling.Quote(name)} does not exist. {WayOutOfMissing(path)}",
            place
        );
    }
}
