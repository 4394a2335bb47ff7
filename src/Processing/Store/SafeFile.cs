namespace Calorimetry.Processing;

/// <summary>
/// Writes files so that a crash or a full disk never leaves half of one under its real name.
/// </summary>
internal static class SafeFile
{
    // Together they wait about a second for whoever holds a file.
    private const int MostAttempts = 20;
    private static readonly TimeSpan BetweenAttempts = TimeSpan.FromMilliseconds(50);

    public static void WriteThrough(string path, byte[] content)
    {
        using var stream = new FileStream(
            path,
            FileMode.Create,
            FileAccess.Write,
            FileShare.None,
            bufferSize: 0
        );
        stream.Write(content);
        stream.Flush(flushToDisk: true);
    }

    /// <exception cref="InputException">The file cannot be written.</exception>
    public static void Replace(string path, byte[] content, bool overwrite = true)
    {
        string temporary = Path.Combine(
            Path.GetDirectoryName(path) ?? "",
            $".{Path.GetFileName(path)}.{Path.GetRandomFileName()}"
        );
        try
        {
            WriteThrough(temporary, content);
            Patiently(() => File.Move(temporary, path, overwrite));
        }
        catch (Exception e) when (Disk.Refused(e))
        {
            if (File.Exists(temporary))
            {
                File.Delete(temporary);
            }

            throw new InputException([CannotWrite(e, path)]);
        }
    }

    public static Diagnostic CannotWrite(Exception cause, string place) =>
        Diagnostic.Error("cannot-write", WhyNotWritten(cause), new(place));

    /// <summary>On Windows a virus scanner or a preview can hold a new file for a moment.</summary>
    public static void Patiently(Action action)
    {
        for (int attempt = 1; ; attempt++)
        {
            try
            {
                action();
                return;
            }
            catch (Exception e)
                when (Disk.Refused(e) && attempt < MostAttempts && OperatingSystem.IsWindows())
            {
                Thread.Sleep(BetweenAttempts);
            }
        }
    }

    private static string WhyNotWritten(Exception cause)
    {
        if (SystemError.IsDiskFull(cause))
        {
            return "the disk is full, so nothing was written. Free some space and try again.";
        }

        if (SystemError.IsReadOnly(cause))
        {
            return "the folder is read-only, or a file in it is open in another program, "
                + "so nothing was written. Get permission to write there, close the file, or work on a copy.";
        }

        if (cause is DirectoryNotFoundException)
        {
            return "the folder does not exist. Create it, or choose another.";
        }

        return $"it cannot be written ({cause.Message.TrimEnd('.')}). "
            + "Close any program that has it open, check that you may write there, and try again.";
    }
}
