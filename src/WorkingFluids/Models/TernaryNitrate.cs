using MathNet.Numerics.Interpolation;
using static System.FormattableString;

namespace Calorimetry.WorkingFluids;

/// <summary>
/// Aqueous LiNO₃/KNO₃/NaNO₃, 53/28/19 by mass, from Ally (1987). The report works in weight percent of
/// salt, °F, psia and Btu/lb.
/// </summary>
internal sealed class TernaryNitrate : IModelSource
{
    private const string Report = "Ally (1987), ORNL/TM-10258";
    private const string SaltName = "salt (LiNO3/KNO3/NaNO3, 53/28/19)";

    private const double PascalPerPsi = 6894.757;
    private const double JoulePerKilogramPerBtuPerPound = 2326;
    private const double RankinePerKelvin = 1.8;
    private const double RankineAtZeroFahrenheit = 459.67;

    // In °F: the report's range.
    private const double LowestDewPoint = 32;
    private const double HighestDewPoint = 450;

    /// <summary>In Pa: the measurements stop at 1 atm, and the model may be 10 % above them.</summary>
    private const double HighestTestedPressure = 1.1 * Unit.Atmosphere;

    /// <summary>In K: a state so little colder than the measurements counts as measured.</summary>
    private const double ColdMargin = 1;

    /// <summary>
    /// The lowest measured temperature in °C against the mass fraction, smoothed where one series starts
    /// late.
    /// </summary>
    private static readonly LinearSpline ColdestMeasured = LinearSpline.InterpolateSorted(
        [0.5, 0.6, 0.7, 0.76, 0.78, 0.8, 0.826, 0.88, 0.924, 0.941],
        [40, 40, 50, 70, 80, 90, 110, 130, 156, 170]
    );

    public IEnumerable<FluidModel> Models()
    {
        var printed = new Pedigree(
            Report,
            Coefficients.Published,
            Corrections: "None.",
            Accuracy: "rms 1.8 %, worst 3.5 % against the report's 20 source enthalpies, "
                + "which are derived, not calorimetric.",
            Zero: "0 °C"
        );
        var refitted = new Pedigree(
            $"refitted to the source enthalpies of {Report}; not the author's",
            Coefficients.Refitted,
            Corrections: "Quadratic in temperature; the report's straight line runs low in mid-range.",
            Accuracy: "within 0.22 % of those 20 points.",
            Zero: "0 °C"
        );
        ModelInput[] caloric = [ModelInput.Celsius(125, 275), ModelInput.Fraction(SaltName, 0.7, 0.941)];
        return
        [
            DuhringModel("ternary-nitrate-pressure", Property.Pressure, "rms 4.7 %, worst 10 %", Pressure),
            DuhringModel("ternary-nitrate-dew-point", Property.DewPoint, "rms 1.1 K, worst 2.7 K", Kelvin),
            new("ternary-nitrate-enthalpy", Property.Enthalpy, caloric, printed, Enthalpy),
            new("ternary-nitrate-enthalpy-refit", Property.Enthalpy, caloric, refitted, RefittedEnthalpy),
        ];
    }

    /// <remarks>The report's own program rounds these coefficients, and gives 0.1 to 1.1 % more.</remarks>
    public static DuhringLine Line(double percent) =>
        new(
            A: Polynomial([-1.06427, 0.102088, -1.62660e-3, 8.93054e-6], percent),
            B: Polynomial([291.113, -13.0305, 0.187146, -7.87688e-4], percent)
        );

    private static double Fahrenheit(double kelvin) => (RankinePerKelvin * kelvin) - RankineAtZeroFahrenheit;

    private static double Kelvin(double fahrenheit) =>
        (fahrenheit + RankineAtZeroFahrenheit) / RankinePerKelvin;

    /// <summary>The report's vapour pressure of water, in Pa.</summary>
    private static double Pressure(double dewFahrenheit)
    {
        double rankine = dewFahrenheit + RankineAtZeroFahrenheit;
        double log10Psia = Polynomial([6.21147, -2886.373, -337269.46], 1 / rankine);
        return PascalPerPsi * Math.Pow(10, log10Psia);
    }

    private static ModelValue Enthalpy(FluidState state)
    {
        double percent = 100 * state.W;
        double intercept = Polynomial([394.516, -8.64996, 6.28787e-2], percent);
        double slope = Polynomial([0.388691, 3.02719e-3, -3.80068e-5], percent);
        double btuPerPound = intercept + (slope * Fahrenheit(state.T));
        return new(JoulePerKilogramPerBtuPerPound * btuPerPound);
    }

    /// <summary>Quadratic in u and v, which centre the data on w = 0.8 and 200 °C.</summary>
    private static ModelValue RefittedEnthalpy(FluidState state)
    {
        double u = (state.W - 0.8) * 10;
        double v = (state.Celsius - 200) / 100;
        double constant = Polynomial([619.538, 7.153, 3.580], u);
        double linear = Polynomial([161.544, -13.013, -0.768], u);
        double quadratic = Polynomial([-38.104, -3.788, 12.656], u);
        return new(Kilo * Polynomial([constant, linear, quadratic], v));
    }

    /// <param name="ofDewPoint">The property in SI, from the dew point in °F.</param>
    private static FluidModel DuhringModel(
        string name,
        Property property,
        string error,
        Func<double, double> ofDewPoint
    )
    {
        ModelInput[] inputs = [ModelInput.Celsius(0, 410), ModelInput.Fraction(SaltName, 0.5, 0.941)];
        var pedigree = new Pedigree(
            Report,
            Coefficients.Published,
            Corrections: "The report's table of pressures holds vacuum readings, mmHg below atmospheric. "
                + "Its claim of 3 % is for temperature in °F, not pressure.",
            Accuracy: $"{error} against its 100 measurements, all at or below 1 atm."
        );
        return new(name, property, inputs, pedigree, state => FromDewPoint(state, ofDewPoint))
        {
            Limits = "a dew point from 0 to 232 °C",
        };
    }

    private static ModelValue FromDewPoint(FluidState state, Func<double, double> ofDewPoint)
    {
        var line = Line(percent: 100 * state.W);
        double dewPoint = line.DewPoint(Fahrenheit(state.T));
        if (dewPoint is < LowestDewPoint or > HighestDewPoint)
        {
            double coldest = Kelvin(line.SolutionTemperature(LowestDewPoint));
            double hottest = Kelvin(line.SolutionTemperature(HighestDewPoint));
            throw FluidModel.OutOfRange(
                "the dew point must be from 0 to 232 °C, so at this mass fraction the model holds "
                    + Invariant($"from {coldest:F1} to {hottest:F1} K, ")
                    + Invariant($"and the temperature is {state.T:F2} K.")
            );
        }

        var value = new ModelValue(ofDewPoint(dewPoint));
        if (Pressure(dewPoint) > HighestTestedPressure)
        {
            value = value.Warn(
                "untested",
                "the pressure is above 1 atm, beyond all of the report's measurements."
            );
        }

        if (state.Celsius < ColdestMeasured.Interpolate(state.W) - ColdMargin)
        {
            value = value.Warn(
                "untested",
                "this is colder than the report's measurements at this composition, "
                    + "and the salt may crystallise."
            );
        }

        return value;
    }

    /// <summary>The solution's temperature is A times its dew point plus B, all in °F.</summary>
    internal readonly record struct DuhringLine(double A, double B)
    {
        public double DewPoint(double solutionTemperature) => (solutionTemperature - B) / A;

        public double SolutionTemperature(double dewPoint) => (dewPoint * A) + B;
    }
}
