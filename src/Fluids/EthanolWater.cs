using System.Globalization;

namespace Calorimetry.Fluids;

/// <summary>The excess enthalpy of ethanol + water: x(1 − x) Σ xⁿ (a + bT + cT²), fitted to the embedded measurements.</summary>
internal static class EthanolWater
{
    public const string Source =
        "a fit to the data of doi:10.1016/j.jct.2005.06.018 and doi:10.1016/j.fluid.2014.05.031";
    public const double MaxPressure = 1.9e6;
    private const double MinTemperature = 298.15;
    private const double MaxTemperature = 383.15;

    private static readonly double[] Exponents = [0, 0.5, 1, 1.5, 2.5, 4.5];

    private static readonly Lazy<double[]> Coefficients = new(() =>
    {
        var points = Measurements();
        return new LinearFit([.. points.Select(p => Terms(p.X, p.Kelvin))]).Solve(
            points.Select(p => p.Enthalpy).ToArray()
        );
    });

    /// <summary>In J per mole of mixture, at the ethanol mole fraction <paramref name="x"/>.</summary>
    public static double ExcessEnthalpy(double x, double kelvin) =>
        kelvin is >= MinTemperature - 0.5 and <= MaxTemperature + 0.5
            ? Statistics.Dot(Coefficients.Value, Terms(Math.Clamp(x, 0, 1), kelvin))
            : throw new InputException(
                "out-of-range",
                $"the built-in ethanol-water enthalpies hold from {MinTemperature} to {MaxTemperature} K, and this run is at {kelvin:F2} K. Give a table for that temperature with reference = \"FILE\" under [calibration]."
            );

    public static (double Kelvin, double X, double Enthalpy)[] Measurements() =>
        [
            .. Resources
                .Text("ethanol-water-excess-enthalpy.csv")
                .Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
                .Skip(1)
                .Select(line =>
                    Array.ConvertAll(line.Split(',')[1..], cell =>
                        double.Parse(cell, CultureInfo.InvariantCulture)
                    )
                )
                .Select(row => (row[0], row[2], row[3])),
        ];

    private static double[] Terms(double x, double kelvin) =>
        [
            .. Exponents.SelectMany(n =>
                LinearFit.Powers((kelvin - 340) / 50, 2).Select(t => t * x * (1 - x) * Math.Pow(x, n))
            ),
        ];
}
