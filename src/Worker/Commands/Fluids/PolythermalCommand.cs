using System.CommandLine;
using System.Text.Json.Serialization;
using Calorimetry.Reporting;
using Calorimetry.WorkingFluids;

namespace Calorimetry.Worker;

internal sealed record FrameOutput([property: JsonPropertyName("temperature_K")] double Kelvin, int Pixels);

internal sealed record PolythermalOutput(
    double? Value,
    string Unit,
    [property: JsonPropertyName("last_with_crystals_K")] double? LastWithCrystals,
    IReadOnlyList<FrameOutput> Frames,
    string Plot,
    IReadOnlyList<Diagnostic> Diagnostics
);

internal static class PolythermalCommand
{
    private const string UsualPlot = "polythermal.svg";

    public static Command Create(Terminal terminal)
    {
        var defaults = new PolythermalOptions();
        var (folder, json) = (
            new Argument<string>("FOLDER")
            {
                Description =
                    "Frames named by their temperature (293.5K.png) or listed in frames.csv, and blank.png.",
            },
            CommandLine.Json()
        );
        var blank = new Option<string>("--blank")
        {
            HelpName = "FILE",
            Description = "The frame of the fully dissolved sample.",
        };
        var rows = new Option<string>("--rows")
        {
            HelpName = "FIRST-LAST",
            Description = "The region, counted from 1: 1330-1536. By default the whole frame.",
        };
        var columns = new Option<string>("--columns")
        {
            HelpName = "FIRST-LAST",
            Description = "Likewise: 650-1550.",
        };
        var level = new Option<int>("--level")
        {
            DefaultValueFactory = _ => defaults.Level,
            Description = "How much darker than the blank a crystal's pixel is in red, from 1 to 255.",
        };
        var count = new Option<int>("--count")
        {
            DefaultValueFactory = _ => defaults.Count,
            Description = "The most such pixels in a clear solution.",
        };
        var plot = new Option<string>("--plot")
        {
            HelpName = "FILE",
            Description =
                $"The plot of pixels against temperature, .svg or .png. By default {UsualPlot} in the folder.",
        };
        var command = new Command(
            "polythermal",
            "The solubility temperature from images. Tested on generated frames only."
        )
        {
            folder,
            blank,
            rows,
            columns,
            level,
            count,
            plot,
            json,
        };
        command.SetAction(parsed => FluidsJson.Guard(terminal, parsed.GetValue(json), () =>
            {
                (int, int)? Range(Option<string> option) =>
                    parsed.GetValue(option) is not { } text ? null
                    : text.Split('-') is [var a, var b]
                    && int.TryParse(a, out int first)
                    && int.TryParse(b, out int last)
                        ? (first, last)
                    : throw new InputException(
                        "wrong-value",
                        $"{Spelling.Quote(text)} is not a range. Write it like 650-1550.",
                        new(option.Name)
                    );
                var options = new PolythermalOptions
                {
                    Rows = Range(rows),
                    Columns = Range(columns),
                    Level = parsed.GetValue(level),
                    Count = parsed.GetValue(count),
                };
                return options is not { Level: >= 1 and <= 255, Count: >= 0 }
                    ? throw new InputException(
                        "out-of-range",
                        "--level is from 1 to 255, and --count is not negative."
                    )
                    : Run(
                        terminal,
                        parsed.GetRequiredValue(folder),
                        parsed.GetValue(blank),
                        options,
                        parsed.GetValue(plot) ?? Path.Combine(parsed.GetRequiredValue(folder), UsualPlot),
                        parsed.GetValue(json)
                    );
            }));
        return command;
    }

    private static List<Diagnostic> Run(
        Terminal terminal,
        string folder,
        string? blank,
        PolythermalOptions options,
        string plot,
        bool json
    )
    {
        var diagnostics = new List<Diagnostic>();
        var frames = FrameFolder.Open(folder, blank, diagnostics);
        if (
            frames
                .Frames.Select(frame => frame.Path)
                .Append(frames.Blank)
                .Any(path => Processing.DiskPath.AreSame(path, plot))
        )
        {
            throw new InputException(
                "would-overwrite-input",
                "this is one of the frames, and is left as it is. Give --plot another name.",
                new(plot)
            );
        }

        var clear = FrameFolder.Red(frames.Blank);
        var result = Polythermal.Of(
            [
                .. frames.Frames.Select(frame => new FrameCount(
                    frame.Kelvin,
                    InputException.At(new(frame.Path), () =>
                        Polythermal.CountCrystalPixels(clear, FrameFolder.Red(frame.Path), options)
                    )
                )),
            ],
            options
        );
        diagnostics.AddRange([
            .. result.Diagnostics,
            Diagnostic.Info(
                "generated-frames-only",
                "this method has been tested on generated frames only. Look at the plot, and compare a sample by eye."
            ),
        ]);
        FigureFile.Save(Plot(result, options), plot);
        if (json)
        {
            terminal.Json(
                new(
                    result.Kelvin,
                    "K",
                    result.LastWithCrystals,
                    [.. result.Frames.Select(frame => new FrameOutput(frame.Kelvin, frame.Pixels))],
                    plot,
                    diagnostics
                ),
                FluidsJson.Styled.PolythermalOutput
            );
        }
        else
        {
            terminal.Line(
                $"{(result.Kelvin is { } kelvin ? $"Solubility temperature: {kelvin:F2} K; the last crystals were at {result.LastWithCrystals:F2} K. " : "Not bracketed. ")}Wrote {plot}."
            );
        }

        return diagnostics;
    }

    private static Figure Plot(Polythermal result, PolythermalOptions options)
    {
        var chart = new Chart("T / K", "log₁₀(1 + crystal pixels)", simulated: false).Dots(
            result.Frames.Select(frame => new Dot(frame.Kelvin, Math.Log10(1 + frame.Pixels))),
            0
        );
        chart
            .Plot.Add.HorizontalLine(
                Math.Log10(1 + options.Count),
                1.5f,
                Chart.Colour(2),
                ScottPlot.LinePattern.Dotted
            )
            .LegendText = $"{options.Count} pixels";
        if (result.Kelvin is { } kelvin)
        {
            chart
                .Plot.Add.VerticalLine(kelvin, 1.5f, Chart.Colour(1), ScottPlot.LinePattern.Dashed)
                .LegendText = $"{kelvin:F2} K";
        }

        return chart.ToFigure("polythermal", "Crystal pixels against temperature");
    }
}
