using Calorimetry.Ingest;

namespace Calorimetry.Processing;

/// <summary>Warns of settings that change nothing in this run, which a user would take to be in force.</summary>
internal static class IdleSettings
{
    public static void Check(RunContext context)
    {
        var (run, stated, usual) = (context.Run, context.Run.Uncertainties, new InputUncertainties());
        (bool Idle, string Section, string Key, string Why)[] settings =
        [
            (
                stated.Sensitivity is not null && run.Sensitivity?.Value?.U is not null,
                "uncertainty",
                "sensitivity",
                "the sensitivity has a ± of its own, which is used. Remove one of the two."
            ),
            (
                stated.SolventDensity is not null && run.Density?.Value?.U is not null,
                "uncertainty",
                "solvent_density",
                "the density has a ± of its own, which is used. Remove one of the two."
            ),
            (
                stated.Reference != usual.Reference && run.Kind != RunKind.Sensitivity,
                "uncertainty",
                "reference",
                "it belongs in the sensitivity run. Move it there."
            ),
            (
                stated.ReferenceDensity != usual.ReferenceDensity && run.Kind != RunKind.Density,
                "uncertainty",
                "reference_density",
                "it belongs in the density run. Move it there."
            ),
            (
                run
                    is {
                        BaselineDegree: not null,
                        Kind: not RunKind.Baseline,
                        Baseline: not { IsInRun: true }
                    },
                "calibration",
                "baseline_degree",
                "this run fits no baseline. Move it to the baseline run."
            ),
        ];
        foreach (var (_, section, key, why) in settings.Where(setting => setting.Idle))
        {
            context.Warn(
                "unused-setting",
                $"{key} under [{section}] has no effect: {why}",
                run.Source.Child(section).At(key)
            );
        }
    }
}
