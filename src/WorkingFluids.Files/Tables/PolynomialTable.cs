using Calorimetry.Ingest;

namespace Calorimetry.WorkingFluids.Files;

/// <summary>
/// Any table, with the columns that the user names for a fit. Numbers keep their own units.
/// </summary>
internal sealed class PolynomialTable
{
    private readonly Table table;
    private readonly Column[] variables;
    private readonly Column quantity;

    private PolynomialTable(Table table, Column[] variables, Column quantity)
    {
        this.table = table;
        this.variables = variables;
        this.quantity = quantity;
    }

    public IReadOnlyList<string> VariableHeadings => [.. variables.Select(column => column.Header.Text)];

    public string QuantityHeading => quantity.Header.Text;

    /// <summary>Columns are named by heading, or by number from 1.</summary>
    public static PolynomialTable Read(string path, string[] x, string y, List<Diagnostic> diagnostics)
    {
        var table = TypedTable.Read(path, diagnostics);
        return new(table, Array.ConvertAll(x, table.Named), table.Named(y));
    }

    /// <summary>Over the rows that have every value.</summary>
    /// <param name="degrees">One for each variable.</param>
    public PolynomialFit Fit(int[] degrees, List<Diagnostic> diagnostics)
    {
        var x = new List<double[]>();
        foreach (var variable in variables)
        {
            x.Add(table.AsHeaded(variable, diagnostics));
        }

        double[] y = table.AsHeaded(quantity, diagnostics);
        int[] rows = table.CompleteRows(diagnostics, [.. variables, quantity]);
        IReadOnlyList<double> Complete(double[] values) => Array.ConvertAll(rows, row => values[row]);

        var withDegrees = x.Select(Complete).Zip(degrees).ToList();
        return InputException.At(table.File.At(), () => PolynomialFit.Of(withDegrees, Complete(y)));
    }
}
