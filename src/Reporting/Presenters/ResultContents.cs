using Calorimetry.Processing;

namespace Calorimetry.Reporting;

/// <summary>What a result holds, whatever kind it says that it is.</summary>
internal static class ResultContents
{
    public static bool HasCurve(this RunResult result) =>
        result.SolubilityLimit is not null
        || result.AnyPointHas(point => point.Loading)
        || result.AnyPointHas(point => point.EnthalpyPerAmine)
        || result.AnyPointHas(point => point.EnthalpyPerCo2);

    public static bool HasMixtures(this RunResult result) =>
        result.HasExcessEnthalpies()
        || result.AnyPointHas(point => point.XEthanol)
        || result.AnyPointHas(point => point.ReferenceEnthalpy);

    public static bool HasExcessEnthalpies(this RunResult result) =>
        result.AnyPointHas(point => point.ExcessEnthalpy);

    public static bool HasResiduals(this RunResult result) => result.AnyPointHas(point => point.Residual);

    public static bool HasDensities(this RunResult result) => result.Densities is not null;

    private static bool AnyPointHas(this RunResult result, Func<RunPoint, object?> member) =>
        (result.Points ?? []).Any(point => member(point) is not null);
}
