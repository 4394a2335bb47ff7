using Calorimetry.WorkingFluids;
using static Calorimetry.Tests.FluidChecks;

namespace Calorimetry.Tests;

public class ModelTests
{
    private static readonly Dictionary<string, FluidStudy> Studies = FluidStudy.All;

    /// <summary>
    /// Values from a separate evaluation of the corrected formulas, in kJ, kPa and K; each must match to its
    /// last digit.
    /// </summary>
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
    public void Check_values(string name, double? kelvin, double? pascal, double w, string expected)
    {
        double value = Evaluate(name, kelvin, w, pascal).Value;
        Digits(expected, value * Model(name).Property.ShownPerSI);
    }

    [Fact]
    public void Check_values_of_superheated_vapour_with_the_printed_steam_term()
    {
        const double Kilopascal = 1000;
        double[] printedA =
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
        ];
        double Steam(double celsius) =>
            Statistics.Polynomial(printedA, Kilopascal)
            + SoleimaniAlamdari.SteamTemperatureTerms(celsius, Kilopascal);

        Digits("6.92037", Steam(250));
        double ammonia = SoleimaniAlamdari.AmmoniaGas(473.15, Kilopascal);
        Digits("7.15746", (0.8 * ammonia) + (0.2 * Steam(200)) + AmmoniaWater.MixingEntropy(0.8));
    }

    [Fact]
    public void Check_values_of_the_ternary_nitrate_in_the_reports_units()
    {
        Digits("1.264966", TernaryNitrate.Line(80).A);
        Digits("43.11114", TernaryNitrate.Line(80).B);
        Digits("204.661", (1.8 * Evaluate("ternary-nitrate-dew-point", 423.15, 0.8).Value) - 459.67);
        Digits("239.448", Evaluate("ternary-nitrate-enthalpy", 448.15, 0.8).Value / 2326);
    }

    [Fact]
    public void Check_values_of_the_solubility_products()
    {
        var hemihydrate = new LiquacSolutions.Formation(Gibbs: -495.30, Enthalpy: -589.85, HeatCapacity: 56);
        Digits("5.809", LiquacSolutions.Printed.Solids[0].LogK(298.15));
        Digits("10.212", LiquacSolutions.LogK(waters: 0.5, hemihydrate)(298.15));
        Digits("12.033", LiquacSolutions.Printed.Solids[1].LogK(298.15));
    }

    [Fact]
    public void Check_values_of_the_activities_in_ammonia()
    {
        Digits("-0.8543", NrtlSolutions.AmmoniaThiocyanate.At(0.5, 313.15).Solvent);
        Digits("-11.041", NrtlSolutions.AmmoniaThiocyanate.At(0.5, 313.15).Ion);
        Digits("-1.0589", NrtlSolutions.AmmoniaNitrate.At(0.5, 313.15).Solvent);
        Digits("-13.099", NrtlSolutions.AmmoniaNitrate.At(0.5, 313.15).Ion);
    }

    [Fact]
    public void Check_value_of_an_inverse() =>
        Digits("0.66031", SaturatedAt("libr-lino3-lii-solubility", 298.15).Value);

    [Theory]
    [InlineData(10, 298.15, "0.6150", "2.072")]
    [InlineData(20, 323.15, "0.3264", "2.292")]
    public void Check_values_of_LIQUAC(double molality, double kelvin, string activity, string gamma)
    {
        var value = Evaluate("h2o-lino3-liquac-activity", kelvin, Salt.LiNO3.MassFraction(molality));

        // The second pair, 0.32645 and 2.2925, lies on the edge between two roundings.
        Assert.Equal(activity.Number(), value.Value, 1.1 * HalfDigit(activity));
        Assert.Equal(gamma.Number(), value.MeanActivityCoefficient!.Value, 1.1 * HalfDigit(gamma));
    }

    /// <summary>
    /// The report's program rounds its coefficients, which moves a pressure by up to 1.1 %.
    /// </summary>
    [Fact]
    public void The_pressures_that_Ally_printed_are_reproduced()
    {
        var rows = FluidStudy.Rows("ally1987-program-output-pressure");
        rows.RemoveAll(row => row["t_dew_F"] is <= 100 or >= 450);
        Assert.NotEmpty(rows);
        foreach (var row in rows)
        {
            double kelvin = (row["t_solution_F"] + 459.67) / 1.8;
            double pascal = Evaluate("ternary-nitrate-pressure", kelvin, row["salt_wt_pct"] / 100).Value;
            Check.Near(6894.757 * row["p_psia"], pascal, 0.015);
        }
    }

    [Fact]
    public void The_enthalpies_that_Ally_printed_are_reproduced()
    {
        foreach (var row in FluidStudy.Rows("ally1987-program-output-enthalpy"))
        {
            double enthalpy = Evaluate("ternary-nitrate-enthalpy", 398.15, row["salt_wt_pct"] / 100).Value;
            Assert.Equal(row["h_Btu_per_lb"], enthalpy / 2326, 0.015);
        }
    }

    [Fact]
    public void The_solubilities_that_the_thesis_computed_are_reproduced()
    {
        foreach (var row in FluidStudy.Rows("mesones2014-libr-mixtures-comparison").SkipLast(1))
        {
            double kelvin = Evaluate("libr-lino3-lii-solubility", null, row["w_salt_kg_per_kg"]).Value;
            Assert.Equal(row["T_7-1-0.5_polynomial_K"], kelvin, 0.055);
        }
    }

    /// <summary>
    /// Each bound is the stated accuracy, and may be met to its rounding. Some state no rms.
    /// </summary>
    [Theory]
    [InlineData("nh3-nascn-entropy", 154, "0.0036", "0.012")]
    [InlineData("nh3-lino3-entropy", 154, "0.0027", "0.009")]
    [InlineData("nh3-h2o-liquid-entropy", 104, "0.019", "0.046")]
    [InlineData("nh3-h2o-vapour-entropy", 80, "0.023", "0.09")]
    [InlineData("nh3-h2o-superheated-entropy", 248, null, "0.05")]
    [InlineData("nh3-h2o-gibbs-vapour-entropy", 145, "0.006", "0.015")]
    [InlineData("nh3-h2o-gibbs-vapour-enthalpy", 145, null, "3.7")]
    [InlineData("nh3-h2o-gibbs-liquid-entropy", 55, "0.013", "0.040")]
    [InlineData("ternary-nitrate-pressure", 100, "4.7", "10")]
    [InlineData("ternary-nitrate-dew-point", 100, "1.1", "2.7")]
    [InlineData("ternary-nitrate-enthalpy", 20, "1.8", "3.5")]
    [InlineData("ternary-nitrate-enthalpy-refit", 20, null, "0.22")]
    [InlineData("h2o-lino3-solubility", 12, null, "2.3")]
    [InlineData("nh3-lino3-solubility", 14, null, "1.5")]
    [InlineData("nh3-nascn-solubility", 12, null, "2.4")]
    [InlineData("libr-lino3-lii-solubility", 14, null, "0.37")]
    [InlineData("nh3-nascn-enrtl-solubility", 12, "4.6", "13.4")]
    [InlineData("nh3-lino3-enrtl-solubility", 14, "2.2", "5.4")]
    [InlineData("h2o-lino3-liquac-activity", 11, "7", "13")]
    [InlineData("h2o-libr-enrtl-pressure", 36, "6.3", "16")]
    [InlineData("h2o-licl-enrtl-activity", 35, "8.9", "14")]
    [InlineData("h2o-lino3-enrtl-activity", 11, "1.9", "3.5")]
    [InlineData("h2o-lii-enrtl-activity", 5, "5.3", "10")]
    public void Each_model_meets_its_accuracy_against_its_table(
        string name,
        int points,
        string? rms,
        string worst
    )
    {
        var study = Studies[name];
        Assert.InRange(study.Errors.Count, points, int.MaxValue);
        Assert.InRange(study.Worst, 0, worst.Number() + HalfDigit(worst));
        if (rms is not null)
        {
            Assert.InRange(study.Rms, 0, rms.Number() + HalfDigit(rms));
        }
    }

    [Fact]
    public void The_hydroxide_limit_is_a_straight_line_between_the_thesiss_measurements()
    {
        var rows = FluidStudy.Rows("mesones2014-nh3-h2o-naoh-limit-288K");
        Assert.Equal(7, rows.Count);
        foreach (var (left, right) in rows.Zip(rows.Skip(1)))
        {
            double QuarterWay(string heading) => (0.75 * left[heading]) + (0.25 * right[heading]);
            var limit = Evaluate("nh3-h2o-naoh-limit", null, QuarterWay("w_naoh_kg_per_kg"));
            Assert.Equal(QuarterWay("w_nh3_max_kg_per_kg"), limit.Value, 1e-12);
        }
    }

    [Fact]
    public void Superheated_vapour_above_waters_boiling_point_is_within_the_closer_bound()
    {
        var errors = new List<double>();
        foreach (var row in FluidStudy.Rows("tillner-roth-friend1998-superheated"))
        {
            double kelvin = row["t_C"] + 273.15;
            double pascal = 1000 * row["p_kPa"];
            double w = row["w_nh3_kg_per_kg"];
            if (w == 1 || pascal < Solvent.Water.VapourPressure(kelvin))
            {
                double entropy = Evaluate("nh3-h2o-superheated-entropy", kelvin, w, pascal).Value / 1000;
                errors.Add(entropy - row["s_kJ_per_kgK"]);
            }
        }

        Assert.InRange(Math.Sqrt(errors.Average(error => error * error)), 0, 0.0045);
        Assert.InRange(errors.Max(Math.Abs), 0, 0.0285);
    }

    [Theory]
    [InlineData("tillner-roth-friend1998-dew")]
    [InlineData("tillner-roth-friend1998-bubble")]
    public void True_dew_states_are_accepted_with_a_warning_and_twice_their_pressure_is_refused(string table)
    {
        var rows = FluidStudy.Rows(table).FindAll(row => row["t_C"] >= 0);
        Assert.NotEmpty(rows);
        foreach (var row in rows)
        {
            var vapour = new FluidState
            {
                Kelvin = row["t_C"] + 273.15,
                MassFraction = row["w_nh3_vapour_kg_per_kg"],
            };
            ModelValue Compressed(double factor) =>
                AmmoniaWater.AsVapour(0, vapour with { Pascal = factor * 1000 * row["p_kPa"] });

            Check.Has(Compressed(1.01).Diagnostics, "near-dew-point");
            Check.Refused(() => Compressed(2), "out-of-range");
        }
    }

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
    )
    {
        var refusal = Check.Refused(() => Evaluate(name, kelvin, w, pascal), "out-of-range");
        Assert.Contains(says, refusal.Message);
    }

    [Fact]
    public void A_missing_input_is_named()
    {
        var refusal = Check.Refused(() => Evaluate("nh3-nascn-entropy", null, 0.5), "missing-input");
        Assert.Contains("temperature", refusal.Message);
        Check.Refused(() => Diagram.Of(Model("nh3-h2o-superheated-entropy"), pascal: null), "missing-input");
    }

    [Fact]
    public void Doubtful_values_say_so()
    {
        Check.Has(Evaluate("nh3-lino3-entropy", 274, 0.35).Diagnostics, "crystallised");
        Check.Has(Evaluate("libr-lino3-lii-pressure", 330, 0.6).Diagnostics, "unvalidated");
        Check.Has(Evaluate("h2o-lii-enrtl-pressure", 323.15, 0.5).Diagnostics, "untested");
        Check.Has(Evaluate("ternary-nitrate-pressure", 343.15, 0.941).Diagnostics, "untested");
        Check.Has(Evaluate("h2o-lino3-solubility", null, 0.6).Diagnostics, "change-of-solid");
        Assert.Empty(Evaluate("h2o-lino3-solubility", null, 0.5).Diagnostics);
        Assert.Empty(Evaluate("nh3-lino3-entropy", 330, 0.5).Diagnostics);
    }

    [Fact]
    public void An_inverse_finds_every_crossing_with_its_solid()
    {
        const double Kelvin = 277;

        // The roots of T = c₀ + c₁ d + c₂ d² with d = w − w₀, where c₂ is negative.
        static (double Lower, double Upper) Roots(double w0, double c0, double c1, double c2)
        {
            double peak = w0 - (c1 / (2 * c2));
            double halfWidth = Math.Sqrt((c1 * c1) - (4 * c2 * (c0 - Kelvin))) / (-2 * c2);
            return (peak - halfWidth, peak + halfWidth);
        }

        var tetrammine = Roots(0.50, 277.93, 15.25, -2945.46);
        var diammine = Roots(0.65, 286.57, 170.02, -1203.46);
        var value = SaturatedAt("nh3-lino3-solubility", Kelvin);
        var found = value.Solutions!;
        Assert.Equal(["LiNO3·4NH3", "LiNO3·4NH3", "LiNO3·2NH3"], found.Select(crossing => crossing.Solid));
        Assert.Equal(tetrammine.Lower, found[0].MassFraction, 1e-8);
        Assert.Equal(tetrammine.Upper, found[1].MassFraction, 1e-8);
        Assert.Equal(diammine.Lower, found[2].MassFraction, 1e-8);
        Assert.Equal(tetrammine.Lower, value.Value, 1e-8);
        Check.Has(value.Diagnostics, "several-solutions");
    }

    /// <summary>The thesis's most dilute sample of this system dissolves at 276.0 K.</summary>
    [Fact]
    public void An_inverse_says_when_more_dilute_solutions_are_solid()
    {
        Check.Has(SaturatedAt("nh3-lino3-solubility", 275).Diagnostics, "solid-below");
        Assert.Empty(SaturatedAt("nh3-lino3-solubility", 280).Diagnostics);
    }

    [Theory]
    [InlineData("h2o-lino3-liquac")]
    [InlineData("nh3-nascn-enrtl")]
    public void Activity_models_obey_Gibbs_Duhem(string system)
    {
        var solution = ElectrolyteFit.Find(system);
        var weaker = solution.At(0.4499, 310);
        var stronger = solution.At(0.4501, 310);
        double solventMoles = 1000 / solution.Solvent.MolarMass;
        double ionMoles = 2 * solution.Salt.Molality(0.45);
        Check.Near(
            -solventMoles * (stronger.Solvent - weaker.Solvent),
            ionMoles * (stronger.Ion - weaker.Ion),
            1e-3
        );
    }

    /// <summary>
    /// Water's vapour pressure rises by 3.8 % over those 0.8 K, and an activity hardly at all.
    /// </summary>
    [Theory]
    [InlineData("h2o-lii-enrtl-activity", 1.0)]
    [InlineData("h2o-lii-enrtl-pressure", 1.038)]
    [InlineData("libr-lino3-lii-pressure", 1.038)]
    public void The_false_spike_of_lithium_iodide_is_refused_and_its_two_sides_agree(string name, double rise)
    {
        foreach (double kelvin in new[] { 332.6, 333, 333.15 })
        {
            Assert.Contains(
                "false spike",
                Check.Refused(() => Evaluate(name, kelvin, 0.5), "out-of-range").Message
            );
        }

        Check.Near(rise, Evaluate(name, 333.3, 0.5).Value / Evaluate(name, 332.5, 0.5).Value, 0.01);
    }

    /// <summary>
    /// A stable solution's solvent activity falls with added salt. A model refuses a state where its own does
    /// not, and that refusal fails this test.
    /// </summary>
    /// <param name="strongest">Where it is less than the range: LIQUAC turns above w = 0.61.</param>
    /// <param name="hottest">Likewise: τ₁ of LiI passes through zero near 333 K.</param>
    [Theory]
    [InlineData("h2o-libr-enrtl-activity", null, null)]
    [InlineData("h2o-licl-enrtl-activity", null, null)]
    [InlineData("h2o-lino3-enrtl-activity", null, null)]
    [InlineData("h2o-lii-enrtl-activity", null, 330.0)]
    [InlineData("h2o-lino3-liquac-activity", 0.61, null)]
    [InlineData("h2o-lino3-liquac-refit-activity", 0.61, null)]
    [InlineData("nh3-lino3-enrtl-activity", null, null)]
    [InlineData("nh3-nascn-enrtl-activity", null, null)]
    public void An_activity_falls_with_added_salt_and_no_state_is_refused(
        string name,
        double? strongest,
        double? hottest
    )
    {
        var fraction = Model(name).Fraction;
        var temperature = Model(name).Input(StateVariable.Temperature)!;
        foreach (double kelvin in EvenSteps.Between(temperature.Low, hottest ?? temperature.High, 21))
        {
            double previous = 1;
            foreach (double w in EvenSteps.Between(fraction.Low, strongest ?? fraction.High, 200))
            {
                double activity = Evaluate(name, kelvin, w).Value;
                Assert.True(activity < previous, $"It rises at {kelvin} K and w = {w}.");
                previous = activity;
            }
        }
    }

    [Fact]
    public void The_refit_is_physical_at_every_measured_saturation_and_refused_where_its_activity_turns()
    {
        const string Refit = "h2o-lino3-liquac-refit-activity";
        foreach (var row in FluidStudy.Rows("mesones2014-h2o-lino3-solubility"))
        {
            Assert.InRange(Evaluate(Refit, row["T_K"], row["w_lino3_kg_per_kg"]).Value, 0.1, 0.8);
        }

        var refusal = Check.Refused(() => Evaluate(Refit, 280, 0.63), "out-of-range");
        Assert.Contains("rises with added salt", refusal.Message);
    }

    /// <summary>At an activity of one, the fugacities and the Poynting term all cancel.</summary>
    [Theory]
    [InlineData(293.15)]
    [InlineData(353.15)]
    public void The_pressure_over_a_pure_solvent_is_its_vapour_pressure(double kelvin)
    {
        Check.Near(Solvent.Water.VapourPressure(kelvin), Solvent.Water.PressureAt(1, kelvin), 1e-12);
        Check.Near(Solvent.Ammonia.VapourPressure(kelvin), Solvent.Ammonia.PressureAt(1, kelvin), 1e-12);
    }

    private static ModelValue SaturatedAt(string name, double kelvin) =>
        Model(name).Inverse!.Evaluate(new() { Kelvin = kelvin });

    /// <summary>Half a unit in the last place of a number as written, and a hair more.</summary>
    private static double HalfDigit(string number)
    {
        int decimals = number.Split('.') is [_, var fraction] ? fraction.Length : 0;
        return 0.5001 * Math.Pow(10, -decimals);
    }

    private static void Digits(string expected, double actual) =>
        Assert.Equal(expected.Number(), actual, HalfDigit(expected));
}
