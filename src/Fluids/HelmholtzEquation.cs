using System.Text.Json;

namespace Calorimetry.Fluids;

/// <summary>A reference equation of state in the residual Helmholtz energy a(δ, τ), with δ = ρ/ρc and τ = Tc/T.</summary>
/// <remarks>The terms are those of Span and Wagner (1996); each fluid's source is named beside its coefficients.</remarks>
internal sealed class HelmholtzEquation
{
    private readonly double[][] power;
    private readonly double[][] gaussian;
    private readonly double[][] critical;
    private readonly double[][] vapour;
    private readonly double gasConstant;
    private readonly double molarCriticalDensity;
    private readonly double reducingPressure;

    public HelmholtzEquation(JsonElement fluid)
    {
        double Number(string name) => fluid.GetProperty(name).GetDouble();
        static double[][] Terms(JsonElement parent, string name, params string[] keys) =>
            parent.TryGetProperty(name, out var terms)
                ?
                [
                    .. terms
                        .EnumerateArray()
                        .Select(term => Array.ConvertAll(keys, key => term.GetProperty(key).GetDouble())),
                ]
                : [];

        Source = fluid.GetProperty("source").GetString() ?? "";
        MolarMass = Number("molar_mass_kg_mol");
        gasConstant = Number("gas_constant_J_mol_K");
        molarCriticalDensity = Number("critical_density_mol_m3");
        (CriticalTemperature, CriticalPressure) = (
            Number("critical_temperature_K"),
            Number("critical_pressure_Pa")
        );
        (MinTemperature, MaxTemperature, MaxPressure) = (
            Number("triple_temperature_K"),
            Number("max_temperature_K"),
            Number("max_pressure_Pa")
        );
        power = Terms(fluid, "power", "n", "d", "t", "l");
        gaussian = Terms(fluid, "gaussian", "n", "d", "t", "eta", "epsilon", "beta", "gamma");
        critical = Terms(fluid, "critical", "n", "a", "b", "beta", "A", "B", "C", "D");
        vapour = Terms(fluid.GetProperty("vapour_pressure"), "terms", "n", "t");
        reducingPressure = fluid
            .GetProperty("vapour_pressure")
            .GetProperty("reducing_pressure_Pa")
            .GetDouble();
    }

    public string Source { get; }

    public double MolarMass { get; }

    public double CriticalTemperature { get; }

    public double CriticalPressure { get; }

    public double MinTemperature { get; }

    public double MaxTemperature { get; }

    public double MaxPressure { get; }

    /// <summary>The ancillary equation ln(ps/pr) = (Tc/T) Σ n (1 − T/Tc)ᵗ, below the critical temperature.</summary>
    public double VapourPressure(double kelvin) =>
        reducingPressure
        * Math.Exp(
            CriticalTemperature
                / kelvin
                * vapour.Sum(term => term[0] * Math.Pow(1 - (kelvin / CriticalTemperature), term[1]))
        );

    /// <summary>Solves p = ρRT (1 + δ ∂a/∂δ) for the density in kg/m³.</summary>
    /// <remarks>
    /// The equation has false roots between the phases. Newton's method starts on the stable side, where the isotherm
    /// bends so that it approaches the true root from that side; the bracket guards the inflection above Tc.
    /// </remarks>
    public double Density(double kelvin, double pascal, bool liquid)
    {
        double tau = CriticalTemperature / kelvin,
            target = pascal / (molarCriticalDensity * gasConstant * kelvin);
        double Excess(double d) => (d * (1 + DeltaTimesSlope(d, tau))) - target;
        double low = 0,
            high = 6,
            delta = liquid ? 3.9 : Math.Min(target, 1);
        for (int i = 0; i < 200; i++)
        {
            double excess = Excess(delta);
            (low, high) = excess > 0 ? (low, delta) : (delta, high);
            double next = delta - (excess * delta * 1e-7 / (Excess(delta * (1 + 1e-7)) - excess));
            if (Math.Abs(next - delta) < 1e-13 * delta || high - low < 1e-13 * delta)
            {
                break;
            }

            delta = next > low && next < high ? next : (low + high) / 2;
        }

        return delta * molarCriticalDensity * MolarMass;
    }

    private double DeltaTimesSlope(double delta, double tau)
    {
        double sum = 0,
            lnDelta = Math.Log(delta),
            lnTau = Math.Log(tau);
        foreach (var term in power)
        {
            var (n, d, t, l) = (term[0], term[1], term[2], term[3]);
            double decay = l == 0 ? 0 : Math.Exp(l * lnDelta);
            sum += n * Math.Exp((d * lnDelta) + (t * lnTau) - decay) * (d - (l * decay));
        }

        foreach (var term in gaussian)
        {
            var (n, d, t, eta, epsilon, beta, gamma) = (
                term[0],
                term[1],
                term[2],
                term[3],
                term[4],
                term[5],
                term[6]
            );
            double bell =
                (eta * Statistics.Square(delta - epsilon)) + (beta * Statistics.Square(tau - gamma));
            sum +=
                n
                * Math.Exp((d * lnDelta) + (t * lnTau) - bell)
                * (d - (2 * eta * delta * (delta - epsilon)));
        }

        double x = delta == 1 ? 1e-12 : delta - 1,
            x2 = x * x;
        foreach (var term in critical)
        {
            var (n, a, b, beta, bigA, bigB, bigC, bigD) = (
                term[0],
                term[1],
                term[2],
                term[3],
                term[4],
                term[5],
                term[6],
                term[7]
            );
            double theta = 1 - tau + (bigA * Math.Pow(x2, 0.5 / beta));
            double distance = (theta * theta) + (bigB * Math.Pow(x2, a));
            double distanceSlope =
                x
                * (
                    (2 * bigA * theta / beta * Math.Pow(x2, (0.5 / beta) - 1))
                    + (2 * bigB * a * Math.Pow(x2, a - 1))
                );
            double psi = Math.Exp((-bigC * x2) - (bigD * Statistics.Square(tau - 1)));
            sum +=
                n
                * delta
                * psi
                * Math.Pow(distance, b)
                * (1 - (2 * bigC * x * delta) + (b * delta * distanceSlope / distance));
        }

        return sum;
    }
}
