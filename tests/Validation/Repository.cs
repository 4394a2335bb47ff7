using System.Globalization;

namespace Calorimetry.Validation;

internal static class Repository
{
    public static string Root { get; } = Find(AppContext.BaseDirectory);

    public static string PathOf(string relative) => Path.Combine(Root, relative);

    /// <summary>The rows of a plain CSV file under its header.</summary>
    public static List<string[]> Rows(string relative) =>
        [.. File.ReadLines(PathOf(relative)).Skip(1).Select(line => line.Split(','))];

    public static double Number(this string text) => double.Parse(text, CultureInfo.InvariantCulture);

    /// <summary>Each published curve, with the limit that its paper reports, if any.</summary>
    public static List<(string File, double? Limit)> PublishedCurves() =>
        Rows("tests/Validation/Data/published-limits.csv")
            .ConvertAll(row => (row[0], row[1].Length > 0 ? row[1].Number() : (double?)null));

    private static string Find(string? folder) =>
        folder is null ? throw new DirectoryNotFoundException("Run this from a build inside the repository.")
        : File.Exists(Path.Combine(folder, "Calorimetry.sln")) ? folder
        : Find(Path.GetDirectoryName(folder));
}
