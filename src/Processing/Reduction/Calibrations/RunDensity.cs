using Calorimetry.Calibration;
using Calorimetry.Ingest;

namespace Calorimetry.Processing;

/// <summary>Gives a run the density of its solvent, from a density run or from a value.</summary>
internal static class RunDensity
{
    private const string Source = "solvent density";

    /// <summary>In kg/m³, in the pump.</summary>
    public static Uncertain Of(RunContext context)
    {
        var choice = context.Run.Stated(CalibrationKeys.Density)
            ?? throw context.Missing(
                CalibrationKeys.Density,
                "\"../density\" (a run) or a value such as \"0.9440 g/cm3\" under [solvent]"
            );
        if (choice.Value is { } value)
        {
            return context.Inputs.Common(
                Source,
                value.Value,
                value.U ?? context.Use(UncertaintyKeys.SolventDensity)
            );
        }

        var result = StoredCalibration.RunOf(context, CalibrationRole.Density).Result;
        var stored = SampleOf(result, context.Run.Stated(CalibrationKeys.Sample), choice.Place).Density;
        var density = context.Run.Stated(UncertaintyKeys.SolventDensity) is { } statedU
            ? context.Inputs.Common(Source, stored.Value, statedU)
            : stored.Restore();
        return TransferToPump(context, result, choice.Place).Apply(density, context.Inputs);
    }

    private static SampleDensity SampleOf(RunResult result, string? name, Place place)
    {
        var samples = result.Densities ?? [];
        var named = samples.Where(sample =>
            name is null || Spelling.Fold(sample.Sample) == Spelling.Fold(name)
        );
        if (named.ToList() is [var only])
        {
            return only;
        }

        string names = string.Join(", ", samples.Select(sample => Spelling.Quote(sample.Sample)));
        throw new InputException(
            "unknown-sample",
            $"the density run has the samples {names}. Name one with sample = \"NAME\" under [solvent].",
            place
        );
    }

    private static DensityTransfer TransferToPump(RunContext context, RunResult measured, Place place)
    {
        double? measuredKelvin = measured.Temperature?.Value;
        double? measuredBar = measured.Pressure?.Value;
        double? pumpKelvin = context.Run.Pump(PumpRole.Solvent).Temperature?.Value;
        double pumpBar = context.State.PumpPascal(PumpRole.Solvent).Value / PascalsPerBar;
        var transfer = new DensityTransfer((measuredKelvin - pumpKelvin) ?? 0, (measuredBar - pumpBar) ?? 0);
        if (transfer.IsFar)
        {
            context.Warn(
                "density-conditions",
                $"the density was measured at {measuredKelvin:F2} K and {measuredBar:G4} bar, "
                    + "but the solvent "
                    + $"pump is at {pumpKelvin:F2} K and {pumpBar:G4} bar. It is used as it is, with "
                    + $"{transfer.RelativeU:P2} more uncertainty. "
                    + "Measure it at the pump's temperature and pressure.",
                place
            );
        }

        return transfer;
    }
}
