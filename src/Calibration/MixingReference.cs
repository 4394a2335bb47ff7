using Calorimetry.Fluids;
using MathNet.Numerics.Interpolation;

namespace Calorimetry.Calibration;

/// <summary>The known excess enthalpy of ethanol + water at one temperature, in J/mol, with the error that all compositions share.</summary>
internal sealed class MixingReference
{
    public const string Source = "reference enthalpy";

    /// <summary>The built-in fit misses its own data by 4 to 8 J/mol, and Ott's independent values by up to 10.</summary>
    private const double BuiltInError = 5;

    private readonly Func<Uncertain, int, Uncertain> at;

    private MixingReference(Func<Uncertain, int, Uncertain> at, double lowest, double highest) =>
        (this.at, Lowest, Highest) = (at, lowest, highest);

    public double Lowest { get; }

    public double Highest { get; }

    /// <summary>Its errors have the same identity in every run, since the fit is the same.</summary>
    public static MixingReference BuiltIn(Uncertain kelvin, double relativeU, InputScope inputs)
    {
        EthanolWater.ExcessEnthalpy(0.5, kelvin.Value);
        var everywhere = new InputScope("built-in");
        var (scale, offset) = (
            everywhere.Factor(Source, relativeU),
            everywhere.Reading(Source, 0, 0, BuiltInError)
        );
        return new(
            (x, i) =>
                (
                    Uncertain.Apply(
                        v => EthanolWater.ExcessEnthalpy(v[0], Math.Clamp(v[1], 297.7, 383.6)),
                        x,
                        kelvin
                    ) * scale
                )
                + offset
                + inputs.Reading(Source, i, 0, BuiltInError),
            0,
            1
        );
    }

    /// <summary>A cubic spline through the user's rows. Where an Akima spline differs from it, the rows are too far apart, and that counts as uncertainty.</summary>
    public static MixingReference FromTable(
        IReadOnlyList<(double X, double Enthalpy, double? U)> rows,
        double relativeU,
        InputScope table,
        InputScope inputs
    )
    {
        var merged = rows.GroupBy(row => row.X).OrderBy(g => g.Key).ToList();
        double[] x = [.. merged.Select(g => g.Key)],
            h = [.. merged.Select(g => g.Average(row => row.Enthalpy))];
        if (x.Length < 3)
        {
            throw new InputException(
                "too-few-points",
                "a reference needs at least three compositions. Add rows, or remove reference from [calibration] to use the built-in one."
            );
        }

        var spline = CubicSpline.InterpolateNaturalSorted(x, h);
        IInterpolation other =
            x.Length >= 5 ? CubicSpline.InterpolateAkimaSorted(x, h) : LinearSpline.InterpolateSorted(x, h);
        var stated = LinearSpline.InterpolateSorted(x, [.. merged.Select(g => g.Average(row => row.U ?? 0))]);
        var (scale, shift) = (
            table.Factor(Source, rows.Any(row => row.U is not null) ? 0 : relativeU),
            table.Reading(Source, 0, 0, 1)
        );
        return new(
            (at, i) =>
                (Uncertain.Apply(v => spline.Interpolate(v[0]), at) * scale)
                + (shift * stated.Interpolate(at.Value))
                + inputs.Reading(
                    "reference interpolation",
                    i,
                    0,
                    Math.Abs(spline.Interpolate(at.Value) - other.Interpolate(at.Value))
                ),
            x[0],
            x[^1]
        );
    }

    public bool Covers(double x) => x >= Lowest - 0.002 && x <= Highest + 0.002;

    public Uncertain At(Uncertain x, int point) => at(x, point);
}
