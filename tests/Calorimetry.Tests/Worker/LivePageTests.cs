using Calorimetry.Processing;
using Microsoft.Playwright;

namespace Calorimetry.Tests;

public sealed class BrowserFactAttribute : FactAttribute
{
    public BrowserFactAttribute() =>
        Skip = Browser is null ? "No chromium on PATH, and CALORIMETRY_BROWSER is not set." : null;

    public static string? Browser { get; } =
        Environment.GetEnvironmentVariable("CALORIMETRY_BROWSER") ?? Tools.Find("chromium");
}

public class LivePageTests
{
    [BrowserFact]
    public async Task The_live_page_follows_a_replayed_run_by_itself_and_asks_only_its_own_server()
    {
        using Scratch source = Workspaces.WithLogs(),
            watched = new();
        var replay = Replay.Prepare(source["mea-30"], watched.Root);
        replay.Advance(1100);
        using var playwright = await Playwright.CreateAsync();
        await using var browser = await playwright.Chromium.LaunchAsync(
            new() { ExecutablePath = BrowserFactAttribute.Browser }
        );
        var page = await browser.NewPageAsync();
        page.SetDefaultTimeout(120_000);
        var (hosts, faults) = (new HashSet<string>(), new List<string>());
        page.Request += (_, request) => hosts.Add(new Uri(request.Url).Host);
        page.PageError += (_, fault) => faults.Add(fault);
        await using (var watcher = await Watcher.Start(watched.Root))
        {
            await page.GotoAsync($"{watcher.Client.BaseAddress}live?run=mea-30");
            await page.Locator("#state.settling").WaitForAsync();
            Assert.InRange((await page.InnerTextAsync("#co2")).Number(), 0.005, 2);

            replay.Advance(3000);
            await page.Locator("#state.steady").WaitForAsync();
            replay.Advance(replay.Duration);
            await page.Locator(".done").WaitForAsync();
            Assert.Matches(@"12 points: 0\.7[78]\d ±", await page.InnerTextAsync("#limit"));
            Assert.Equal(2, await page.Locator("figure svg").CountAsync());
            Assert.True(await page.Locator(".simulated").IsVisibleAsync());
        }

        await page.Locator("#lost").WaitForAsync();
        Assert.Equal(["127.0.0.1"], hosts);
        Assert.Empty(faults);
    }

    [Fact]
    public async Task A_replay_ends_with_the_original_bytes_and_overwrites_nothing()
    {
        using Scratch source = Workspaces.WithLogs(),
            watched = new();
        Assert.Equal(0, (await Cli.Run("replay", source["mea-30"], watched.Root, "--speed", "1e6")).Status);
        Assert.All(Directory.GetFiles(source.Root, "*", SearchOption.AllDirectories), file =>
            Assert.Equal(
                File.ReadAllBytes(file),
                File.ReadAllBytes(watched[Path.GetRelativePath(source.Root, file)])
            )
        );
        var again = await Cli.Run("replay", source["mea-30"], watched.Root, "--speed", "1e6");
        Assert.Equal(1, again.Status);
        Assert.Contains("this folder exists already", again.Error);
    }
}
