using System.Text.RegularExpressions;
using Calorimetry.Fluids;
using Calorimetry.Processing;
using Calorimetry.Reporting;
using Calorimetry.WorkingFluids;

namespace Calorimetry.Tests;

/// <summary>The examples of docs/library.md.</summary>
public class LibraryExampleTests
{
    [Fact]
    public void Each_line_of_the_page_is_a_line_of_this_file()
    {
        var lines = Regex
            .Matches(
                File.ReadAllText(Repository.PathOf("docs/library.md")),
                "```csharp(.*?)```",
                RegexOptions.Singleline
            )
            .SelectMany(block =>
                block
                    .Groups[1]
                    .Value.Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
            )
            .ToList();
        Assert.NotEmpty(lines);
        Assert.Empty(
            lines.Except(
                File.ReadLines(
                        Repository.PathOf("tests/Calorimetry.Tests/Compatibility/LibraryExampleTests.cs")
                    )
                    .Select(line => line.Trim())
            )
        );
    }

    [Fact]
    public void A_run_is_processed_and_exported()
    {
        using var scratch = Workspaces.Thesis("2mp-40-10bar");
        string folder = scratch["run"];

        var report = Workspace.Process([folder], new ProcessOptions { Renderer = new ReportRenderer() });
        RunResult result = report.Runs.Single().Result;
        double? limit = result.SolubilityLimit?.Value;
        byte[] workbook = Export.ToBytes([new NamedResult("2MP", result)], ExportFormat.Xlsx);

        Check.Near(0.976, limit, 0.04);
        Assert.Equal("PK"u8, workbook.AsSpan(0, 2));
        Assert.True(File.Exists(scratch["run/results/report.html"]));
    }

    [Fact]
    public void A_shared_error_cancels()
    {
        var pascal = Uncertain.Of(1e6, 5e3, new UncertainInput("gauge", "pressure"));
        Uncertain density = PureFluid.CarbonDioxide.Density(298.15, pascal);
        Uncertain ratio = density / pascal; // the gauge's error nearly cancels

        // What remains is the departure from an ideal gas, 1 − Z ≈ 0.05, of the gauge's 0.5 %.
        Assert.InRange(ratio.U / ratio.Value, 0.0002, 0.0004);
    }

    [Fact]
    public void A_working_fluid_is_evaluated()
    {
        FluidModel model = FluidModel.Find("nh3-nascn-entropy")!;
        ModelValue entropy = model.Evaluate(new FluidState { Kelvin = 323.15, MassFraction = 0.5 });

        Assert.Equal(-187.26, entropy.Value, 0.005);
    }
}
