using Calorimetry.Calibration;
using Calorimetry.Fluids;
using Calorimetry.Ingest;

namespace Calorimetry.Processing;

/// <summary>Signs of slips in an absorption run's run.toml that leave a plausible curve with a wrong limit.</summary>
internal static class SetupChecks
{
    public static void Run(RunContext context, List<Reading> steady)
    {
        var (run, solvent, gas) = (context.Run, context.Run.Pumps[0], context.Run.Pumps[1]);

        // The heat is set by whichever reactant is short, so exchanged pumps give a curve with a corner too.
        int Levels(int pump) => BaselineCurve.Settings(steady.Select(r => r.Flows[pump].Value));
        if (run.Calorimeter is not null && steady.Count >= 6 && Levels(0) >= 2.5 * Levels(1))
        {
            context.Warn(
                "pumps-exchanged",
                $"the solvent pump runs at {Levels(0)} flows and the CO₂ pump at only {Levels(1)}; usually it is the CO₂ flow that is varied. Check which pump is which: if they are exchanged, every result is wrong.",
                gas.Place
            );
        }

        if (
            gas.Temperature?.Value is { } jacket
            && Math.Abs(jacket - run.Temperature.Value) < 0.2
            && Math.Abs(jacket - (solvent.Temperature?.Value ?? jacket)) > 5
        )
        {
            context.Warn(
                "pump-temperature",
                $"the CO₂ pump is given the calorimeter's {jacket:F2} K, and the solvent pump {solvent.Temperature?.Value:F2} K. Check that it is the temperature of the pump's own jacket, which sets every loading.",
                gas.Place
            );
        }

        if (context.Calibrations.GetValueOrDefault("density") is { Result: { } density, Use.Run: { } folder })
        {
            string label = run.Sample
                ?? $"{density.Title} {Path.GetFileName(folder)} {string.Join(' ', density.Densities?.Select(d => d.Sample) ?? [])}";
            var named = Header.WordsOf(label).Select(Amine.Find).OfType<Amine>().ToList();
            if (
                named.Count > 0
                && run.Amines.All(own => Amine.Find(own.Name) is { } known && !named.Contains(known))
            )
            {
                context.Warn(
                    "density-solvent",
                    $"the density run {folder} seems to be of {named[0].Abbreviation}, which this solvent does not hold. Name the density run of this solvent.",
                    run.Density?.Place ?? default
                );
            }
        }
    }
}
