namespace Calorimetry.WorkingFluids;

/// <param name="Powers">Of each variable.</param>
/// <param name="U">The standard error from the residuals; null with no degrees of freedom.</param>
public sealed record PolynomialTerm(IReadOnlyList<int> Powers, double Coefficient, double? U);

/// <summary>A least-squares polynomial in one or more variables, with every product of their powers.</summary>
public sealed record PolynomialFit(IReadOnlyList<PolynomialTerm> Terms, FitStatistics Statistics)
{
    /// <param name="variables">The values of each variable, with its highest power.</param>
    /// <exception cref="InputException">The points do not determine the coefficients.</exception>
    public static PolynomialFit Of(
        IReadOnlyList<(IReadOnlyList<double> Values, int Degree)> variables,
        IReadOnlyList<double> y
    )
    {
        if (y.Count == 0 || variables.Any(v => v.Values.Count != y.Count || v.Degree < 0))
        {
            throw new ArgumentException(
                "Each variable needs a value for every point, and a degree of zero or more.",
                nameof(variables)
            );
        }

        var powers = variables.Aggregate<(IReadOnlyList<double> Values, int Degree), List<int[]>>(
            [
                [],
            ],
            (terms, v) =>
                [
                    .. terms.SelectMany(term =>
                        Enumerable.Range(0, v.Degree + 1).Select(power => term.Append(power).ToArray())
                    ),
                ]
        );
        double[][] design =
        [
            .. y.Select(
                (_, i) =>
                    powers
                        .Select(term =>
                            term.Select((power, v) => Math.Pow(variables[v].Values[i], power))
                                .Aggregate(1.0, (a, b) => a * b)
                        )
                        .ToArray()
            ),
        ];
        var fit = new LinearFit(design);
        double[] best = fit.Solve(y.ToArray());
        var statistics = FitStatistics.Of(y, [.. design.Select(row => Dot(row, best))]);
        int freedom = y.Count - powers.Count;
        var scope = new InputScope("fit");
        var coefficients = fit.Solve([
            .. y.Select(
                (value, i) =>
                    scope.Reading("residual", i, value, freedom > 0 ? Math.Sqrt(statistics.Sse / freedom) : 0)
            ),
        ]);
        return new(
            [
                .. powers.Zip(coefficients, (term, c) =>
                    new PolynomialTerm(term, c.Value, freedom > 0 ? c.U : null)
                ),
            ],
            statistics
        );
    }
}
