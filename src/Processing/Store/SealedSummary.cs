using System.Text;
using System.Text.Json;

namespace Calorimetry.Processing;

/// <summary>
/// summary.json vouches for every other file, so it has to vouch for itself: its first member is the SHA-256
/// of the bytes that follow that member.
/// </summary>
internal static class SealedSummary
{
    private static readonly int SealLength = Seal([]).Length;

    public static byte[] Write(RunSummary summary)
    {
        byte[] json = ResultJson.Write(summary, ResultJson.Styled.RunSummary, indented: false);

        // The seal brings its own opening brace.
        var members = json.AsSpan(1);
        return [.. Seal(members), .. members];
    }

    /// <summary>A summary that was altered, or that release 1.0 wrote, vouches for no file.</summary>
    /// <exception cref="JsonException">It is no summary.</exception>
    public static RunSummary? Open(byte[] content)
    {
        var summary = JsonSerializer.Deserialize(content, ResultJson.Styled.RunSummary);
        bool intact =
            content.Length > SealLength && content.AsSpan().StartsWith(Seal(content.AsSpan(SealLength)));
        if (intact || summary is null)
        {
            return summary;
        }

        return summary with
        {
            FileHashes = null,
        };
    }

    private static byte[] Seal(ReadOnlySpan<byte> members) =>
        Encoding.ASCII.GetBytes($"{{\"seal\":\"{Disk.Sha256(members)}\",");
}
