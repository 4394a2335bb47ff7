using System.Text.Json.Nodes;
using Calorimetry.Processing;

namespace Calorimetry.Tests;

public class AdviceTests
{
    private static readonly Campaign Quick = Workspaces.Quick;

    [Theory]
    [InlineData(Lab.Stamped)]
    [InlineData(Lab.LabView)]
    [InlineData(Lab.French)]
    public void A_first_step_goes_from_idle_through_settling_to_steady_and_then_counts(Lab lab)
    {
        using var scratch = new Scratch();
        var campaign = Quick with { Lab = lab };
        var rig = campaign.Absorbing();
        Advice Advise()
        {
            campaign.WriteAlone(scratch["run"], rig, lab == Lab.LabView ? "0 mW" : "0 mV");
            return new Advisor(scratch["run"]).Advise();
        }

        Assert.Equal("idle", Advise().Step!.State);
        rig.Hold(Campaign.SettingFor(0.4, 100));
        Assert.Equal(("settling", null), (Advise().Step!.State, Advise().Step!.Signal));
        rig.Continue(500);
        double promised = rig.Now + Advise().Step!.SecondsToSteady!.Value;
        for (int minute = 0; minute < 40 && Advise().Step!.State == "settling"; minute++)
        {
            rig.Continue(60);
        }

        Assert.Equal("steady", Advise().Step!.State);
        Assert.InRange(rig.Now - rig.Steps[0].Start, 900, 2100);
        Assert.Equal(promised, rig.Now, 600.0);
        rig.Hold(new Setting(0, 0, 900));
        Assert.Equal("idle", Advise().Step!.State);
        var point = Assert.Single(Check.Processed(scratch["run"]).Points!);
        Assert.True(point.Extrapolated);
        Check.Near(campaign.Curve.Heat(0.4), -point.EnthalpyPerAmine!.Value, 0.01);
    }

    [Fact]
    public void Forecasts_twenty_minutes_into_a_step_are_close_and_their_intervals_cover()
    {
        var forecasts = Enumerable
            .Range(0, 60)
            .AsParallel()
            .Select(seed =>
            {
                var (campaign, random) = (Quick with { Seed = seed }, Chance.Seeded(seed));
                var rig = campaign
                    .Absorbing()
                    .Hold([
                        .. Workspaces.Steps([
                            .. Enumerable.Range(0, seed % 3).Select(_ => random.Between(0.2, 1.2)),
                        ]),
                        Campaign.SettingFor(random.Between(0.2, 1.2), 1200),
                    ]);
                using var scratch = new Scratch();
                campaign.WriteAlone(scratch["run"], rig, "9 µV");
                return (
                    Truth: rig.Steps[^1].Microvolts,
                    Forecast: new Advisor(scratch["run"]).Advise().Step!.Signal!
                );
            })
            .ToList();
        Assert.InRange(forecasts.Average(f => Math.Abs((f.Forecast.Value / f.Truth) - 1)), 0, 0.005);
        Assert.InRange(
            forecasts.Count(f => Math.Abs(f.Forecast.Value - f.Truth) <= 1.96 * f.Forecast.U),
            54,
            60
        );
    }

    [CorpusFact]
    public void Forecasts_on_an_independent_campaign_come_within_half_a_percent()
    {
        using Scratch source = new(),
            live = new();
        Scratch.Copy(Corpus.PathOf("campaigns/stamped"), source.Root);
        var truth = JsonNode.Parse(File.ReadAllText(source["truth.json"]))!["runs"]!.AsObject();
        var errors = truth
            .SelectMany(run =>
            {
                var (settled, replay, advisor) = (
                    Check.Processed(source[run.Key]),
                    Replay.Prepare(source[run.Key], live.Root),
                    new Advisor(live[run.Key])
                );
                return settled.Points!.Select(point =>
                {
                    replay.Advance(point.StartS!.Value + 1200 - replay.Start);
                    return Math.Abs((advisor.Advise().Step!.Signal!.Value / point.Signal!.Value) - 1);
                });
            })
            .ToList();
        double mean = errors.Average();
        double worst = errors.Max();
        Console.WriteLine($"Forecast at 20 min over {errors.Count} steps: mean {mean:P3}, worst {worst:P3}.");
        Assert.InRange(mean, 0, 0.005);
    }

    [Fact]
    public void Advised_points_beat_an_even_grid()
    {
        var trials = DesignStudy.Run(40, 555_000);
        Assert.True(trials.Average(t => t.Advised) <= trials.Average(t => t.Even20));
    }

    [Fact]
    public void The_next_flows_give_the_advised_loading_within_every_range()
    {
        using var scratch = Workspaces.WithLogs(Quick with { Loadings = [0.2, 0.3, 0.4, 0.5, 0.6] });
        File.AppendAllText(
            scratch["mea-30/run.toml"],
            "[advice]\n"
                + "solvent_flow = [\"0.01 mL/min\", \"0.2 mL/min\"]\n"
                + "co2_flow = [\"0.1 mL/min\", \"0.45 mL/min\"]\n"
        );
        var advice = new Advisor(scratch["mea-30"]).Advise();
        var next = advice.Next!;
        Assert.False(advice.Done);
        Assert.InRange(next.Loading, 0.62, 0.9);
        Assert.InRange(next.SolventFlow, 0.05, 0.2);
        Assert.InRange(next.Co2Flow, 0.1, 0.45);
        Check.Near(Campaign.Loading(next.SolventFlow, next.Co2Flow), next.Loading, 2e-4);
        Assert.False(Directory.Exists(scratch["mea-30/results"]));
    }

    [Fact]
    public void A_syringe_that_will_not_last_is_warned_of()
    {
        using var scratch = Workspaces.WithSteps(
            Quick,
            [Campaign.SettingFor(1.2, 3400), Campaign.SettingFor(1.1, 3300)]
        );
        Assert.Contains(
            "CO₂ syringe",
            Check.Has(new Advisor(scratch["run"]).Advise().Diagnostics, "syringe-runs-dry").Message
        );
    }

    [Theory]
    [InlineData("2 %", true)]
    [InlineData("0.2 %", false)]
    public async Task Done_follows_the_target(string target, bool done)
    {
        using var scratch = Workspaces.WithLogs();
        File.AppendAllText(scratch["mea-30/run.toml"], $"[advice]\ntarget_uncertainty = \"{target}\"\n");
        var cli = await Cli.Run("advise", scratch["mea-30"], "--json");
        Assert.Equal(
            (0, done, !done),
            (cli.Status, (bool)cli.Json[0]["done"]!, cli.Error.Contains("no further point"))
        );
    }

    [Fact]
    public void Each_byte_of_a_growing_log_is_read_once_even_when_a_character_is_cut_in_half()
    {
        using Scratch source = Workspaces.WithSteps(Quick, Workspaces.Steps(0.3, 0.6)),
            live = new();
        Scratch.Copy(source.Root, live.Root);
        byte[] log = File.ReadAllBytes(source["run/calorimeter.txt"]);
        File.WriteAllBytes(live["run/calorimeter.txt"], []);
        var advisor = new Advisor(live["run"]);
        foreach (byte[] chunk in log.Chunk(9_999))
        {
            File.AppendAllBytes(live["run/calorimeter.txt"], chunk);
            advisor.Advise();
        }

        Assert.Equal(log.Length + new FileInfo(live["run/pumps.csv"]).Length, advisor.BytesRead);
        Assert.Equal(new Advisor(source["run"]).Advise().Step, advisor.Advise().Step);
    }
}
