using System.Text;

namespace Calorimetry.Processing;

/// <summary>The page at the top of a workspace.</summary>
internal static class WorkspaceIndex
{
    public const string FileName = "index.html";
    private const string Marker = "calorimetry-workspace-";

    public static string? NearestWorkspace(string? folder) =>
        folder is null || HasOurPage(folder) ? folder : NearestWorkspace(Path.GetDirectoryName(folder));

    /// <summary>Rewrites the page if any run has changed, or it is damaged. A user's own index.html is left alone.</summary>
    /// <returns>What the user should know of the workspace as a whole.</returns>
    public static List<Diagnostic> Update(
        string workspace,
        IReadOnlyList<RunOutcome> runs,
        ResultRenderer? renderer
    )
    {
        using var culture = new InvariantScope();
        runs = [.. runs.Select(run => run.Lasting())];
        List<Diagnostic> diagnostics =
        [
            .. SensitivityHistory
                .Of(runs)
                .Where(entry => entry.Drifted)
                .Select(entry => entry.Warning(workspace)),
        ];
        string state = string.Join(
            '\n',
            runs.Select(run =>
                $"{RunFolder.Relative(workspace, run.Folder)} {run.Summary.Fingerprint} {run.Status} {run.Summary.Revision?.Changes.Count} {string.Join(' ', run.Diagnostics)}"
            )
        );
        string stamp = Marker + Disk.Sha256(Encoding.UTF8.GetBytes(state));
        string path = Path.Combine(workspace, FileName);
        byte[]? content = Disk.Real.TryRead(path);
        string page = Encoding.UTF8.GetString(content ?? []);
        bool isUsers = page.Any(c => c != '\0') && !HasOurPage(workspace);
        bool isWhole =
            page.EndsWith("</html>\n", StringComparison.Ordinal)
            && !page.Contains('\0', StringComparison.Ordinal);
        try
        {
            if (content is null && File.Exists(path))
            {
                diagnostics.Add(
                    Diagnostic.Warning(
                        "index-not-written",
                        "this page cannot be read, so it was left alone and may be out of date. Close any program that locks it.",
                        new(FileName)
                    )
                );
            }
            else if (isUsers)
            {
                diagnostics.Add(
                    Diagnostic.Warning(
                        "index-not-written",
                        "this page is not calorimetry's, so it was left alone. Rename it to get the workspace page.",
                        new(FileName)
                    )
                );
            }
            else if (renderer is not null && !(isWhole && page.Contains(stamp, StringComparison.Ordinal)))
            {
                SafeFile.Replace(path, Encoding.UTF8.GetBytes(renderer.RenderIndex(workspace, runs, stamp)));
            }
        }
        catch (InputException refusal)
        {
            diagnostics.AddRange(refusal.Diagnostics.Select(d => d with { File = FileName }));
        }

        return diagnostics;
    }

    private static bool HasOurPage(string folder) =>
        Head(folder)?.Contains(Marker, StringComparison.Ordinal) == true;

    private static string? Head(string folder)
    {
        try
        {
            using var reader = new StreamReader(Disk.Real.OpenRead(Path.Combine(folder, FileName)));
            var buffer = new char[500];
            return new(buffer, 0, reader.ReadBlock(buffer));
        }
        catch (Exception e) when (Disk.Refused(e))
        {
            return null;
        }
    }
}
