using System.Text;
using Calorimetry.Ingest;

namespace Calorimetry.Processing;

/// <summary>The lines of a new run.toml, with their comments in a column.</summary>
internal sealed class DraftText
{
    private const int CommentColumn = 34;

    private readonly StringBuilder text = new();
    private string prefix = "";

    /// <summary>The dotted keys that are left to fill in.</summary>
    public List<string> Blanks { get; } = [];

    public void Comment(string comment) => Line($"# {comment}");

    public void Start(string table)
    {
        prefix = $"{table}.";
        Line("");
        Line($"[{table}]");
    }

    /// <param name="value">As TOML has it: a number, a date or a flag.</param>
    public void Value(string key, string value, string? comment = null)
    {
        string pair = $"{key} = {value}";
        Line(comment is null ? pair : $"{pair, -CommentColumn} # {comment}");
    }

    public void Text(string key, string value, string? comment = null) => Value(key, Quoted(value), comment);

    /// <summary>One text, or a list of several.</summary>
    public void Texts(string key, IReadOnlyList<string> values) =>
        Value(key, values is [var only] ? Quoted(only) : $"[{string.Join(", ", values.Select(Quoted))}]");

    /// <summary>A value that only the user knows. Processing refuses it until it is filled in.</summary>
    public void Blank(string key, string comment)
    {
        Blanks.Add(prefix + key);
        Text(key, Section.Unfilled, comment);
    }

    public override string ToString() => text.ToString();

    private static string Quoted(string value)
    {
        static string Escaped(char c) =>
            c switch
            {
                '"' or '\\' => $"\\{c}",
                _ when char.IsControl(c) => " ",
                _ => $"{c}",
            };

        return $"\"{string.Concat(value.Select(Escaped))}\"";
    }

    private void Line(string line) => text.Append(line).Append('\n');
}
