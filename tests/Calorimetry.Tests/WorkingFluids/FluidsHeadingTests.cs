using Calorimetry.WorkingFluids;
using Calorimetry.WorkingFluids.Files;

namespace Calorimetry.Tests;

public class FluidsHeadingTests
{
    [Theory]
    [InlineData("x LiBr")]
    [InlineData("mol fraction")]
    [InlineData("w (mol%)")]
    [InlineData("fraction (mol/mol)")]
    [InlineData("volume fraction")]
    public void A_fraction_by_mole_or_volume_is_not_taken_by_mass(string heading)
    {
        using var scratch = new Scratch();
        string path = scratch.Write("t.csv", $"T (K),{heading}\n300,0.2\n");

        Assert.Contains(
            heading,
            Check.Refused(() => StateTable.Read(path, "LiBr", []), "wrong-unit").Message
        );
    }

    [Fact]
    public void Nor_is_one_on_the_command_line() =>
        Check.Refused(() => StateGrid.Parse("20 mol%", StateVariable.MassFraction), "wrong-unit");

    [Theory]
    [InlineData("w_libr_kg_per_kg", "0.2", false)]
    [InlineData("x (wt%)", "20", false)]
    [InlineData("100 w", "20", false)]
    [InlineData("fraction", "0.2", true)]
    public void A_mass_fraction_is_read_and_a_bare_fraction_is_said_to_be_taken_for_one(
        string heading,
        string cell,
        bool isAssumed
    )
    {
        using var scratch = new Scratch();
        List<Diagnostic> diagnostics = [];

        var states = StateTable.Read(
            scratch.Write("t.csv", $"T (K),{heading}\n300,{cell}\n"),
            "LiBr",
            diagnostics
        );

        Assert.Equal(0.2, states.Rows[0].State.MassFraction!.Value, 1e-12);
        Assert.Equal(isAssumed, diagnostics.Exists(diagnostic => diagnostic.Code == "assumed-meaning"));
    }
}
