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
    public const string HtmlType = "text/html; charset=utf-8";

    /// <summary>
    /// A page may load the worker's own script and pictures, and nothing from anywhere else.
    /// </summary>
    private const string SecurityPolicy =
        "default-src 'none'; style-src 'unsafe-inline'; script-src 'self'; connect-src 'self'; "
        + "img-src 'self' data:; frame-ancestors 'none'";

    /// <summary>
    /// The index names no more waiting runs than this, so that a backlog does not fill the page.
    /// </summary>
    private const int MostWaitingNamed = 20;

    // How often the index reloads itself, in seconds.
    private const int RefreshWhileBusy = 5;
    private const int RefreshWhileIdle = 60;

    public static void Map(WebApplication app)
    {
        var monitor = app.Services.GetRequiredService<WorkspaceMonitor>();
        var service = app.Services.GetRequiredService<WatchService>();
        var live = new LiveView(monitor);
        void Get(string route, Func<HttpRequest, IResult> answer) =>
            app.MapMethods(route, [HttpMethods.Get, HttpMethods.Head], context => Respond(context, answer));

        Get("/healthz", _ => Health(service));
        Get("/api/runs", _ =>
            Results.Json([.. monitor.Runs.Select(Listing)], WorkerJson.Styled.ListRunListing)
        );
        Get("/", _ => Results.Text(Index(monitor), HtmlType));
        Get("/live", request => Results.Text(LivePage.Shell(LiveContent(live, request)), HtmlType));
        Get("/live/content", request => Results.Text(LiveContent(live, request).Markup, HtmlType));
        Get("/live.js", _ => Results.Text(LivePage.Script, "text/javascript"));
        Get("/api/live", request => LiveAdvice(live, request));
        Get("/{**path}", request => ResultFiles.Serve(monitor, request.RouteValues["path"] as string ?? ""));
    }

    private static Task Respond(HttpContext context, Func<HttpRequest, IResult> answer)
    {
        using var culture = new InvariantScope();
        var headers = context.Response.Headers;
        headers.CacheControl = "no-store";
        headers.XContentTypeOptions = "nosniff";
        headers.ContentSecurityPolicy = SecurityPolicy;
        return answer(context.Request).ExecuteAsync(context);
    }

    private static IResult Health(WatchService service) =>
        service.Trouble is { } trouble
            ? Results.Text(trouble, statusCode: StatusCodes.Status503ServiceUnavailable)
            : Results.Text("ok");

    private static Html LiveContent(LiveView live, HttpRequest request) =>
        live.Of(request.Query["run"])?.Content ?? LivePage.Nothing();

    private static IResult LiveAdvice(LiveView live, HttpRequest request) =>
        live.Of(request.Query["run"]) is { } run
            ? Results.Json(run.Advice, ResultJson.Styled.Advice)
            : Results.NotFound();

    private static RunListing Listing(MonitoredRun run)
    {
        if (run.Pending || run.Outcome is not { } outcome)
        {
            return new(run.Name, run.Kind, "pending", Summary: null, Simulated: null, Diagnostics: null);
        }

        var summary = outcome.Summary;
        string status = summary.Status == RunStatus.Ok ? "ok" : "failed";
        return new(run.Name, run.Kind, status, summary.Headline, summary.Simulated, [.. outcome.Diagnostics]);
    }

    private static string Index(WorkspaceMonitor monitor)
    {
        var runs = monitor.Runs;
        var outcomes = runs.Where(run => !run.Pending).Select(run => run.Outcome).OfType<RunOutcome>();
        var waitingNames = runs.Where(run => run.Pending).Select(run => run.Name).Take(MostWaitingNamed);
        string waiting = string.Join(", ", waitingNames);
        bool busy = waiting.Length > 0;
        int refresh = busy ? RefreshWhileBusy : RefreshWhileIdle;
        var notice = busy
            ? Html.Of($"<p class=\"message\">Still changing, or waiting their turn: {waiting}</p>")
            : Html.Empty;
        return WorkspacePage.Render(
            monitor.Workspace,
            [.. outcomes],
            Html.Of($"<meta http-equiv=\"refresh\" content=\"{refresh}\">"),
            Html.Of($"<p><a href=\"/live\">Live page</a></p>{notice}")
        );
    }
}
