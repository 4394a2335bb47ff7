using Calorimetry.Ingest;

namespace Calorimetry.Processing;

/// <summary>A copy of a log that is written row by row, in the original's own bytes.</summary>
internal sealed class GrowingLog
{
    /// <summary>Enough to tell the encoding by.</summary>
    private const int HeadBytes = 4096;

    /// <summary>In seconds. It takes in the row at exactly the time asked for.</summary>
    private const double Instant = 1e-6;

    private readonly byte[] bytes;

    /// <summary>For each row, the byte after its line.</summary>
    private readonly int[] rowEnds;
    private int written;

    /// <param name="times">Of each row, in seconds on the calorimeter's clock.</param>
    /// <param name="lines">Of each row, counted from 1.</param>
    public GrowingLog(string path, byte[] bytes, double[] times, IEnumerable<int> lines)
    {
        Path = path;
        Times = times;
        this.bytes = bytes;
        var lineEnds = LineEnds(bytes);
        rowEnds = [.. lines.Select(line => lineEnds[Math.Min(line, lineEnds.Count) - 1])];
    }

    public string Path { get; }

    public double[] Times { get; }

    public void WriteUpTo(double time)
    {
        int end = Math.Max(written, BytesUpTo(time));
        using var stream = new FileStream(
            Path,
            FileMode.Append,
            FileAccess.Write,
            FileShare.ReadWrite | FileShare.Delete
        );
        stream.Write(bytes.AsSpan(written..end));
        written = end;
    }

    /// <summary>The byte after each line.</summary>
    private static List<int> LineEnds(byte[] bytes)
    {
        var encoding = TextEncoding.Detect(bytes.AsSpan(0, Math.Min(bytes.Length, HeadBytes))).Encoding;
        byte[] lineFeed = encoding.GetBytes("\n");
        byte[] newLine = bytes.AsSpan().IndexOf(lineFeed) >= 0 ? lineFeed : encoding.GetBytes("\r");
        var ends = new List<int>();
        for (int at = 0; at < bytes.Length; at += newLine.Length)
        {
            if (bytes.AsSpan(at).StartsWith(newLine))
            {
                ends.Add(at + newLine.Length);
            }
        }

        ends.Add(bytes.Length);
        return ends;
    }

    private int BytesUpTo(double time)
    {
        int rows = Statistics.LowerBound(Times, time + Instant);
        if (rows == Times.Length)
        {
            // The last row brings any footer with it.
            return bytes.Length;
        }

        return rows == 0 ? 0 : rowEnds[rows - 1];
    }
}
