namespace Calorimetry.Ingest;

/// <summary>Reads the flow that a pump really delivered from one file of its log.</summary>
internal static class PumpFlows
{
    /// <returns>In mL/min, for each row.</returns>
    public static double[] Read(
        Table table,
        Column flow,
        FlowColumn meaning,
        PumpColumns pump,
        List<Diagnostic> diagnostics
    )
    {
        double scale = meaning.ToMillilitresPerMinute;
        double[] flows = Array.ConvertAll(table.Numbers(flow, diagnostics), value => value * scale);
        if (pump.State is { } state)
        {
            for (int row = 0; row < flows.Length; row++)
            {
                flows[row] = Delivered(flows[row], state.Texts[row]);
            }
        }

        if (pump.Problem is { } problem)
        {
            WarnOfFirstProblem(table, problem, diagnostics);
        }

        return flows;
    }

    /// <summary>Some loggers go on writing the set flow while the pump stands or refills.</summary>
    private static double Delivered(double logged, string state)
    {
        bool StateIs(string letter, string word) =>
            state.Equals(letter, StringComparison.OrdinalIgnoreCase)
            || state.StartsWith(word, StringComparison.OrdinalIgnoreCase);

        if (StateIs("S", "stop") || StateIs("H", "hold"))
        {
            // A product, so that the NaN of an empty cell stays NaN.
            return 0 * logged;
        }

        return StateIs("F", "refill") ? -Math.Abs(logged) : logged;
    }

    private static void WarnOfFirstProblem(Table table, Column problem, List<Diagnostic> diagnostics)
    {
        int row = Array.FindIndex(problem.Texts, letter => letter is "E" or "O" or "U" or "M" or "N");
        if (row < 0)
        {
            return;
        }

        diagnostics.Add(
            Diagnostic.Warning(
                "pump-problem",
                $"the pump reports problem {problem.Texts[row]} "
                    + "(E empty, O over- and U under-pressure, M motor, N transducer). "
                    + "Check the step at this line.",
                table.PlaceOfRow(row)
            )
        );
    }
}
