namespace Calorimetry.Fluids;

/// <summary>
/// A reference equation of state in the residual Helmholtz energy a(δ, τ), with δ = ρ/ρc and τ = Tc/T.
/// </summary>
/// <remarks>
/// The terms are those of Span and Wagner (1996); each fluid's source is named beside its coefficients.
/// </remarks>
internal sealed class HelmholtzEquation
{
    /// <summary>
    /// A reduced density δ on the dense side of the liquids' roots, from which to approach them.
    /// </summary>
    private const double LiquidStart = 3.9;

    /// <summary>A reduced density δ that no fluid reaches within the range of its equation.</summary>
    private const double HighestDelta = 6;

    /// <summary>
    /// The step for the slope of the isotherm as a fraction of δ: about the root of a double's precision.
    /// </summary>
    private const double RelativeStep = 1e-7;

    /// <summary>
    /// Of δ, relative. It is this fine because the density is differentiated numerically in its turn.
    /// </summary>
    private const double Tolerance = 1e-13;

    /// <summary>Ample: bisection alone would reach the tolerance in about 60.</summary>
    private const int MostIterations = 200;

    public required string Source { get; init; }

    /// <summary>In kg/mol.</summary>
    public required double MolarMass { get; init; }

    /// <summary>In J/(mol K): the value with which this equation was fitted.</summary>
    public required double GasConstant { get; init; }

    /// <summary>In mol/m³.</summary>
    public required double CriticalMolarDensity { get; init; }

    /// <summary>In K.</summary>
    public required double CriticalTemperature { get; init; }

    /// <summary>In Pa.</summary>
    public required double CriticalPressure { get; init; }

    /// <summary>The triple point, in K.</summary>
    public required double MinTemperature { get; init; }

    /// <summary>In K.</summary>
    public required double MaxTemperature { get; init; }

    /// <summary>In Pa.</summary>
    public required double MaxPressure { get; init; }

    public required PowerTerm[] PowerTerms { get; init; }

    public required GaussianTerm[] GaussianTerms { get; init; }

    public required CriticalTerm[] CriticalTerms { get; init; }

    public required VapourPressureCurve VapourPressure { get; init; }

    public bool Covers(double kelvin, double pascal)
    {
        bool coversTemperature = kelvin >= MinTemperature && kelvin <= MaxTemperature;
        bool coversPressure = pascal > 0 && pascal <= MaxPressure;
        return coversTemperature && coversPressure;
    }

    /// <summary>Solves p = ρRT (1 + δ ∂a/∂δ) for the density in kg/m³.</summary>
    public double Density(double kelvin, double pascal, bool liquid)
    {
        double tau = CriticalTemperature / kelvin;
        double idealGasDelta = pascal / (CriticalMolarDensity * GasConstant * kelvin);
        double ExcessPressure(double delta) =>
            (delta * CompressibilityFactor(new(delta, tau))) - idealGasDelta;

        // A gas starts as an ideal one, but no denser than at the critical point.
        double start = liquid ? LiquidStart : Math.Min(idealGasDelta, 1);
        return RootFrom(start, ExcessPressure) * CriticalMolarDensity * MolarMass;
    }

    /// <summary>Newton's method, with a bisection wherever it would leave the bracket found so far.</summary>
    /// <remarks>
    /// The equation has false roots between the phases. Newton's method starts on the stable side, where the
    /// isotherm bends so that it approaches the true root from that side; the bracket guards the inflection
    /// above Tc. Math.NET has no method that takes both a start and a bracket. Of 4140 states of the five
    /// fluids, Brent gave a false root for 1002 and RobustNewtonRaphson for 413; NewtonRaphson, from this
    /// start, gave up on 87.
    /// </remarks>
    private static double RootFrom(double start, Func<double, double> excessPressure)
    {
        double low = 0;
        double high = HighestDelta;
        double delta = start;
        for (int iteration = 0; iteration < MostIterations; iteration++)
        {
            double excess = excessPressure(delta);
            if (excess > 0)
            {
                high = delta;
            }
            else
            {
                low = delta;
            }

            double riseOverStep = excessPressure(delta * (1 + RelativeStep)) - excess;
            double next = delta - (excess * delta * RelativeStep / riseOverStep);
            double tolerance = Tolerance * delta;
            if (Math.Abs(next - delta) < tolerance || high - low < tolerance)
            {
                break;
            }

            bool staysInBracket = next > low && next < high;
            delta = staysInBracket ? next : (low + high) / 2;
        }

        return delta;
    }

    /// <summary>Z = p/(ρRT) = 1 + δ ∂a/∂δ.</summary>
    private double CompressibilityFactor(ReducedState state)
    {
        double sum = 0;
        foreach (var term in PowerTerms)
        {
            sum += term.DeltaTimesSlope(state);
        }

        foreach (var term in GaussianTerms)
        {
            sum += term.DeltaTimesSlope(state);
        }

        foreach (var term in CriticalTerms)
        {
            sum += term.DeltaTimesSlope(state);
        }

        return 1 + sum;
    }
}
