using System.Text;

namespace Calorimetry.Ingest;

/// <summary>
/// Reads a byte that is not UTF-8 as Latin-1, which is what an edit in an older program leaves.
/// </summary>
internal sealed class StrayBytesAsLatin1 : DecoderFallback
{
    /// <summary>A broken UTF-8 sequence has three bytes at most, and each becomes a character.</summary>
    public override int MaxCharCount => 3;

    public override DecoderFallbackBuffer CreateFallbackBuffer() => new Buffer();

    private sealed class Buffer : DecoderFallbackBuffer
    {
        /// <summary>What tells the decoder that no character is left. No byte may be read as it.</summary>
        private const char End = '\0';

        private byte[] bytes = [];
        private int next;

        public override int Remaining => bytes.Length - next;

        public override bool Fallback(byte[] bytesUnknown, int index)
        {
            bytes = Array.ConvertAll(bytesUnknown, stray => Math.Max(stray, (byte)(End + 1)));
            next = 0;
            return true;
        }

        public override char GetNextChar()
        {
            if (Remaining == 0)
            {
                return End;
            }

            char character = (char)bytes[next];
            next++;
            return character;
        }

        public override bool MovePrevious()
        {
            if (next == 0)
            {
                return false;
            }

            next--;
            return true;
        }
    }
}
