namespace Calorimetry.Ingest;

/// <summary>A file to read, and the name that messages call it by.</summary>
/// <param name="Length">Bytes beyond this are not read, so that a growing log is parsed exactly as it was hashed.</param>
internal sealed record InputFile(string Path, string Name, long Length = long.MaxValue)
{
    /// <summary>ERROR_INVALID_NAME: on Windows, the name holds a character that no file can have.</summary>
    private const int InvalidName = unchecked((int)0x8007007B);

    public Place At(int? line = null) => new(Name, line);

    /// <summary>Reads the file without locking out the instrument software that may still be writing it.</summary>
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
            return !stream.CanSeek
                    ? throw new InputException(
                        "unreadable-file",
                        "this is a pipe or a device. Save its content to a file and name that.",
                        At()
                    )
                : stream.Length > InputLimits.FileBytes
                    ? throw InputLimits.Exceeded(
                        $"the file is larger than the limit of {InputLimits.FileBytes >> 30} GB",
                        At()
                    )
                : read(stream);
        }
        catch (Exception e)
            when (e is FileNotFoundException or DirectoryNotFoundException
                || (e is ArgumentException && !File.Exists(Path))
                || e.HResult == InvalidName
            )
        {
            string cause = Path.AsSpan().ContainsAny('*', '?') ? "no file fits this pattern" : "no such file";
            throw new InputException("missing-file", $"{cause}. Check the name and the folder.", At());
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            throw new InputException(
                "unreadable-file",
                Directory.Exists(Path)
                    ? "this is a folder. Name a file in it."
                    : $"the file cannot be read ({e.Message.TrimEnd('.')}). Check its permissions, and close any program that locks it.",
                At()
            );
        }
    }
}
