using ClosedXML.Excel;

namespace Calorimetry.Reporting;

/// <summary>
/// Fills a sheet from the top down. Numbers are stored as numbers at full precision, and text only ever as
/// text.
/// </summary>
internal sealed class SheetWriter(IXLWorksheet sheet)
{
    /// <summary>Excel refuses a cell of more than 32 767 characters.</summary>
    private const int LongestText = 32_000;

    // In characters.
    private const int NarrowestColumn = 13;
    private const int HeadingMargin = 3;

    private int line = 1;

    public void Title(string title)
    {
        var cell = sheet.Cell(line, 1);
        Row(title);
        cell.Style.Font.Bold = true;
    }

    public void Headings(IReadOnlyList<string> headings)
    {
        foreach (var (i, heading) in headings.Index())
        {
            sheet.Column(i + 1).Width = Math.Max(NarrowestColumn, heading.Length + HeadingMargin);
        }

        sheet.Row(line).Style.Font.Bold = true;
        Row(headings);
    }

    public void Row(params IEnumerable<object?> values)
    {
        foreach (var (i, value) in values.Index())
        {
            var cell = sheet.Cell(line, i + 1);
            if (value is double number)
            {
                cell.Value = number;
            }
            else if (value is string { Length: > 0 } text)
            {
                cell.Value = Inert(text);
            }
        }

        line++;
    }

    public void SkipRow() => line++;

    /// <summary>
    /// The library takes a first apostrophe as Excel does: it marks the rest as text, and keeps it so when
    /// edited.
    /// </summary>
    private static string Inert(string text)
    {
        string legal = XmlText.Legal(text[..Math.Min(text.Length, LongestText)]);
        bool needsApostrophe = legal[0] is '=' or '+' or '-' or '@' or '\'';
        return needsApostrophe ? "'" + legal : legal;
    }
}
