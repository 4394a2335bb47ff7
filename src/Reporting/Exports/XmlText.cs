using System.Text;

namespace Calorimetry.Reporting;

internal static class XmlText
{
    /// <summary>
    /// XML has no way to write most control characters or half a surrogate pair; they become spaces and
    /// U+FFFD.
    /// </summary>
    public static string Legal(string text)
    {
        var legal = new StringBuilder(text.Length);
        foreach (var rune in text.EnumerateRunes())
        {
            bool isForbidden = rune.Value is < ' ' or 0xFFFE or 0xFFFF;
            legal.Append(isForbidden ? " " : rune.ToString());
        }

        return legal.ToString();
    }
}
