using System.Text.RegularExpressions;

namespace Calorimetry.Ingest;

/// <summary>Holds back a file's first lines until they show its layout, then passes every line to a <see cref="RowCollector"/>.</summary>
internal sealed partial class TableScanner(InputFile file, ReadOptions options, long expectedCharacters)
    : ILineSink
{
    private const int LinesExamined = 120;
    private const int LongestPreamble = 5000;
    private const int LongestHead = 4_000_000;

    private readonly List<Line> head = [];
    private int headCharacters;
    private int linesWithDigits;
    private int nextAttempt = LinesExamined;
    private RowCollector? rows;

    public void Add(ReadOnlySpan<char> line, int number)
    {
        if (rows is not null)
        {
            rows.Add(line, number);
        }
        else if (!line.IsWhiteSpace())
        {
            Hold(new(line.ToString(), number));
        }
    }

    /// <param name="unfinished">Text after the last line end. Passing it ends the reading.</param>
    public Table Build(Line? unfinished = null)
    {
        bool typed = options.Use == TableUse.Typed;
        var collector = rows
            ?? Start(unfinished is { } only && (typed || head.Count < 3) ? [.. head, only] : head)
            ?? throw NoData();
        bool whole = unfinished is not { } last || collector.LooksWhole(last.Text);
        if (whole && unfinished is { } line)
        {
            collector.Add(line.Text, line.Number);
        }

        var table = collector.Build();
        return table.Rows == 0 ? throw NoData()
            : whole ? table
            : table with
            {
                Diagnostics =
                [
                    .. table.Diagnostics,
                    Diagnostic.Info(
                        "unfinished-line",
                        "the last line may still be being written, and is ignored.",
                        file.At(unfinished?.Number)
                    ),
                ],
            };
    }

    private void Hold(Line line)
    {
        if (
            head.Count > 0
            && line.Number <= head[^1].Number + 20
            && Cells.EndsInsideQuotes(head[^1].Text)
            && Cells.ClosesQuotes(line.Text)
        )
        {
            head[^1] = head[^1] with { Text = $"{head[^1].Text} {line.Text}" };
            return;
        }

        head.Add(line);
        headCharacters += line.Text.Length;
        linesWithDigits +=
            line.Text.Count(char.IsAsciiDigit) * 5 >= line.Text.Count(char.IsLetter)
            && line.Text.Any(char.IsAsciiDigit)
                ? 1
                : 0;
        bool last = head.Count >= LongestPreamble || headCharacters > LongestHead;
        if (last || (linesWithDigits >= nextAttempt && 3 * linesWithDigits > 2 * head.Count))
        {
            rows = Start(head) ?? (last ? throw NoData() : null);
            nextAttempt *= 3;
        }
    }

    private RowCollector? Start(List<Line> sample)
    {
        if (
            sample
                .Take(5)
                .Any(line =>
                    line.Text.AsSpan().TrimStart()
                        is ['<', '?' or '!', ..]
                            or ['<', 'h' or 'H', 't' or 'T', ..]
                )
            || sample.Sum(line => line.Text.Count(c => c is < '\t' and > '\0')) > 3 + (headCharacters / 200)
        )
        {
            throw new InputException(
                "not-a-table",
                "this is neither a text table nor a workbook. Export the data as text, .xlsx or .xls.",
                file.At()
            );
        }

        if (
            options.Use == TableUse.Typed
            && sample.FindAll(line => UncertaintyInCell().IsMatch(line.Text)) is [var first, ..] found
            && 2 * found.Count > sample.Count
        )
        {
            throw new InputException(
                "bad-number",
                "the cells hold a value and its uncertainty together. Give each uncertainty a column of its own, headed like u(loading) or u(H) (kJ/mol amine), or leave them out.",
                file.At(first.Number)
            );
        }

        if (LayoutSniffer.Sniff(sample, file, options) is not { } layout)
        {
            return null;
        }

        long expectedRows =
            head.Count < LinesExamined ? 0 : expectedCharacters / (sample[^1].Text.Length + 1);
        var collector = new RowCollector(
            layout,
            file,
            options,
            (int)Math.Min(expectedRows, 4_000_000 / layout.Headers.Length)
        );
        foreach (var line in head.Skip(layout.FirstRow))
        {
            collector.Add(line.Text, line.Number);
        }

        return collector;
    }

    [GeneratedRegex(@"[0-9] ?(±|\+/-) ?[0-9]|[.,][0-9]{1,9}\([0-9]{1,3}\)")]
    private static partial Regex UncertaintyInCell();

    private InputException NoData() =>
        new(
            "no-data",
            $"{(head.Count == 0 ? "the file is empty" : "no rows of numbers were found")}. Check that the export finished, and that this is the right file.",
            file.At()
        );
}
