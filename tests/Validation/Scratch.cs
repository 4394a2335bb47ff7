namespace Calorimetry.Validation;

/// <summary>A temporary folder that is deleted afterwards.</summary>
internal sealed class Scratch : IDisposable
{
    public string Root { get; } = Directory.CreateTempSubdirectory("calorimetry-").FullName;

    public string this[string relative] => Path.Combine(Root, relative);

    public static void Copy(string from, string to)
    {
        foreach (string file in Directory.GetFiles(from, "*", SearchOption.AllDirectories))
        {
            string target = Path.Combine(to, Path.GetRelativePath(from, file));
            Directory.CreateDirectory(Path.GetDirectoryName(target)!);
            File.WriteAllBytes(target, File.ReadAllBytes(file));
        }
    }

    public string Write(string relative, string text)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(this[relative])!);
        File.WriteAllText(this[relative], text);
        return this[relative];
    }

    /// <summary>Replaces text that must be there.</summary>
    public void Edit(string relative, string from, string to)
    {
        string text = File.ReadAllText(this[relative]);
        if (!text.Contains(from, StringComparison.Ordinal))
        {
            throw new ArgumentException($"{relative} does not contain {from}.");
        }

        Write(relative, text.Replace(from, to, StringComparison.Ordinal));
    }

    public void Dispose() => Directory.Delete(Root, recursive: true);
}
