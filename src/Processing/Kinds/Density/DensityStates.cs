using Calorimetry.Calibration;
using Calorimetry.Ingest;

namespace Calorimetry.Processing;

/// <summary>The rows of a density table at one temperature and pressure.</summary>
internal sealed record RowsAtState(Uncertain Kelvin, Uncertain Pascal, List<DensityRow> Rows)
{
    public string Label =>
        FormattableString.Invariant($"{Kelvin.Value:F2} K and {Pascal.Value / PascalsPerBar:G4} bar");
}

/// <summary>Sorts the rows of a density table by state. What the table leaves open is the run's.</summary>
internal sealed class DensityStates(RunContext context, Table table)
{
    /// <summary>In Pa. A liquid's density changes by under 0.01 kg/m³ within it.</summary>
    private const double SamePressure = 0.2e5;

    public List<RowsAtState> Of(List<DensityRow> rows)
    {
        var kelvin = context.State.Kelvin("densimeter");
        var pascal = context.State.Pascal();
        double KelvinOf(DensityRow row) =>
            row.Conditions.Temperature?.Value is { } own && !Conditions.AreSameTemperature(own, kelvin.Value)
                ? own
                : kelvin.Value;
        double PascalOf(DensityRow row) =>
            row.Conditions.Pressure?.Value is { } own && Math.Abs(own - pascal.Value) > SamePressure
                ? own
                : pascal.Value;

        // One thermometer and one gauge serve all states, so these share the run's errors.
        var states = rows.GroupBy(row => (Kelvin: KelvinOf(row), Pascal: PascalOf(row)))
            .Select(state => new RowsAtState(
                kelvin + (state.Key.Kelvin - kelvin.Value),
                pascal + (state.Key.Pascal - pascal.Value),
                [.. state]
            ))
            .ToList();
        RequireTheRunsTemperature(states, kelvin.Value);
        WarnIfAtAnotherPressure(states, pascal.Value);
        return states;
    }

    /// <summary>
    /// A table at a single temperature that is not the run's is a slip in one or the other.
    /// </summary>
    private void RequireTheRunsTemperature(List<RowsAtState> states, double kelvin)
    {
        var first = states[0];
        bool isOneIsotherm = states.TrueForAll(state => state.Kelvin.Value == first.Kelvin.Value);
        if (isOneIsotherm && !Conditions.AreSameTemperature(first.Kelvin.Value, kelvin))
        {
            throw new InputException(
                "out-of-range",
                $"this reading is at {first.Kelvin.Value:F2} K and the run's temperature is {kelvin:F2} K. "
                    + "Correct temperature in run.toml.",
                table.File.At(first.Rows[0].Line)
            );
        }
    }

    private void WarnIfAtAnotherPressure(List<RowsAtState> states, double pascal)
    {
        var first = states[0];
        bool isOneIsobar = states.TrueForAll(state => state.Pascal.Value == first.Pascal.Value);
        if (isOneIsobar && !StateClusters.OfPressure.AreSame(first.Pascal.Value, pascal))
        {
            context.Warn(
                "other-conditions",
                $"the table's pressure is {first.Pascal.Value / PascalsPerBar:G4} bar and the run's "
                    + $"{pascal / PascalsPerBar:G4} bar. "
                    + "The table's is used, as an absolute pressure. Correct the one that is wrong.",
                table.HeaderPlace
            );
        }
    }
}
