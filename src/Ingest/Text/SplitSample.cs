namespace Calorimetry.Ingest;

/// <summary>
/// A file's first lines split at one separator, and how much that makes them look like data.
/// </summary>
internal sealed class SplitSample
{
    /// <summary>In the order in which they are tried.</summary>
    private const string Separators = "\t;|, ";

    /// <summary>
    /// What a comma's purity counts for towards an outright win. Decimal commas also cut a line into numbers,
    /// so nearly every cell has to be a value.
    /// </summary>
    private const double CommaDiscount = 0.6;

    /// <summary>Spaces split notes and names too, so they need a clear lead.</summary>
    private const double SpaceDiscount = 0.95;

    /// <summary>Just enough to break a tie against the comma, which may be a decimal mark.</summary>
    private const double LeadOverComma = 1.01;

    /// <summary>In a longer file the rows outweigh the captions, and a log is spared a second look.</summary>
    private const int MostLinesThatCaptionsMislead = 100;

    private readonly bool mayBeTyped;

    private SplitSample(IReadOnlyList<Line> lines, char separator, bool mayBeTyped)
    {
        this.mayBeTyped = mayBeTyped;
        Separator = separator;
        Rows = [.. lines.Select(line => new SampleRow(line, separator, mayBeTyped))];
    }

    public char Separator { get; }

    public SampleRow[] Rows { get; }

    /// <summary>The rows that were really split, and hold a value.</summary>
    private IEnumerable<SampleRow> DataRows => Rows.Where(row => row.Values > 0 && row.Cells.Length > 1);

    /// <summary>The rows of data, each counted by the share of its filled cells that are values.</summary>
    private double Purity =>
        DataRows.Sum(row => (double)row.Values / row.Kinds.Count(kind => kind is not null));

    /// <summary>Where no separator fits, the file has a single column, and a tab is reported.</summary>
    public static SplitSample AtBestSeparator(IReadOnlyList<Line> lines, TableSource source)
    {
        // A sheet with a single column may hold a text file that was opened with the wrong separator.
        if (
            source.IsWorkbook
            && new SplitSample(lines, '\t', source.MayBeTyped) is var sheet
            && sheet.DataRows.Any()
        )
        {
            return sheet;
        }

        var sample = Best(lines, source.MayBeTyped);
        bool mayBeMisledByCaptions = sample.Separator is ' ' or ',' || !sample.DataRows.Any();
        if (!mayBeMisledByCaptions || sample.Rows.Length > MostLinesThatCaptionsMislead)
        {
            return sample;
        }

        return WithoutCaptions(lines, source.MayBeTyped) ?? sample;
    }

    /// <summary>Spaces and commas make numbers of "T = 322.5 K, p = 5 bar" too.</summary>
    /// <returns>Null where there are no captions, or so many that they must be the rows.</returns>
    private static SplitSample? WithoutCaptions(IReadOnlyList<Line> lines, bool mayBeTyped)
    {
        List<Line> others = [.. lines.Where(line => !Caption.Is([line.Text], ' '))];
        int captions = lines.Count - others.Count;
        if (captions == 0)
        {
            return null;
        }

        var best = Best(others, mayBeTyped);
        return 2 * best.DataRows.Count() >= captions
            ? new SplitSample(lines, best.Separator, mayBeTyped)
            : null;
    }

    private static SplitSample Best(IReadOnlyList<Line> lines, bool mayBeTyped)
    {
        int linesWithDigits = lines.Count(line => line.Text.Any(char.IsAsciiDigit));
        var contenders = new List<SplitSample>();
        foreach (char separator in Separators)
        {
            if (!lines.Any(line => line.Text.Contains(separator, StringComparison.Ordinal)))
            {
                continue;
            }

            var sample = new SplitSample(lines, separator, mayBeTyped);
            if (sample.WinsOutright(linesWithDigits))
            {
                return sample;
            }

            contenders.Add(sample);
        }

        var best = contenders
            .Where(sample => sample.BeatsASingleColumn(lines, linesWithDigits))
            .MaxBy(sample => sample.Merit());
        return best ?? new SplitSample(lines, '\t', mayBeTyped);
    }

    /// <summary>
    /// A tab, a semicolon or a bar is never part of a number, so it wins by making data of more than half the
    /// lines with digits. Commas and spaces can be part of a number.
    /// </summary>
    private bool WinsOutright(int linesWithDigits)
    {
        double half = linesWithDigits / 2.0;
        return Separator switch
        {
            ' ' => false,
            ',' => CommaDiscount * Purity > half,
            _ => DataRows.Count() > half,
        };
    }

    /// <summary>
    /// It makes data of more than a quarter of the lines with digits, or of as many as a single column would.
    /// </summary>
    private bool BeatsASingleColumn(IReadOnlyList<Line> lines, int linesWithDigits)
    {
        int dataRows = DataRows.Count();
        if (4 * dataRows > linesWithDigits)
        {
            return true;
        }

        var singleColumn = new SplitSample(lines, '\t', mayBeTyped);
        return dataRows >= singleColumn.Rows.Count(row => row.Values > 0);
    }

    /// <summary>
    /// A mark that a header shares with the row under it is trusted whatever the cells hold.
    /// </summary>
    private double Merit()
    {
        if (Separator == ' ')
        {
            return Purity * SpaceDiscount;
        }

        if (!SplitsAHeaderAndARowAlike())
        {
            return Purity;
        }

        int dataRows = DataRows.Count();
        return Separator == ',' ? dataRows : dataRows * LeadOverComma;
    }

    private bool SplitsAHeaderAndARowAlike()
    {
        foreach (var (above, below) in Rows.Zip(Rows.Skip(1)))
        {
            bool isHeader = above.Values == 0 && above.Cells.Length > 1;
            if (isHeader && below.Values > 0 && below.Cells.Length == above.Cells.Length)
            {
                return true;
            }
        }

        return false;
    }
}
