using System.Text.RegularExpressions;

namespace Calorimetry.Ingest;

/// <summary>Splits the header of a space-separated file, where names hold spaces and may stand only one space apart.</summary>
internal static partial class FixedWidth
{
    /// <returns>One heading for each cell of <paramref name="data"/> if some reading gives that; otherwise the header's words.</returns>
    public static string[] Headings(SampleRow header, SampleRow data)
    {
        string text = header.Line.Text;
        var values = Token().Matches(data.Line.Text);
        string[] words = [.. WordWithUnit().Matches(text.TrimStart('#')).Select(m => m.Value)];
        string[][] readings =
        [
            CutAt(text, [.. values.Skip(1).Select(m => m.Index)]),
            CutAt(text, [.. values.SkipLast(1).Select(m => m.Index + m.Length + 1)]),
            WideGap().Split(text.Trim()),
            words,
            header.Cells,
            // One "Timestamp" over a date and a time.
            data.Kinds
                is [CellKind.Date, CellKind.TimeOfDay, ..]
            && words.Length > 0
                ? [words[0], .. words]
                : [],
        ];
        return readings.FirstOrDefault(r =>
            r.Length == data.Cells.Length && r.All(name => name.Length > 0 && name[0] is not ('(' or '['))
        ) ?? (header.Cells.Length == data.Cells.Length ? header.Cells : words);
    }

    /// <summary>Nothing where a cut would fall inside a word.</summary>
    private static string[] CutAt(string text, int[] cuts) =>
        cuts.Any(cut => cut >= text.Length || text[cut - 1] != ' ')
            ? []
            : [.. cuts.Prepend(0).Zip(cuts.Append(text.Length), (from, to) => text[from..to].Trim())];

    [GeneratedRegex(@"\S+")]
    private static partial Regex Token();

    [GeneratedRegex(@"\S+( [A-D1-4](?= |$))?( [(\[][^)\]]*[)\]])?")]
    private static partial Regex WordWithUnit();

    [GeneratedRegex(@"\s{2,}")]
    private static partial Regex WideGap();
}
