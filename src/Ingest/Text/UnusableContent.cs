using System.Text.RegularExpressions;

namespace Calorimetry.Ingest;

/// <summary>
/// Refuses, from its first lines, a file that would otherwise be taken for a strange table.
/// </summary>
internal static partial class UnusableContent
{
    /// <summary>XML and HTML declare themselves at the top; further down, a tag is only a remark.</summary>
    private const int LinesSearchedForMarkup = 5;

    /// <summary>Any text may hold a few control characters, left by a serial line or an editor.</summary>
    private const int StrayControlCharacters = 3;

    /// <summary>One more is allowed in this many characters. Random bytes have one in 32.</summary>
    private const int CharactersPerStray = 200;

    /// <param name="characters">The length of the sample.</param>
    public static void RefuseMarkupAndBinary(List<Line> sample, int characters, InputFile file)
    {
        bool isMarkup = sample.Take(LinesSearchedForMarkup).Any(OpensMarkup);
        int controlCharacters = sample.Sum(line => line.Text.Count(IsNeverInText));
        bool isBinary = controlCharacters > StrayControlCharacters + (characters / CharactersPerStray);
        if (isMarkup || isBinary)
        {
            throw new InputException(
                "not-a-table",
                "this is neither a text table nor a workbook. Export the data as text, .xlsx or .xls.",
                file.At()
            );
        }
    }

    /// <summary>Refuses a table in which most lines have a cell like "0.242 ± 0.005" or "0.242(5)".</summary>
    public static void RefuseUncertaintiesInCells(List<Line> sample, InputFile file)
    {
        var lines = sample.FindAll(line => UncertaintyInCell().IsMatch(line.Text));
        bool mostLines = 2 * lines.Count > sample.Count;
        if (mostLines)
        {
            throw new InputException(
                "bad-number",
                "the cells hold a value and its uncertainty together. "
                    + "Give each uncertainty a column of its own, "
                    + "headed like u(loading) or u(H) (kJ/mol amine), or leave them out.",
                file.At(lines[0].Number)
            );
        }
    }

    /// <summary>&lt;?xml, &lt;!DOCTYPE or &lt;html.</summary>
    private static bool OpensMarkup(Line line) =>
        line.Text.AsSpan().TrimStart() is ['<', '?' or '!', ..] or ['<', 'h' or 'H', 't' or 'T', ..];

    /// <summary>The control characters below the tab. NUL is spared: it can pad a damaged log.</summary>
    private static bool IsNeverInText(char c) => c is > '\0' and < '\t';

    [GeneratedRegex(@"[0-9] ?(±|\+/-) ?[0-9]|[.,][0-9]{1,9}\([0-9]{1,3}\)")]
    private static partial Regex UncertaintyInCell();
}
