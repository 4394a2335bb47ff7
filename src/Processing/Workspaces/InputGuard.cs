using System.Text;
using Calorimetry.Ingest;

namespace Calorimetry.Processing;

/// <summary>Keeps an output from taking the place of an input, however either is spelt.</summary>
internal static class InputGuard
{
    /// <summary>
    /// Whether a file is a run.toml, or is read by one of the given runs or by a run that it lies in.
    /// </summary>
    public static bool IsAnInput(string file, IEnumerable<string> runs)
    {
        string real = DiskPath.Real(file);
        if (RunFolder.IsRunFile(DiskPath.Full(file)) || RunFolder.IsRunFile(real))
        {
            return true;
        }

        return File.Exists(real)
            && runs.Concat(DiskPath.Ancestors(real))
                .Where(RunFolder.IsRun)
                .Select(RunFolder.Open)
                .Any(run => Reads(run, real));
    }

    private static bool Reads(RunFolder run, string real)
    {
        if (run.Definition is null)
        {
            // What a faulty run.toml means cannot be known, so any file that it mentions is spared.
            return Encoding
                .UTF8.GetString(run.Toml)
                .Contains(Path.GetFileName(real), StringComparison.OrdinalIgnoreCase);
        }

        return run.InputPatterns().SelectMany(RunFolder.Matching).Any(input => DiskPath.AreSame(input, real));
    }
}
