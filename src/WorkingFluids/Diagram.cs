namespace Calorimetry.WorkingFluids;

internal readonly record struct DiagramPoint(double X, double Y);

internal sealed record DiagramCurve(string Label, List<DiagramPoint> Points);

/// <summary>
/// The lines of a model's usual diagram. States that the model refuses are left out, and break a line.
/// </summary>
internal sealed record Diagram(string XLabel, string YLabel, IReadOnlyList<DiagramCurve> Curves)
{
    /// <summary>Enough for a line to look smooth across a page.</summary>
    private const int PointsPerLine = 200;

    /// <summary>Few enough to tell apart in a legend.</summary>
    private const int Lines = 5;

    // Lines are drawn at round values: multiples of 5 °C, and hundredths of the mass fraction.
    private const double CelsiusStep = 5;
    private const int FractionDecimals = 2;

    /// <param name="pascal">For a model that takes a pressure.</param>
    /// <exception cref="InputException">
    /// The pressure is missing, or the model holds nowhere at it.
    /// </exception>
    public static Diagram Of(FluidModel model, double? pascal)
    {
        var diagram = Choose(model, pascal);
        if (diagram.Curves.Count == 0)
        {
            throw FluidModel.OutOfRange(
                $"{model.Name} holds nowhere at this pressure. See its range with: calorimetry fluids list"
            );
        }

        return diagram;
    }

    private static Diagram Choose(FluidModel model, double? pascal)
    {
        if (model.Input(StateVariable.Temperature) is not { } temperature)
        {
            return Solubility(model);
        }

        if (model.Input(StateVariable.Pressure) is not null && pascal is null)
        {
            throw new InputException(
                "missing-input",
                $"the diagram of {model.Name} is drawn at one pressure. Give it."
            );
        }

        bool isAqueous = !model.Name.StartsWith("nh3", StringComparison.Ordinal);
        if (model.Property == Property.DewPoint || (model.Property == Property.Pressure && isAqueous))
        {
            return Duhring(model, temperature);
        }

        return Isotherms(model, temperature, pascal);
    }

    /// <summary>A line for each solid.</summary>
    private static Diagram Solubility(FluidModel model)
    {
        bool givesTemperature = model.Property == Property.SolubilityTemperature;
        string yLabel = givesTemperature ? AxisLabel(model.Property) : "w(NH3)";
        static DiagramPoint Point(FluidState state, double value) => new(state.W, value);
        var curves = Trace(model, model.Fraction, new FluidState(), Point, label: null);
        return new(AxisLabel(model.Fraction), yLabel, curves);
    }

    /// <summary>Over an aqueous solution, the dew point is nearly linear in the temperature.</summary>
    private static Diagram Duhring(FluidModel model, ModelInput temperature)
    {
        DiagramPoint Point(FluidState state, double value)
        {
            double dewPoint = model.Property == Property.DewPoint ? value : Solvent.Water.DewPoint(value);
            return new(state.Celsius, dewPoint - ZeroCelsius);
        }

        var fraction = model.Fraction;
        var curves = new List<DiagramCurve>();
        foreach (double level in EvenSteps.Between(fraction.Low, fraction.High, Lines))
        {
            double w = Math.Clamp(Math.Round(level, FractionDecimals), fraction.Low, fraction.High);
            curves.AddRange(Trace(model, temperature, new() { MassFraction = w }, Point, $"w = {w:G3}"));
        }

        return new("solution temperature / °C", "dew point / °C", curves);
    }

    private static Diagram Isotherms(FluidModel model, ModelInput temperature, double? pascal)
    {
        DiagramPoint Point(FluidState state, double value) => new(state.W, value * model.Property.ShownPerSI);

        var curves = new List<DiagramCurve>();
        foreach (double level in EvenSteps.Between(temperature.Low, temperature.High, Lines))
        {
            double roundCelsius = CelsiusStep * Math.Round((level - ZeroCelsius) / CelsiusStep);
            double kelvin = Math.Clamp(roundCelsius + ZeroCelsius, temperature.Low, temperature.High);
            var held = new FluidState { Kelvin = kelvin, Pascal = pascal };
            curves.AddRange(Trace(model, model.Fraction, held, Point, $"{held.Celsius:0} °C"));
        }

        return new(AxisLabel(model.Fraction), AxisLabel(model.Property), curves);
    }

    /// <summary>"ammonia in the vapour" gives "w(ammonia)".</summary>
    private static string AxisLabel(ModelInput fraction) => $"w({fraction.Component?.Split(" in ")[0]})";

    private static string AxisLabel(Property property)
    {
        string unit = property.ShownUnit;
        if (unit.Length == 0)
        {
            return property.Symbol;
        }

        bool isQuotient = unit.Contains('/', StringComparison.Ordinal);
        return isQuotient ? $"{property.Symbol} / ({unit})" : $"{property.Symbol} / {unit}";
    }

    /// <param name="held">The variables that stay the same along the line.</param>
    /// <param name="label">Null to name each line after its solid.</param>
    private static List<DiagramCurve> Trace(
        FluidModel model,
        ModelInput along,
        FluidState held,
        Func<FluidState, double, DiagramPoint> point,
        string? label
    )
    {
        var curves = new List<DiagramCurve>();
        DiagramCurve? current = null;
        foreach (double level in EvenSteps.Between(along.Low, along.High, PointsPerLine))
        {
            var state = held.With(along.Variable, level);
            if (ValueOrNull(model, state) is not { } value)
            {
                current = null;
                continue;
            }

            string name = label ?? value.Solid ?? "";
            if (current is null || current.Label != name)
            {
                current = new(name, []);
                curves.Add(current);
            }

            current.Points.Add(point(state, value.Value));
        }

        return curves;
    }

    private static ModelValue? ValueOrNull(FluidModel model, FluidState state)
    {
        try
        {
            return model.Evaluate(state);
        }
        catch (InputException)
        {
            return null;
        }
    }
}
