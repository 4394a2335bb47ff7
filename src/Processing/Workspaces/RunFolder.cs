using System.Text.RegularExpressions;
using Calorimetry.Ingest;

namespace Calorimetry.Processing;

/// <summary>A folder with a run.toml, as it was when it was opened.</summary>
/// <param name="Path">Full.</param>
internal sealed partial record RunFolder(string Path, byte[] Toml, RunFile Parsed)
{
    private const int DeepestWorkspace = 8;

    public static StringComparer PathComparer { get; } = OperatingSystem.IsLinux() ? StringComparer.Ordinal : StringComparer.OrdinalIgnoreCase;

    public RunDefinition? Definition => Parsed.Definition;

    public static string FullPath(string path) => System.IO.Path.TrimEndingDirectorySeparator(System.IO.Path.GetFullPath(path));

    public static string Relative(string from, string to) => System.IO.Path.GetRelativePath(from, to).Replace('\\', '/');

    /// <summary>part2 before part10.</summary>
    public static IEnumerable<string> InNaturalOrder(IEnumerable<string> paths) => paths.OrderBy(path => Number().Replace(path, m => m.Value.PadLeft(20, '0')), StringComparer.Ordinal);

    /// <summary>The files whose names fit the last part of a path, in which * stands for any text.</summary>
    public static string[] Matching(string path) => System.IO.Path.GetDirectoryName(path) is { } folder && Directory.Exists(folder) ? Directory.GetFiles(folder, System.IO.Path.GetFileName(path), new EnumerationOptions()) : [];

    public static bool IsRun(string folder) => File.Exists(System.IO.Path.Combine(folder, RunFile.Name));

    /// <summary>The folder itself if it is a run; otherwise every run below it, by name. Hidden folders and results are passed over.</summary>
    public static List<string> Find(string folder)
    {
        var (runs, options) = (new List<string>(), new EnumerationOptions { AttributesToSkip = FileAttributes.Hidden | FileAttributes.System });
        void Visit(DirectoryInfo directory, int depth)
        {
            if (IsRun(directory.FullName))
            {
                runs.Add(directory.FullName);
                return;
            }

            try
            {
                // A link may be a run, but is not searched: it could lead in a circle.
                foreach (var child in depth < DeepestWorkspace && (depth == 0 || directory.LinkTarget is null) ? directory.GetDirectories("*", options) : [])
                {
                    if (!child.Name.StartsWith('.'))
                    {
                        Visit(child, depth + 1);
                    }
                }
            }
            catch (DirectoryNotFoundException)
            {
                // It was moved or deleted while the workspace was being listed.
            }
        }

        Visit(new(FullPath(folder)), 0);
        runs.Sort(StringComparer.Ordinal);
        return runs;
    }

    /// <summary>Whether a file is a run.toml, or is read by one of the given runs or by the run that it lies in.</summary>
    public static bool IsAnInput(string file, IEnumerable<string> runs) => System.IO.Path.GetFileName(file) == RunFile.Name
        || runs.Append(System.IO.Path.GetDirectoryName(file) ?? file).Where(IsRun).Select(Open).Any(run => run.Definition is not { } definition
            ? File.Exists(file) && System.Text.Encoding.UTF8.GetString(run.Toml).Contains(System.IO.Path.GetFileName(file), StringComparison.Ordinal)
            : definition.Sources.SelectMany(source => source.Files).Where(name => !name.Any(char.IsControl)).SelectMany(name => Matching(run.Resolve(name, default))).Contains(file, PathComparer));

    public static RunFolder Open(string folder)
    {
        try
        {
            byte[] toml = new InputFile(System.IO.Path.Combine(folder, RunFile.Name), RunFile.Name).Read(stream =>
            {
                var bytes = stream.Length <= InputLimits.RunFileBytes ? new byte[stream.Length] : throw InputLimits.Exceeded($"the file is larger than the limit of {InputLimits.RunFileBytes >> 20} MB", new(RunFile.Name));
                return bytes[..stream.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false)];
            });
            return new(folder, toml, RunFile.Parse(toml));
        }
        catch (InputException refusal)
        {
            return new(folder, [], new(null, null, refusal.Diagnostics));
        }
    }

    /// <summary>A path from run.toml, written with either slash.</summary>
    public string Resolve(string path, Place place) => path.Any(char.IsControl)
        ? throw new InputException("wrong-value", $"{Spelling.Quote(path)} holds a control character: in double quotes, \\t and \\n are not a backslash and a letter. Write paths with /.", place)
        : FullPath(System.IO.Path.Combine(Path, path.Replace('\\', '/')));

    /// <summary>The files that a source names. A * stands for any text, and its matches are in natural order.</summary>
    public List<InputFile> FilesOf(LogSource source)
    {
        List<InputFile> files = [.. source.Files.SelectMany(name =>
        {
            string path = Resolve(name, source.Place), pattern = System.IO.Path.GetFileName(path);
            string[] matches = pattern.Contains('*', StringComparison.Ordinal) ? Matching(path) : File.Exists(path) ? [path] : [];
            string? near = matches.Length > 0 ? null : Spelling.Nearest(pattern, Matching(path[..^pattern.Length] + "*").Select(file => System.IO.Path.GetFileName(file)));
            return matches.Length > 0 ? InNaturalOrder(matches).Select(match => new InputFile(match, Relative(Path, match)))
                : throw new InputException("missing-file", $"the file {Spelling.Quote(name)} does not exist. {(near is null ? "Check its name; paths are relative to the run's folder." : $"Did you mean \"{near}\"?")}", source.Place);
        })];
        return source.FileStarts is { } starts && starts.Count != files.Count
            ? throw new InputException("wrong-value", $"file_starts has {starts.Count} times for {files.Count} files. Give one for each file.", source.Place)
            : files;
    }

    [GeneratedRegex("[0-9]+")]
    private static partial Regex Number();
}
