using Calorimetry.Fluids;

namespace Calorimetry.Calibration;

/// <summary>What flows through the cell in one step of a sensitivity run.</summary>
/// <param name="MolarFlow">Of both liquids together, in mol/s.</param>
/// <param name="EthanolFraction">The mole fraction.</param>
internal sealed record Mixture(Uncertain MolarFlow, Uncertain EthanolFraction)
{
    /// <summary>The net signal in V or W for each mol/s, which is K times the excess enthalpy.</summary>
    public Uncertain Response(Uncertain signal, Uncertain baseline, Unit unit) =>
        (signal - baseline) * unit.Scale / MolarFlow;
}

/// <summary>What the two pumps of a sensitivity run hold.</summary>
internal sealed record EthanolWaterFeed(PumpedFluid Water, PumpedFluid Ethanol)
{
    /// <summary>In kg/m³: far below either liquid's density, and far above either vapour's.</summary>
    private const double LightestLiquid = 500;

    public bool HoldsVapour => Math.Min(Water.Density.Value, Ethanol.Density.Value) < LightestLiquid;

    /// <summary>Both flows are in mL/min.</summary>
    public Mixture Mix(Uncertain waterFlow, Uncertain ethanolFlow)
    {
        var ethanol = Ethanol.MolarFlow(ethanolFlow);
        var total = ethanol + Water.MolarFlow(waterFlow);
        return new(total, ethanol / total);
    }
}
