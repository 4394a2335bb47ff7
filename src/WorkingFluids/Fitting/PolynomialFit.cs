namespace Calorimetry.WorkingFluids;

/// <param name="Powers">Of each variable.</param>
/// <param name="U">The standard error from the residuals; null with no degrees of freedom.</param>
public sealed record PolynomialTerm(IReadOnlyList<int> Powers, double Coefficient, double? U);

/// <summary>
/// A least-squares polynomial in one or more variables, with every product of their powers.
/// </summary>
public sealed record PolynomialFit(IReadOnlyList<PolynomialTerm> Terms, FitStatistics Statistics)
{
    /// <param name="variables">The values of each variable, with its highest power.</param>
    /// <exception cref="InputException">The points do not determine the coefficients.</exception>
    public static PolynomialFit Of(
        IReadOnlyList<(IReadOnlyList<double> Values, int Degree)> variables,
        IReadOnlyList<double> y
    )
    {
        bool isWellFormed = variables.All(variable =>
            variable.Values.Count == y.Count && variable.Degree >= 0
        );
        if (y.Count == 0 || !isWellFormed)
        {
            throw new ArgumentException(
                "Each variable needs a value for every point, and a degree of zero or more.",
                nameof(variables)
            );
        }

        var terms = EveryProduct(variables.Select(variable => variable.Degree));
        var design = new double[y.Count][];
        for (int point = 0; point < y.Count; point++)
        {
            double[] x = [.. variables.Select(variable => variable.Values[point])];
            design[point] = [.. terms.Select(powers => Product(x, powers))];
        }

        var fit = new LinearFit(design);
        double[] best = fit.Solve(y.ToArray());
        double[] fitted = Array.ConvertAll(design, row => Dot(row, best));
        var statistics = FitStatistics.Of(y, fitted);

        // Giving each point the scatter of the residuals carries it through to the coefficients.
        int freedom = y.Count - terms.Count;
        double scatter = freedom > 0 ? Math.Sqrt(statistics.Sse / freedom) : 0;
        var scope = new InputScope("fit");
        Uncertain[] readings =
        [
            .. y.Select((value, point) => scope.Reading("residual", point, value, scatter)),
        ];
        var coefficients = fit.Solve(readings);

        PolynomialTerm Term(int[] powers, Uncertain coefficient) =>
            new(powers, coefficient.Value, freedom > 0 ? coefficient.U : null);
        return new([.. terms.Zip(coefficients, Term)], statistics);
    }

    /// <summary>The powers of each term. Degrees 1 and 1 give [0, 0], [0, 1], [1, 0] and [1, 1].</summary>
    private static List<int[]> EveryProduct(IEnumerable<int> degrees)
    {
        List<int[]> terms = [Array.Empty<int>()];
        foreach (int degree in degrees)
        {
            var extended = new List<int[]>();
            foreach (int[] powers in terms)
            {
                for (int power = 0; power <= degree; power++)
                {
                    extended.Add([.. powers, power]);
                }
            }

            terms = extended;
        }

        return terms;
    }

    private static double Product(double[] x, int[] powers)
    {
        double product = 1;
        for (int i = 0; i < x.Length; i++)
        {
            product *= Math.Pow(x[i], powers[i]);
        }

        return product;
    }
}
