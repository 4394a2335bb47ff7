namespace Calorimetry.Tests;

/// <summary>
/// What the commands refuse. example, replay and watch print a refusal as text alone, so there the code is
/// in a comment, and the severity, the place and the words are checked.
/// </summary>
public sealed class RefusalTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task Init_leaves_a_run_toml_as_it_is()
    {
        scratch.Write("run/run.toml", "mine");
        var cli = await Cli.Run("init", scratch["run"], "--json");
        Refusal(cli, "already-a-run").Says(scratch["run"], "Rename it");
        Assert.Equal("mine", File.ReadAllText(scratch["run/run.toml"]));
    }

    [Fact]
    public async Task Init_needs_a_log_or_a_table()
    {
        var cli = await Cli.Run("init", scratch.Root, "--json");
        Refusal(cli, "no-data").Says(scratch.Root, "calorimetry inspect");
        Assert.Empty(scratch.Listing("."));
    }

    [Fact]
    public async Task Init_passes_over_a_file_that_is_no_table_with_a_note()
    {
        scratch.Write("readings.csv", TypedRuns.StraightBaseline);
        File.WriteAllBytes(scratch["cell.bin"], [.. Enumerable.Range(0, 256).Select(i => (byte)i)]);
        var cli = await Cli.Run("init", scratch.Root, "--json");
        Assert.Equal(0, cli.Status);
        cli.Diagnostics().Note("not-a-table").Says("cell.bin", "passed over");
    }

    [Fact]
    public async Task Density_lists_the_fluids_that_it_knows()
    {
        var cli = await Cli.Run(
            "density",
            "argon",
            "--temperature",
            "298 K",
            "--pressure",
            "1 bar",
            "--json"
        );
        Refusal(cli, "unknown-fluid").Says("", "\"argon\" is not a known fluid", "hexane");
    }

    [Fact]
    public async Task Export_leaves_an_input_as_it_is()
    {
        string run = scratch.WriteRun("run", "baseline", TypedRuns.StraightBaseline);
        string input = scratch["run/table.csv"];
        var cli = await Cli.Run("export", run, "--format", "csv", "--out", input, "--json");
        Refusal(cli, "would-overwrite-input").Says(input, "Give --out another name");
        Assert.Equal(TypedRuns.StraightBaseline, File.ReadAllText(input));
    }

    [Fact]
    public async Task Process_gives_a_script_an_object_for_a_folder_with_no_run()
    {
        var cli = await Cli.Run("process", scratch.Root, "--json");
        Refusal(cli, "no-runs").Says(scratch.Root, "no run.toml here or below");
    }

    // Code: not-empty
    [Fact]
    public async Task Example_writes_nothing_into_a_folder_that_is_in_use()
    {
        scratch.Write("notes.txt", "mine");
        AssertRefused(
            await Cli.Run("example", scratch.Root),
            $"error: {scratch.Root}: there is something here"
        );
        Assert.Equal("notes.txt", scratch.Listing("."));
    }

    // Code: cannot-read
    [Fact]
    public async Task A_path_that_the_system_refuses_is_no_fault_of_the_program()
    {
        scratch.Write("notes.txt", "a file, where a folder is needed");
        var cli = await Cli.Run("example", scratch["notes.txt/examples"]);
        AssertRefused(cli, "error: ", "notes.txt", "Check the path and its permissions");
    }

    [Fact]
    public async Task Replay_needs_logs()
    {
        string run = scratch.WriteRun("run", "baseline", TypedRuns.StraightBaseline);
        AssertRefused(await Replay(run), $"error: {run}: only a run with logs");
    }

    // Code: cannot-replay
    [Fact]
    public async Task Replay_copies_nothing_of_a_run_whose_calibration_lies_outside_its_folder()
    {
        var campaign = Workspaces.Quick;
        var recording = campaign.Absorbing().Hold(Workspaces.Steps(0.3));
        campaign.WriteAlone(scratch["march/run"], recording, "../../baseline");
        scratch.WriteRun("baseline", "baseline", TypedRuns.StraightBaseline);
        var cli = await Replay(scratch["march/run"]);
        AssertRefused(cli, $"error: {scratch["baseline"]}", "lies outside the folder that holds the run");
        Assert.Equal("baseline march", scratch.Listing("."));
    }

    // Code: cannot-listen
    [Fact]
    public async Task Watch_names_a_port_that_is_taken()
    {
        using var port = new TakenPort();
        AssertRefused(await Watch(port.Url), "error: ", port.Url, "choose another port");
    }

    // Code: bad-url
    [Theory]
    [InlineData("", "")]
    [InlineData("https://", "")]
    [InlineData("http://", "/results")]
    public async Task Watch_takes_only_a_plain_http_address(string scheme, string path)
    {
        using var port = new TakenPort();
        var cli = await Watch($"{scheme}127.0.0.1:{port.Number}{path}");
        AssertRefused(cli, "error: --urls: ", "is not an address to listen on");
    }

    // Code: bad-configuration
    [Theory]
    [InlineData("SettleSeconds", "0", "-1")]
    [InlineData("SettleSeconds", "3600", "3601")]
    [InlineData("PollSeconds", "0.05", "0.04")]
    [InlineData("PollSeconds", "3600", "3601")]
    [InlineData("Parallelism", "1", "0")]
    [InlineData("Parallelism", "256", "257")]
    [InlineData("FileEvents", "false", "never")]
    public async Task Watch_takes_a_setting_to_the_end_of_its_range(string key, string last, string beyond)
    {
        using var port = new TakenPort();
        AssertRefused(await Watch(port.Url, $"--Watch:{key}={last}"), "error: ", "choose another port");
        AssertRefused(await Watch(port.Url, $"--Watch:{key}={beyond}"), "error: ", "The section Watch takes");
    }

    // Code: open-to-network
    [Fact]
    public async Task Watch_warns_before_it_listens_beyond_this_PC()
    {
        using var port = new TakenPort();
        Assert.DoesNotContain("warning:", (await Watch(port.Url)).Error);

        // The first address is taken, so the worker gives up before it opens the second.
        var cli = await Watch($"{port.Url};http://*:{port.Number}");
        AssertRefused(cli, "warning: the worker listens beyond this PC", "no password", port.Url);
    }

    private static Diagnostic Refusal(Cli cli, string code)
    {
        Assert.Equal(1, cli.Status);
        return Check.Has(cli.Diagnostics(), code, Severity.Error);
    }

    private static void AssertRefused(Cli cli, string beginning, params string[] phrases)
    {
        Assert.Equal((1, ""), (cli.Status, cli.Output));
        Assert.StartsWith(beginning, cli.Error);
        Assert.All(phrases, phrase => Assert.Contains(phrase, cli.Error));
    }

    private Task<Cli> Replay(string run) => Cli.Run("replay", run, scratch["live"], "--speed", "1e6");

    private Task<Cli> Watch(string urls, params string[] settings) =>
        Cli.Run(["watch", scratch.Root, "--urls", urls, "--Logging:LogLevel:Default=None", .. settings]);
}
