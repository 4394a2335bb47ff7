namespace Calorimetry.Metrology;

/// <summary>A value that remembers which inputs it came from, so that an error common to two values stays common.</summary>
/// <remarks>First-order propagation, JCGM 100:2008, 5.1.2. The formula is kept too, for <see cref="MonteCarlo"/>.</remarks>
public sealed class Uncertain
{
    private readonly Dictionary<UncertainInput, double> components;

    private Uncertain(
        double value,
        Dictionary<UncertainInput, double> components,
        Uncertain[] operands,
        Func<double[], double>? formula
    )
    {
        Value = value;
        this.components = components;
        Operands = operands;
        Formula = formula;
    }

    public double Value { get; }

    /// <summary>The combined standard uncertainty.</summary>
    public double U => Math.Sqrt(Covariance(this, this));

    /// <summary>For each input, the signed change in the value when that input rises by its standard uncertainty.</summary>
    public IReadOnlyDictionary<UncertainInput, double> Components => components;

    internal Uncertain[] Operands { get; }

    /// <summary>Null for a value that is linear in its inputs.</summary>
    internal Func<double[], double>? Formula { get; }

    public static implicit operator Uncertain(double value) => Exact(value);

    public static Uncertain operator +(Uncertain a, Uncertain b) => Combine(x => x[0] + x[1], [a, b], [1, 1]);

    public static Uncertain operator -(Uncertain a, Uncertain b) =>
        Combine(x => x[0] - x[1], [a, b], [1, -1]);

    public static Uncertain operator -(Uncertain a) => Combine(x => -x[0], [a], [-1]);

    public static Uncertain operator *(Uncertain a, Uncertain b) =>
        Combine(x => x[0] * x[1], [a, b], [b.Value, a.Value]);

    public static Uncertain operator /(Uncertain a, Uncertain b) =>
        Combine(x => x[0] / x[1], [a, b], [1 / b.Value, -a.Value / (b.Value * b.Value)]);

    public static Uncertain Exact(double value) => new(value, [], [], null);

    /// <summary>A measured value whose error is the given input.</summary>
    public static Uncertain Of(double value, double standardUncertainty, UncertainInput input)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(standardUncertainty);
        return new(value, standardUncertainty == 0 ? [] : new() { [input] = standardUncertainty }, [], null);
    }

    public static double Covariance(Uncertain a, Uncertain b)
    {
        double sum = 0;
        foreach (var (input, component) in a.components)
        {
            sum += component * b.components.GetValueOrDefault(input);
        }

        return sum;
    }

    /// <summary>Any smooth function of uncertain arguments, differentiated by central differences.</summary>
    public static Uncertain Apply(Func<double[], double> function, params Uncertain[] arguments)
    {
        double[] x = [.. arguments.Select(a => a.Value)];
        var slopes = new double[x.Length];
        for (int i = 0; i < x.Length; i++)
        {
            double step = Math.Max(arguments[i].U * 1e-3, Math.Abs(x[i]) * 1e-9);
            if (arguments[i].U > 0)
            {
                x[i] = arguments[i].Value + step;
                double above = function(x);
                x[i] = arguments[i].Value - step;
                slopes[i] = (above - function(x)) / (2 * step);
                x[i] = arguments[i].Value;
            }
        }

        return Combine(function, arguments, slopes);
    }

    public override string ToString() => Rounding.PlusMinus(Value, U);

    internal static Uncertain FromComponents(
        double value,
        IEnumerable<KeyValuePair<UncertainInput, double>> components
    ) => new(value, new(components), [], null);

    internal static Uncertain WeightedSum(IReadOnlyList<Uncertain> terms, IReadOnlyList<double> weights)
    {
        double[] w = [.. weights];
        return Combine(x => Statistics.Dot(x, w), [.. terms], w);
    }

    internal static Uncertain Sum(IReadOnlyList<Uncertain> terms) =>
        WeightedSum(terms, [.. terms.Select(_ => 1.0)]);

    internal static Uncertain Mean(IReadOnlyList<Uncertain> terms) => Sum(terms) / terms.Count;

    /// <summary>The same value with only some of its errors.</summary>
    internal Uncertain Only(Func<UncertainInput, bool> keep) =>
        FromComponents(Value, components.Where(c => keep(c.Key)));

    private static Uncertain Combine(Func<double[], double> formula, Uncertain[] operands, double[] slopes)
    {
        var sum = new Dictionary<UncertainInput, double>();
        var values = new double[operands.Length];
        for (int i = 0; i < operands.Length; i++)
        {
            values[i] = operands[i].Value;
            foreach (var (input, component) in operands[i].components)
            {
                sum[input] = sum.GetValueOrDefault(input) + (slopes[i] * component);
            }
        }

        return new(formula(values), sum, operands, formula);
    }
}
