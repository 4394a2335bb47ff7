using Calorimetry.Processing;

namespace Calorimetry.Tests;

/// <summary>Faults within a baseline, a sensitivity or a density run.</summary>
public sealed class CalibrationMessageTests : IDisposable
{
    private const string Table = TypedRuns.TableFile;

    private static readonly (string, double) Water = ("water", TypedRuns.WaterDensity);
    private static readonly (string, double) Hexane = ("hexane", TypedRuns.HexaneDensity);
    private static readonly (string, double) Solvent = ("solvent", 1010);

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_baseline_of_too_few_flows_gets_a_lower_degree_and_says_so()
    {
        string run = scratch.WriteRun(
            "run",
            "baseline",
            TypedRuns.StraightBaseline,
            "[steps]\nexclude = [5]"
        );
        Check.NoWarnings(Check.Processed(run).Diagnostics);

        scratch.Edit("run/run.toml", "[5]", "[4, 5]");
        Check.Processed(run).Warning("too-few-points").Says(Table, "has degree 2");

        scratch.Append("run/run.toml", "[calibration]\nbaseline_degree = 3");
        Check.Refused(run, "too-few-points").Says(Table, "needs 4 different flows, and there are 3");
    }

    [Fact]
    public void A_baseline_that_misses_a_point_is_warned_of()
    {
        string run = scratch.WriteRun("run", "baseline", TypedRuns.StraightBaseline);
        Check.NoWarnings(Check.Processed(run).Diagnostics);

        scratch.Edit($"run/{Table}", "0.2,1.4", "0.2,2.4");
        Check.Processed(run).Warning("residual-structure").Says(Table, "the baseline misses its points");
    }

    [Theory]
    [InlineData("0.79 W/W", "0.78 W/W", "K is 0.7956 W/W")]
    [InlineData("1.22 W/W", "1.23 W/W", "K is 1.255 W/W")]
    public void A_factor_far_from_one_for_a_signal_in_watts_is_warned_of(
        string plausible,
        string implausible,
        string cause
    )
    {
        Check.NoWarnings(Check.Processed(scratch.WriteMixing(plausible)).Diagnostics);
        Check
            .Processed(scratch.WriteMixing(implausible))
            .Warning("implausible-sensitivity")
            .Says(Table, cause);
    }

    [Fact]
    public void Mixing_enthalpies_need_the_sensitivity_that_they_were_computed_with()
    {
        string run = scratch.WriteRun("run", "sensitivity", TypedRuns.MixingEnthalpies);
        Check.Refused(run, "missing-key").Says("run.toml", "that they were computed with");
    }

    [Fact]
    public void Mixing_enthalpies_of_the_wrong_sign_are_refused()
    {
        string run = scratch.WriteMixing();
        scratch.Edit($"k/{Table}", "HE measured", "-HE measured");
        Check.Refused(run, "wrong-sign").Says(Table, "opposite sign to the reference");
    }

    [Fact]
    public void A_stated_sign_that_the_mixing_signals_contradict_is_refused()
    {
        Workspaces.Quick.WriteCalibrations(scratch.Root);
        scratch.Edit("ethanol-water/run.toml", "[calorimeter]", "[calorimeter]\nexothermic = \"positive\"");
        Check
            .Refused(scratch["ethanol-water"], "wrong-sign")
            .Says("calorimeter.txt", "an exothermic signal is negative");
    }

    [Fact]
    public void Mixing_enthalpies_that_miss_their_reference_are_warned_of_and_then_refused()
    {
        string run = scratch.WriteMixing();
        Check.NoWarnings(Check.Processed(run).Diagnostics);

        scratch.Edit($"k/{Table}", "-153", "-193");
        Check.Processed(run).Warning("residual-structure").Says(Table, "miss the reference");

        scratch.Edit($"k/{Table}", "-193", "193");
        Check.Refused(run, "no-fit").Says(Table, "not in proportion");
    }

    [Fact]
    public void A_sensitivity_from_two_compositions_is_warned_of()
    {
        Check.NoWarnings(Check.Processed(scratch.WriteMixing()).Diagnostics);
        Check
            .Processed(scratch.WriteMixing(more: "[steps]\nexclude = [1]"))
            .Warning("too-few-points")
            .Says(Table, "K rests on 2");
    }

    [Fact]
    public void The_built_in_reference_is_doubted_above_the_pressure_of_its_data()
    {
        string run = scratch.WriteMixing();
        scratch.Write($"k/{Table}", "x ethanol,HE measured (J/mol)\n0.0333,-155\n0.1172,-308\n0.2366,-231\n");
        scratch.Edit("k/run.toml", "10 bar", "18 bar");
        Check.Processed(run).Diagnostics.Lacks("reference-pressure");

        scratch.Edit("k/run.toml", "18 bar", "30 bar");
        Check
            .Processed(run)
            .Warning("reference-pressure")
            .Says(scratch.LineOf("k", "pressure ="), "up to 18 bar", "at 30 bar");
    }

    [Fact]
    public void A_misspelt_reference_fluid_is_pointed_out_and_an_ethanolamine_is_not()
    {
        string periods = TypedRuns.Periods(Water, Hexane, ("monoethanolamine", 1010));
        string run = scratch.WriteRun("run", "density", periods);
        Check.NoWarnings(Check.Processed(run).Diagnostics);

        scratch.Edit($"run/{Table}", "monoethanolamine", "octnae");
        Check.Processed(run).Warning("unknown-fluid").Says($"{Table}:4", "write \"octane\"");
    }

    [Fact]
    public void Reference_fluids_that_disagree_are_warned_of()
    {
        RunResult With(double octane)
        {
            string periods = TypedRuns.Periods(Water, Hexane, ("octane", octane), Solvent);
            return Check.Processed(scratch.WriteRun("run", "density", periods));
        }

        Check.NoWarnings(With(TypedRuns.OctaneDensity).Diagnostics);
        With(TypedRuns.OctaneDensity + 10).Warning("residual-structure").Says(Table, "fluids disagree");
    }

    [Fact]
    public void A_vibrating_tube_needs_two_references_and_a_sample()
    {
        string run = scratch.WriteRun("run", "density", TypedRuns.Periods(Water, Solvent));
        Check.Refused(run, "too-few-points").Says($"{Table}:1", "only water");

        scratch.Write($"run/{Table}", TypedRuns.Periods(Water, Hexane));
        Check.Refused(run, "too-few-points").Says($"{Table}:1", "only reference fluids");
    }
}
