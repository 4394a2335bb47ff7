using Calorimetry.Processing;
using Calorimetry.Reporting;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.HostFiltering;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace Calorimetry.Worker;

/// <summary>Builds the hosted worker: the watcher and its read-only web server.</summary>
internal static class WatchHost
{
    /// <param name="settings">
    /// Configuration as command-line arguments; these outrank appsettings.json and the environment.
    /// </param>
    public static WebApplication Build(string workspace, IEnumerable<string> settings, Terminal terminal)
    {
        var builder = WebApplication.CreateEmptyBuilder(new() { ContentRootPath = AppContext.BaseDirectory });
        var configuration = builder.Configuration;
        configuration.AddInMemoryCollection(LoggingDefaults());
        var watch = Read(configuration, settings);
        var addresses = new ListenAddresses(configuration["Urls"]);
        if (addresses.AreOpenToNetwork)
        {
            terminal.Report([
                Diagnostic.Warning(
                    "open-to-network",
                    "the worker listens beyond this PC, with no password or encryption: "
                        + "anyone who can reach it can read every result and the live page."
                ),
            ]);
        }

        var monitor = new WorkspaceMonitor(
            workspace,
            new() { Renderer = new ReportRenderer(), Parallelism = watch.Parallelism },
            settle: TimeSpan.FromSeconds(watch.SettleSeconds),
            poll: TimeSpan.FromSeconds(watch.PollSeconds)
        );
        builder.WebHost.UseKestrelCore().UseUrls(addresses.Urls);
        builder
            .Logging.AddConfiguration(configuration.GetSection("Logging"))
            .AddConsole(console => console.LogToStandardErrorThreshold = LogLevel.Trace);
        builder
            .Services.AddSystemd()
            .AddWindowsService(service => service.ServiceName = "Calorimetry")
            .AddRoutingCore()
            .Configure<HostFilteringOptions>(filter =>
            {
                filter.AllowedHosts = addresses.AllowedHosts(configuration["AllowedHosts"]);
                filter.AllowEmptyHosts = false;
            })
            .AddSingleton(watch)
            .AddSingleton(monitor)
            .AddSingleton<WatchService>()
            .AddHostedService(services => services.GetRequiredService<WatchService>());
        var app = builder.Build();

        // Without this check, a web page elsewhere could read the results by pointing its own name at
        // 127.0.0.1.
        app.UseHostFiltering();
        Routes.Map(app);
        return app;
    }

    private static Dictionary<string, string?> LoggingDefaults() =>
        new()
        {
            ["Logging:LogLevel:Microsoft"] = "Warning",
            ["Logging:LogLevel:Microsoft.Extensions.Hosting"] = "Critical",
            ["Logging:Console:FormatterName"] = "simple",
            ["Logging:Console:FormatterOptions:SingleLine"] = "true",
            ["Logging:Console:FormatterOptions:ColorBehavior"] = Console.IsErrorRedirected
                ? "Disabled"
                : "Default",

            // A click in a console of Windows halts its output until a key is pressed, and must not halt the
            // work.
            ["Logging:Console:QueueFullMode"] = "DropWrite",
            ["Logging:Console:FormatterOptions:TimestampFormat"] = "yyyy-MM-dd HH:mm:ssZ ",
            ["Logging:Console:FormatterOptions:UseUtcTimestamp"] = "true",
        };

    private static WatchSettings Read(ConfigurationManager configuration, IEnumerable<string> settings)
    {
        try
        {
            configuration
                .AddJsonFile("appsettings.json", optional: true)
                .AddEnvironmentVariables()
                .AddCommandLine([.. settings]);
            var section = configuration.GetSection("Watch");
            var watch = section.Get<WatchSettings>(binder => binder.ErrorOnUnknownConfiguration = true)
                ?? new();
            if (!watch.IsInRange())
            {
                throw BadConfiguration("A value is out of range.");
            }

            return watch;
        }
        catch (Exception e) when (e is InvalidOperationException or InvalidDataException or FormatException)
        {
            throw BadConfiguration(e.Message);
        }
    }

    private static InputException BadConfiguration(string cause) =>
        new("bad-configuration", $"{cause} The section Watch takes {WatchSettings.Ranges()}.");
}
