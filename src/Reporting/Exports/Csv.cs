using System.Globalization;
using System.Text;
using Calorimetry.Processing;
using CsvHelper;

namespace Calorimetry.Reporting;

internal static class Csv
{
    /// <summary>Each measured column is followed by its standard uncertainty.</summary>
    public static List<(string Heading, object?[] Cells)> Flatten(IEnumerable<PointColumn> columns) =>
        [
            .. columns.SelectMany(column =>
                column.Cells.Any(cell => cell is Measured)
                    ?
                    [
                        (
                            column.Heading(),
                            Array.ConvertAll(column.Cells, cell => (object?)(cell as Measured)?.Value)
                        ),
                        (
                            column.Heading("u "),
                            Array.ConvertAll(column.Cells, cell => (object?)(cell as Measured)?.U)
                        ),
                    ]
                    : new[] { (column.Heading(), column.Cells) }
            ),
        ];

    /// <param name="french">Semicolons and decimal commas, as Excel expects in French and most other European languages.</param>
    public static byte[] Write(IReadOnlyList<(string Heading, object?[] Cells)> columns, bool french)
    {
        using var text = new StringWriter(CultureInfo.InvariantCulture);
        using (
            var csv = CsvWriter.Create(
                text,
                new() { Separator = french ? ';' : ',', NewLine = "\r\n" },
                leaveOpen: true
            )
        )
        {
            for (int row = -1; row < columns[0].Cells.Length; row++)
            {
                foreach (var (heading, cells) in columns)
                {
                    csv.WriteField(
                        row < 0
                            ? Inert(heading.StartsWith('-') ? '−' + heading[1..] : heading)
                            : cells[row] switch
                            {
                                double number => number
                                    .ToString("G10", CultureInfo.InvariantCulture)
                                    .Replace('.', french ? ',' : '.'),
                                var other => Inert(other as string ?? ""),
                            }
                    );
                }

                csv.EndRecord();
            }
        }

        // Without a byte-order mark, Excel takes UTF-8 for the local code page.
        return [.. Encoding.UTF8.Preamble, .. Encoding.UTF8.GetBytes(text.ToString())];
    }

    /// <summary>A spreadsheet would run text that begins like a formula.</summary>
    private static string Inert(string text) =>
        text.TrimStart() is ['=' or '+' or '-' or '@', ..] ? "'" + text : text;
}
