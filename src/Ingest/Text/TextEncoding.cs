using System.Text;
using System.Text.Unicode;

namespace Calorimetry.Ingest;

/// <summary>Finds the encoding of a text file from its first bytes.</summary>
internal static class TextEncoding
{
    private const int DosCodePage = 850;
    private const int OldMacintoshCodePage = 10000;
    private const int WindowsWesternCodePage = 1252;

    /// <summary>In bytes: the first few lines, which are enough to show UTF-16.</summary>
    private const int BytesExaminedForUtf16 = 1024;

    /// <summary>
    /// In UTF-16, one byte of every Latin letter and digit is zero. Above this share of such pairs a file is
    /// taken for UTF-16, which leaves room for a title in another script.
    /// </summary>
    private const double Utf16Share = 0.6;

    /// <summary>What a decoder puts in place of bytes that it cannot read.</summary>
    private const char Replacement = '\ufffd';

    private static readonly Encoding LenientUtf8 = Encoding.GetEncoding(
        "utf-8",
        EncoderFallback.ReplacementFallback,
        new StrayBytesAsLatin1()
    );

    /// <summary>A byte-order mark outranks what run.toml states, which outranks a guess.</summary>
    /// <returns>The encoding, and the length of its byte-order mark.</returns>
    public static (Encoding Encoding, int Mark) Detect(ReadOnlySpan<byte> head, string? stated = null) =>
        head switch
        {
            [0xEF, 0xBB, 0xBF, ..] => (LenientUtf8, Mark: 3),
            [0xFF, 0xFE, 0, 0, ..] => (Encoding.UTF32, Mark: 4),
            [0xFF, 0xFE, ..] => (Encoding.Unicode, Mark: 2),
            [0xFE, 0xFF, ..] => (Encoding.BigEndianUnicode, Mark: 2),
            _ => (Unmarked(head, stated), Mark: 0),
        };

    /// <returns>Null where no encoding has this name.</returns>
    public static Encoding? Named(string name)
    {
        string standardName = name.Replace("cp125", "windows-125", StringComparison.OrdinalIgnoreCase);
        if (CodePagesEncodingProvider.Instance.GetEncoding(standardName) is { } codePage)
        {
            return codePage;
        }

        var builtIn = Encoding
            .GetEncodings()
            .FirstOrDefault(known => known.Name.Equals(name, StringComparison.OrdinalIgnoreCase));
        return builtIn?.GetEncoding();
    }

    public static string NameOf(Encoding encoding) =>
        encoding.CodePage == Encoding.Unicode.CodePage ? "utf-16le" : encoding.WebName.ToLowerInvariant();

    private static Encoding Unmarked(ReadOnlySpan<byte> head, string? stated)
    {
        if (stated is not null && Named(stated) is { } named)
        {
            return named;
        }

        if (IsUtf16(head, bigEndian: false))
        {
            return Encoding.Unicode;
        }

        if (IsUtf16(head, bigEndian: true))
        {
            return Encoding.BigEndianUnicode;
        }

        if (Utf8.IsValid(head) || IsMostlyUtf8(head))
        {
            return LenientUtf8;
        }

        return CodePagesEncodingProvider.Instance.GetEncoding(LegacyCodePage(head)) ?? Encoding.Latin1;
    }

    private static bool IsUtf16(ReadOnlySpan<byte> head, bool bigEndian)
    {
        int pairs = Math.Min(head.Length, BytesExaminedForUtf16) / 2;
        int latinPairs = 0;
        for (int pair = 0; pair < pairs; pair++)
        {
            byte first = head[2 * pair];
            byte second = head[(2 * pair) + 1];
            byte high = bigEndian ? first : second;
            byte low = bigEndian ? second : first;
            if (high == 0 && low != 0)
            {
                latinPairs++;
            }
        }

        return latinPairs > Utf16Share * pairs;
    }

    /// <summary>UTF-8 that was cut inside a character, or edited once in another code page.</summary>
    private static bool IsMostlyUtf8(ReadOnlySpan<byte> head)
    {
        string text = Encoding.UTF8.GetString(head).TrimEnd(Replacement);
        int invalid = text.Count(c => c == Replacement);
        int validBeyondAscii = text.Count(c => !char.IsAscii(c) && c != Replacement);
        return validBeyondAscii >= invalid;
    }

    /// <summary>Only ° and µ matter to a number, so they pick the code page.</summary>
    private static int LegacyCodePage(ReadOnlySpan<byte> head)
    {
        string text = Encoding.Latin1.GetString(head);
        bool Has(params string[] signs) => signs.Any(sign => text.Contains(sign, StringComparison.Ordinal));

        // Read as Latin-1, the ° of DOS shows as ø and its µ as æ; the ° of an old Macintosh shows as ¡.
        if (Has("øC", "(æV", "(æs", "(æW"))
        {
            return DosCodePage;
        }

        return Has("¡C") ? OldMacintoshCodePage : WindowsWesternCodePage;
    }
}
