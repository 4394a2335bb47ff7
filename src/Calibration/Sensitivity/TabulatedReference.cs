using MathNet.Numerics.Interpolation;

namespace Calorimetry.Calibration;

/// <summary>A known excess enthalpy and its standard uncertainty, in J/mol.</summary>
internal sealed record ReferenceRow(double EthanolFraction, double Enthalpy, double? U);

/// <summary>
/// A cubic spline through the user's own rows. Where another kind of curve through them differs from it, the
/// rows are too far apart, and the difference counts as uncertainty.
/// </summary>
internal sealed class TabulatedReference : MixingReference
{
    /// <summary>Fewer compositions give no curve.</summary>
    private const int FewestRows = 3;

    /// <summary>An Akima spline needs this many; with fewer, straight lines take its place.</summary>
    private const int FewestForAkima = 5;

    private readonly double[] fractions;
    private readonly CubicSpline spline;
    private readonly IInterpolation rival;
    private readonly LinearSpline statedU;
    private readonly Uncertain scale;
    private readonly Uncertain statedError;
    private readonly InputScope inputs;

    /// <param name="relativeU">Common to all rows, unless they state uncertainties of their own.</param>
    /// <param name="table">Names the table's errors, which are the same in every run that uses it.</param>
    public TabulatedReference(
        IReadOnlyList<ReferenceRow> rows,
        double relativeU,
        InputScope table,
        InputScope inputs
    )
    {
        var repeats = rows.GroupBy(row => row.EthanolFraction).OrderBy(group => group.Key).ToList();
        if (repeats.Count < FewestRows)
        {
            throw new InputException(
                "too-few-points",
                "a reference needs at least three compositions. "
                    + "Add rows, or remove reference from [calibration] to use the built-in one."
            );
        }

        this.inputs = inputs;
        fractions = [.. repeats.Select(group => group.Key)];
        double[] enthalpies = [.. repeats.Select(group => group.Average(row => row.Enthalpy))];
        double[] uncertainties = [.. repeats.Select(group => group.Average(row => row.U ?? 0))];
        spline = CubicSpline.InterpolateNaturalSorted(fractions, enthalpies);
        rival =
            fractions.Length >= FewestForAkima
                ? CubicSpline.InterpolateAkimaSorted(fractions, enthalpies)
                : LinearSpline.InterpolateSorted(fractions, enthalpies);
        statedU = LinearSpline.InterpolateSorted(fractions, uncertainties);

        // Stated uncertainties are taken as one error in common, as those of one laboratory mostly are.
        bool statesU = rows.Any(row => row.U is not null);
        scale = table.Factor(Source, statesU ? 0 : relativeU);
        statedError = table.Reading(Source, 0, 0, 1);
    }

    protected override double Lowest => fractions[0];

    protected override double Highest => fractions[^1];

    public override Uncertain At(Uncertain ethanolFraction, int step)
    {
        double x = ethanolFraction.Value;
        var interpolated = Uncertain.Apply(at => spline.Interpolate(at.Single()), ethanolFraction);
        double interpolationU = Math.Abs(spline.Interpolate(x) - rival.Interpolate(x));
        return (interpolated * scale)
            + (statedError * statedU.Interpolate(x))
            + inputs.Reading("reference interpolation", step, 0, interpolationU);
    }
}
