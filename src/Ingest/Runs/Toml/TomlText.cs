using System.Text.RegularExpressions;
using Tomlyn.Parsing;
using Tomlyn.Syntax;

namespace Calorimetry.Ingest;

/// <summary>Turns the bytes of run.toml into a syntax tree, or says which line is not TOML.</summary>
internal static partial class TomlText
{
    private const char NoBreakSpace = '\u00a0';
    private const string CurlyQuotes = "“”„«»‘’";

    /// <param name="faults">Collects what is later found wrong with the sections' values.</param>
    public static Section Parse(byte[] bytes, string name, List<Diagnostic> faults)
    {
        string text = Decode(bytes);
        var document = ParseSyntax(new TomlOutline(WithTablesUnquoted(text), name).Mend(), name);
        if (document.Diagnostics.FirstOrDefault(d => d.Kind == DiagnosticMessageKind.Error) is { } error)
        {
            int index = error.Span.Start.Line;
            string line = text.Split('\n').ElementAtOrDefault(index) ?? "";
            throw new InputException(
                "bad-toml",
                $"{Spelling.Quote(line)} is not valid TOML ({Spelling.Quote(error.Message)}). {WayOut(line)}",
                new(name, index + 1)
            );
        }

        var root = new Section("", new(name), faults);
        SectionBuilder.Fill(root, document);
        return root;
    }

    private static string Decode(byte[] bytes)
    {
        var (encoding, mark) = TextEncoding.Detect(bytes);
        string text = encoding.GetString(bytes.AsSpan(mark)).ReplaceLineEndings("\n");

        // Text pasted from a chat or a web page comes with no-break spaces and its code fence.
        return Fence().Replace(text.Replace(NoBreakSpace, ' '), "");
    }

    /// <summary>A draft has amines = "?", which invites a table between those quotes.</summary>
    private static string WithTablesUnquoted(string text) =>
        QuotedTable()
            .Replace(text, line =>
                line.Groups["key"].Value
                + line.Groups["table"].Value.Replace("\\\"", "\"", StringComparison.Ordinal)
            );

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
                "this is not valid TOML. Write one key = \"text\" to a line, "
                    + "under headings such as [solvent].",
                new(name)
            );
        }
    }

    private static string WayOut(string line)
    {
        if (line.Contains('\\', StringComparison.Ordinal))
        {
            return "Write paths with / in place of \\, and other text that has a \\ in 'single quotes'.";
        }

        if (line.Any(CurlyQuotes.Contains))
        {
            return "Use straight quotes (\"), as a plain text editor types them.";
        }

        if (DecimalComma().IsMatch(line))
        {
            return "Write a number with a decimal point, and put quotes around anything that has a unit.";
        }

        if (SpaceInInlineKey().IsMatch(line))
        {
            return "Put quotes around a name that has a space in it: { \"2 MP\" = 0.40 }.";
        }

        return "Write key = \"text\", with quotes around anything that has a unit, and each key once.";
    }

    [GeneratedRegex("^```.*$", RegexOptions.Multiline)]
    private static partial Regex Fence();

    [GeneratedRegex(
        """^(?<key>[ \t]*(solvent\.)?(amines|molar_masses)[ \t]*=[ \t]*)["'] *(?<table>\{[^{}\n]*\}) *["']""",
        RegexOptions.Multiline
    )]
    private static partial Regex QuotedTable();

    [GeneratedRegex(@"[{,] *[\w-]+ +[\w-]+ *=")]
    private static partial Regex SpaceInInlineKey();

    [GeneratedRegex("[0-9],[0-9]")]
    private static partial Regex DecimalComma();
}
