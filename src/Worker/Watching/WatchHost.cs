using System.Net;
using System.Net.NetworkInformation;
using Calorimetry.Processing;
using Calorimetry.Reporting;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.HostFiltering;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace Calorimetry.Worker;

/// <summary>Builds the hosted worker: the watcher and its read-only web server.</summary>
internal static class WatchHost
{
    public const string DefaultUrl = "http://127.0.0.1:5780";

    /// <param name="settings">Configuration as command-line arguments; these outrank appsettings.json and the environment.</param>
    public static WebApplication Build(string workspace, IEnumerable<string> settings, Terminal terminal)
    {
        var builder = WebApplication.CreateEmptyBuilder(new() { ContentRootPath = AppContext.BaseDirectory });
        var configuration = builder.Configuration;
        configuration.AddInMemoryCollection(
            new Dictionary<string, string?>
            {
                ["Logging:LogLevel:Microsoft"] = "Warning",
                ["Logging:LogLevel:Microsoft.Extensions.Hosting"] = "Critical",
                ["Logging:Console:FormatterName"] = "simple",
                ["Logging:Console:FormatterOptions:SingleLine"] = "true",
                ["Logging:Console:FormatterOptions:ColorBehavior"] = Console.IsErrorRedirected
                    ? "Disabled"
                    : "Default",

                // A click in a console of Windows halts its output until a key is pressed, and must not halt the work.
                ["Logging:Console:QueueFullMode"] = "DropWrite",
                ["Logging:Console:FormatterOptions:TimestampFormat"] = "yyyy-MM-dd HH:mm:ssZ ",
                ["Logging:Console:FormatterOptions:UseUtcTimestamp"] = "true",
            }
        );
        var watch = Read(configuration, settings);
        string[] urls = configuration["Urls"]
            ?.Split(';', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
            is [_, ..] stated
            ? stated
            : [DefaultUrl];
        string[] hosts = Array.ConvertAll(urls, HostOf);
        if (hosts.Any(host => !IsLoopback(host)))
        {
            terminal.Report([
                Diagnostic.Warning(
                    "open-to-network",
                    "the worker listens beyond this PC, with no password or encryption: anyone who can reach it can read every result and the live page."
                ),
            ]);
        }

        builder.WebHost.UseKestrelCore().UseUrls(urls);
        builder
            .Logging.AddConfiguration(configuration.GetSection("Logging"))
            .AddConsole(console => console.LogToStandardErrorThreshold = LogLevel.Trace);
        builder
            .Services.AddSystemd()
            .AddWindowsService(service => service.ServiceName = "Calorimetry")
            .AddRoutingCore()
            .Configure<HostFilteringOptions>(filter =>
                (filter.AllowedHosts, filter.AllowEmptyHosts) = (
                    AllowedHosts(hosts, configuration["AllowedHosts"]),
                    false
                )
            )
            .AddSingleton(watch)
            .AddSingleton(
                new WorkspaceMonitor(
                    workspace,
                    new() { Renderer = new ReportRenderer(), Parallelism = watch.Parallelism },
                    TimeSpan.FromSeconds(watch.SettleSeconds),
                    TimeSpan.FromSeconds(watch.PollSeconds)
                )
            )
            .AddSingleton<WatchService>()
            .AddHostedService(services => services.GetRequiredService<WatchService>());
        var app = builder.Build();

        // Without this check, a web page elsewhere could read the results by pointing its own name at 127.0.0.1.
        app.UseHostFiltering();
        Routes.Map(app);
        return app;
    }

    private static WatchSettings Read(ConfigurationManager configuration, IEnumerable<string> settings)
    {
        try
        {
            configuration
                .AddJsonFile("appsettings.json", optional: true)
                .AddEnvironmentVariables()
                .AddCommandLine([.. settings]);
            var watch = configuration
                .GetSection("Watch")
                .Get<WatchSettings>(binder => binder.ErrorOnUnknownConfiguration = true)
                ?? new();
            return
                watch
                    is {
                        SettleSeconds: >= 0 and <= 3600,
                        PollSeconds: >= 0.05 and <= 3600,
                        Parallelism: >= 1 and <= 256
                    }
                ? watch
                : throw new InvalidOperationException("A value is out of range.");
        }
        catch (Exception e) when (e is InvalidOperationException or InvalidDataException or FormatException)
        {
            throw new InputException(
                "bad-configuration",
                $"{e.Message} The section Watch takes SettleSeconds (0 to 3600), PollSeconds (0.05 to 3600), Parallelism (1 to 256) and FileEvents (true or false)."
            );
        }
    }

    private static string HostOf(string url) =>
        url.StartsWith("http://", StringComparison.OrdinalIgnoreCase)
        && Uri.TryCreate(
            url.Replace("://*", "://0.0.0.0", StringComparison.Ordinal)
                .Replace("://+", "://0.0.0.0", StringComparison.Ordinal),
            UriKind.Absolute,
            out var uri
        )
        && uri.PathAndQuery == "/"
            ? uri.Host
            : throw new InputException(
                "bad-url",
                $"{Spelling.Quote(url)} is not an address to listen on. Write it like {DefaultUrl}.",
                new("--urls")
            );

    private static bool IsLoopback(string host) =>
        host == "localhost" || (IPAddress.TryParse(host, out var address) && IPAddress.IsLoopback(address));

    private static List<string> AllowedHosts(string[] bound, string? stated)
    {
        // To the host filter, the any-address means "any host", so it is replaced by this PC's own names.
        string[] named = [.. bound.Where(host => host is not ("0.0.0.0" or "[::]"))];
        IEnumerable<string> own = bound.All(IsLoopback)
            ? []
            : NetworkInterface
                .GetAllNetworkInterfaces()
                .SelectMany(card => card.GetIPProperties().UnicastAddresses)
                .Select(unicast => new HostString(unicast.Address.ToString().Split('%')[0]).ToUriComponent())
                .Append(Environment.MachineName);
        return
        [
            "localhost",
            "127.0.0.1",
            "[::1]",
            .. named,
            .. own,
            .. stated?.Split(';', StringSplitOptions.RemoveEmptyEntries) ?? [],
        ];
    }
}
