namespace Calorimetry.Ingest;

/// <summary>The tags in force at some point of a <see cref="LabViewMeasurement"/> file.</summary>
internal sealed class LabViewHeader
{
    private const string SeparatorTag = "Separator";

    /// <summary>The tags with which a header can begin.</summary>
    private static readonly string[] OpeningTags =
    [
        "LabVIEW Measurement",
        "Channels",
        "Notes",
        "Test_",
        "UUT_",
    ];

    private readonly Dictionary<string, string[]> tags = [];
    private bool inHeader;
    private bool inSpecialBlock;

    public char Separator { get; private set; } = '\t';

    /// <summary>The line that begins with X_Value.</summary>
    public Line? NamesLine { get; private set; }

    /// <summary>A tag's value for the channel in this column; empty where it has none.</summary>
    public string this[string tag, int column = 1] =>
        tags.TryGetValue(tag, out string[]? cells) ? Unescaped(cells.ElementAtOrDefault(column) ?? "") : "";

    /// <summary>A separator within a text is written as its code.</summary>
    public static string Unescaped(string text) =>
        text.Replace("\\2C", ",", StringComparison.OrdinalIgnoreCase)
            .Replace("\\09", " ", StringComparison.Ordinal);

    /// <returns>False for a line that belongs to no header.</returns>
    public bool TryAdd(ReadOnlySpan<char> line, int number)
    {
        bool beginsAsATag = line is [>= 'A' or '*', ..];
        if (!beginsAsATag && !inHeader && !inSpecialBlock)
        {
            return false;
        }

        string text = line.ToString();
        bool Begins(string tag) => text.StartsWith(tag, StringComparison.Ordinal);
        if (inSpecialBlock || Begins("***Start_Special"))
        {
            inSpecialBlock = !Begins("***End_Special");
            return true;
        }

        if (Begins("X_Value"))
        {
            NamesLine = new Line(text, number);
            inHeader = false;
            return true;
        }

        if (!inHeader && !OpeningTags.Any(Begins))
        {
            return false;
        }

        if (Begins(SeparatorTag) && text.Length > SeparatorTag.Length)
        {
            Separator = text[SeparatorTag.Length];
        }

        inHeader = !Begins("***End_of_Header");
        string[] cells = Cells.Split(text, Separator);
        tags[cells.FirstOrDefault("")] = cells;
        return true;
    }
}
