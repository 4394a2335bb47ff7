using Calorimetry.Ingest;

namespace Calorimetry.WorkingFluids.Files;

/// <param name="Place">The line of a table that the state came from, if it did.</param>
internal sealed record StateRow(FluidState State, Place Place);

/// <summary>States to evaluate. In a file, each is a row under any of T (K), p (kPa) and w.</summary>
/// <param name="Columns">The variables that the rows have.</param>
internal sealed record StateTable(IReadOnlyList<StateRow> Rows, IReadOnlyList<StateVariable> Columns)
{
    /// <summary>One state with nothing in it, to which variables can be added.</summary>
    public static StateTable Blank { get; } = new([new(new FluidState(), default)], []);

    /// <param name="component">What the model's mass fraction is of.</param>
    public static StateTable Read(string path, string? component, List<Diagnostic> diagnostics)
    {
        var table = TypedTable.Read(path, diagnostics);
        var columns = new Dictionary<StateVariable, Column>();
        foreach (var variable in StateVariables.All)
        {
            if (StateColumns.Find(table, variable, component) is { } column)
            {
                columns[variable] = column;
            }
        }

        var states = Enumerable.Repeat(new FluidState(), table.Rows).ToArray();
        foreach (var (variable, column) in columns)
        {
            double[] values = StateColumns.InSI(table, column, variable, diagnostics);
            for (int row = 0; row < table.Rows; row++)
            {
                // A row with an empty cell keeps its place in the output, where the model refuses it.
                if (!double.IsNaN(values[row]))
                {
                    states[row] = states[row].With(variable, values[row]);
                }
            }
        }

        var rows = states.Zip(table.Lines, (state, line) => new StateRow(state, table.File.At(line)));
        return new([.. rows], [.. columns.Keys]);
    }

    /// <summary>Each of these states at each value of one more variable.</summary>
    public StateTable Crossed(StateVariable variable, double[] values)
    {
        if (Columns.Contains(variable))
        {
            throw new InputException("wrong-value", "the table has this column too. Give it in one place.");
        }

        if ((long)Rows.Count * values.Length > StateGrid.MostStates)
        {
            throw new InputException(
                "wrong-value",
                $"a grid may have {StateGrid.MostStates} states at most. Use fewer points."
            );
        }

        var crossed = new List<StateRow>();
        foreach (var row in Rows)
        {
            foreach (double value in values)
            {
                crossed.Add(new(row.State.With(variable, value), row.Place));
            }
        }

        return new(crossed, [.. Columns, variable]);
    }
}
