using Calorimetry.Ingest;

namespace Calorimetry.Processing;

/// <summary>
/// Warns of settings that change nothing in this run, which a user would take to be in force.
/// </summary>
internal static class IdleSettings
{
    public static void Check(RunContext context)
    {
        CheckBesideOwnUncertainty(context, UncertaintyKeys.Sensitivity, CalibrationRole.Sensitivity);
        CheckBesideOwnUncertainty(context, UncertaintyKeys.SolventDensity, CalibrationRole.Density);
        CheckBelongsTo(context, UncertaintyKeys.Reference, CalibrationRole.Sensitivity);
        CheckBelongsTo(context, UncertaintyKeys.ReferenceDensity, CalibrationRole.Density);

        var run = context.Run;
        bool takesItsBaseline =
            run.HasKey(CalibrationKeys.Baseline) && run.Stated(CalibrationKeys.Baseline)?.IsInRun != true;
        if (takesItsBaseline && run.Stated(CalibrationKeys.BaselineDegree) is not null)
        {
            Warn(
                context,
                CalibrationKeys.BaselineDegree,
                "this run fits no baseline. Move it to the baseline run."
            );
        }
    }

    private static void CheckBesideOwnUncertainty(
        RunContext context,
        SettingWithDefault<double> uncertainty,
        CalibrationRole role
    )
    {
        if (context.Run.Stated(uncertainty) is not null && context.Run.Stated(role.Key)?.Value?.U is not null)
        {
            Warn(
                context,
                uncertainty,
                $"the {role.Name} has a ± of its own, which is used. Remove one of the two."
            );
        }
    }

    private static void CheckBelongsTo(
        RunContext context,
        SettingWithDefault<double> uncertainty,
        CalibrationRole role
    )
    {
        if (context.Run.ValueOf(uncertainty) != uncertainty.Default && context.Run.Kind != role.Kind)
        {
            Warn(context, uncertainty, $"it belongs in the {role.Name} run. Move it there.");
        }
    }

    private static void Warn(RunContext context, Setting setting, string why) =>
        context.Warn(
            "unused-setting",
            $"{setting.Name} under [{setting.Table}] has no effect: {why}",
            context.Run.PlaceOf(setting)
        );
}
