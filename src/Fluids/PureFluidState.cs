namespace Calorimetry.Fluids;

/// <summary>A pure fluid at a temperature and pressure that a user has stated.</summary>
/// <param name="Density">In kg/m³.</param>
internal sealed record PureFluidState(
    PureFluid Fluid,
    Uncertain Density,
    Phase Phase,
    IReadOnlyList<Diagnostic> Warnings
)
{
    /// <summary>
    /// As a fraction of the pressure: ten times the 0.1 % of a good gauge. A state this near to saturation
    /// gets a warning, since one that is stated without ± is otherwise taken as exact.
    /// </summary>
    private const double NearSaturation = 0.01;

    public string PhaseName => NameOf(Phase);

    /// <exception cref="InputException">The fluid is unknown, or has no definite density there.</exception>
    public static PureFluidState Of(string name, Quantity temperature, Quantity pressure)
    {
        var fluid = PureFluid.Find(name);
        if (fluid is null)
        {
            string names = string.Join(", ", PureFluid.All.Select(known => known.Name));
            throw new InputException(
                "unknown-fluid",
                $"{Spelling.Quote(name)} is not a known fluid. Name one of {names}."
            );
        }

        var inputs = new InputScope("state");
        var kelvin = inputs.Common("temperature", temperature.Value, temperature.U ?? 0);
        var pascal = inputs.Common("pressure", pressure.Value, pressure.U ?? 0);
        var density = fluid.Density(kelvin, pascal);
        var phase = fluid.PhaseAt(kelvin.Value, pascal.Value);

        var warnings = new List<Diagnostic>();
        var margin = fluid.AboveSaturation(kelvin, pascal);
        if (margin is not null && Math.Abs(margin.Value) < NearSaturation * pascal.Value)
        {
            warnings.Add(NearSaturationWarning(Math.Abs(margin.Value), phase));
        }

        return new(fluid, density, phase, warnings);
    }

    private static string NameOf(Phase phase) => phase.ToString().ToLowerInvariant();

    private static Diagnostic NearSaturationWarning(double pascalsAway, Phase phase) =>
        Diagnostic.Warning(
            "near-saturation",
            $"this state is only {pascalsAway / PascalsPerBar:G2} bar from saturation, "
                + $"and was taken as {NameOf(phase)}. "
                + "Make sure of the phase; add ± to the temperature and pressure to have it checked."
        );
}
