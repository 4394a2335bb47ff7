using System.Text;

namespace Calorimetry.Ingest;

/// <summary>
/// One quick pass over run.toml before it is parsed. It refuses what is too large or too deep for the parser,
/// drops the comments, and mends <see cref="WindowsPath"/>s. Every line keeps its number.
/// </summary>
internal sealed class TomlOutline(string text, string name)
{
    /// <summary>No run.toml nests beyond three, and thousands would overflow the parser's stack.</summary>
    public const int DeepestNesting = 20;

    /// <summary>Ten times what the fullest run has. The parser's time grows as the square of this.</summary>
    private const int MostKeys = 2000;

    /// <summary>
    /// Lines, texts in quotes and other characters: enough to list thousands of files or steps.
    /// </summary>
    private const int MostMarks = 40_000;

    private readonly StringBuilder mended = new(text.Length);
    private int at;
    private int depth;
    private int keys;
    private int marks;

    /// <summary>In the key or value that is being read.</summary>
    private int dots;

    /// <summary>Where the last word or text in quotes lies.</summary>
    private Range word;

    /// <summary>The key whose value is being read.</summary>
    private Range key;

    /// <exception cref="InputException">It cannot be a run.toml.</exception>
    public string Mend()
    {
        while (at < text.Length)
        {
            switch (text[at])
            {
                case '#':
                    at = EndOfLine();
                    break;
                case '"' or '\'':
                    TakeText();
                    break;
                default:
                    TakeCharacter();
                    break;
            }

            RequireModestSize();
        }

        return mended.ToString();
    }

    private static bool IsOfAWord(char c) => char.IsAsciiLetterOrDigit(c) || c is '_' or '-';

    private int EndOfLine()
    {
        int end = text.IndexOf('\n', at);
        return end < 0 ? text.Length : end;
    }

    private void TakeCharacter()
    {
        char c = text[at];
        switch (c)
        {
            case '[' or '{':
                keys += depth == 0 ? 1 : 0;
                depth++;
                break;
            case ']' or '}':
                depth = Math.Max(0, depth - 1);
                break;
            case '=':
                keys++;
                key = word;
                dots = 0;
                break;
            case ',' or '\n':
                dots = 0;
                break;
            case '.':
                dots++;
                break;
        }

        if (IsOfAWord(c))
        {
            word = (word.End.Value == at ? word.Start : at)..(at + 1);
        }

        marks += c is ' ' or '\t' ? 0 : 1;
        mended.Append(c);
        at++;
    }

    private void TakeText()
    {
        var rest = text.AsSpan(at);
        int length = TomlString.LengthAtStartOf(rest);
        if (WindowsPath.IsValueOf(text.AsSpan(key)) && WindowsPath.LengthAtStartOf(rest, length) is { } path)
        {
            length = path;
            mended.Append(rest[..length].ToString().Replace(@"\", @"\\", StringComparison.Ordinal));
        }
        else
        {
            mended.Append(rest[..length]);
        }

        word = at..(at + length);
        at += length;
        marks++;
    }

    private void RequireModestSize()
    {
        if (depth > DeepestNesting || dots > DeepestNesting)
        {
            string what = depth > DeepestNesting ? "brackets" : "dotted keys";
            throw Refusal("bad-toml", $"{what} are nested more than {DeepestNesting} deep");
        }

        if (keys > MostKeys)
        {
            throw Refusal("too-large", $"the file has more than {MostKeys} keys and tables");
        }

        if (marks > MostMarks)
        {
            throw Refusal("too-large", "the file holds far more than the settings of a run");
        }
    }

    private InputException Refusal(string code, string cause)
    {
        int line = text.AsSpan(0, at - 1).Count('\n') + 1;
        return new(code, $"{cause}. Check that this is a run.toml.", new(name, line));
    }
}
