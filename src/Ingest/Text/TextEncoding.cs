using System.Text;
using System.Text.Unicode;

namespace Calorimetry.Ingest;

/// <summary>Finds the encoding of a text file from its first bytes.</summary>
internal static class TextEncoding
{
    private static readonly Encoding LenientUtf8 = Encoding.GetEncoding(
        "utf-8",
        EncoderFallback.ReplacementFallback,
        new StrayBytes()
    );

    /// <returns>The encoding, and the length of its byte-order mark.</returns>
    public static (Encoding Encoding, int Mark) Detect(ReadOnlySpan<byte> head, string? stated = null) =>
        head switch
        {
            [0xEF, 0xBB, 0xBF, ..] => (LenientUtf8, 3),
            [0xFF, 0xFE, 0, 0, ..] => (Encoding.UTF32, 4),
            [0xFF, 0xFE, ..] => (Encoding.Unicode, 2),
            [0xFE, 0xFF, ..] => (Encoding.BigEndianUnicode, 2),
            _ when stated is not null && Named(stated) is { } named => (named, 0),
            _ when MostlyZero(head, 1) => (Encoding.Unicode, 0),
            _ when MostlyZero(head, 0) => (Encoding.BigEndianUnicode, 0),
            _ when Utf8.IsValid(head) || MostlyUtf8(head) => (LenientUtf8, 0),
            _ => (CodePagesEncodingProvider.Instance.GetEncoding(LegacyCodePage(head)) ?? Encoding.Latin1, 0),
        };

    public static Encoding? Named(string name) =>
        CodePagesEncodingProvider.Instance.GetEncoding(
            name.Replace("cp125", "windows-125", StringComparison.OrdinalIgnoreCase)
        )
        ?? Encoding
            .GetEncodings()
            .FirstOrDefault(e => e.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
            ?.GetEncoding();

    public static string NameOf(Encoding encoding) =>
        encoding.CodePage == Encoding.Unicode.CodePage ? "utf-16le" : encoding.WebName.ToLowerInvariant();

    private static bool MostlyZero(ReadOnlySpan<byte> head, int parity)
    {
        int zeros = 0,
            pairs = Math.Min(head.Length, 1024) / 2;
        for (int i = 0; i < pairs; i++)
        {
            zeros += head[(2 * i) + parity] == 0 && head[(2 * i) + 1 - parity] != 0 ? 1 : 0;
        }

        return zeros > 0.6 * pairs;
    }

    /// <summary>UTF-8 that was cut inside a character, or edited once in another code page.</summary>
    private static bool MostlyUtf8(ReadOnlySpan<byte> head)
    {
        string text = Encoding.UTF8.GetString(head).TrimEnd('\ufffd');
        int invalid = text.Count(c => c == '\ufffd');
        return text.Count(c => c > 127) - invalid >= invalid;
    }

    /// <summary>Only ° and µ matter to a number, so they pick the code page: DOS, old Macintosh, or else Windows western.</summary>
    private static int LegacyCodePage(ReadOnlySpan<byte> head)
    {
        string text = Encoding.Latin1.GetString(head);
        bool Has(params string[] signs) => signs.Any(sign => text.Contains(sign, StringComparison.Ordinal));
        return Has("øC", "(æV", "(æs", "(æW") ? 850
            : Has("¡C") ? 10000
            : 1252;
    }

    /// <summary>Reads a byte that is not UTF-8 as Latin-1, which is what an edit in an older program leaves.</summary>
    private sealed class StrayBytes : DecoderFallback
    {
        public override int MaxCharCount => 3;

        public override DecoderFallbackBuffer CreateFallbackBuffer() => new Buffer();

        private sealed class Buffer : DecoderFallbackBuffer
        {
            private byte[] bytes = [];
            private int next;

            public override int Remaining => bytes.Length - next;

            public override bool Fallback(byte[] bytesUnknown, int index)
            {
                (bytes, next) = ([.. bytesUnknown.Select(b => Math.Max(b, (byte)1))], 0);
                return true;
            }

            public override char GetNextChar() => next < bytes.Length ? (char)bytes[next++] : '\0';

            public override bool MovePrevious() => next > 0 && --next >= 0;
        }
    }
}
