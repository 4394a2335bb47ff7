namespace Calorimetry.Calibration;

/// <summary>The signal with no reaction, as a polynomial in the total liquid flow in mL/min. The gas carries almost no heat.</summary>
/// <param name="Coefficients">In ascending powers.</param>
internal sealed record BaselineCurve(
    IReadOnlyList<Uncertain> Coefficients,
    double LowestFlow,
    double HighestFlow
)
{
    /// <summary>A flow this close to the calibrated range is the same pump setting.</summary>
    private const double Margin = 0.01;

    /// <summary>How many different pump settings some measured flows come from.</summary>
    public static int Settings(IEnumerable<double> flows)
    {
        double[] sorted = [.. flows.Order()];
        return 1 + sorted.Zip(sorted.Skip(1)).Count(pair => pair.Second > pair.First * (1 + Margin));
    }

    public static BaselineCurve Constant(Uncertain signal) => new([signal], 0, double.PositiveInfinity);

    /// <summary>Least squares, weighted where <paramref name="weighted"/> says that the signals' own uncertainties are known.</summary>
    public static BaselineCurve Fit(
        double[] flows,
        Uncertain[] signals,
        int? degree,
        bool weighted,
        InputScope inputs,
        List<Diagnostic> diagnostics
    )
    {
        int settings = Settings(flows),
            order = degree ?? Math.Min(3, settings - 1);
        if (order >= settings)
        {
            throw new InputException(
                "too-few-points",
                $"a baseline of degree {order} needs {order + 1} different flows, and there are {settings}. Measure more flows, or lower baseline_degree under [calibration]."
            );
        }

        // The uncertainties are estimates themselves; sharing half of each keeps one lucky step from taking all the weight.
        double[] stated = [.. signals.Select(s => s.U)],
            values = [.. signals.Select(s => s.Value)];
        double typical = Statistics.Median(stated);
        var fit = new LinearFit(
            [.. flows.Select(q => LinearFit.Powers(q, order))],
            weighted && typical > 0 ? [.. stated.Select(u => Statistics.Hypot(u, typical))] : null
        );
        double[] best = fit.Solve(values),
            residuals = [.. flows.Select((q, i) => values[i] - Statistics.Polynomial(best, q))];
        int freedom = flows.Length - order - 1;
        double excess = Residuals.ExcessScatter(residuals, stated, freedom);
        double[] allowed = [.. stated.Select((u, i) => Statistics.Hypot(u, 0.01 * values[i]))];
        if (
            Residuals.TooLarge(residuals, allowed, freedom)
            || (excess > 0 && Residuals.FollowACurve(residuals, flows))
        )
        {
            diagnostics.Add(
                Diagnostic.Warning(
                    "residual-structure",
                    $"the baseline misses its points by up to {residuals.Max(Math.Abs):G2}, more than their uncertainties explain; its own uncertainty was widened to match. Look at the residuals, and repeat the odd step or change baseline_degree under [calibration]."
                )
            );
        }

        return new(
            fit.Solve([
                .. signals.Select(
                    (s, i) => s + inputs.Reading("baseline scatter", i, 0, excess, Math.Max(freedom, 1))
                ),
            ]),
            flows.Min(),
            flows.Max()
        );
    }

    public bool Covers(double flow) =>
        flow >= LowestFlow * (1 - Margin) && flow <= HighestFlow * (1 + Margin);

    public double ValueAt(double flow) => Statistics.Polynomial([.. Coefficients.Select(c => c.Value)], flow);

    /// <summary>
    /// Outside the calibrated range the polynomial is not evidence. All that it changes beyond the edge counts as
    /// uncertainty, or a change in proportion to the flow if that is more.
    /// </summary>
    public Uncertain At(Uncertain flow, InputScope inputs)
    {
        var signal = Coefficients.Reverse().Aggregate((sum, coefficient) => (sum * flow) + coefficient);
        double edge = Math.Clamp(flow.Value, LowestFlow, HighestFlow);
        return Covers(flow.Value)
            ? signal
            : signal
                + (
                    inputs.Common("baseline extrapolation", 0, 1)
                    * Math.Max(
                        Math.Abs(signal.Value - ValueAt(edge)),
                        Math.Abs(ValueAt(edge) * (flow.Value - edge) / Math.Max(edge, flow.Value))
                    )
                );
    }
}
