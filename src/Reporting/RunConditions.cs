using Calorimetry.Processing;

namespace Calorimetry.Reporting;

/// <summary>"Absorption run mea-30 · MEA 30 % · 333.15 K · 10 bar", with as much as is known.</summary>
internal static class RunConditions
{
    public const string Separator = " · ";

    public static string Of(string name, RunResult result)
    {
        List<string> parts = [result.Kind is { } kind ? $"{kind} run {name}" : $"Run {name}"];
        if (result.Solvent is { Amines.Count: > 0 } solvent)
        {
            parts.Add(solvent.Label);
        }

        if (result.Temperature is { } temperature)
        {
            parts.Add($"{temperature.Value:F2} K");
        }

        if (result.Pressure is { } pressure)
        {
            parts.Add($"{pressure.Value:G5} bar");
        }

        if (result.Instrument is { } instrument)
        {
            parts.Add(instrument);
        }

        if (result.Date is { } date)
        {
            parts.Add($"{date:yyyy-MM-dd}");
        }

        return string.Join(Separator, parts);
    }
}
