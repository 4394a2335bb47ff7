using Calorimetry.Processing;

namespace Calorimetry.Reporting;

/// <summary>Values of one property of a liquid, at one temperature and pressure.</summary>
internal sealed record ThermoMLDataSet(
    IReadOnlyList<ThermoMLCompound> Components,
    ThermoMLProperty Property,
    IReadOnlyList<ThermoMLValue> Values
)
{
    /// <summary>In K; null where it is the run's.</summary>
    public Measured? Temperature { get; init; }

    /// <summary>In bar; null where it is the run's.</summary>
    public Measured? Pressure { get; init; }

    /// <summary>The liquid is in equilibrium with a gas.</summary>
    public bool HasGasPhase { get; init; }

    public IReadOnlyList<ThermoMLMassFraction> MassFractions { get; init; } = [];

    /// <summary>What differs from one value to the next; null where there is only one.</summary>
    public ThermoMLVariable? Variable { get; init; }
}

/// <param name="Group">The name of an element in the schema.</param>
/// <param name="Name">One of the names that the schema allows in that group.</param>
/// <param name="Method">Free text.</param>
internal sealed record ThermoMLProperty(string Group, string Name, string Method)
{
    public ThermoMLCompound? Solute { get; init; }

    public IReadOnlyList<ThermoMLCompound>? Solvent { get; init; }
}

/// <summary>The mass fraction of one compound in a solvent, which is the same for all values.</summary>
internal sealed record ThermoMLMassFraction(
    ThermoMLCompound Compound,
    Measured Value,
    IReadOnlyList<ThermoMLCompound> Solvent
);

/// <param name="Name">One of the measures of composition that the schema allows.</param>
internal sealed record ThermoMLVariable(
    string Name,
    ThermoMLCompound Solute,
    IReadOnlyList<ThermoMLCompound> Solvent
);

internal sealed record ThermoMLValue(Measured Property, Measured? Variable = null);
