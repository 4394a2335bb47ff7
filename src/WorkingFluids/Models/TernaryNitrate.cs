using MathNet.Numerics.Interpolation;

namespace Calorimetry.WorkingFluids;

/// <summary>Aqueous LiNO₃/KNO₃/NaNO₃, 53/28/19 by mass. The report works in weight percent, °F, psia and Btu/lb.</summary>
internal sealed class TernaryNitrate : IModelSource
{
    private const string Report = "Ally (1987), ORNL/TM-10258";
    private const string Salt = "salt (LiNO3/KNO3/NaNO3, 53/28/19)";
    private const double Psi = 6894.757;

    private static readonly ModelInput[] Boiling =
    [
        ModelInput.Celsius(0, 410),
        ModelInput.Fraction(Salt, 0.5, 0.941),
    ];
    private static readonly ModelInput[] Caloric =
    [
        ModelInput.Celsius(125, 275),
        ModelInput.Fraction(Salt, 0.7, 0.941),
    ];

    /// <summary>The lowest measured temperature in °C against the mass fraction, smoothed where one series starts late.</summary>
    private static readonly LinearSpline Coldest = LinearSpline.InterpolateSorted(
        [0.5, 0.6, 0.7, 0.76, 0.78, 0.8, 0.826, 0.88, 0.924, 0.941],
        [40, 40, 50, 70, 80, 90, 110, 130, 156, 170]
    );

    public IEnumerable<FluidModel> Models =>
        [
            Duhring("ternary-nitrate-pressure", Property.Pressure, "rms 4.7 %, worst 10 %", Pressure),
            Duhring("ternary-nitrate-dew-point", Property.DewPoint, "rms 1.1 K, worst 2.7 K", dew =>
                (dew + 459.67) / 1.8
            ),
            new(
                "ternary-nitrate-enthalpy",
                Property.Enthalpy,
                Caloric,
                new(
                    Report,
                    Coefficients.Published,
                    "None.",
                    "rms 1.8 %, worst 3.5 % against the report's 20 source enthalpies, which are derived, not calorimetric.",
                    "0 °C"
                ),
                s =>
                    new(
                        2326
                            * (
                                Polynomial([394.516, -8.64996, 6.28787e-2], 100 * s.W)
                                + (Polynomial([0.388691, 3.02719e-3, -3.80068e-5], 100 * s.W) * Fahrenheit(s))
                            )
                    )
            ),
            new(
                "ternary-nitrate-enthalpy-refit",
                Property.Enthalpy,
                Caloric,
                new(
                    $"refitted to the source enthalpies of {Report}; not the author's",
                    Coefficients.Refitted,
                    "Quadratic in temperature; the report's straight line runs low in mid-range.",
                    "within 0.22 % of those 20 points.",
                    "0 °C"
                ),
                s => new(1000 * Refit((s.W - 0.8) * 10, (s.Celsius - 200) / 100))
            ),
        ];

    /// <summary>The slope and the intercept in °F of the Dühring line. The report's own program rounds these coefficients, and gives 0.1 to 1.1 % more.</summary>
    public static (double A, double B) Line(double percent) =>
        (
            Polynomial([-1.06427, 0.102088, -1.62660e-3, 8.93054e-6], percent),
            Polynomial([291.113, -13.0305, 0.187146, -7.87688e-4], percent)
        );

    public static double Pressure(double dewFahrenheit) =>
        Psi * Math.Pow(10, Polynomial([6.21147, -2886.373, -337269.46], 1 / (dewFahrenheit + 459.67)));

    private static double Fahrenheit(FluidState state) => (1.8 * state.T) - 459.67;

    private static double Refit(double u, double v) =>
        Polynomial(
            [
                Polynomial([619.538, 7.153, 3.580], u),
                Polynomial([161.544, -13.013, -0.768], u),
                Polynomial([-38.104, -3.788, 12.656], u),
            ],
            v
        );

    private static FluidModel Duhring(
        string name,
        Property property,
        string error,
        Func<double, double> ofDewPoint
    ) =>
        new(
            name,
            property,
            Boiling,
            new(
                Report,
                Coefficients.Published,
                "The report's table of pressures holds vacuum readings, mmHg below atmospheric. Its claim of 3 % is for temperature in °F, not pressure.",
                $"{error} against its 100 measurements, all at or below 1 atm."
            ),
            state =>
            {
                var (a, b) = Line(100 * state.W);
                double dew = (Fahrenheit(state) - b) / a;
                return dew is < 32 or > 450
                    ? throw FluidModel.OutOfRange(
                        $"the dew point must be from 0 to 232 °C, so at this mass fraction the model holds from {((32 * a) + b + 459.67) / 1.8:F1} to {((450 * a) + b + 459.67) / 1.8:F1} K, and the temperature is {state.T:F2} K."
                    )
                    : new ModelValue(ofDewPoint(dew))
                        .WarnIf(
                            Pressure(dew) > 1.1 * Unit.Atmosphere,
                            "untested",
                            "the pressure is above 1 atm, beyond all of the report's measurements."
                        )
                        .WarnIf(
                            state.Celsius < Coldest.Interpolate(state.W) - 1,
                            "untested",
                            "this is colder than the report's measurements at this composition, and the salt may crystallise."
                        );
            }
        )
        {
            Limits = "a dew point from 0 to 232 °C",
        };
}
