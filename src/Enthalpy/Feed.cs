using Calorimetry.Fluids;

namespace Calorimetry.Enthalpy;

/// <summary>What the two pumps of an absorption run hold.</summary>
internal sealed record Feed(PumpedFluid Solvent, PumpedFluid Gas)
{
    /// <summary>Both flows are in mL/min.</summary>
    public Uncertain Loading(Uncertain solventFlow, Uncertain gasFlow) =>
        Absorption.Loading(Gas.MolarFlow(gasFlow), Solvent.MolarFlow(solventFlow));

    /// <summary>The loading and the enthalpy of one steady state.</summary>
    /// <param name="sensitivity">
    /// The signal of one watt taken up: negative if heat gives a positive one.
    /// </param>
    public MeasuredPoint Point(
        Uncertain solventFlow,
        Uncertain gasFlow,
        Uncertain signal,
        Uncertain baseline,
        Uncertain sensitivity
    )
    {
        var amineFlow = Solvent.MolarFlow(solventFlow);
        var loading = Absorption.Loading(Gas.MolarFlow(gasFlow), amineFlow);
        var enthalpy = Absorption.EnthalpyOfSolution(signal, baseline, sensitivity, amineFlow);
        return new(loading, enthalpy / JoulesPerKilojoule);
    }
}
