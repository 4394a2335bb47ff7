namespace Calorimetry.Processing;

/// <summary>Writes files so that a crash or a full disk never leaves half of one under its real name.</summary>
internal static class SafeFile
{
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
        Diagnostic.Error(
            "cannot-write",
            cause switch
            {
                _ when IsDiskFull(cause) =>
                    "the disk is full, so nothing was written. Free some space and try again.",
                UnauthorizedAccessException or { HResult: 30 } =>
                    "the folder is read-only, or a file in it is open in another program, so nothing was written. Get permission to write there, close the file, or work on a copy.",
                DirectoryNotFoundException => "the folder does not exist. Create it, or choose another.",
                _ =>
                    $"it cannot be written ({cause.Message.TrimEnd('.')}). Close any program that has it open, check that you may write there, and try again.",
            },
            new(place)
        );

    /// <summary>ENOSPC or EDQUOT on Linux; ERROR_DISK_FULL or ERROR_HANDLE_DISK_FULL on Windows.</summary>
    public static bool IsDiskFull(Exception cause) =>
        cause.HResult is 28 or 122 or unchecked((int)0x80070070) or unchecked((int)0x80070027);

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
            catch (Exception e) when (Disk.Refused(e) && attempt < 20 && OperatingSystem.IsWindows())
            {
                Thread.Sleep(50);
            }
        }
    }
}
