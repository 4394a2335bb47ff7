namespace Calorimetry.Processing;

/// <summary>
/// One file or folder can be named in many ways: in other letter case on Windows, or through a link.
/// </summary>
internal static class DiskPath
{
    /// <summary>
    /// More links in a row than this are taken for a circle. It is the limit that Linux sets.
    /// </summary>
    private const int MostLinks = 40;

    private static readonly EnumerationOptions AnyCase = new()
    {
        MatchCasing = MatchCasing.CaseInsensitive,
        AttributesToSkip = 0,
    };

    public static StringComparison Comparison { get; } =
        OperatingSystem.IsLinux() ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase;

    public static StringComparer Comparer { get; } = StringComparer.FromComparison(Comparison);

    /// <summary>With no separator at the end. An empty path is the current folder.</summary>
    public static string Full(string path) =>
        Path.TrimEndingDirectorySeparator(Path.GetFullPath(path.Length == 0 ? "." : path));

    /// <summary>
    /// The full path, in the letter case that the disk has. Parts that do not exist stay as they are.
    /// </summary>
    public static string AsStored(string path)
    {
        string full = Full(path);
        if (Path.GetDirectoryName(full) is not { } parent)
        {
            bool isDrive = full is [_, ':', ..];
            return isDrive ? full.ToUpperInvariant() : full;
        }

        parent = AsStored(parent);
        return Path.Combine(parent, StoredName(parent, Path.GetFileName(full)));
    }

    /// <summary>Whether two paths lead to the same file, whatever their letter case and links.</summary>
    public static bool AreSame(string one, string other)
    {
        string first = WithoutLinks(Full(one), MostLinks);
        string second = WithoutLinks(Full(other), MostLinks);

        // Asking the disk for its spelling lists every folder on the way, so it is asked only where case
        // alone could matter.
        return first.Equals(second, StringComparison.OrdinalIgnoreCase)
            && Comparer.Equals(AsStored(first), AsStored(second));
    }

    /// <summary>Whether a full path lies below a folder.</summary>
    public static bool IsBelow(string path, string folder) =>
        path.StartsWith(
            Path.EndsInDirectorySeparator(folder) ? folder : folder + Path.DirectorySeparatorChar,
            Comparison
        );

    /// <summary>The folders above a full path, from the nearest to the root.</summary>
    public static IEnumerable<string> Ancestors(string path)
    {
        for (
            string? folder = Path.GetDirectoryName(path);
            folder is not null;
            folder = Path.GetDirectoryName(folder)
        )
        {
            yield return folder;
        }
    }

    /// <summary>As <see cref="AsStored"/>, with every link followed.</summary>
    public static string Real(string path) => AsStored(WithoutLinks(Full(path), MostLinks));

    private static string WithoutLinks(string path, int linksLeft)
    {
        if (Path.GetDirectoryName(path) is not { } parent)
        {
            return path;
        }

        parent = WithoutLinks(parent, linksLeft);
        string entry = Path.Combine(parent, Path.GetFileName(path));
        return linksLeft > 0 && Path.Exists(entry) && new FileInfo(entry).LinkTarget is { } target
            ? WithoutLinks(Full(Path.Combine(parent, target)), linksLeft - 1)
            : entry;
    }

    private static string StoredName(string parent, string name)
    {
        // Asking for the name in another case tells whether this disk ignores case, as a Windows share does
        // on Linux too.
        string upper = name.ToUpperInvariant();
        string otherCase = upper == name ? name.ToLowerInvariant() : upper;
        if (
            otherCase == name
            || !Path.Exists(Path.Combine(parent, otherCase))
            || !Path.Exists(Path.Combine(parent, name))
        )
        {
            return name;
        }

        try
        {
            List<string> stored =
            [
                .. Directory
                    .EnumerateFileSystemEntries(parent, name, AnyCase)
                    .Select(entry => Path.GetFileName(entry)),
            ];
            return stored is [var only] ? only : name;
        }
        catch (Exception e) when (Disk.Refused(e))
        {
            return name;
        }
    }
}
