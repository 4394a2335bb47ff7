namespace Calorimetry.Tests;

public class AlignmentTests
{
    private static readonly Campaign Quick = Workspaces.Quick;
    private static readonly Setting[] Steps = [.. Workspaces.Steps(0.3, 0.9, 0.5, 0.2, 0.7), new(0, 0, 900)];

    [Theory]
    [InlineData(-400, false)]
    [InlineData(95, false)]
    [InlineData(7200, true)]
    public void The_offset_of_the_clocks_is_found_and_a_time_zone_is_warned_of(double offset, bool warned)
    {
        using var scratch = Workspaces.WithSteps(Quick with { Rig = new() { ClockOffset = offset } }, Steps);
        var result = Check.Processed(scratch["run"]);
        Assert.Equal(offset, result.Alignment!.ClockOffsetS.Value, 20.0);
        Check.Near(280, result.Alignment.ThermalLagS.Value, 0.05);
        Assert.Equal(warned, result.Diagnostics.Any(d => d.Code == "clock-offset"));
    }

    [Fact]
    public void Logs_with_no_common_time_base_are_aligned_from_the_data()
    {
        using var scratch = Workspaces.WithSteps(
            Quick with
            {
                Lab = Lab.LabView,
                Rig = new() { LateStart = 1500 },
            },
            Steps
        );
        var alignment = Check.Processed(scratch["run"]).Alignment!;
        Assert.Equal(-1500, alignment.ClockOffsetS.Value, 20.0);
        Assert.Equal("signal", alignment.Method);
    }

    [Fact]
    public void Evenly_timed_steps_seen_from_the_middle_are_refused_until_the_offset_is_stated()
    {
        var campaign = Quick with { Lab = Lab.LabView, Rig = Quick.Rig with { LateStart = 4000 } };
        using var scratch = Workspaces.WithSteps(
            campaign,
            new[] { 0.2, 0.4, 0.15, 0.3, 0.1, 0.35, 0.18 }.Select(x => Campaign.SettingFor(x, 3000))
        );
        File.WriteAllLines(
            scratch["run/calorimeter.txt"],
            File.ReadAllLines(scratch["run/calorimeter.txt"])[..1100]
        );
        Assert.Contains("clock_offset", Check.Refused(scratch["run"], "doubtful-alignment").Message);

        scratch.Edit("run/run.toml", "[calorimeter]", "[calorimeter]\nclock_offset = \"-4000 s\"");
        Assert.Equal(
            [0.4, 0.15, 0.3],
            Check.Processed(scratch["run"]).Points!.Take(3).Select(p => Math.Round(p.Loading!.Value, 3))
        );
    }

    [Fact]
    public void The_pump_log_of_another_run_is_never_aligned()
    {
        foreach (int seed in Enumerable.Range(0, 12))
        {
            var random = Chance.Seeded(seed);
            Scratch Run() =>
                Workspaces.WithSteps(
                    Quick with
                    {
                        Lab = Lab.LabView,
                    },
                    [
                        .. Enumerable
                            .Range(0, 8)
                            .Select(_ =>
                                Campaign.SettingFor(random.Between(0.1, 1), random.Between(2800, 3800))
                            ),
                        new(0, 0, 900),
                    ]
                );
            using Scratch one = Run(),
                other = Run();
            File.Copy(other["run/pumps.csv"], one["run/pumps.csv"], overwrite: true);
            Check.Refused(one["run"], "doubtful-alignment");
        }
    }

    [Fact]
    public void A_baseline_of_equal_steps_is_aligned_by_its_small_first_change()
    {
        using var scratch = new Scratch();
        var recorder = new Recorder(new(), (q, _) => Rig.Baseline(q), 3).Hold([
            new(0, 0, 900),
            .. new[] { 0.05, 0.1, 0.2, 0.3, 0.4, 0.5 }.Select(q => new Setting(q, 0, 3000)),
            new(0, 0, 900),
        ]);
        scratch.Write(
            "run/run.toml",
            "format = 1\nkind = \"baseline\"\ntemperature = \"333.15 K\"\n"
                + LogFiles.Write(scratch["run"], recorder, Lab.French, ["water"])
        );
        Assert.Equal(-140, Check.Processed(scratch["run"]).Alignment!.ClockOffsetS.Value, 40.0);
    }
}
