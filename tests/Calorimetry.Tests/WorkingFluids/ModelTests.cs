using Calorimetry.WorkingFluids;

namespace Calorimetry.Tests;

public class ModelTests
{
    private static readonly Dictionary<string, FluidStudy> Studies = FluidStudy.All;

    /// <summary>Values from a separate evaluation of the corrected formulas, in kJ, kPa and K; each must match to its last digit.</summary>
    [Theory]
    [InlineData("nh3-nascn-entropy", 273.15, null, 0.56, "-0.55718")]
    [InlineData("nh3-nascn-entropy", 323.15, null, 0.5, "-0.18726")]
    [InlineData("nh3-nascn-entropy", 303.15, null, 0.8, "0.13896")]
    [InlineData("nh3-nascn-entropy", 373.15, null, 1, "1.55043")]
    [InlineData("nh3-lino3-entropy", 273.15, null, 0.56, "-0.70091")]
    [InlineData("nh3-lino3-entropy", 323.15, null, 0.5, "-0.23455")]
    [InlineData("nh3-lino3-entropy", 303.15, null, 0.8, "0.07156")]
    [InlineData("nh3-lino3-entropy", 373.15, null, 1, "1.64765")]
    [InlineData("nh3-h2o-liquid-entropy", 313.15, null, 0.5, "1.14266")]
    [InlineData("nh3-h2o-liquid-entropy", 373.15, null, 0.2, "1.54882")]
    [InlineData("nh3-h2o-vapour-entropy", 373.15, null, 0.5, "7.46082")]
    [InlineData("nh3-h2o-vapour-entropy", 333.15, null, 0.9, "7.22530")]
    [InlineData("nh3-h2o-superheated-entropy", 423.15, 1e6, 1, "6.70463")]
    [InlineData("nh3-h2o-superheated-entropy", 523.15, 1e6, 0, "6.92671")]
    [InlineData("nh3-h2o-superheated-entropy", 473.15, 1e6, 0.8, "7.15873")]
    [InlineData("ternary-nitrate-pressure", 423.15, null, 0.8, "87.298")]
    [InlineData("nh3-h2o-gibbs-vapour-entropy", 373.15, 1e6, 1, "4.92731")]
    [InlineData("nh3-h2o-gibbs-vapour-enthalpy", 373.15, 1e6, 1, "1481.85")]
    [InlineData("nh3-h2o-gibbs-vapour-entropy", 473.15, 1e6, 0, "6.69268")]
    [InlineData("nh3-h2o-gibbs-vapour-enthalpy", 473.15, 1e6, 0, "2825.09")]
    [InlineData("nh3-h2o-gibbs-vapour-entropy", 473.15, 1e6, 0.8, "5.98708")]
    [InlineData("nh3-h2o-gibbs-liquid-entropy", 313.15, null, 0.5, "1.02304")]
    [InlineData("nh3-nascn-enrtl-pressure", 313.15, null, 0.5, "615.5")]
    [InlineData("nh3-lino3-enrtl-pressure", 313.15, null, 0.5, "497.1")]
    [InlineData("nh3-nascn-enrtl-solubility", null, null, 0.66, "289.6")]
    [InlineData("libr-lino3-lii-solubility", null, null, 0.65, "292.641")]
    [InlineData("h2o-libr-enrtl-activity", 323.15, null, 0.55, "0.1715")]
    [InlineData("h2o-libr-enrtl-pressure", 323.15, null, 0.55, "2.116")]
    [InlineData("h2o-lino3-enrtl-activity", 323.15, null, 0.5, "0.4126")]
    [InlineData("h2o-lino3-enrtl-pressure", 323.15, null, 0.5, "5.092")]
    [InlineData("h2o-lii-enrtl-activity", 323.15, null, 0.5, "0.4232")]
    [InlineData("h2o-lii-enrtl-pressure", 323.15, null, 0.5, "5.223")]
    [InlineData("h2o-licl-enrtl-activity", 323.15, null, 0.3, "0.4072")]
    [InlineData("h2o-licl-enrtl-pressure", 323.15, null, 0.3, "5.026")]
    [InlineData("libr-lino3-lii-pressure", 363.15, null, 0.6, "10.26")]
    public void Check_values(string name, double? kelvin, double? pascal, double w, string expected) =>
        Digits(
            expected,
            Evaluate(name, kelvin, w, pascal).Value * FluidModel.Find(name)!.Property.ShownPerSI
        );

