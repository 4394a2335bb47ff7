using Calorimetry.Ingest;

namespace Calorimetry.Tests;

/// <summary>What the columns of a log are taken to be, from all that the file says.</summary>
public class LogHeadingTests
{
    private readonly List<Diagnostic> diagnostics = [];

    [Theory]
    [InlineData("Time (s),Signal,Unit\n0,900,uV\n1,1.5,mV\n", "mV", 1500)]
    [InlineData("Time (s),Signal unit,T (K),Signal\n0,uV,300,900\n1,V,300,0.002\n", null, 2000)]
    public void A_unit_in_each_row_outranks_the_one_in_run_toml(
        string text,
        string? stated,
        double microvolts
    )
    {
        var log = Log(text, stated);

        Assert.Equal("µV", log.Unit.Symbol);
        Assert.Equal(microvolts, log.Signal[1], 1e-9);
    }

    [Theory]
    [InlineData("Time (s),Signal,Unit\n0,900,uV\n1,1.5,mW\n", "\"Unit\"")]
    [InlineData("Time (s),Signal (uV),Unit\n0,900,uV\n1,1.5,mV\n", "\"Unit\"")]
    [InlineData("Time (s),Heat flow mW/mg\n0,1\n1,2\n", "mass")]
    [InlineData("Time (s),Signal (µV),Unit\n0,1,µV/g\n1,2,µV/g\n", "\"Unit\"")]
    [InlineData("Time (s),Flux de chaleur massique (mW)\n0,1\n1,2\n", "mass")]
    [InlineData("Signal unit: mW/g\nTime (s),Signal\n0,1\n1,2\n", "mass")]
    [InlineData("Time (s),Flux par gramme (mW)\n0,1\n1,2\n", "mass")]
    [InlineData("Time (s),Specific heat flow\n0,1\n1,2\n", "mass")]
    [InlineData("Time (s),Heat flow per gram (mW)\n0,1\n1,2\n", "mass")]
    public void No_stated_unit_makes_a_signal_of_what_is_none(string text, string phrase)
    {
        string message = Check.Refused(() => Log(text, "mW"), "wrong-unit").Message;

        Assert.Contains(phrase, message);
        Assert.DoesNotContain("unit =", Check.Refused(() => Log(text, null), "wrong-unit").Message);
    }

    [Fact]
    public void A_unit_that_is_not_understood_is_not_advised_away() =>
        Assert.DoesNotContain(
            "unit =",
            Check.Refused(() => Log("Time (s),Heat flow (Btu/h)\n0,1\n1,2\n", null), "missing-unit").Message
        );

    [Theory]
    [InlineData("psi", 1)]
    [InlineData("psia", 0)]
    [InlineData("psi abs", 0)]
    public void A_pump_reads_gauge_pressure_unless_its_heading_says_otherwise(string unit, int atmospheres)
    {
        var table = TableTests.Read(
            $"Time (s),Flow (mL/min),Pressure ({unit})\n0,1,100\n1,1,100\n",
            TableUse.Log
        );

        var log = PumpLog.From(
            [table],
            new([], table.Options, default),
            new(PumpRole.Co2),
            channel: null,
            [],
            new()
        );

        Assert.Equal(689_475.7 + (atmospheres * 101_325), log.Pascal![0], 0.1);
    }

    [Fact]
    public void Rows_of_several_channels_are_no_one_signal() =>
        Check.Refused(
            () => Log("Time (s),Channel,Signal (µV)\n0,101,1\n1,102,9\n2,101,1\n", null),
            "ambiguous-column"
        );

    [Theory]
    [InlineData("Time (s),U (µV)\n0,1\n1,2\n")]
    [InlineData("Time (s),MFC signal (V),E (µV)\n0,5,1\n1,5,2\n")]
    public void A_plain_voltage_is_the_signal(string text) => Assert.Equal([1, 2], Log(text, null).Signal);

