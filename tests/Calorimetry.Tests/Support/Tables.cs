using Calorimetry.Ingest;
using static System.FormattableString;

namespace Calorimetry.Tests;

/// <summary>A column of an invented table.</summary>
internal sealed record Invented(string Heading, IReadOnlyList<string> Cells)
{
    public static Invented Of(string heading, IEnumerable<double> values) =>
        new(heading, [.. values.Select(value => Invariant($"{value:0.0###########}"))]);

    public static Invented Same(string heading, string cell, int rows = 14) =>
        new(heading, [.. Enumerable.Repeat(cell, rows)]);
}

/// <summary>Invented curves of two straight lines, whose limit and plateau are known.</summary>
internal static class Tables
{
    public const double HeatPerCo2 = 80;
    public const double Limit = 0.55;

    public static double[] Loadings { get; } =
    [.. Enumerable.Range(0, 14).Select(i => Math.Round(0.1 + (0.065 * i), 3))];

    public static Invented Loading => Invented.Of("loading", Loadings);

    public static Invented Enthalpy => Invented.Of("-H (kJ/mol amine)", Heats());

    public static double[] Heats(double limit = Limit) =>
        Array.ConvertAll(Loadings, loading => HeatPerCo2 * Math.Min(loading, limit));

    /// <summary>The rows alone, each with any cells before it.</summary>
    public static string Rows(double limit, string before = "") =>
        string.Concat(
            Loadings.Zip(Heats(limit), (loading, heat) => Invariant($"{before}{loading}\t{heat:F2}\n"))
        );

    public static string Text(params Invented[] columns)
    {
        var rows = Enumerable
            .Range(0, columns.Max(column => column.Cells.Count))
            .Select(row => string.Join('\t', columns.Select(column => column.Cells.ElementAtOrDefault(row))));
        return string.Concat(
            rows.Prepend(string.Join('\t', columns.Select(column => column.Heading)))
                .Select(line => line + "\n")
        );
    }

    public static List<CurveRow> Curve(List<Diagnostic> diagnostics, params Invented[] columns)
    {
        var table = TableTests.Read(Text(columns));
        diagnostics.AddRange(table.Diagnostics);
        return TableTests.Curve(table, diagnostics);
    }
}
