using Calorimetry.Processing;

namespace Calorimetry.Worker;

/// <summary>The shells of Windows leave * and ? for the program to expand.</summary>
internal static class Wildcards
{
    public static string[] Files(IEnumerable<string> arguments) => Expand(arguments, File.Exists);

    /// <summary>Folders, and run.toml files, which stand for theirs.</summary>
    public static string[] Runs(IEnumerable<string> arguments) =>
        Expand(arguments, path => Directory.Exists(path) || RunFolder.IsRunFile(path));

    private static bool IsPattern(string text) => text.AsSpan().ContainsAny('*', '?');

    /// <summary>
    /// A pattern that fits nothing stays as it is, to be reported like any name that does not exist.
    /// </summary>
    private static string[] Expand(IEnumerable<string> arguments, Func<string, bool> wanted)
    {
        IEnumerable<string> Expanded(string argument)
        {
            if (!IsPattern(argument) || Path.Exists(argument))
            {
                return [argument];
            }

            var matches = Matches(Path.TrimEndingDirectorySeparator(argument)).Where(wanted);
            return RunFolder.InNaturalOrder(matches).DefaultIfEmpty(argument);
        }

        return [.. arguments.SelectMany(Expanded)];
    }

    /// <summary>Any part of the path may be a pattern, as in thesis\*\curve.csv.</summary>
    private static IEnumerable<string> Matches(string pattern)
    {
        if (!IsPattern(pattern) || Path.GetDirectoryName(pattern) is not { } parents)
        {
            return [pattern];
        }

        string name = Path.GetFileName(pattern);
        return Matches(parents)
            .SelectMany(parent => NamesIn(parent, name).Select(match => Path.Combine(parent, match)));
    }

    private static IEnumerable<string> NamesIn(string parent, string name)
    {
        var folder = new DirectoryInfo(DiskPath.Full(parent));
        if (!IsPattern(name) || !folder.Exists)
        {
            return Path.Exists(Path.Combine(parent, name)) ? [name] : [];
        }

        // Excel keeps a ~$ file beside each workbook that is open.
        return folder
            .EnumerateFileSystemInfos(name, new EnumerationOptions())
            .Select(entry => entry.Name)
            .Where(entry => !entry.StartsWith("~$", StringComparison.Ordinal));
    }
}
