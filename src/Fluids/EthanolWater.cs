using System.Globalization;

namespace Calorimetry.Fluids;

/// <summary>
/// The excess enthalpy of ethanol + water: x(1 − x) Σ xⁿ (a + bT + cT²), fitted to the embedded measurements.
/// </summary>
internal static class EthanolWater
{
    public const string Source =
        "a fit to the data of doi:10.1016/j.jct.2005.06.018 and doi:10.1016/j.fluid.2014.05.031";

    /// <summary>In Pa: just above the highest pressure of the measurements, 1.824 MPa.</summary>
    public const double MaxPressure = 1.9e6;

    // The range of the measurements, in K.
    private const double MinTemperature = 298.15;
    private const double MaxTemperature = 383.15;

    /// <summary>
    /// In K: how far beyond that range a run may be, so that one at "298 K" is not refused.
    /// </summary>
    private const double TemperatureAllowance = 0.5;

    // In K. The fit is made in (T − centre)/scale, which stays within ±1, so that its powers are well apart.
    private const double TemperatureCentre = 340;
    private const double TemperatureScale = 50;

    private const int DegreeInTemperature = 2;

    /// <summary>
    /// The powers n of x. They are empirical: with them the fit meets its data to 4 to 8 J/mol rms.
    /// </summary>
    private static readonly double[] Exponents = [0, 0.5, 1, 1.5, 2.5, 4.5];

    private static readonly Lazy<double[]> Coefficients = new(Fit);

    /// <summary>In J per mole of mixture, at the ethanol mole fraction <paramref name="x"/>.</summary>
    /// <exception cref="InputException">The temperature is outside the range of the measurements.</exception>
    public static double ExcessEnthalpy(double x, double kelvin)
    {
        RequireInRange(kelvin);
        return Statistics.Dot(Coefficients.Value, Terms(Math.Clamp(x, 0, 1), kelvin));
    }

    /// <exception cref="InputException">The temperature is outside the range of the measurements.</exception>
    public static void RequireInRange(double kelvin)
    {
        bool inRange =
            kelvin >= MinTemperature - TemperatureAllowance
            && kelvin <= MaxTemperature + TemperatureAllowance;
        if (!inRange)
        {
            throw new InputException(
                "out-of-range",
                $"the built-in ethanol-water enthalpies hold from {MinTemperature} to {MaxTemperature} K, "
                    + $"and this run is at {kelvin:F2} K. "
                    + "Give a table for that temperature with reference = \"FILE\" under [calibration]."
            );
        }
    }

    public static Measurement[] Measurements()
    {
        string[] lines = Resources
            .Text("ethanol-water-excess-enthalpy.csv")
            .Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        string[] headings = lines[0].Split(',');
        return [.. lines.Skip(1).Select(line => Read(headings, line))];
    }

    private static Measurement Read(string[] headings, string line)
    {
        string[] cells = line.Split(',');
        double Number(string heading) =>
            double.Parse(cells[Array.IndexOf(headings, heading)], CultureInfo.InvariantCulture);

        return new(Number("T_K"), Number("x_ethanol"), Number("HE_J_per_mol"));
    }

    /// <summary>Least squares, with equal weights.</summary>
    private static double[] Fit()
    {
        var points = Measurements();
        double[][] design = Array.ConvertAll(points, point => Terms(point.X, point.Kelvin));
        double[] enthalpies = Array.ConvertAll(points, point => point.Enthalpy);
        return new LinearFit(design).Solve(enthalpies);
    }

    /// <summary>What each coefficient multiplies.</summary>
    private static double[] Terms(double x, double kelvin)
    {
        double scaledTemperature = (kelvin - TemperatureCentre) / TemperatureScale;
        double[] powersOfTemperature = LinearFit.Powers(scaledTemperature, DegreeInTemperature);
        var terms = new List<double>();
        foreach (double n in Exponents)
        {
            foreach (double power in powersOfTemperature)
            {
                terms.Add(power * x * (1 - x) * Math.Pow(x, n));
            }
        }

        return [.. terms];
    }

    /// <param name="X">The mole fraction of ethanol.</param>
    /// <param name="Enthalpy">In J per mole of mixture.</param>
    internal sealed record Measurement(double Kelvin, double X, double Enthalpy);
}
