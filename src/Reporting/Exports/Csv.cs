using System.Globalization;
using System.Text;
using CsvHelper;

namespace Calorimetry.Reporting;

/// <summary>Writes CSV that a spreadsheet opens correctly and safely.</summary>
internal static class Csv
{
    /// <param name="french">
    /// Semicolons and decimal commas, as Excel expects in French and most other European languages.
    /// </param>
    public static byte[] Write(IReadOnlyList<FlatColumn> columns, bool french)
    {
        char separator = french ? ';' : ',';
        char decimalMark = french ? ',' : '.';
        using var text = new StringWriter(CultureInfo.InvariantCulture);
        using (
            var csv = CsvWriter.Create(
                text,
                new() { Separator = separator, NewLine = "\r\n" },
                leaveOpen: true
            )
        )
        {
            WriteRecord(csv, columns.Select(column => Heading(column.Heading)));
            for (int row = 0; row < columns[0].Cells.Length; row++)
            {
                WriteRecord(csv, columns.Select(column => Field(column.Cells[row], decimalMark)));
            }
        }

        // Without a byte-order mark, Excel takes UTF-8 for the local code page.
        return [.. Encoding.UTF8.Preamble, .. Encoding.UTF8.GetBytes(text.ToString())];
    }

    private static void WriteRecord(CsvWriter csv, IEnumerable<string> fields)
    {
        foreach (string field in fields)
        {
            csv.WriteField(field);
        }

        csv.EndRecord();
    }

    /// <summary>A true minus does not begin a formula, so "−H" needs no apostrophe.</summary>
    private static string Heading(string heading) =>
        Inert(heading.StartsWith('-') ? '−' + heading[1..] : heading);

    private static string Field(object? cell, char decimalMark) =>
        cell switch
        {
            double number => number.ToString("G10", CultureInfo.InvariantCulture).Replace('.', decimalMark),
            string text => Inert(text),
            _ => "",
        };

    /// <summary>A spreadsheet would run text that begins like a formula.</summary>
    private static string Inert(string text)
    {
        bool looksLikeFormula = text.TrimStart() is ['=' or '+' or '-' or '@', ..];
        return looksLikeFormula ? "'" + text : text;
    }
}
