using System.Text.Json.Nodes;
using Calorimetry.Worker;
using Microsoft.AspNetCore.Builder;

namespace Calorimetry.Tests;

/// <summary>The real worker on a free loopback port, hurried for tests.</summary>
internal sealed class Watcher : IAsyncDisposable
{
    private readonly WebApplication app;

    private Watcher(WebApplication app) =>
        (this.app, Client) = (
            app,
            new(new HttpClientHandler { UseProxy = false }) { BaseAddress = new(app.Urls.First()) }
        );

    public HttpClient Client { get; }

    public static async Task<Watcher> Start(string workspace, params string[] settings)
    {
        var app = WatchHost.Build(
            workspace,
            [
                "--Urls=http://127.0.0.1:0",
                "--Watch:SettleSeconds=0.3",
                "--Watch:PollSeconds=0.1",
                "--Logging:LogLevel:Default=None",
                .. settings,
            ],
            new(TextWriter.Null, TextWriter.Null)
        );
        await app.StartAsync();
        return new(app);
    }

    /// <summary>The limit only keeps a broken build from hanging; nothing here measures speed.</summary>
    public static async Task Until(Func<Task<bool>> condition)
    {
        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(2));
        while (!await condition())
        {
            await Task.Delay(50, patience.Token);
        }
    }

    public async Task<string> Statuses() =>
        string.Join(
            ' ',
            JsonNode
                .Parse(await Client.GetStringAsync("/api/runs"))!
                .AsArray()
                .Select(run => $"{run!["name"]}:{run["status"]}")
        );

    public Task Until(string statuses) => Until(async () => await Statuses() == statuses);

    public async ValueTask DisposeAsync()
    {
        Client.Dispose();
        await app.StopAsync();
        await app.DisposeAsync();
    }
}
