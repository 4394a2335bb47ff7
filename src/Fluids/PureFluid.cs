using System.Text.Json;

namespace Calorimetry.Fluids;

public enum Phase
{
    Gas,
    Liquid,
    Supercritical,
}

/// <summary>A fluid whose density comes from its reference equation of state.</summary>
public sealed class PureFluid
{
    /// <summary>The ancillary vapour-pressure equations cannot place the phase boundary closer than this fraction.</summary>
    private const double SaturationTolerance = 5e-4;

    private readonly string[] aliases;
    private readonly Lazy<HelmholtzEquation> equation;

    private PureFluid(string name, string key, params string[] aliases)
    {
        Name = name;
        this.aliases = [name, key, .. aliases];
        equation = new(() => Load(key));
    }

    public static PureFluid CarbonDioxide { get; } = new("co2", "carbon-dioxide", "carbon dioxide");

    public static PureFluid Water { get; } =
        new(
            "water",
            "water",
            "h2o",
            "eau",
            "agua",
            "wasser",
            "pure water",
            "distilled water",
            "deionised water",
            "deionized water",
            "di water"
        );

    public static PureFluid Ethanol { get; } = new("ethanol", "ethanol", "etoh", "etanol");

    public static PureFluid Hexane { get; } = new("hexane", "hexane", "n-hexane", "hexano", "hexan");

    public static PureFluid Octane { get; } = new("octane", "octane", "n-octane", "octano", "octan");

    public static IReadOnlyList<PureFluid> All { get; } = [CarbonDioxide, Water, Ethanol, Hexane, Octane];

    public string Name { get; }

    /// <summary>The publication of the equation of state.</summary>
    public string Source => equation.Value.Source;

    /// <summary>In kg/mol.</summary>
    public double MolarMass => equation.Value.MolarMass;

    /// <summary>The fluid of that name in any letter case, or null.</summary>
    public static PureFluid? Find(string name) =>
        All.FirstOrDefault(fluid => fluid.aliases.Contains(Spelling.Fold(name)));

    /// <exception cref="InputException">The state is outside the equation's range or on the saturation line.</exception>
    public Phase PhaseAt(double kelvin, double pascal)
    {
        using var culture = new InvariantScope();
        var eos = equation.Value;
        if (
            !(
                kelvin >= eos.MinTemperature
                && kelvin <= eos.MaxTemperature
                && pascal > 0
                && pascal <= eos.MaxPressure
            )
        )
        {
            throw new InputException(
                "out-of-range",
                $"{kelvin:G6} K and {pascal / 1e6:G6} MPa is outside the equation of state of {Name}, which holds from {eos.MinTemperature} to {eos.MaxTemperature} K and from 0 to {eos.MaxPressure / 1e6} MPa. Check the values and their units."
            );
        }

        if (kelvin >= eos.CriticalTemperature)
        {
            return pascal >= eos.CriticalPressure ? Phase.Supercritical : Phase.Gas;
        }

        double saturation = eos.VapourPressure(kelvin);
        return Math.Abs((pascal / saturation) - 1) < SaturationTolerance ? throw Saturated(kelvin, pascal)
            : pascal > saturation ? Phase.Liquid
            : Phase.Gas;
    }

    /// <summary>The density in kg/m³, with the uncertainty that temperature and pressure give it.</summary>
    /// <exception cref="InputException">The state is out of range, or within three standard uncertainties of saturation.</exception>
    public Uncertain Density(Uncertain kelvin, Uncertain pascal)
    {
        using var culture = new InvariantScope();
        bool liquid = PhaseAt(kelvin.Value, pascal.Value) == Phase.Liquid;
        if (AboveSaturation(kelvin, pascal) is { } margin && Math.Abs(margin.Value) < 3 * margin.U)
        {
            throw Saturated(kelvin.Value, pascal.Value);
        }

        return Uncertain.Apply(x => equation.Value.Density(x[0], x[1], liquid), kelvin, pascal);
    }

    /// <summary>p − ps in Pa; null at and above the critical temperature.</summary>
    internal Uncertain? AboveSaturation(Uncertain kelvin, Uncertain pascal)
    {
        var eos = equation.Value;
        return kelvin.Value >= eos.CriticalTemperature
            ? null
            : pascal
                - Uncertain.Apply(x => eos.VapourPressure(Math.Min(x[0], eos.CriticalTemperature)), kelvin);
    }

    private static HelmholtzEquation Load(string key)
    {
        using var document = JsonDocument.Parse(Resources.Text("helmholtz-coefficients.json"));
        return new(document.RootElement.GetProperty(key));
    }

    private InputException Saturated(double kelvin, double pascal) =>
        new(
            "near-saturation",
            $"{Name} condenses at {equation.Value.VapourPressure(kelvin) / 1e5:F2} bar at {kelvin:F2} K. At {pascal / 1e5:F2} bar it could be gas or liquid within the uncertainty of temperature and pressure, so its density is undefined. Work at a pressure or temperature further from saturation."
        );
}
