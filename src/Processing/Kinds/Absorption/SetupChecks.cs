using Calorimetry.Calibration;
using Calorimetry.Fluids;
using Calorimetry.Ingest;

namespace Calorimetry.Processing;

/// <summary>
/// Signs of slips in an absorption run's run.toml that leave a plausible curve with a wrong limit. They are
/// rules of thumb, and their bounds are assumed.
/// </summary>
internal static class SetupChecks
{
    /// <summary>Fewer steps do not show which flow is the one that is varied.</summary>
    private const int FewestSteps = 6;

    /// <summary>The solvent has this many times as many settings as the gas.</summary>
    private const double SolventIsVaried = 2.5;

    /// <summary>In K. A pump this close to the cell was probably given the cell's temperature.</summary>
    private const double CopiedTemperature = 0.2;

    /// <summary>In K. The pumps usually share one thermostat, and do not differ by so much.</summary>
    private const double PumpsApart = 5;

    public static void Run(RunContext context, List<Reading> steady)
    {
        CheckWhichFlowIsVaried(context, steady);
        CheckGasTemperature(context);
        CheckSolventOfDensityRun(context);
    }

    /// <summary>
    /// The heat is set by whichever reactant is short, so exchanged pumps give a corner too.
    /// </summary>
    private static void CheckWhichFlowIsVaried(RunContext context, List<Reading> steady)
    {
        if (context.Run.Calorimeter is null || steady.Count < FewestSteps)
        {
            return;
        }

        int Settings(PumpRole pump) =>
            Conditions.CountSettings(steady.Select(reading => reading.Flows[pump].Value));

        int solvent = Settings(PumpRole.Solvent);
        int gas = Settings(PumpRole.Co2);
        if (solvent >= SolventIsVaried * gas)
        {
            context.Warn(
                "pumps-exchanged",
                $"the solvent pump runs at {solvent} flows and the CO₂ pump at only {gas}; usually it is the "
                    + "CO₂ flow that is varied. Check which pump is which: if they are exchanged, "
                    + "every result is wrong.",
                context.Run.Pump(PumpRole.Co2).Place
            );
        }
    }

    private static void CheckGasTemperature(RunContext context)
    {
        var gasPump = context.Run.Pump(PumpRole.Co2);
        var solventPump = context.Run.Pump(PumpRole.Solvent);
        if (gasPump.Temperature?.Value is not { } gas || solventPump.Temperature?.Value is not { } solvent)
        {
            return;
        }

        bool isTheCells = Math.Abs(gas - context.Run.Temperature.Value) < CopiedTemperature;
        if (isTheCells && Math.Abs(gas - solvent) > PumpsApart)
        {
            context.Warn(
                "pump-temperature",
                $"the CO₂ pump is given the calorimeter's {gas:F2} K, and the solvent pump {solvent:F2} K. "
                    + "Check that it is the temperature of the pump's own jacket, which sets every loading.",
                gasPump.Place
            );
        }
    }

    private static void CheckSolventOfDensityRun(RunContext context)
    {
        if (context.CalibrationRun(CalibrationRole.Density) is not { } density)
        {
            return;
        }

        string label = context.Run.Stated(CalibrationKeys.Sample) ?? NamesOf(density);
        var named = Header.WordsOf(label).Select(Amine.Find).OfType<Amine>().ToList();
        bool IsSurelyAnother(AmineDefinition own) =>
            Amine.Find(own.Name) is { } known && !named.Contains(known);

        if (named.Count > 0 && RunFeed.Amines(context).All(IsSurelyAnother))
        {
            context.Warn(
                "density-solvent",
                $"the density run {density.Use.Run} seems to be of {named[0].Abbreviation}, "
                    + "which this solvent "
                    + "does not hold. Name the density run of this solvent.",
                context.Run.PlaceOf(CalibrationKeys.Density)
            );
        }
    }

    private static string NamesOf(UsedCalibration density)
    {
        var samples = density.Result.Densities?.Select(sample => sample.Sample) ?? [];
        return $"{density.Result.Title} {Path.GetFileName(density.Use.Run)} {string.Join(' ', samples)}";
    }
}
