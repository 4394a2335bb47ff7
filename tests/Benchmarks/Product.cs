using System.Diagnostics;

namespace Calorimetry.Benchmarks;

/// <summary>The published executable, run as a user runs it.</summary>
internal sealed record Product(string Executable)
{
    public static Process Start(string program, params string[] args)
    {
        var process = Process.Start(
            new ProcessStartInfo(program, args)
            {
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            }
        )!;
        process.BeginOutputReadLine();
        process.BeginErrorReadLine();
        return process;
    }

    public static double Seconds(string program, params string[] args)
    {
        var clock = Stopwatch.StartNew();
        using var process = Start(program, args);
        process.WaitForExit();
        return process.ExitCode == 0
            ? clock.Elapsed.TotalSeconds
            : throw new InvalidOperationException(
                $"{program} {string.Join(' ', args)} ended with status {process.ExitCode}."
            );
    }

    /// <summary>The lines of standard output.</summary>
    public static string[] Output(string program, params string[] args)
    {
        using var process = Process.Start(
            new ProcessStartInfo(program, args) { RedirectStandardOutput = true }
        )!;
        return process.StandardOutput.ReadToEnd().Split('\n', StringSplitOptions.RemoveEmptyEntries);
    }

    /// <summary>Peak resident memory, by GNU time.</summary>
    public static double Megabytes(string program, params string[] args)
    {
        using var scratch = new Scratch();
        Seconds("/usr/bin/time", ["-f", "%M", "-o", scratch["kB"], program, .. args]);
        return File.ReadAllText(scratch["kB"]).Number() * 1024 / 1e6;
    }

    public double Run(params string[] args) => Seconds(Executable, args);

    public Process Watch(string workspace, params string[] settings) =>
        Start(Executable, ["watch", workspace, "--urls", "http://127.0.0.1:0", .. settings]);
}
