using Calorimetry.Enthalpy;
using Calorimetry.Ingest;

namespace Calorimetry.Processing;

/// <summary>The keys of [solvent] and [limit].</summary>
internal static class AbsorptionKeys
{
    public static readonly Setting<IReadOnlyList<AmineDefinition>> Amines = new(
        CalibrationKeys.SolventTable,
        "amines",
        AmineKeys.Read
    )
    {
        DescribesExperiment = true,
    };

    /// <summary>In mol/mol. For the default, see <see cref="CurveAnalysis.UsualLowLoading"/>.</summary>
    public static readonly Setting<double?> LowLoading = new(
        "limit",
        "low_loading",
        new AllowedRange(Dimension.Ratio, Low: 0.01, High: 5).ReadValue
    );

    public static readonly Setting[] All =
    [
        CalibrationKeys.Density,
        Amines,
        CalibrationKeys.Sample,
        LowLoading,
    ];
}
