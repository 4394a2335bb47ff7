using System.CommandLine;
using Calorimetry.WorkingFluids;
using Calorimetry.WorkingFluids.Files;

namespace Calorimetry.Worker;

internal sealed class ElectrolyteFitCommand(Terminal terminal, SaltSolution solution)
    : FluidsSubcommand(terminal)
{
    private readonly Argument<string[]> files = CommandLine.Many(
        "TABLE",
        $"w of {solution.Salt.Name} (or molality) and T (K), with activity, gamma or p (kPa); "
            + "with none of those, solubilities."
    );

    private readonly Option<string> parameters = new("--parameters")
    {
        HelpName = "A,B",
        Description = $"Those to adjust, of {string.Join(", ", solution.Parameters.Select(p => p.Name))}.",
    };

    protected override Command Declare() =>
        new(solution.Name, $"{solution.Salt.Name} in {solution.Solvent.Name}.") { files, parameters, Json };

    protected override void Run(ParseResult parsed, List<Diagnostic> diagnostics)
    {
        var data = new List<Observation>();
        foreach (string file in parsed.GetRequiredValue(files))
        {
            data.AddRange(ObservationTable.Read(file, solution, diagnostics));
        }

        string[]? names = parsed.GetValue(parameters)?.Split(',', StringSplitOptions.TrimEntries);
        var fit = ElectrolyteFit.Of(solution.Name, data, names);
        diagnostics.AddRange(fit.Diagnostics);
        if (parsed.GetValue(Json))
        {
            var output = new FitOutput(solution.Name, FitReport.Coefficients, diagnostics)
            {
                Parameters = fit.Parameters,
                Quality = fit.Quality,
                Fitted = fit.Fitted,
            };
            Terminal.Json(output, FluidsJson.Styled.FitOutput);
            return;
        }

        Terminal.Line(
            $"{solution.Name}, refitted to your data. "
                + "Other values may fit as well; the rest keep their built-in ones."
        );
        string[] headings = ["parameter", "start", "refitted"];
        Terminal.Table([headings, .. fit.Parameters.Select(Row)], indent: "  ");
        Terminal.Table([.. fit.Quality.Select(Row)]);
    }

    private static string[] Row(FittedParameter parameter) =>
        [parameter.Name, $"{parameter.Start:G9}", $"{parameter.Value:G9}"];

    private static string[] Row(FitQuality quality)
    {
        string quantity = quality.Kind switch
        {
            Observed.Solubility => "solubility / K",
            Observed.Pressure => "pressure / Pa",
            Observed.SolventActivity => "activity",
            _ => "γ±",
        };
        return [quantity, $"{FitReport.Summary(quality.Statistics)}, rms {quality.RelativeRms:P2}"];
    }
}
