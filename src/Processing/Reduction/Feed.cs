using Calorimetry.Enthalpy;
using Calorimetry.Fluids;
using Calorimetry.Ingest;

namespace Calorimetry.Processing;

/// <summary>What the two pumps of an absorption run hold.</summary>
/// <param name="Content">Moles of amine in a kilogram of solvent.</param>
internal sealed record Feed(Uncertain SolventDensity, Uncertain Content, Uncertain Co2Density)
{
    public static Feed Of(RunContext context)
    {
        if (context.Run.Amines.Count == 0)
        {
            throw RunContext.Missing(
                "amines",
                "amines = { MEA = 0.30 } under [solvent], with the mass fraction of each",
                context.Run.Source
            );
        }

        var density = Calibrations.SolventDensity(context);
        if (density.Value is < 750 or > 1350)
        {
            context.Warn(
                "implausible-density",
                $"the solvent's density is {density.Value:F1} kg/m³, unlike any aqueous amine's. Check the value or the density run.",
                context.Run.Density?.Place ?? default
            );
        }

        return new(density, AmineContent(context), GasDensity(context));
    }

    public static Uncertain MassFraction(RunContext context, AmineDefinition amine)
    {
        context.InForce("uncertainty.mass_fraction", $"{context.Run.Uncertainties.MassFraction:G4}");
        return context.Inputs.Common(
            $"mass fraction of {amine.Name}",
            amine.MassFraction.Value,
            amine.MassFraction.U ?? context.Run.Uncertainties.MassFraction
        );
    }

    public static Uncertain AmineContent(RunContext context) =>
        Absorption.AmineContent(
            context.Run.Amines.Select(amine =>
                (
                    MassFraction(context, amine),
                    context.Inputs.Common($"molar mass of {amine.Name}", amine.MolarMass, amine.MolarMassU)
                )
            )
        );

    public static Uncertain GasDensity(RunContext context)
    {
        var (pump, co2) = (context.Run.Pumps[1], PureFluid.CarbonDioxide);
        var (kelvin, pascal) = (context.PumpKelvin(pump), context.Pascal(pump));
        var place = pump.Pressure is null ? context.Run.Source.At("pressure") : pump.Place;
        var density = context.At(place, _ => co2.Density(kelvin, pascal));
        if (co2.AboveSaturation(kelvin, pascal) is { } margin && Math.Abs(margin.Value) < 0.05 * pascal.Value)
        {
            context.Warn(
                "near-condensation",
                $"CO₂ in the pump is only {Math.Abs(margin.Value) / 1e5:F1} bar from condensing or boiling ({(pascal - margin).Value / 1e5:F1} bar at {kelvin.Value:F2} K); it was taken as {(margin.Value > 0 ? "liquid" : "gas")}. A cooler or warmer spot would change the flow. Move the pump's temperature or pressure further from saturation.",
                place
            );
        }
        else if (pascal.Value > 5e6 && density.U > 0.01 * density.Value)
        {
            context.Warn(
                "near-condensation",
                $"CO₂ in the pump is near its critical point, where its density is uncertain by {density.U / density.Value:P1}. Move the pump's temperature or pressure away from 304 K and 74 bar.",
                place
            );
        }

        return density;
    }

    /// <summary>In mol/s, from mL/min.</summary>
    public Uncertain AmineFlow(Uncertain flow) =>
        Absorption.MolarFlow(flow * Unit.MillilitrePerMinute, SolventDensity, Content);

    public Uncertain Co2Flow(Uncertain flow) =>
        Absorption.MolarFlow(
            flow * Unit.MillilitrePerMinute,
            Co2Density,
            1 / PureFluid.CarbonDioxide.MolarMass
        );
}
