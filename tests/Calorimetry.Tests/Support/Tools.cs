namespace Calorimetry.Tests;

/// <summary>Other programs that some tests need; those tests are skipped without them.</summary>
internal static class Tools
{
    public static string? Find(string name) => (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator).Select(folder => Path.Combine(folder, name)).FirstOrDefault(File.Exists);
}
