using System.Text.RegularExpressions;
using Tomlyn.Parsing;
using Tomlyn.Syntax;

namespace Calorimetry.Ingest;

/// <summary>Turns the bytes of run.toml into sections that know their line numbers.</summary>
internal static partial class TomlText
{
    private const int DeepestNesting = 20;

    public static Section Parse(byte[] bytes, string name, List<Diagnostic> faults)
    {
        var (encoding, mark) = TextEncoding.Detect(bytes);
        string text = encoding.GetString(bytes.AsSpan(mark)).ReplaceLineEndings("\n").Replace('\u00a0', ' ');

        // Text pasted from a chat or a web page comes with its code fence.
        text = Fence().Replace(text, "");
        int depth = 0;
        if (
            text.Any(c =>
                (
                    depth = Math.Max(
                        0,
                        depth
                            + (
                                c is '[' or '{' ? 1
                                : c is ']' or '}' ? -1
                                : 0
                            )
                    )
                ) > DeepestNesting
            )
        )
        {
            throw new InputException(
                "bad-toml",
                $"brackets are nested more than {DeepestNesting} deep. Check that this is a run.toml.",
                new(name)
            );
        }

        var document = ParseSyntax(text, name);
        if (document.Diagnostics.FirstOrDefault(d => d.Kind == DiagnosticMessageKind.Error) is { } error)
        {
            string line = text.Split('\n').ElementAtOrDefault(error.Span.Start.Line) ?? "";
            string advice =
                line.Contains('\\', StringComparison.Ordinal) ? "Write paths with / in place of \\."
                : line.Any("“”„«»‘’".Contains)
                    ? "Use straight quotes (\"), as a plain text editor types them."
                : line.Zip(line.Skip(1), line.Skip(2))
                    .Any(c => c is (>= '0' and <= '9', ',', >= '0' and <= '9'))
                    ? "Write a number with a decimal point, and put quotes around anything that has a unit."
                : "Write key = \"text\", with quotes around anything that has a unit, and each key once.";
            throw new InputException(
                "bad-toml",
                $"{Spelling.Quote(line)} is not valid TOML ({Spelling.Quote(error.Message)}). {advice}",
                new(name, error.Span.Start.Line + 1)
            );
        }

        var root = new Section("", new(name), faults);
        Fill(root, document.KeyValues);
        foreach (var table in document.Tables)
        {
            string[] keys = Keys(table.Name);
            var parent = Descend(root, keys[..^1], LineOf(table));
            if (table is TableArraySyntax)
            {
                parent.Entries.TryAdd(keys[^1], new(new List<Entry>(), LineOf(table)));
                var item = parent.NewChild(keys[^1], LineOf(table));
                (parent.Entries[keys[^1]].Value as List<Entry>)?.Add(
                    new(Fill(item, table.Items), LineOf(table))
                );
            }
            else
            {
                Fill(Descend(parent, keys[^1..], LineOf(table)), table.Items);
            }
        }

        return root;
    }

    private static DocumentSyntax ParseSyntax(string text, string name)
    {
        try
        {
            return SyntaxParser.Parse(text, name, true);
        }
        catch (Exception e) when (e is not OutOfMemoryException)
        {
            // The parser reports most faults, but throws at a few that its recovery does not foresee.
            throw new InputException(
                "bad-toml",
                "this is not valid TOML. Write one key = \"text\" to a line, under headings such as [solvent].",
                new(name)
            );
        }
    }

    private static Section Fill(Section section, IEnumerable<KeyValueSyntax> pairs)
    {
        foreach (var pair in pairs)
        {
            string[] keys = Keys(pair.Key);
            var parent = Descend(section, keys[..^1], LineOf(pair));
            parent.Entries[keys[^1]] = ValueOf(pair.Value, parent, keys[^1], LineOf(pair));
        }

        return section;
    }

    private static Entry ValueOf(ValueSyntax? value, Section parent, string key, int line) =>
        new(
            value switch
            {
                StringValueSyntax text => text.Value ?? "",
                IntegerValueSyntax number => (double)number.Value,
                FloatValueSyntax number => number.Value,
                BooleanValueSyntax flag => flag.Value,
                DateTimeValueSyntax date => date.Token?.Text ?? "",
                ArraySyntax array => array
                    .Items.Select(item => ValueOf(item.Value, parent, key, line))
                    .ToList(),
                InlineTableSyntax table => Fill(
                    parent.NewChild(key, line),
                    table.Items.Select(item => item.KeyValue).OfType<KeyValueSyntax>()
                ),
                _ => "",
            },
            line
        );

    private static Section Descend(Section section, string[] keys, int line)
    {
        foreach (string key in keys)
        {
            section.Entries.TryAdd(key, new(section.NewChild(key, line), line));
            section =
                section.Entries[key].Value as Section is { } child && keys.Length <= DeepestNesting
                    ? child
                    : throw new InputException(
                        "bad-toml",
                        $"{Spelling.Quote(key)} cannot be a table here. Give each key once.",
                        section.Place with
                        {
                            Line = line,
                        }
                    );
        }

        return section;
    }

    private static string[] Keys(KeySyntax? key) =>
        [
            .. (key?.DotKeys.Select(dotted => dotted.Key) ?? [])
                .Prepend(key?.Key)
                .Select(part =>
                    (part as StringValueSyntax)?.Value ?? (part as BareKeySyntax)?.Key?.Text ?? ""
                ),
        ];

    private static int LineOf(SyntaxNode node) => node.Span.Start.Line + 1;

    [GeneratedRegex("^```.*$", RegexOptions.Multiline)]
    private static partial Regex Fence();
}
