using System.Text.RegularExpressions;

namespace Calorimetry.Ingest;

/// <summary>
/// Splits the header of a space-separated file, where names hold spaces and may stand only one space apart.
/// </summary>
internal static partial class FixedWidth
{
    /// <returns>
    /// One heading for each cell of <paramref name="data"/> if some reading gives that; otherwise the
    /// header's words.
    /// </returns>
    public static string[] Headings(SampleRow header, SampleRow data)
    {
        string text = header.Line.Text;
        var values = Token().Matches(data.Text);
        int[] whereValuesStart = [.. values.Skip(1).Select(value => value.Index)];
        int[] afterValuesEnd = [.. values.SkipLast(1).Select(value => value.Index + value.Length + 1)];
        string[] words = Words(text);

        // In order of preference. The first two are columns aligned left and aligned right.
        List<string[]> readings =
        [
            CutAt(text, whereValuesStart),
            CutAt(text, afterValuesEnd),
            WideGap().Split(text.Trim()),
            words,
            WordsAroundSigns(words),
            header.Cells,
        ];
        if (data.Kinds is [CellKind.Date, CellKind.TimeOfDay, ..] && words.Length > 0)
        {
            // One "Timestamp" over a date and a time.
            readings.Add([words[0], .. words]);
        }

        foreach (string[] headings in readings)
        {
            if (headings.Length == data.Cells.Length && headings.All(BeginsWithAName))
            {
                return headings;
            }
        }

        return header.Cells.Length == data.Cells.Length ? header.Cells : words;
    }

    /// <summary>The words of a header, each with its unit.</summary>
    public static string[] Words(string header) =>
        [.. WordWithUnit().Matches(header.TrimStart('#')).Select(word => word.Value)];

    /// <summary>
    /// Whether a short row of a fixed-width file lacks only its last cells: the last that it has stands
    /// where that of a full row does.
    /// </summary>
    public static bool LacksOnlyItsEnd(ReadOnlySpan<char> row, ReadOnlySpan<char> fullRow)
    {
        var cells = new Range[InputLimits.Columns + 1];
        int count = Math.Min(Cells.Split(row, ' ', cells), cells.Length);
        if (count == 0 || fullRow.Trim().IndexOf("  ") < 0)
        {
            return false;
        }

        var last = cells[count - 1];
        bool isLonger = Cells.Split(fullRow, ' ', cells) >= count;
        return isLonger
            && (last.Start.Equals(cells[count - 1].Start) || last.End.Equals(cells[count - 1].End));
    }

    /// <summary>"α ± u(α)" is one heading.</summary>
    private static string[] WordsAroundSigns(string[] words) =>
        string.Join('\n', words).Replace("\n±\n", " ± ", StringComparison.Ordinal).Split('\n');

    /// <summary>A heading that begins with a bracket is a unit cut off from its name.</summary>
    private static bool BeginsWithAName(string heading) =>
        heading is [not ('(' or '[' or '±'), ..] and not [.., '±'] or "±";

    /// <returns>Nothing where a cut would fall inside a word.</returns>
    private static string[] CutAt(string text, int[] cuts)
    {
        if (cuts.Any(cut => cut >= text.Length || text[cut - 1] != ' '))
        {
            return [];
        }

        int[] starts = [0, .. cuts];
        int[] ends = [.. cuts, text.Length];
        return [.. starts.Zip(ends, (start, end) => text[start..end].Trim())];
    }

    [GeneratedRegex(@"[^ \t]+")]
    private static partial Regex Token();

    /// <summary>A word with the pump's channel and the unit that may follow it: "Flow A (mL/min)".</summary>
    [GeneratedRegex(@"\S+( [A-D1-4](?= |$))?( [(\[][^)\]]*[)\]])?")]
    private static partial Regex WordWithUnit();

    [GeneratedRegex(@"\s{2,}")]
    private static partial Regex WideGap();
}
