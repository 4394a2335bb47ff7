using System.Text;

namespace Calorimetry.Processing;

/// <summary>How far a replacement has got, and what the user has to be told of it.</summary>
/// <param name="Held">The files in results/ that would not give way, each with the system's refusal.</param>
/// <param name="Moved">
/// Files of ours that turned out not to be as we wrote them, each with its path in the history.
/// </param>
internal sealed record Placement(
    IReadOnlyDictionary<string, Exception> Held,
    IReadOnlyDictionary<string, string> Moved
)
{
    /// <summary>
    /// Stands in results/ while a file there is out of date, for those who see only the folder.
    /// </summary>
    public const string NoticeFile = "OUT-OF-DATE.txt";

    public const string HeldCode = "file-held";
    public const string AlteredCode = "result-altered";

    /// <param name="kept">Where the altered file is now, from the run's folder.</param>
    public static Diagnostic AlteredWarning(string name, string kept) =>
        Diagnostic.Warning(
            AlteredCode,
            "this was edited or damaged after it was written, so it has been made afresh. "
                + $"The altered file is kept as {kept}. Save your own versions under another name.",
            new($"{ResultStore.Folder}/{name}")
        );

    public IEnumerable<Diagnostic> Warnings() =>
        [
            .. Moved.Select(file => AlteredWarning(file.Key, file.Value)),
            .. Held.OrderBy(file => file.Key, StringComparer.Ordinal)
                .Select(file => HeldWarning(file.Key, file.Value)),
        ];

    /// <summary>Writes the notice while a file is held, and takes it away afterwards.</summary>
    public void PostNotice(ResultStore store)
    {
        string path = Path.Combine(store.Root, NoticeFile);
        try
        {
            if (Held.Count == 0)
            {
                store.Disk.Remove(path);
            }
            else
            {
                WriteNotice(store.Disk, path);
            }
        }
        catch (Exception e) when (Disk.Refused(e))
        {
            // The warnings say the same, and the notice must not hold up the results.
        }
    }

    private void WriteNotice(Disk disk, string path)
    {
        string[] lines =
        [
            "These files are OUT OF DATE. They belong to an earlier result, and could not be replaced:",
            "",
            .. Held.Keys.Order(StringComparer.Ordinal).Select(name => $"    {name}"),
            "",
            "Close them in any program that has them open. The worker then replaces them by itself;",
            "otherwise process the run again. This notice goes when they are replaced.",
            "",
        ];
        byte[] notice = Encoding.UTF8.GetBytes(string.Join("\r\n", lines));
        if (!disk.Holds(path, notice))
        {
            disk.Write(path, notice);
        }
    }

    private static Diagnostic HeldWarning(string name, Exception cause) =>
        Diagnostic.Warning(
            HeldCode,
            "this file is OUT OF DATE: it belongs to an earlier result, and cannot be taken away. "
                + $"{Remedy(cause)} Then process the run again; the worker does so by itself.",
            new($"{ResultStore.Folder}/{name}")
        );

    private static string Remedy(Exception cause)
    {
        if (SystemError.IsDiskFull(cause))
        {
            return "The disk is full: free some space.";
        }

        if (cause is UnauthorizedAccessException)
        {
            return "Close it in any program that has it open, "
                + "and check that you may write in results/ and its history.";
        }

        return "Close it in the program that has it open, such as Excel.";
    }
}
