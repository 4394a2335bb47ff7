namespace Calorimetry.Calibration;

/// <summary>A steady signal with no reaction, at a liquid flow in mL/min.</summary>
internal sealed record BaselinePoint(double Flow, Uncertain Signal);

/// <summary>Fits a <see cref="BaselineCurve"/> by least squares.</summary>
internal static class BaselineFit
{
    /// <summary>A cubic, as in Mesones Mora (2014), chapter 5.</summary>
    public const int UsualDegree = 3;

    /// <summary>A miss of this fraction of a signal is not worth a warning. Assumed.</summary>
    private const double HarmlessMiss = 0.01;

    /// <param name="degree">By default the usual one, or as high as the flows allow.</param>
    /// <param name="weighted">Whether the signals' own uncertainties are known.</param>
    public static BaselineCurve Of(
        IReadOnlyList<BaselinePoint> points,
        int? degree,
        bool weighted,
        InputScope inputs,
        List<Diagnostic> diagnostics
    )
    {
        double[] flows = [.. points.Select(point => point.Flow)];
        double[] signals = [.. points.Select(point => point.Signal.Value)];
        double[] stated = [.. points.Select(point => point.Signal.U)];
        int order = DegreeFor(flows, degree);
        var fit = new LinearFit(
            [.. flows.Select(flow => LinearFit.Powers(flow, order))],
            weighted ? Tempered(stated) : null
        );

        double[] coefficients = fit.Solve(signals);
        double[] residuals =
        [
            .. signals.Zip(flows, (signal, flow) => signal - Polynomial(coefficients, flow)),
        ];
        int freedom = points.Count - order - 1;
        double excess = Residuals.ExcessScatter(residuals, stated, freedom);
        double[] allowed = [.. stated.Zip(signals, (u, signal) => Hypot(u, HarmlessMiss * signal))];
        bool tooLarge = Residuals.TooLarge(residuals, allowed, freedom);
        if (tooLarge || (excess > 0 && Residuals.FollowACurve(residuals, flows)))
        {
            diagnostics.Add(Misfit(residuals));
        }

        Uncertain WithExcess(BaselinePoint point, int i) =>
            point.Signal + inputs.Reading("baseline scatter", i, 0, excess, Math.Max(freedom, 1));

        return new(fit.Solve([.. points.Select(WithExcess)]), flows.Min(), flows.Max());
    }

    private static int DegreeFor(double[] flows, int? stated)
    {
        int settings = Conditions.CountSettings(flows);
        int degree = stated ?? Math.Min(UsualDegree, settings - 1);
        if (degree >= settings)
        {
            throw new InputException(
                "too-few-points",
                $"a baseline of degree {degree} needs {degree + 1} different flows, "
                    + $"and there are {settings}. "
                    + "Measure more flows, or lower baseline_degree under [calibration]."
            );
        }

        return degree;
    }

    /// <summary>
    /// The uncertainties are estimates themselves. Adding their median to each keeps one lucky step from
    /// taking all the weight.
    /// </summary>
    /// <returns>Null, for equal weights, where most are zero.</returns>
    private static double[]? Tempered(double[] stated)
    {
        double typical = Median(stated);
        return typical > 0 ? [.. stated.Select(u => Hypot(u, typical))] : null;
    }

    private static Diagnostic Misfit(double[] residuals) =>
        Diagnostic.Warning(
            "residual-structure",
            $"the baseline misses its points by up to {residuals.Max(Math.Abs):G2}, more than their "
                + "uncertainties explain; its own uncertainty was widened to match. Look at the residuals, "
                + "and repeat the odd step or change baseline_degree under [calibration]."
        );
}
