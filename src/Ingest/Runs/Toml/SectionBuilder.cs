using Tomlyn.Syntax;

namespace Calorimetry.Ingest;

/// <summary>Turns the syntax tree of run.toml into sections that know their line numbers.</summary>
internal static class SectionBuilder
{
    public static void Fill(Section root, DocumentSyntax document)
    {
        Fill(root, document.KeyValues);
        foreach (var table in document.Tables)
        {
            int line = LineOf(table);
            string[] keys = Keys(table.Name);
            var parent = Descend(root, keys[..^1], line);
            var section =
                table is TableArraySyntax
                    ? NewItem(parent, keys[^1], line)
                    : Descend(parent, keys[^1..], line);
            Fill(section, table.Items);
        }
    }

    /// <summary>One [[table]] of a list of them.</summary>
    private static Section NewItem(Section parent, string key, int line)
    {
        parent.Entries.TryAdd(key, new(new List<Entry>(), line));
        var item = parent.NewChild(key, line);
        if (parent.Entries[key].Value is List<Entry> items)
        {
            items.Add(new(item, line));
        }

        return item;
    }

    private static void Fill(Section section, IEnumerable<KeyValueSyntax> pairs)
    {
        foreach (var pair in pairs)
        {
            int line = LineOf(pair);
            string[] keys = Keys(pair.Key);
            var parent = Descend(section, keys[..^1], line);
            parent.Entries[keys[^1]] = EntryOf(pair.Value, parent, keys[^1], line);
        }
    }

    private static Entry EntryOf(ValueSyntax? syntax, Section parent, string key, int line)
    {
        object value = syntax switch
        {
            StringValueSyntax text => text.Value ?? "",
            IntegerValueSyntax number => (double)number.Value,
            FloatValueSyntax number => number.Value,
            BooleanValueSyntax flag => flag.Value,
            DateTimeValueSyntax date => date.Token?.Text ?? "",
            ArraySyntax array => array.Items.Select(item => EntryOf(item.Value, parent, key, line)).ToList(),
            InlineTableSyntax table => Inline(table, parent.NewChild(key, line)),
            _ => "",
        };
        return new(value, line);
    }

    private static Section Inline(InlineTableSyntax table, Section section)
    {
        Fill(section, table.Items.Select(item => item.KeyValue).OfType<KeyValueSyntax>());
        return section;
    }

    /// <summary>The table at a dotted path, made where it is missing.</summary>
    private static Section Descend(Section section, string[] keys, int line)
    {
        foreach (string key in keys)
        {
            section.Entries.TryAdd(key, new(section.NewChild(key, line), line));
            if (section.Entries[key].Value is not Section child || keys.Length > TomlOutline.DeepestNesting)
            {
                throw new InputException(
                    "bad-toml",
                    $"{Spelling.Quote(key)} cannot be a table here. Give each key once.",
                    section.Place with
                    {
                        Line = line,
                    }
                );
            }

            section = child;
        }

        return section;
    }

    private static string[] Keys(KeySyntax? key)
    {
        var afterDots = key?.DotKeys.Select(dotted => dotted.Key) ?? [];
        return [.. afterDots.Prepend(key?.Key).Select(NameOf)];
    }

    private static string NameOf(SyntaxNode? part) =>
        (part as StringValueSyntax)?.Value ?? (part as BareKeySyntax)?.Key?.Text ?? "";

    private static int LineOf(SyntaxNode node) => node.Span.Start.Line + 1;
}
