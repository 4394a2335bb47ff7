namespace Calorimetry.Calibration;

internal enum Objective
{
    WeightedLeastSquares,
    LeastSquares,

    /// <summary>Mesones Mora (2014), eq. 5.8. Its residuals cancel where the enthalpy changes sign.</summary>
    SignedSum,
}

/// <summary>One ratio of ethanol to water.</summary>
/// <param name="Response">The net signal for each mole per second of mixture, which is K times the enthalpy.</param>
/// <param name="Reference">The known excess enthalpy in J/mol.</param>
internal sealed record MixingPoint(double? X, Uncertain Response, Uncertain Reference);

/// <summary>The K that brings measured excess enthalpies onto the known ones.</summary>
/// <param name="K">Negative where an exothermic signal is positive.</param>
/// <param name="Residuals">Measured minus known enthalpy, J/mol.</param>
internal sealed record SensitivityFit(Uncertain K, double[] Residuals)
{
    /// <param name="weighable">Whether the responses carry measured uncertainties; without them every point weighs the same.</param>
    public static SensitivityFit Of(
        IReadOnlyList<MixingPoint> points,
        Objective objective,
        bool weighable,
        InputScope inputs,
        List<Diagnostic> diagnostics
    )
    {
        double[] s = [.. points.Select(p => p.Response.Value)],
            h = [.. points.Select(p => p.Reference.Value)];
        double rough = Statistics.Dot(s, s) / Statistics.Dot(s, h);
        if (
            !double.IsFinite(rough)
            || rough == 0
            || Statistics.Square(Statistics.Dot(s, h)) < 0.8 * Statistics.Dot(s, s) * Statistics.Dot(h, h)
        )
        {
            throw new InputException(
                "no-fit",
                "the signals are not in proportion to the reference enthalpies. Check that the water and ethanol pumps are not swapped, and that the reference is for this temperature and for the mole fraction of ethanol."
            );
        }

        // Only a point's own errors, and those that move its composition, say how much to trust it; a common scale does not.
        Uncertain[] misses = [.. points.Select(p => (p.Response / rough) - p.Reference)];
        var shared = misses
            .SelectMany(miss => miss.Components.Keys)
            .CountBy(input => input)
            .Where(c => c.Value > 1)
            .Select(c => c.Key)
            .ToHashSet();
        double[] own = [.. misses.Select(miss => miss.Only(input => !shared.Contains(input)).U)];
        double[] whole = [.. misses.Select(miss => miss.U)];
        int freedom = points.Count - 1;
        double Excess(double k) =>
            Metrology.Residuals.ExcessScatter([.. s.Select((value, i) => (value / k) - h[i])], own, freedom);
        double floor = Math.Max(Statistics.Hypot(Excess(rough), Statistics.Median(own)), 1e-9);
        double[] weights =
        [
            .. s.Select(
                (value, i) =>
                    objective switch
                    {
                        Objective.SignedSum => 1,
                        Objective.WeightedLeastSquares when weighable => value
                            / (Statistics.Square(own[i]) + (floor * floor)),
                        _ => value,
                    }
            ),
        ];
        if (Math.Abs(Statistics.Dot(weights, h)) < 0.2 * weights.Select((w, i) => Math.Abs(w * h[i])).Sum())
        {
            throw new InputException(
                "no-fit",
                "the enthalpies nearly cancel in a signed sum, so it does not determine K. Remove objective from [calibration] to use least squares."
            );
        }

        double best = Statistics.Dot(weights, s) / Statistics.Dot(weights, h),
            excess = Excess(best);
        double[] residuals = [.. s.Select((value, i) => (value / best) - h[i])];
        bool large = weighable
            ? Metrology.Residuals.TooLarge(
                residuals,
                [.. whole.Select(u => Statistics.Hypot(u, 0.005 * h.Max(Math.Abs)))],
                freedom
            )
            : residuals.Max(Math.Abs) > 0.05 * h.Max(Math.Abs);
        if (
            large
            || (
                residuals.Max(Math.Abs) > Math.Max(0.01 * h.Max(Math.Abs), 2 * Statistics.Median(whole))
                && Metrology.Residuals.FollowACurve(residuals, [.. points.Select(p => p.X ?? 1)])
            )
        )
        {
            diagnostics.Add(
                Diagnostic.Warning(
                    "residual-structure",
                    $"the measured enthalpies miss the reference by up to {residuals.Max(Math.Abs):F1} J/mol, {(large ? "more than their uncertainties explain" : "in a pattern along the composition")}; u(K) was widened to match. Look at the residuals, and check the baseline, the temperature and the reference."
                )
            );
        }

        if (points.Count < 3)
        {
            diagnostics.Add(
                Diagnostic.Warning(
                    "too-few-points",
                    $"K rests on {points.Count} of the three or more compositions needed to check it. Measure more ratios."
                )
            );
        }

        var references = points
            .Select(
                (p, i) =>
                    p.Reference + inputs.Reading("calibration scatter", i, 0, excess, Math.Max(freedom, 1))
            )
            .ToList();
        return new(
            Uncertain.WeightedSum([.. points.Select(p => p.Response)], weights)
                / Uncertain.WeightedSum(references, weights),
            residuals
        );
    }
}
