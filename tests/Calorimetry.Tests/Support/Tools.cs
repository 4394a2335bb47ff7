using System.Diagnostics;

namespace Calorimetry.Tests;

/// <summary>Other programs that some tests need; those tests are skipped without them.</summary>
internal static class Tools
{
    public static string? Find(string name) =>
        (Environment.GetEnvironmentVariable("PATH") ?? "")
            .Split(Path.PathSeparator)
            .Select(folder => Path.Combine(folder, name))
            .FirstOrDefault(File.Exists);

    public static void Run(string folder, string name, params string[] args)
    {
        using var process = Process.Start(
            new ProcessStartInfo(name, args)
            {
                WorkingDirectory = folder,
                RedirectStandardOutput = true,
                RedirectStandardInput = true,
            }
        )!;
        process.StandardInput.Close();
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        Assert.True(process.ExitCode == 0, output[Math.Max(0, output.Length - 1500)..]);
    }
}

public sealed class ToolFactAttribute : FactAttribute
{
    public ToolFactAttribute(string tool) =>
        Skip = Tools.Find(Tool = tool) is null ? $"{tool} is not on PATH." : null;

    public string Tool { get; }
}

public sealed class LinuxFactAttribute : FactAttribute
{
    public LinuxFactAttribute() => Skip = OperatingSystem.IsLinux() ? null : "This needs Linux.";
}
