namespace Calorimetry.Ingest;

/// <summary>A file to read, and the name that messages call it by.</summary>
/// <param name="Length">
/// Bytes beyond this are not read, so that a growing log is parsed exactly as it was hashed.
/// </param>
internal sealed record InputFile(string Path, string Name, long Length = long.MaxValue)
{
    /// <summary>ERROR_INVALID_NAME: on Windows, the name holds a character that no file can have.</summary>
    private const int InvalidName = unchecked((int)0x8007007B);

    public Place At(int? line = null) => new(Name, line);

    /// <summary>Reads the file without locking out the instrument software that may be writing it.</summary>
    public T Read<T>(Func<FileStream, T> read)
    {
        try
        {
            using var stream = new FileStream(
                Path,
                FileMode.Open,
                FileAccess.Read,
                FileShare.ReadWrite | FileShare.Delete,
                bufferSize: 0
            );
            RequireOrdinaryFile(stream);
            return read(stream);
        }
        catch (Exception failure) when (MeansNoSuchFile(failure))
        {
            throw Missing();
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw Unreadable(failure);
        }
    }

    private void RequireOrdinaryFile(FileStream stream)
    {
        if (!stream.CanSeek)
        {
            throw new InputException(
                "unreadable-file",
                "this is a pipe or a device. Save its content to a file and name that.",
                At()
            );
        }

        if (stream.Length > InputLimits.FileBytes)
        {
            long gigabytes = InputLimits.FileBytes / InputLimits.Gigabyte;
            throw InputLimits.Exceeded($"the file is larger than the limit of {gigabytes} GB", At());
        }
    }

    private bool MeansNoSuchFile(Exception failure) =>
        failure is FileNotFoundException or DirectoryNotFoundException
        || (failure is ArgumentException && !File.Exists(Path))
        || failure.HResult == InvalidName;

    private InputException Missing()
    {
        bool isPattern = Path.AsSpan().ContainsAny('*', '?');
        string cause = isPattern ? "no file fits this pattern" : "no such file";
        return new InputException("missing-file", $"{cause}. Check the name and the folder.", At());
    }

    private InputException Unreadable(Exception failure)
    {
        if (Directory.Exists(Path))
        {
            return new InputException("unreadable-file", "this is a folder. Name a file in it.", At());
        }

        return new InputException(
            "unreadable-file",
            $"the file cannot be read ({failure.Message.TrimEnd('.')}). "
                + "Check its permissions, and close any program that locks it.",
            At()
        );
    }
}
