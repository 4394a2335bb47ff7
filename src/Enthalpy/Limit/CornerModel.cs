namespace Calorimetry.Enthalpy;

/// <summary>A branch of a given shape up to a given corner, then a straight plateau. It is linear in its coefficients.</summary>
internal sealed class CornerModel
{
    public const int MostTerms = 3 + BranchShape.WiggleTerms;

    private readonly double chordSlope;
    private readonly double sag;

    public CornerModel(BranchShape shape, double corner)
    {
        (Shape, Corner) = (shape, corner);
        if (shape.Concave is { } g)
        {
            chordSlope = g(corner) / corner;
            sag = g(corner) - ((g(corner * 1.0001) - g(corner * 0.9999)) / 0.0002);
        }
    }

    public BranchShape Shape { get; }

    public double Corner { get; }

    /// <summary>The bend and the wiggles vanish at the origin and at the corner; the bend's slope there is −1/corner.</summary>
    /// <param name="concave">The shape's function at <paramref name="x"/>, where the caller has it already.</param>
    public void Basis(double x, Span<double> terms, double? concave = null)
    {
        // Within a rounded corner, the CO₂ that dissolves falls behind the CO₂ supplied.
        double supplied = x / Corner,
            into = supplied - 1 + (Shape.Rounding / 2);
        double z =
            into <= 0 ? supplied
            : into >= Shape.Rounding ? 1
            : supplied - (into * into / (2 * Shape.Rounding));
        terms.Clear();
        (terms[0], terms[1]) = (z, supplied - z);
        if (z >= 1 || Shape.Concave is null)
        {
            return;
        }

        terms[2] =
            (((into <= 0 ? concave : null) ?? Shape.Concave(z * Corner)) - (chordSlope * z * Corner)) / sag;
        if (Shape.Wiggle > 0)
        {
            var (sine, cosine) = double.SinCosPi(z);
            for (int k = 0; k < BranchShape.WiggleTerms; k++)
            {
                terms[3 + k] = k == 0 ? sine : (2 * cosine * terms[2 + k]) - (k == 1 ? 0 : terms[1 + k]);
            }
        }
    }

    /// <summary>The slope just before the corner, times the corner.</summary>
    public static void FinalSlope(Span<double> terms)
    {
        for (int j = 0; j < terms.Length; j++)
        {
            terms[j] = j switch
            {
                0 => 1,
                1 => 0,
                2 => -1,
                _ => Math.PI * (j - 2) * (j % 2 == 0 ? 1 : -1),
            };
        }
    }
}
