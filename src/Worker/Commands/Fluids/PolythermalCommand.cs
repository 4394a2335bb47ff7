using System.CommandLine;
using Calorimetry.Processing;
using Calorimetry.WorkingFluids;
using Calorimetry.WorkingFluids.Files;

namespace Calorimetry.Worker;

internal sealed class PolythermalCommand(Terminal terminal) : FluidsSubcommand(terminal)
{
    private const string UsualPlot = "polythermal.svg";

    private readonly Argument<string> folder = new("FOLDER")
    {
        Description =
            "Frames named by their temperature (293.5K.png) or listed in frames.csv, and blank.png.",
    };

    private readonly Option<string> blank = new("--blank")
    {
        HelpName = "FILE",
        Description = "The frame of the fully dissolved sample.",
    };

    private readonly Option<string> rows = new("--rows")
    {
        HelpName = "FIRST-LAST",
        Description = "The region, counted from 1: 1330-1536. By default the whole frame.",
    };

    private readonly Option<string> columns = new("--columns")
    {
        HelpName = "FIRST-LAST",
        Description = "Likewise: 650-1550.",
    };

    private readonly Option<int> level = new("--level")
    {
        DefaultValueFactory = _ => new PolythermalOptions().Level,
        Description = "How much darker than the blank a crystal's pixel is in red, from 1 to 255.",
    };

    private readonly Option<int> count = new("--count")
    {
        DefaultValueFactory = _ => new PolythermalOptions().Count,
        Description = "The most such pixels in a clear solution.",
    };

    private readonly Option<string> plot = new("--plot")
    {
        HelpName = "FILE",
        Description =
            $"The plot of pixels against temperature, .svg or .png. By default {UsualPlot} in the folder.",
    };

    protected override Command Declare() =>
        new("polythermal", "The solubility temperature from images. Tested on generated frames only.")
        {
            folder,
            blank,
            rows,
            columns,
            level,
            count,
            plot,
            Json,
        };

    protected override void Run(ParseResult parsed, List<Diagnostic> diagnostics)
    {
        var options = ReadOptions(parsed);
        string path = parsed.GetRequiredValue(folder);
        string plotFile = parsed.GetValue(plot) ?? Path.Combine(path, UsualPlot);
        var rules = new PathRules(RunFolder.InNaturalOrder, DiskPath.AreSame);
        var frames = FrameFolder.Open(path, parsed.GetValue(blank), rules, diagnostics);
        if (frames.Paths.Any(image => DiskPath.AreSame(image, plotFile)))
        {
            throw new InputException(
                "would-overwrite-input",
                "this is one of the frames, and is left as it is. Give --plot another name.",
                new(plotFile)
            );
        }

        var result = Polythermal.Of(frames.CountCrystalPixels(options), options);
        diagnostics.AddRange(result.Diagnostics);
        diagnostics.Add(Polythermal.Caveat);
        FigureFile.Save(FluidsFigures.OfFrames(result, options), plotFile);
        if (parsed.GetValue(Json))
        {
            List<FrameOutput> counts =
            [
                .. result.Frames.Select(each => new FrameOutput(each.Kelvin, each.Pixels)),
            ];
            var output = new PolythermalOutput(
                result.Kelvin,
                "K",
                result.LastWithCrystals,
                counts,
                plotFile,
                diagnostics
            );
            Terminal.Json(output, FluidsJson.Styled.PolythermalOutput);
            return;
        }

        Terminal.Line($"{Finding(result)} Wrote {plotFile}.");
    }

    private static string Finding(Polythermal result)
    {
        if (result.Kelvin is null)
        {
            return "Not bracketed.";
        }

        return $"Solubility temperature: {result.Kelvin:F2} K; "
            + $"the last crystals were at {result.LastWithCrystals:F2} K.";
    }

    private static (int First, int Last)? ReadRange(ParseResult parsed, Option<string> option)
    {
        if (parsed.GetValue(option) is not { } text)
        {
            return null;
        }

        string[] ends = text.Split('-');
        if (ends.Length == 2 && int.TryParse(ends[0], out int first) && int.TryParse(ends[1], out int last))
        {
            return (first, last);
        }

        throw new InputException(
            "wrong-value",
            $"{Spelling.Quote(text)} is not a range. Write it like 650-1550.",
            new(option.Name)
        );
    }

    private PolythermalOptions ReadOptions(ParseResult parsed)
    {
        var options = new PolythermalOptions
        {
            Rows = ReadRange(parsed, rows),
            Columns = ReadRange(parsed, columns),
            Level = parsed.GetValue(level),
            Count = parsed.GetValue(count),
        };
        if (options.Level is < 1 or > byte.MaxValue || options.Count < 0)
        {
            throw new InputException(
                "out-of-range",
                "--level is from 1 to 255, and --count is not negative."
            );
        }

        return options;
    }
}
