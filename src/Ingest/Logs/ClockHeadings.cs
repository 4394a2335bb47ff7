using System.Text.RegularExpressions;

namespace Calorimetry.Ingest;

/// <summary>
/// What the heading of a time says that its values cannot: a countdown looks just like the clock of a log
/// whose newest row comes first.
/// </summary>
internal static partial class ClockHeadings
{
    private static readonly string[] TimeWords = Words(
        "t time temps zeit tiempo timestamp stamp horodatage zeitstempel date fecha datum datetime "
            + "epoch unix clock heure hora uhrzeit messzeit of day "
            + "local pc system utc gmt hh mm ss h min s ms column"
    );

    private static readonly string[] ElapsedWords = Words(
        "elapsed ecoule transcurrido verstrichene laufzeit duration duree duracion dauer run runtime total "
            + "test experiment since relative rel"
    );

    /// <summary>They say whose time it is, and not what kind.</summary>
    private static readonly string[] NeutralWords = Words("start log logger pump sample a b c in de");

    private static readonly string[] CountdownPrefixes = Words(
        "remain left countdown restant restzeit restlaufzeit verbleib"
    );

    /// <summary>As in "Time to empty".</summary>
    private static readonly string[] CountdownWords = Words("to until eta avant hasta bis");

    /// <summary>
    /// Whether it names the clock and nothing more: "Elapsed time", but not "Time to refill".
    /// </summary>
    public static bool IsPlain(Header header) =>
        header.NameWords.All(word =>
            TimeWords.Contains(word)
            || ElapsedWords.Contains(word)
            || NeutralWords.Contains(word)
            || char.IsAsciiDigit(word[0])
        );

    public static bool NamesACountdown(Header header) =>
        header.HasPrefix(CountdownPrefixes) || header.Has(CountdownWords);

    public static bool NamesAnElapsedTime(Header header) => header.Has(ElapsedWords);

    /// <summary>
    /// In seconds, from "Time (UTC)", "time_utc" or "Date (GMT+1)"; null where it gives none.
    /// </summary>
    public static double? UtcOffset(Header header)
    {
        if (!header.Has("utc", "gmt"))
        {
            return null;
        }

        var zone = Zone().Match(Spelling.Fold(header.Text));
        return zone.Success ? WrittenZone.Parse(zone.Value) : null;
    }

    private static string[] Words(string list) => list.Split(' ');

    [GeneratedRegex("(utc|gmt)( *[+-] *[0-9][0-9:.,]*)?")]
    private static partial Regex Zone();
}
