using System.Text.RegularExpressions;
using Calorimetry.Ingest;

namespace Calorimetry.Processing;

/// <summary>A folder with a run.toml, as it was when it was opened.</summary>
/// <param name="Path">Full.</param>
internal sealed partial record RunFolder(string Path, byte[] Toml, RunFile Parsed)
{
    /// <summary>In characters: PATH_MAX of Linux.</summary>
    private const int LongestPath = 4096;

    public RunDefinition? Definition => Parsed.Definition;

    public static string Relative(string from, string to) =>
        System.IO.Path.GetRelativePath(from, to).Replace('\\', '/');

    /// <summary>part2 before part10.</summary>
    public static IEnumerable<string> InNaturalOrder(IEnumerable<string> paths) =>
        paths.OrderBy(path => Number().Replace(path, m => m.Value.PadLeft(20, '0')), StringComparer.Ordinal);

    /// <summary>The files whose names fit the last part of a path, in which * stands for any text.</summary>
    public static string[] Matching(string path) =>
        System.IO.Path.GetDirectoryName(path) is { } folder && Directory.Exists(folder)
            ? Directory.GetFiles(folder, System.IO.Path.GetFileName(path), new EnumerationOptions())
            : [];

    public static bool IsRun(string folder) => File.Exists(System.IO.Path.Combine(folder, RunFile.Name));

    /// <summary>Whether a path has the name of a run.toml.</summary>
    public static bool IsRunFile(string path) =>
        DiskPath.Comparer.Equals(System.IO.Path.GetFileName(path), RunFile.Name);

    /// <summary>The folder that a path to a run, or to its run.toml, stands for, spelt as the disk has it.</summary>
    public static string Named(string path)
    {
        string stored = DiskPath.AsStored(path);
        return IsRunFile(stored) && File.Exists(stored)
            ? System.IO.Path.GetDirectoryName(stored) ?? stored
            : stored;
    }

    public static RunFolder Open(string folder)
    {
        try
        {
            byte[] toml = new InputFile(System.IO.Path.Combine(folder, RunFile.Name), RunFile.Name).Read(
                stream =>
                {
                    var bytes =
                        stream.Length <= InputLimits.RunFileBytes
                            ? new byte[stream.Length]
                            : throw InputLimits.Exceeded(
                                $"the file is larger than the limit of {InputLimits.RunFileBytes >> 20} MB",
                                new(RunFile.Name)
                            );
                    return bytes[..stream.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false)];
                }
            );
            return new(folder, toml, RunFile.Parse(toml));
        }
        catch (InputException refusal)
        {
            return new(folder, [], new(null, null, refusal.Diagnostics));
        }
        catch (Exception e)
        {
            // One run's run.toml must not stop the search for the others' calibrations.
            return new(folder, [], new(null, null, [Mishap.Describe(e, new(RunFile.Name))]));
        }
    }

    /// <summary>The folder's own name, where the run was reached through a link too.</summary>
    public string RealName() =>
        System.IO.Path.GetFileName(new DirectoryInfo(Path).LinkTarget is null ? Path : DiskPath.Real(Path));

    /// <summary>A path from run.toml, written with either slash.</summary>
    public string Resolve(string path, Place place)
    {
        if (path.Any(char.IsControl))
        {
            throw new InputException(
                "wrong-value",
                $"{Spelling.Quote(path)} holds a control character: in double quotes, \\t and \\n are not a backslash and a letter. Write paths with /.",
                place
            );
        }

        return path.Length <= LongestPath
            ? DiskPath.Full(System.IO.Path.Combine(Path, path.Replace('\\', '/')))
            : throw new InputException(
                "wrong-value",
                $"{Spelling.Quote(path)} is too long for a path. Name a file or a run, relative to this run.",
                place
            );
    }

    /// <summary>The full path of each input that run.toml names. It may hold a *, and need not exist.</summary>
    public IEnumerable<string> InputPatterns() =>
        (Definition?.Sources ?? [])
            .SelectMany(source => source.Files)
            .Where(name => !name.Any(char.IsControl) && name.Length <= LongestPath)
            .Select(name => Resolve(name, default))
            .Distinct();

    /// <summary>The files that a source names. A * stands for any text, and its matches are in natural order.</summary>
    public List<InputFile> FilesOf(LogSource source)
    {
        List<InputFile> files =
        [
            .. source.Files.SelectMany(name =>
            {
                string path = Resolve(name, source.Place),
                    pattern = System.IO.Path.GetFileName(path);
                string[] matches =
                    pattern.Contains('*', StringComparison.Ordinal) ? Matching(path)
                    : File.Exists(path) ? [path]
                    : [];
                string? near =
                    matches.Length > 0
                        ? null
                        : Spelling.Nearest(
                            pattern,
                            Matching(path[..^pattern.Length] + "*")
                                .Select(file => System.IO.Path.GetFileName(file))
                        );
                return matches.Length > 0
                    ? InNaturalOrder(matches).Select(match => new InputFile(match, Relative(Path, match)))
                    : throw new InputException(
                        "missing-file",
                        $"the file {Spelling.Quote(name)} does not exist. {(near is null ? "Check its name; paths are relative to the run's folder." : $"Did you mean \"{near}\"?")}",
                        source.Place
                    );
            }),
        ];
        return source.FileStarts is { } starts && starts.Count != files.Count
            ? throw new InputException(
                "wrong-value",
                $"file_starts has {starts.Count} times for {files.Count} files. Give one for each file.",
                source.Place
            )
            : files;
    }

    [GeneratedRegex("[0-9]+")]
    private static partial Regex Number();
}
