using System.Text.Json.Serialization;
using Calorimetry.Ingest;
using Calorimetry.Processing;
using Calorimetry.Reporting;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;

namespace Calorimetry.Worker;

/// <param name="Status">"ok", "failed", or "pending" while a change has yet to be processed.</param>
internal sealed record RunListing(
    string Name,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.Never)] RunKind? Kind,
    string Status,
    string? Summary,
    bool? Simulated,
    IReadOnlyList<Diagnostic>? Diagnostics
);

/// <summary>What the worker serves. Every route only reads.</summary>
internal static class Routes
{
    private const string HtmlType = "text/html; charset=utf-8";

    private static readonly Dictionary<string, string> ResultTypes = new()
    {
        [".html"] = HtmlType,
        [".json"] = "application/json",
        [".csv"] = "text/csv; charset=utf-8",
        [".svg"] = "image/svg+xml",
        [".png"] = "image/png",
    };

    public static void Map(WebApplication app)
    {
        var (monitor, service) = (
            app.Services.GetRequiredService<WorkspaceMonitor>(),
            app.Services.GetRequiredService<WatchService>()
        );
        void Get(string route, Func<HttpRequest, IResult> answer) =>
            app.MapMethods(route, [HttpMethods.Get, HttpMethods.Head], context =>
            {
                using var culture = new InvariantScope();
                var headers = context.Response.Headers;
                (headers.CacheControl, headers.XContentTypeOptions) = ("no-store", "nosniff");
                headers.ContentSecurityPolicy =
                    "default-src 'none'; style-src 'unsafe-inline'; script-src 'self'; connect-src 'self'; img-src 'self' data:; frame-ancestors 'none'";
                return answer(context.Request).ExecuteAsync(context);
            });

        Get("/healthz", _ =>
            service.Trouble is { } trouble
                ? Results.Text(trouble, statusCode: StatusCodes.Status503ServiceUnavailable)
                : Results.Text("ok")
        );
        Get("/api/runs", _ =>
            Results.Json([.. monitor.Runs.Select(Listing)], WorkerJson.Styled.ListRunListing)
        );
        Get("/", _ => Results.Text(Index(monitor), HtmlType));
        var live = new LiveView(monitor);
        Get("/live", request =>
            Results.Text(
                LivePage.Shell(live.Of(request.Query["run"])?.Content ?? LivePage.Nothing()),
                HtmlType
            )
        );
        Get("/live/content", request =>
            Results.Text((live.Of(request.Query["run"])?.Content ?? LivePage.Nothing()).Markup, HtmlType)
        );
        Get("/live.js", _ => Results.Text(LivePage.Script, "text/javascript"));
        Get("/api/live", request =>
            live.Of(request.Query["run"]) is { } run
                ? Results.Json(run.Advice, ResultJson.Styled.Advice)
                : Results.NotFound()
        );
        Get("/{**path}", request => ResultFile(monitor, request.RouteValues["path"] as string ?? ""));
    }

    private static RunListing Listing(MonitoredRun run) =>
        run is { Pending: false, Outcome: { Summary: var summary } outcome }
            ? new(
                run.Name,
                run.Kind,
                summary.Status == RunStatus.Ok ? "ok" : "failed",
                summary.Headline,
                summary.Simulated,
                [.. outcome.Diagnostics]
            )
            : new(run.Name, run.Kind, "pending", null, null, null);

    private static string Index(WorkspaceMonitor monitor)
    {
        var runs = monitor.Runs;
        string waiting = string.Join(", ", runs.Where(run => run.Pending).Select(run => run.Name).Take(20));
        return WorkspacePage.Render(
            monitor.Workspace,
            [.. runs.Where(run => !run.Pending).Select(run => run.Outcome).OfType<RunOutcome>()],
            Html.Of($"<meta http-equiv=\"refresh\" content=\"{(waiting.Length > 0 ? 5 : 60)}\">"),
            Html.Of(
                $"<p><a href=\"/live\">Live page</a></p>{(waiting.Length > 0 ? Html.Of($"<p class=\"message\">Still changing, or waiting their turn: {waiting}</p>") : Html.Empty)}"
            )
        );
    }

    /// <summary>A file under the results of a known run. The path is matched, never resolved, and no link is followed.</summary>
    private static IResult ResultFile(WorkspaceMonitor monitor, string path)
    {
        string Prefix(MonitoredRun run) =>
            run.Folder == monitor.Workspace ? $"{ResultStore.Folder}/" : $"{run.Name}/{ResultStore.Folder}/";
        if (
            monitor.Runs.FirstOrDefault(run => path.StartsWith(Prefix(run), StringComparison.Ordinal))
                is not { } owner
            || !ResultTypes.TryGetValue(Path.GetExtension(path), out string? type)
        )
        {
            return Results.NotFound();
        }

        var store = new ResultStore(owner.Folder);
        string[] names = path[Prefix(owner).Length..].Split('/');
        try
        {
            // Where an open file holds up its successor, it is the successor that is served; with no successor, nothing is.
            var replacement = Replacement.Committed(store);
            string? waiting = replacement is null ? null : Find(replacement.NewFiles, names);
            if (replacement?.Plan.Outgoing.Contains(names[0]) == true)
            {
                return Results.NotFound();
            }

            // Read whole, so that no open file stands in the way of the next result on Windows.
            return (waiting ?? Find(store.Root, names)) is { } file && store.Disk.TryRead(file) is { } content
                ? Results.Bytes(content, type)
                : Results.NotFound();
        }
        catch (Exception e) when (Disk.Refused(e))
        {
            return Results.NotFound();
        }
    }

    private static string? Find(string root, string[] names)
    {
        FileSystemInfo? entry = new DirectoryInfo(root);
        foreach (string name in names)
        {
            entry = entry is DirectoryInfo { Exists: true, LinkTarget: null } folder
                ? folder.EnumerateFileSystemInfos().FirstOrDefault(child => child.Name == name)
                : null;
        }

        return entry is FileInfo { LinkTarget: null, Length: < 64 << 20 } file ? file.FullName : null;
    }
}
