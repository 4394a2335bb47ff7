namespace Calorimetry.WorkingFluids;

/// <summary>LIQUAC's parameters for the species i and j.</summary>
/// <param name="Aij">Of the short-range term, in K; likewise <paramref name="Aji"/>.</param>
/// <param name="B">b of the middle-range term B = b + c exp(−k √m + d m), and so on for c, k and d.</param>
/// <param name="ScaleOfB">A change in b that matters to a fit.</param>
internal sealed record LiquacPair(
    int I,
    int J,
    double Aij,
    double Aji,
    LiquacCoefficient B,
    LiquacCoefficient C,
    double K,
    double D,
    double ScaleOfB
)
{
    /// <summary>In K: it changes ψ about twofold.</summary>
    private const double ScaleOfA = 200;

    /// <summary>c acts through a factor mostly well below one, so it takes more to matter.</summary>
    private const double ScaleOfCOverB = 5;

    public IEnumerable<Parameter> Parameters =>
        [
            new($"a{I}{J}", Aij, ScaleOfA),
            new($"a{J}{I}", Aji, ScaleOfA),
            .. B.Parameters("b", $"{I}{J}", ScaleOfB),
            .. C.Parameters("c", $"{I}{J}", ScaleOfCOverB * ScaleOfB),
        ];

    public MiddleRange MiddleRangeAt(double molality, double kelvin)
    {
        double b = B.At(kelvin);
        double c = C.At(kelvin);
        double sigma = Math.Sqrt(molality);
        double decay = Math.Exp((-K * sigma) + (D * molality));
        return new(B: b + (c * decay), Slope: c * decay * (D - (K / (2 * sigma))), Dilute: b + c);
    }

    public LiquacPair With(IReadOnlyDictionary<string, double> values) =>
        this with
        {
            Aij = values.GetValueOrDefault($"a{I}{J}", Aij),
            Aji = values.GetValueOrDefault($"a{J}{I}", Aji),
            B = B.With(values, "b", $"{I}{J}"),
            C = C.With(values, "c", $"{I}{J}"),
        };

    /// <param name="Slope">B′ = dB/dm.</param>
    /// <param name="Dilute">B at infinite dilution.</param>
    internal readonly record struct MiddleRange(double B, double Slope, double Dilute);
}

/// <summary>b = b₀ + b₁ (1/T − 1/298.15) + b₂ ln(T/298.15), and c likewise.</summary>
internal readonly record struct LiquacCoefficient(double Constant, double Inverse, double Logarithmic)
{
    // A fit's scales relative to the constant's. Over 100 K, the three terms then change about alike.
    private const double InverseScale = 1000;
    private const double LogarithmicScale = 3;

    public double At(double kelvin) =>
        Constant
        + (Inverse * ((1 / kelvin) - (1 / StandardKelvin)))
        + (Logarithmic * Math.Log(kelvin / StandardKelvin));

    public Parameter[] Parameters(string letter, string pair, double scale) =>
        [
            new($"{letter}0_{pair}", Constant, scale),
            new($"{letter}1_{pair}", Inverse, InverseScale * scale),
            new($"{letter}2_{pair}", Logarithmic, LogarithmicScale * scale),
        ];

    public LiquacCoefficient With(IReadOnlyDictionary<string, double> values, string letter, string pair) =>
        new(
            values.GetValueOrDefault($"{letter}0_{pair}", Constant),
            values.GetValueOrDefault($"{letter}1_{pair}", Inverse),
            values.GetValueOrDefault($"{letter}2_{pair}", Logarithmic)
        );
}
