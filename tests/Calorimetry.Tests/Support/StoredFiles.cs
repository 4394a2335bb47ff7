namespace Calorimetry.Tests;

/// <summary>What a user finds in the results of the run in the folder "run".</summary>
internal static class StoredFiles
{
    public static string Text(this Scratch scratch, string name) =>
        File.ReadAllText(scratch[$"run/results/{name}"]);

    /// <summary>The names in a folder, in order.</summary>
    public static string Listing(this Scratch scratch, string folder) =>
        string.Join(
            ' ',
            Directory
                .GetFileSystemEntries(scratch[folder])
                .Select(Path.GetFileName)
                .Order(StringComparer.Ordinal)
        );

    /// <summary>The content of each file of the history that fits a pattern, oldest first.</summary>
    public static string[] Archived(this Scratch scratch, string pattern)
    {
        string history = scratch["run/results/history"];
        string[] files = Directory.Exists(history)
            ? Directory.GetFiles(history, pattern, SearchOption.AllDirectories)
            : [];
        return [.. files.Order(StringComparer.Ordinal).Select(File.ReadAllText)];
    }
}
