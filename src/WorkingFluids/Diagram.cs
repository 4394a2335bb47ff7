namespace Calorimetry.WorkingFluids;

internal sealed record DiagramCurve(string Label, IReadOnlyList<(double X, double Y)> Points);

/// <summary>The lines of a model's usual diagram. States that the model refuses are left out, and break a line.</summary>
internal sealed record Diagram(string XLabel, string YLabel, IReadOnlyList<DiagramCurve> Curves)
{
    private const int Nodes = 200;
    private const int Lines = 5;

    /// <param name="pascal">For a model that takes a pressure.</param>
    public static Diagram Of(FluidModel model, double? pascal)
    {
        var (fraction, temperature) = (
            Input(model, StateVariable.MassFraction),
            model.Inputs.FirstOrDefault(input => input.Variable == StateVariable.Temperature)
        );
        var property = model.Property;
        string w = $"w({fraction.Of?.Split(" (")[0].Split(" in ")[0]})",
            y = property.ShownUnit.Length == 0
                ? property.Symbol
                : $"{property.Symbol} / {(property.ShownUnit.Contains('/', StringComparison.Ordinal) ? $"({property.ShownUnit})" : property.ShownUnit)}";
        if (temperature is null)
        {
            return new(
                w,
                property == Property.SolubilityTemperature ? y : "w(NH3)",
                [.. Trace(model, fraction, new(), (state, value) => (state.W, value.Value), null)]
            );
        }

        if (model.Inputs.Any(input => input.Variable == StateVariable.Pressure) && pascal is null)
        {
            throw new InputException(
                "missing-input",
                $"the diagram of {model.Name} is drawn at one pressure. Give it."
            );
        }

        // Over an aqueous solution, a Dühring plot: the dew point is nearly linear in the solution's temperature.
        if (
            property == Property.DewPoint
            || (property == Property.Pressure && !model.Name.StartsWith("nh3", StringComparison.Ordinal))
        )
        {
            return new(
                "solution temperature / °C",
                "dew point / °C",
                [
                    .. Levels(fraction)
                        .Select(level => Math.Clamp(Math.Round(level, 2), fraction.Low, fraction.High))
                        .SelectMany(level =>
                            Trace(
                                model,
                                temperature,
                                new() { MassFraction = level },
                                (state, value) =>
                                    (
                                        state.Celsius,
                                        (property == Property.DewPoint ? value.Value : DewPoint(value.Value))
                                            - 273.15
                                    ),
                                $"w = {level:G3}"
                            )
                        ),
                ]
            );
        }

        return new(
            w,
            y,
            [
                .. Levels(temperature)
                    .Select(level =>
                        Math.Clamp(
                            (5 * Math.Round((level - 273.15) / 5)) + 273.15,
                            temperature.Low,
                            temperature.High
                        )
                    )
                    .SelectMany(level =>
                        Trace(
                            model,
                            fraction,
                            new() { Kelvin = level, Pascal = pascal },
                            (state, value) => (state.W, value.Value * property.ShownPerSI),
                            $"{level - 273.15:0} °C"
                        )
                    ),
            ]
        );
    }

    private static ModelInput Input(FluidModel model, StateVariable variable) =>
        model.Inputs.First(input => input.Variable == variable);

    private static IEnumerable<double> Levels(ModelInput input, int count = Lines) =>
        Enumerable.Range(0, count).Select(k => input.Low + ((input.High - input.Low) * k / (count - 1)));

    private static double DewPoint(double pascal) =>
        MathNet.Numerics.RootFinding.Brent.FindRoot(
            kelvin => Math.Log(Solvent.Water.VapourPressure(kelvin) / pascal),
            200,
            640
        );

    /// <param name="label">Null to name each line after its solid.</param>
    private static List<DiagramCurve> Trace(
        FluidModel model,
        ModelInput along,
        FluidState rest,
        Func<FluidState, ModelValue, (double, double)> point,
        string? label
    )
    {
        var curves = new List<DiagramCurve>();
        List<(double, double)>? points = null;
        foreach (var state in Levels(along, Nodes).Select(value => rest.With(along.Variable, value)))
        {
            try
            {
                var value = model.Evaluate(state);
                string name = label ?? value.Solid ?? "";
                if (points is null || curves[^1].Label != name)
                {
                    curves.Add(new(name, points = []));
                }

                points.Add(point(state, value));
            }
            catch (InputException)
            {
                points = null;
            }
        }

        return curves;
    }
}
