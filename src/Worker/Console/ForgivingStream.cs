using Calorimetry.Processing;

namespace Calorimetry.Worker;

/// <summary>
/// Standard output or error. What cannot be written, as on a full disk, is dropped and the cause is
/// remembered, so the work goes on; each later write is tried afresh.
/// </summary>
internal sealed class ForgivingStream(Stream inner) : Stream
{
    /// <summary>Why something was dropped; null where nothing was.</summary>
    public Exception? Failure { get; private set; }

    public override bool CanRead => false;

    public override bool CanSeek => false;

    public override bool CanWrite => true;

    public override long Length => throw new NotSupportedException();

    public override long Position
    {
        get => throw new NotSupportedException();
        set => throw new NotSupportedException();
    }

    public override void Write(byte[] buffer, int offset, int count)
    {
        try
        {
            inner.Write(buffer, offset, count);
            inner.Flush();
        }
        catch (Exception e) when (Disk.Refused(e) || e is ArgumentOutOfRangeException)
        {
            // The second is how .NET reports a file that has reached the largest size allowed.
            Failure = e;
        }
    }

    /// <summary>Every write has been flushed already.</summary>
    public override void Flush() { }

    public override int Read(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();
}