    [Fact]
    public void Stamps_place_the_rows_whose_elapsed_time_is_empty()
    {
        var rows = Enumerable
            .Range(10, 40)
            .Select(second => $"08:00:{second},{(second < 40 ? $"{second}" : "")},1\n");

        Assert.Equal(40, Log("Timestamp,Time (s),Signal (mV)\n" + string.Concat(rows), null).Signal.Length);
    }

    [Theory]
    [InlineData("Flow A,Flow B,Unit", "6,120,mL/h")]
    [InlineData("Unit,Flow A,Unit,Flow B", "mL/min,6,mL/h,120")]
    [InlineData("Flow A (mL/min),Flow B (mL/min),Pressure units", "6,2,PSI")]
    [InlineData("Nominal flow A (mL/min),Nominal flow B (mL/min)", "6,2")]
    public void The_second_pump_delivers_2_mL_a_minute(string headings, string cells) =>
        Assert.Equal(2, Gas($"Time (s),{headings}\n0,{cells}\n1,{cells}\n", "B").Flow![0], 1e-9);

    [Theory]
    [InlineData("# Flows at standard conditions (20 °C, 1 atm)\n", "Flow (mL/min)", "2", 293.15)]
    [InlineData("", "Flow (mL/min),Unit", "2,mln/min", 273.15)]
    [InlineData("", "Volumetric flow (ccm),Mass flow (N mL/min),Setpoint (mln/min)", "9,2,9", 273.15)]
    [InlineData("Purge: 20 sccm N2\n", "Flow (mL/min)", "2", null)]
    public void A_reference_state_is_found_wherever_the_file_gives_it(
        string banner,
        string headings,
        string cells,
        double? kelvin
    )
    {
        var log = Gas($"{banner}Time (s),{headings}\n0,{cells}\n1,{cells}\n");

        Assert.Equal(kelvin, log.Reference?.Kelvin);
        Assert.Equal(2, log.Flow![0], 1e-9);
    }

    [Theory]
    [InlineData("", "Caudal c.n. (mL/min)", "2", "wrong-unit")]
    [InlineData("", "Normvolumenstrom (mL/min)", "2", "wrong-unit")]
    [InlineData("", "Flow at ambient pressure (mL/min)", "2", "wrong-unit")]
    [InlineData("", "Flow (mL/min),Reference", "2,STP", "wrong-unit")]
    [InlineData("# Reference conditions: 20 °C, 1 atm\n", "Flow (mln/min)", "2", "wrong-unit")]
    [InlineData("", "Flow (mln/min Air)", "2", "wrong-quantity")]
    [InlineData("", "Flow (mln/min),Gas", "2,N2", "wrong-quantity")]
    [InlineData("Fluid: N2\n", "Flow (mln/min)", "2", "wrong-quantity")]
    public void An_open_state_or_another_gas_is_refused(
        string banner,
        string headings,
        string cells,
        string code
    ) => Check.Refused(() => Gas($"{banner}Time (s),{headings}\n0,{cells}\n1,{cells}\n"), code);

    [Theory]
    [InlineData("Corrected flow (mL/min)")]
    [InlineData("Flow xyz (mL/min)")]
    public void A_word_that_could_mean_standard_conditions_gets_a_warning(string heading)
    {
        Assert.Null(Gas($"Time (s),{heading}\n0,2\n1,2\n").Reference);
        Check.Has(diagnostics, "assumed-meaning").Says("t.csv:1", heading, "displaces");
    }

    private PumpLog Gas(string text, string? channel = null)
    {
        var table = TableTests.Read(text, TableUse.Log);
        return PumpLog.From(
            [table],
            new([], table.Options, default),
            new(PumpRole.Co2),
            channel,
            diagnostics,
            new()
        );
    }

    private CalorimeterLog Log(string text, string? unit)
    {
        var table = TableTests.Read(text, TableUse.Log);
        var source = new LogSource([], table.Options, default)
        {
            Unit = unit is null ? null : Unit.Named(unit),
        };
        return CalorimeterLog.From([table], source, diagnostics);
    }
}