    [Fact]
    public void Check_values_of_the_parts()
    {
        double printed = Statistics.Polynomial(
            [
                7.0751,
                -4.1431e-3,
                3.8106e-6,
                -2.5381e-9,
                9.5459e-13,
                -2.1065e-16,
                2.6684e-20,
                -1.7898e-24,
                4.9037e-29,
            ],
            1000
        );
        Digits("6.92037", printed + AmmoniaWaterEntropy.SteamTemperatureTerms(250, 1000));
        Digits(
            "7.15746",
            (0.8 * AmmoniaWaterEntropy.AmmoniaGas(473.15, 1000))
                + (0.2 * (printed + AmmoniaWaterEntropy.SteamTemperatureTerms(200, 1000)))
                + AmmoniaWater.MixingEntropy(0.8)
        );
        Digits("1.264966", TernaryNitrate.Line(80).A);
        Digits("43.11114", TernaryNitrate.Line(80).B);
        Digits("204.661", (1.8 * Evaluate("ternary-nitrate-dew-point", 423.15, 0.8).Value) - 459.67);
        Digits("239.448", Evaluate("ternary-nitrate-enthalpy", 448.15, 0.8).Value / 2326);
        Digits("5.809", Liquac.Printed.Solids[0].LogK(298.15));
        Digits("10.212", Liquac.LogK(0.5, -495.30, -589.85, 56)(298.15));
        Digits("12.033", Liquac.Printed.Solids[1].LogK(298.15));
        Digits("-0.8543", NrtlModels.AmmoniaThiocyanate.At(0.5, 313.15).Solvent);
        Digits("-11.041", NrtlModels.AmmoniaThiocyanate.At(0.5, 313.15).Ion);
        Digits("-1.0589", NrtlModels.AmmoniaNitrate.At(0.5, 313.15).Solvent);
        Digits("-13.099", NrtlModels.AmmoniaNitrate.At(0.5, 313.15).Ion);
        Digits(
            "0.66031",
            FluidModel.Find("libr-lino3-lii-solubility")!.Inverse!.Evaluate(new() { Kelvin = 298.15 }).Value
        );
    }

    [Theory]
    [InlineData(10, 298.15, "0.6150", "2.072")]
    [InlineData(20, 323.15, "0.3264", "2.292")]
    public void Check_values_of_LIQUAC(double molality, double kelvin, string activity, string gamma)
    {
        var value = Evaluate("h2o-lino3-liquac-activity", kelvin, Liquac.Printed.MassFraction(molality));

        // The second pair, 0.32645 and 2.2925, lies on the edge between two roundings.
        Assert.Equal(activity.Number(), value.Value, 1.1 * HalfDigit(activity));
        Assert.Equal(gamma.Number(), value.MeanActivityCoefficient!.Value, 1.1 * HalfDigit(gamma));
    }

    [Fact]
    public void The_printed_output_of_the_sources_is_reproduced()
    {
        Assert.All(
            FluidStudy.Data("ally1987-program-output-pressure").Where(r => r[2].Number() is > 100 and < 450),
            r =>
                Check.Near(
                    6894.757 * r[3].Number(),
                    Evaluate(
                        "ternary-nitrate-pressure",
                        (r[1].Number() + 459.67) / 1.8,
                        r[0].Number() / 100
                    ).Value,
                    0.015
                )
        );
        Assert.All(FluidStudy.Data("ally1987-program-output-enthalpy"), r =>
            Assert.Equal(
                r[2].Number(),
                Evaluate("ternary-nitrate-enthalpy", 398.15, r[0].Number() / 100).Value / 2326,
                0.015
            )
        );
        Assert.All(FluidStudy.Data("mesones2014-libr-mixtures-comparison").SkipLast(1), r =>
            Assert.Equal(
                r[2].Number(),
                Evaluate("libr-lino3-lii-solubility", null, r[0].Number()).Value,
                0.055
            )
        );
    }

