namespace Calorimetry.Metrology;

/// <summary>The mean, standard deviation and probabilistically symmetric 95 % interval of the trials.</summary>
public sealed record MonteCarloResult(double Mean, double U, double Low, double High);

/// <summary>Propagation of distributions (JCGM 101:2008) through the formula that an uncertain value remembers.</summary>
public static class MonteCarlo
{
    /// <summary>The same seed gives the same result.</summary>
    public static MonteCarloResult Propagate(Uncertain result, int trials, int seed)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(trials, 100);
        var inputs = new Dictionary<UncertainInput, int>();
        var nodes = new List<Node>();
        Flatten(result, nodes, [], inputs);
        var shapes = inputs.Keys.Select(input => input.Distribution).ToArray();
        var random = new Random(seed);
        var (draws, values, outcomes) = (
            new double[inputs.Count],
            new double[nodes.Count],
            new double[trials]
        );
        for (int trial = 0; trial < trials; trial++)
        {
            for (int i = 0; i < draws.Length; i++)
            {
                draws[i] =
                    shapes[i] == Distribution.Rectangular
                        ? Math.Sqrt(3) * ((2 * random.NextDouble()) - 1)
                        : random.NextNormal();
            }

            for (int n = 0; n < values.Length; n++)
            {
                values[n] = nodes[n].Evaluate(draws, values);
            }

            outcomes[trial] = values[^1];
        }

        Array.Sort(outcomes);
        return new(
            outcomes.Average(),
            Statistics.StandardDeviation(outcomes),
            outcomes[(int)(0.025 * trials)],
            outcomes[(int)(0.975 * trials)]
        );
    }

    private static int Flatten(
        Uncertain value,
        List<Node> nodes,
        Dictionary<Uncertain, int> seen,
        Dictionary<UncertainInput, int> inputs
    )
    {
        if (!seen.TryGetValue(value, out int index))
        {
            int[] sources = value.Formula is null
                ?
                [
                    .. value.Components.Keys.Select(input =>
                        inputs.TryAdd(input, inputs.Count) ? inputs.Count - 1 : inputs[input]
                    ),
                ]
                : [.. value.Operands.Select(operand => Flatten(operand, nodes, seen, inputs))];
            nodes.Add(new(value, sources));
            seen[value] = index = nodes.Count - 1;
        }

        return index;
    }

    private sealed class Node(Uncertain value, int[] sources)
    {
        private readonly double[] arguments = new double[sources.Length];
        private readonly double[] components = [.. value.Components.Values];

        public double Evaluate(double[] draws, double[] values)
        {
            var from = value.Formula is null ? draws : values;
            for (int i = 0; i < sources.Length; i++)
            {
                arguments[i] = from[sources[i]];
            }

            return value.Formula?.Invoke(arguments) ?? value.Value + Statistics.Dot(arguments, components);
        }
    }
}
