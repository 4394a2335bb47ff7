namespace Calorimetry.Enthalpy;

/// <param name="Enthalpy">ΔsolH per mole of amine, kJ/mol.</param>
internal sealed record MeasuredPoint(Uncertain Loading, Uncertain Enthalpy);

/// <summary>
/// What a paper reports of a curve, with full budgets. A point's own errors show as scatter and are in the fit; those that
/// points share cannot show, and are carried through it.
/// </summary>
internal sealed class CurveAnalysis
{
    private readonly IReadOnlyList<MeasuredPoint> points;
    private readonly InputScope inputs;
    private readonly HashSet<UncertainInput> shared;

    /// <param name="weighted">Whether the points' own uncertainties were measured or stated, not assumed.</param>
    public CurveAnalysis(IReadOnlyList<MeasuredPoint> points, bool weighted, InputScope inputs)
    {
        (this.points, this.inputs) = (points, inputs);
        shared =
        [
            .. points
                .SelectMany(p => p.Loading.Components.Keys.Union(p.Enthalpy.Components.Keys))
                .CountBy(input => input)
                .Where(c => c.Value > 1)
                .Select(c => c.Key),
        ];
        Estimate = LimitEstimate.Of([
            .. points.Select(p => new CurvePoint(
                p.Loading.Value,
                p.Enthalpy.Value,
                weighted ? p.Enthalpy.Only(input => !shared.Contains(input)).U : null
            )),
        ]);
        if (
            Estimate is
            { Value: { } corner, U: { } u, Low: { } low, High: { } high, Posterior: { } posterior }
        )
        {
            var moved = CommonShift(corner, posterior);
            Limit = moved + inputs.Reading("corner of the curve", 0, 0, u, 1e3);
            Interval = (
                corner - Statistics.Hypot(corner - low, Statistics.Normal95 * moved.U),
                corner + Statistics.Hypot(high - corner, Statistics.Normal95 * moved.U)
            );
            Plateau = FromFit(
                "plateau fit",
                posterior.Average(fit => fit.At(fit.Model.Corner)),
                RelativeEnthalpyError(p => p.Loading.Value >= corner)
            );
        }
    }

    public LimitEstimate Estimate { get; }

    public Uncertain? Limit { get; }

    public (double Low, double High) Interval { get; }

    /// <summary>ΔsolH per mole of amine at the limit.</summary>
    public Uncertain? Plateau { get; }

    /// <summary>The mean ΔsolH per mole of CO₂ up to a loading: by default 0.5, or 0.8 of the limit if that is less.</summary>
    public (Uncertain Mean, int Points, double UpTo)? LowLoadingEnthalpy(double? upTo)
    {
        double bound = upTo
            ?? Math.Min(
                0.5,
                0.8
                    * (
                        Estimate.Value
                        ?? (
                            Estimate.Missing == MissingSide.Above ? points.Max(p => p.Loading.Value) / 0.8 : 0
                        )
                    )
            );
        var low = points
            .Where((p, i) => p.Loading.Value > 0 && p.Loading.Value <= bound && i != Estimate.Blunder)
            .Select(p => p.Enthalpy / p.Loading)
            .ToList();
        if (low.Count == 0)
        {
            return null;
        }

        var mean = Uncertain.Mean(low);
        double scatter =
            low.Count > 2
                ? Statistics.StandardDeviation([.. low.Select(h => h.Value)])
                : Math.Max(
                    Statistics.StandardDeviation([.. low.Select(h => h.Value)]),
                    Estimate.Scatter * Math.Abs(mean.Value)
                );
        double unexplained = Math.Sqrt(
            Math.Max(
                0,
                (scatter * scatter / low.Count)
                    - Statistics.Square(mean.Only(input => !shared.Contains(input)).U)
            )
        );
        return (
            mean + inputs.Reading("scatter at low loading", 0, 0, unexplained, Math.Max(low.Count - 1, 4)),
            low.Count,
            bound
        );
    }

