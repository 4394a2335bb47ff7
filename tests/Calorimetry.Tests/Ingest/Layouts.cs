using Calorimetry.Ingest;

namespace Calorimetry.Tests;

/// <summary>Short descriptions of a table, to compare with what its input was made to say.</summary>
internal static class Layouts
{
    public static Table Typed(string text) => TableTests.Read(text);

    public static Table Log(string text) => TableTests.Read(text, TableUse.Log);

    /// <summary>Those of the columns that hold something, with bars between them.</summary>
    public static string Headings(this Table table) =>
        string.Join(" | ", table.Filled().Select(column => column.Header.Text));

    public static List<Column> Filled(this Table table) =>
        [
            .. table.Columns.Where(column =>
                column.Kind == CellKind.Text || column.BadCount > 0 || column.Values.Any(double.IsFinite)
            ),
        ];

    public static string[] RemarksAt(this Table table, RemarkPlace place) =>
        [.. table.Remarks.Where(remark => remark.Where == place).Select(remark => remark.Text)];

    /// <summary>The words and numbers of a line, whatever stood between them.</summary>
    public static string Bare(string text) => string.Concat(text.Where(char.IsLetterOrDigit));
}
