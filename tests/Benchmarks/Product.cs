using System.Diagnostics;

namespace Calorimetry.Benchmarks;

/// <summary>The published executable, run as a user runs it.</summary>
internal sealed record Product(string Executable)
{
    public static Product At(string path) => new(Path.GetFullPath(path));

    /// <summary>Its output is read and dropped, so that a full pipe never holds it up.</summary>
    public static Process Start(string program, params string[] args)
    {
        var start = new ProcessStartInfo(program, args)
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        var process = Process.Start(start)!;
        process.BeginOutputReadLine();
        process.BeginErrorReadLine();
        return process;
    }

    public static void Kill(Process process)
    {
        process.Kill();
        process.WaitForExit();
    }

    public static double Seconds(string program, params string[] args)
    {
        var clock = Stopwatch.StartNew();
        using var process = Start(program, args);
        process.WaitForExit();
        if (process.ExitCode != 0)
        {
            string arguments = string.Join(' ', args);
            throw new InvalidOperationException(
                $"{program} {arguments} ended with status {process.ExitCode}."
            );
        }

        return clock.Elapsed.TotalSeconds;
    }

    /// <summary>The lines of standard output.</summary>
    public static string[] Output(string program, params string[] args)
    {
        var start = new ProcessStartInfo(program, args) { RedirectStandardOutput = true };
        using var process = Process.Start(start)!;
        return process.StandardOutput.ReadToEnd().Split('\n', StringSplitOptions.RemoveEmptyEntries);
    }

    /// <summary>Peak resident memory, by GNU time.</summary>
    public static double Megabytes(string program, params string[] args)
    {
        using var scratch = new Scratch();
        Seconds("/usr/bin/time", ["-f", "%M", "-o", scratch["kB"], program, .. args]);
        double kibibytes = File.ReadAllText(scratch["kB"]).Number();
        return kibibytes * Bytes.PerKibibyte / Bytes.PerMegabyte;
    }

    /// <returns>The seconds that it took.</returns>
    public double Run(params string[] args) => Seconds(Executable, args);

    public Process Watch(string workspace, params string[] settings) =>
        Start(Executable, ["watch", workspace, "--urls", "http://127.0.0.1:0", .. settings]);
}
