namespace Calorimetry.Fluids;

// The three kinds of term in the residual Helmholtz energy a(δ, τ), in the form of Span and Wagner, J. Phys.
// Chem. Ref. Data 25 (1996) 1509. Each gives its part of δ ∂a/∂δ, which is all that the pressure needs.

/// <summary>δ = ρ/ρc and τ = Tc/T, with their logarithms, which the terms share.</summary>
internal readonly record struct ReducedState(double Delta, double Tau)
{
    public double LnDelta { get; } = Math.Log(Delta);

    public double LnTau { get; } = Math.Log(Tau);
}

/// <summary>a = n δᵈ τᵗ exp(−δˡ), without the exponential where l = 0.</summary>
internal sealed record PowerTerm(double N, double D, double T, double L)
{
    /// <summary>δ ∂a/∂δ = a (d − l δˡ).</summary>
    public double DeltaTimesSlope(ReducedState state)
    {
        double decay = L == 0 ? 0 : Math.Exp(L * state.LnDelta);
        double energy = N * Math.Exp((D * state.LnDelta) + (T * state.LnTau) - decay);
        return energy * (D - (L * decay));
    }
}

/// <summary>a = n δᵈ τᵗ exp(−η(δ − ε)² − β(τ − γ)²).</summary>
internal sealed record GaussianTerm(
    double N,
    double D,
    double T,
    double Eta,
    double Epsilon,
    double Beta,
    double Gamma
)
{
    /// <summary>δ ∂a/∂δ = a (d − 2ηδ(δ − ε)).</summary>
    public double DeltaTimesSlope(ReducedState state)
    {
        double fromCentre = state.Delta - Epsilon;
        double bell = (Eta * Statistics.Square(fromCentre)) + (Beta * Statistics.Square(state.Tau - Gamma));
        double energy = N * Math.Exp((D * state.LnDelta) + (T * state.LnTau) - bell);
        return energy * (D - (2 * Eta * state.Delta * fromCentre));
    }
}

/// <summary>
/// a = n δ ψ Δᵇ, which shapes the critical region. With x = δ − 1:
/// <code>
/// θ = 1 − τ + A (x²)^(1/2β)
/// Δ = θ² + B (x²)^a
/// ψ = exp(−C x² − D (τ − 1)²)
/// </code>
/// </summary>
/// <param name="SmallA">The exponent a.</param>
/// <param name="SmallB">The exponent b.</param>
internal sealed record CriticalTerm(
    double N,
    double SmallA,
    double SmallB,
    double Beta,
    double A,
    double B,
    double C,
    double D
)
{
    /// <summary>Stands in for x = 0, since Δ, which divides, vanishes at the critical point itself.</summary>
    private const double BesideCriticalDensity = 1e-12;

    /// <summary>δ ∂a/∂δ = a (1 − 2Cxδ + bδ (∂Δ/∂δ)/Δ).</summary>
    public double DeltaTimesSlope(ReducedState state)
    {
        var (delta, tau) = state;
        double x = delta == 1 ? BesideCriticalDensity : delta - 1;
        double x2 = x * x;
        double theta = 1 - tau + (A * Math.Pow(x2, 0.5 / Beta));
        double distance = (theta * theta) + (B * Math.Pow(x2, SmallA));
        double psi = Math.Exp((-C * x2) - (D * Statistics.Square(tau - 1)));
        double energy = N * delta * psi * Math.Pow(distance, SmallB);

        double throughTheta = 2 * A * theta / Beta * Math.Pow(x2, (0.5 / Beta) - 1);
        double throughB = 2 * B * SmallA * Math.Pow(x2, SmallA - 1);
        double distanceSlope = x * (throughTheta + throughB);
        return energy * (1 - (2 * C * x * delta) + (SmallB * delta * distanceSlope / distance));
    }
}