    /// <summary>Each bound is the stated accuracy, and may be met to its rounding.</summary>
    [Theory]
    [InlineData("nh3-nascn-entropy", 154, "0.0036", "0.012")]
    [InlineData("nh3-lino3-entropy", 154, "0.0027", "0.009")]
    [InlineData("nh3-h2o-liquid-entropy", 104, "0.019", "0.046")]
    [InlineData("nh3-h2o-vapour-entropy", 80, "0.023", "0.09")]
    [InlineData("nh3-h2o-superheated-entropy", 248, "0.05", "0.05")]
    [InlineData("nh3-h2o-gibbs-vapour-entropy", 145, "0.006", "0.015")]
    [InlineData("nh3-h2o-gibbs-vapour-enthalpy", 145, "3.7", "3.7")]
    [InlineData("nh3-h2o-gibbs-liquid-entropy", 55, "0.013", "0.040")]
    [InlineData("ternary-nitrate-pressure", 100, "4.7", "10")]
    [InlineData("ternary-nitrate-dew-point", 100, "1.1", "2.7")]
    [InlineData("ternary-nitrate-enthalpy", 20, "1.8", "3.5")]
    [InlineData("ternary-nitrate-enthalpy-refit", 20, "0.22", "0.22")]
    [InlineData("h2o-lino3-solubility", 12, "2.3", "2.3")]
    [InlineData("nh3-lino3-solubility", 14, "1.5", "1.5")]
    [InlineData("nh3-nascn-solubility", 12, "2.4", "2.4")]
    [InlineData("libr-lino3-lii-solubility", 14, "0.37", "0.37")]
    [InlineData("nh3-nascn-enrtl-solubility", 12, "4.6", "13.4")]
    [InlineData("nh3-lino3-enrtl-solubility", 14, "2.2", "5.4")]
    [InlineData("h2o-lino3-liquac-activity", 11, "7", "13")]
    [InlineData("h2o-libr-enrtl-pressure", 36, "6.3", "16")]
    [InlineData("h2o-licl-enrtl-activity", 35, "8.9", "14")]
    [InlineData("h2o-lino3-enrtl-activity", 11, "1.9", "3.5")]
    [InlineData("h2o-lii-enrtl-activity", 5, "5.3", "10")]
    [InlineData("nh3-h2o-naoh-limit", 7, "0.0000", "0.0000")]
    public void Each_model_meets_its_accuracy_against_its_table(
        string name,
        int points,
        string rms,
        string worst
    )
    {
        var study = Studies[name];
        Assert.InRange(study.Errors.Count, points, int.MaxValue);
        Assert.InRange(study.Rms, 0, rms.Number() + HalfDigit(rms));
        Assert.InRange(study.Worst, 0, worst.Number() + HalfDigit(worst));
    }

    [Fact]
    public void Superheated_vapour_above_waters_boiling_point_is_within_the_closer_bound()
    {
        var errors = FluidStudy
            .Data("tillner-roth-friend1998-superheated")
            .Where(r =>
                r[2].Number() == 1
                || 1000 * r[1].Number() < Solvent.Water.VapourPressure(r[0].Number() + 273.15)
            )
            .Select(r =>
                (
                    Evaluate(
                        "nh3-h2o-superheated-entropy",
                        r[0].Number() + 273.15,
                        r[2].Number(),
                        1000 * r[1].Number()
                    ).Value / 1000
                ) - r[3].Number()
            )
            .ToList();
        Assert.InRange(Math.Sqrt(errors.Average(e => e * e)), 0, 0.0045);
        Assert.InRange(errors.Max(Math.Abs), 0, 0.0285);
    }

    [Fact]
    public void True_dew_states_are_accepted_with_a_warning_and_twice_their_pressure_is_refused() =>
        Assert.All(
            FluidStudy
                .Data("tillner-roth-friend1998-dew")
                .Select(r => (r[0], r[1], r[2]))
                .Concat(FluidStudy.Data("tillner-roth-friend1998-bubble").Select(r => (r[0], r[3], r[2])))
                .Where(r => r.Item1.Number() >= 0),
            r =>
            {
                var state = new FluidState
                {
                    Kelvin = r.Item1.Number() + 273.15,
                    MassFraction = r.Item2.Number(),
                    Pascal = 1000 * r.Item3.Number(),
                };
                Check.Has(
                    AmmoniaWater.AsVapour(0, state with { Pascal = 1.01 * state.Pascal }).Diagnostics,
                    "near-dew-point"
                );
                Check.Refused(
                    () => AmmoniaWater.AsVapour(0, state with { Pascal = 2 * state.Pascal }),
                    "out-of-range"
                );
            }
        );

