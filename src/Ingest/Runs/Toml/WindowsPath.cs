using System.Text.RegularExpressions;

namespace Calorimetry.Ingest;

/// <summary>
/// A path pasted between double quotes, such as "..\baseline". To TOML a backslash begins an escape, and
/// \b is a backspace, but no file is named so.
/// </summary>
internal static partial class WindowsPath
{
    /// <summary>Whether a key may name a file or a run.</summary>
    public static bool IsValueOf(ReadOnlySpan<char> key) =>
        key.Trim("\"'") is "file" or "baseline" or "sensitivity" or "density" or "reference";

    /// <param name="text">Begins with a quote.</param>
    /// <param name="lengthInToml">That of the text in quotes, by the rules of TOML.</param>
    /// <returns>With its quotes; null where the rules of TOML give what was meant.</returns>
    public static int? LengthAtStartOf(ReadOnlySpan<char> text, int lengthInToml)
    {
        if (text[0] != '"' || TomlString.RunsOverLines(text) || !text[..lengthInToml].Contains('\\'))
        {
            return null;
        }

        bool endsTheValue =
            text[lengthInToml..].TrimStart(" \t") is [] or ['\n' or '#' or ',' or ']' or '}', ..];
        if (endsTheValue && EscapedOnPurpose().IsMatch(text[..lengthInToml]))
        {
            return null;
        }

        // No name of a file has a quote in it on Windows, so "..\baseline\" ends at its second.
        int inside = text[1..].IndexOfAny('"', '\n');
        return inside >= 0 && text[inside + 1] == '"' ? inside + "\"\"".Length : null;
    }

    /// <summary>
    /// Closed, with no escapes but \\, \" and those of printable characters, as in "9 \u00b5V". What follows
    /// ".." or "C:" is a folder, however it is spelt.
    /// </summary>
    [GeneratedRegex(
        """^"(?>[^"\\]|\\[\\"]|(?<!\.\.|:)\\(?:u(?!00[01])|U0000(?!00[01])|U000[1-9a-fA-F])[0-9a-fA-F]{4}"""
            + """|(?<!\.\.|:)\\x[a-fA-F][0-9a-fA-F])*"$"""
    )]
    private static partial Regex EscapedOnPurpose();
}
