using System.Text;

namespace Calorimetry.Processing;

/// <summary>The page at the top of a workspace.</summary>
internal static class WorkspaceIndex
{
    public const string FileName = "index.html";
    private const string Marker = "calorimetry-workspace-";

    /// <summary>In characters. The marker stands in the first lines of the page.</summary>
    private const int HeadLength = 500;

    public static string? NearestWorkspace(string? folder) =>
        folder is null || HasOurPage(folder) ? folder : NearestWorkspace(Path.GetDirectoryName(folder));

    /// <summary>
    /// Rewrites the page if any run has changed, or it is damaged. A user's own is left alone.
    /// </summary>
    /// <returns>What the user should know of the workspace as a whole.</returns>
    public static List<Diagnostic> Update(
        string workspace,
        IReadOnlyList<RunOutcome> runs,
        ResultRenderer? renderer
    )
    {
        using var culture = new InvariantScope();
        var lasting = runs.Select(run => run.Lasting()).ToList();
        var drifts = SensitivityHistory.Of(lasting).Where(entry => entry.Drifted);
        var diagnostics = drifts.Select(entry => entry.Warning(workspace)).ToList();
        try
        {
            if (Write(workspace, lasting, renderer) is { } why)
            {
                diagnostics.Add(Diagnostic.Warning("index-not-written", why, new(FileName)));
            }
        }
        catch (InputException refusal)
        {
            diagnostics.AddRange(refusal.Diagnostics.Select(d => d with { File = FileName }));
        }

        return diagnostics;
    }

    /// <returns>Why the page had to be left alone; null where it is current now.</returns>
    private static string? Write(string workspace, List<RunOutcome> runs, ResultRenderer? renderer)
    {
        string path = Path.Combine(workspace, FileName);
        byte[]? content = Disk.Real.TryRead(path);
        if (content is null && File.Exists(path))
        {
            return "this page cannot be read, so it was left alone and may be out of date. "
                + "Close any program that locks it.";
        }

        // A power cut can leave a file full of zeros, which is nobody's page.
        string page = Encoding.UTF8.GetString(content ?? []);
        if (page.Any(c => c != '\0') && !HasOurPage(workspace))
        {
            return "this page is not calorimetry's, so it was left alone. "
                + "Rename it to get the workspace page.";
        }

        string stamp = StampOf(workspace, runs);
        bool isWhole =
            page.EndsWith("</html>\n", StringComparison.Ordinal)
            && !page.Contains('\0', StringComparison.Ordinal);
        bool isCurrent = isWhole && page.Contains(stamp, StringComparison.Ordinal);
        if (renderer is not null && !isCurrent)
        {
            SafeFile.Replace(path, Encoding.UTF8.GetBytes(renderer.RenderIndex(workspace, runs, stamp)));
        }

        return null;
    }

    /// <summary>A hash of all that the page shows.</summary>
    private static string StampOf(string workspace, List<RunOutcome> runs)
    {
        string StateOf(RunOutcome run) =>
            $"{RunFolder.Relative(workspace, run.Folder)} {run.Summary.Fingerprint} {run.Status} "
            + $"{run.Summary.Revision?.Changes.Count} {string.Join(' ', run.Diagnostics)}";

        return Marker + Disk.Sha256(Encoding.UTF8.GetBytes(string.Join('\n', runs.Select(StateOf))));
    }

    private static bool HasOurPage(string folder) =>
        Head(folder)?.Contains(Marker, StringComparison.Ordinal) == true;

    private static string? Head(string folder)
    {
        try
        {
            using var reader = new StreamReader(Disk.Real.OpenRead(Path.Combine(folder, FileName)));
            var buffer = new char[HeadLength];
            return new(buffer, 0, reader.ReadBlock(buffer));
        }
        catch (Exception e) when (Disk.Refused(e))
        {
            return null;
        }
    }
}