    /// <summary>The fitted ΔsolH per mole of amine across the measured range, with the uncertainty of the fit alone.</summary>
    public List<MeasuredPoint> FittedCurve()
    {
        if (
            Estimate
            is not {
                Posterior: { } posterior,
                Missing: MissingSide.None or MissingSide.Above,
                Data: var data
            }
        )
        {
            return [];
        }

        return
        [
            .. Enumerable
                .Range(0, 61)
                .Select(k => data.X[0] + ((data.X[^1] - data.X[0]) * k / 60))
                .Append(Estimate.Value ?? data.X[0])
                .Distinct()
                .Order()
                .Select(x => new MeasuredPoint(x, FromFit("fit", posterior.Average(fit => fit.At(x)), 1))),
        ];
    }

    /// <summary>The heat of absorbing one more mole of CO₂, which is the slope of the rising branch.</summary>
    public List<MeasuredPoint> Differential()
    {
        if (
            Estimate
            is not {
                Posterior: { } posterior,
                Missing: MissingSide.None or MissingSide.Above,
                Data: var data
            }
        )
        {
            return [];
        }

        double end = Estimate.Value ?? Math.Min(data.X[^1], posterior.Quantile(0.5));
        var common =
            RelativeEnthalpyError(p => p.Loading.Value <= end) / RelativeError(points.Select(p => p.Loading));
        return
        [
            .. Enumerable
                .Range(0, 25)
                .Select(k => data.X[0] + ((end - data.X[0]) * k / 24))
                .Select(x => new MeasuredPoint(
                    x,
                    FromFit(
                        "slope fit",
                        posterior.Average(fit =>
                            Math.Min(x, fit.Model.Corner) is var at ? fit.At(at, at * 0.999) : default
                        ),
                        common
                    )
                )),
        ];
    }

    private Uncertain FromFit(string source, (double Mean, double U) fitted, Uncertain common) =>
        inputs.Reading(
            source,
            0,
            fitted.Mean * Estimate.Data.Scale,
            fitted.U * Math.Abs(Estimate.Data.Scale),
            1e3
        ) * common;

    private Uncertain RelativeEnthalpyError(Func<MeasuredPoint, bool> among) =>
        RelativeError((points.Any(among) ? points.Where(among) : points).Select(p => p.Enthalpy));

    /// <summary>One, with the mean relative error that the values share.</summary>
    private Uncertain RelativeError(IEnumerable<Uncertain> values)
    {
        var sum = Uncertain.Sum([.. values.Select(WithoutOwnErrors)]);
        return sum.Value == 0 ? 1 : sum / sum.Value;
    }

    /// <summary>Subtracting a point's own errors, not dropping them, keeps its formula for a Monte Carlo check.</summary>
    private Uncertain WithoutOwnErrors(Uncertain value) =>
        value - (value.Only(input => !shared.Contains(input)) - value.Value);

    /// <summary>
    /// A common error of loading moves the limit in proportion, and one of scale (K) not at all. Any other, such as the
    /// baseline's, acts through ∂corner/∂yᵢ = cov(corner, f(xᵢ))/σᵢ² over the posterior.
    /// </summary>
    private Uncertain CommonShift(double corner, CornerPosterior posterior)
    {
        var data = Estimate.Data;
        var scale = RelativeEnthalpyError(_ => true);
        double centre = posterior.Average(fit => (fit.Model.Corner, 0)).Mean;
        var shifts = Enumerable
            .Range(0, data.Count)
            .Select(i =>
            {
                double influence =
                    data.Weight[i]
                    * (1 - posterior.BlunderProbability[i])
                    * posterior
                        .Average(fit =>
                            (
                                (fit.Model.Corner - centre)
                                    * (fit.At(data.X[i]).Mean - data.Y[i])
                                    / (fit.Noise * fit.Noise),
                                0
                            )
                        )
                        .Mean;
                var enthalpy = points[data.Original[i]].Enthalpy;
                return ((WithoutOwnErrors(enthalpy) / scale) - enthalpy.Value) * (influence / data.Scale);
            });
        return (
                corner
                * RelativeError(
                    points.Select(p => p.Loading).OrderBy(x => Math.Abs(x.Value - corner)).Take(4)
                )
            ) + Uncertain.Sum([.. shifts]);
    }
}