    [Theory]
    [InlineData("nh3-nascn-entropy", 300.0, null, 0.2, "0.35 to 1")]
    [InlineData("nh3-nascn-entropy", 300.0, null, 50, "from 0 to 1")]
    [InlineData("nh3-h2o-vapour-entropy", 313.15, null, 0.99, "nh3-h2o-gibbs-vapour-entropy")]
    [InlineData("nh3-h2o-liquid-entropy", 410.0, null, 1, "critical")]
    [InlineData("nh3-h2o-superheated-entropy", 350.0, 1e6, 0.5, "condenses")]
    [InlineData("nh3-h2o-superheated-entropy", 523.15, 1e7, 0.9, "boiling point")]
    [InlineData("nh3-h2o-gibbs-liquid-entropy", 390.0, null, 0.5, "nh3-h2o-liquid-entropy")]
    [InlineData("ternary-nitrate-pressure", 300.0, null, 0.9, "holds from")]
    [InlineData("libr-lino3-lii-solubility", null, null, 0.72, "0.6245 to 0.6907")]
    [InlineData("h2o-lino3-liquac-activity", 340.0, null, 0.63, "unphysical")]
    [InlineData("h2o-licl-enrtl-activity", 423.0, null, 0.2, "303 to 343.15 K")]
    public void A_state_where_a_model_fails_is_refused_with_the_range_or_another_model(
        string name,
        double? kelvin,
        double? pascal,
        double w,
        string says
    ) =>
        Assert.Contains(says, Check.Refused(() => Evaluate(name, kelvin, w, pascal), "out-of-range").Message);

    [Fact]
    public void Doubtful_values_say_so()
    {
        Check.Has(Evaluate("nh3-lino3-entropy", 274, 0.35).Diagnostics, "crystallised");
        Check.Has(Evaluate("libr-lino3-lii-pressure", 330, 0.6).Diagnostics, "unvalidated");
        Check.Has(Evaluate("h2o-lii-enrtl-pressure", 323.15, 0.5).Diagnostics, "untested");
        Check.Has(Evaluate("ternary-nitrate-pressure", 343.15, 0.941).Diagnostics, "untested");
        Assert.Empty(Evaluate("nh3-lino3-entropy", 330, 0.5).Diagnostics);
    }

    [Fact]
    public void An_inverse_finds_every_crossing_with_its_solid()
    {
        var model = FluidModel.Find("nh3-lino3-solubility")!;
        var found = model.Inverse!.Evaluate(new() { Kelvin = 277 }).Solutions!;
        Assert.Equal(["LiNO3·4NH3", "LiNO3·4NH3", "LiNO3·2NH3"], found.Select(s => s.Solid));
        Assert.All(found, s =>
            Assert.Equal(277, model.Evaluate(new() { MassFraction = s.MassFraction }).Value, 1e-4)
        );
    }

    [Theory]
    [InlineData("h2o-lino3-liquac")]
    [InlineData("nh3-nascn-enrtl")]
    public void Activity_models_obey_Gibbs_Duhem(string system)
    {
        var solution = ElectrolyteFit.Find(system);
        LogActivities below = solution.At(0.4499, 310),
            above = solution.At(0.4501, 310);
        Check.Near(
            -(above.Solvent - below.Solvent) * 1000 / solution.Solvent.MolarMass,
            2 * solution.Molality(0.45) * (above.Ion - below.Ion),
            1e-3
        );
    }

    [Fact]
    public void Every_aqueous_activity_falls_with_added_salt_over_its_whole_range() =>
        Assert.All(
            FluidModel
                .All.Where(m =>
                    m.Name.StartsWith("h2o", StringComparison.Ordinal)
                    && m.Name.EndsWith("activity", StringComparison.Ordinal)
                )
                .SelectMany(m => Diagram.Of(m, null).Curves.Select(curve => (m.Name, curve))),
            c =>
                Assert.True(
                    c.curve.Points.Zip(c.curve.Points.Skip(1)).All(pair => pair.Second.Y < pair.First.Y),
                    $"{c.Name} at {c.curve.Label}"
                )
        );

    [Fact]
    public void The_refit_is_physical_at_every_measured_saturation_and_refused_where_its_activity_turns()
    {
        Assert.All(FluidStudy.Data("mesones2014-h2o-lino3-solubility"), r =>
            Assert.InRange(
                Evaluate("h2o-lino3-liquac-refit-activity", r[1].Number(), r[0].Number()).Value,
                0.1,
                0.8
            )
        );
        Assert.Contains(
            "rises with added salt",
            Check
                .Refused(() => Evaluate("h2o-lino3-liquac-refit-activity", 280, 0.63), "out-of-range")
                .Message
        );
    }

    private static ModelValue Evaluate(string name, double? kelvin, double w, double? pascal = null) =>
        FluidModel
            .Find(name)!
            .Evaluate(
                new()
                {
                    Kelvin = kelvin,
                    Pascal = pascal,
                    MassFraction = w,
                }
            );

    private static double HalfDigit(string number) =>
        0.5001 * Math.Pow(10, number.Contains('.') ? number.IndexOf('.') + 1 - number.Length : 0);

    private static void Digits(string expected, double actual) =>
        Assert.Equal(expected.Number(), actual, HalfDigit(expected));
}
