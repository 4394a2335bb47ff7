using System.CommandLine;
using Calorimetry.WorkingFluids;
using Calorimetry.WorkingFluids.Files;

namespace Calorimetry.Worker;

internal sealed class PolynomialFitCommand(Terminal terminal) : FluidsSubcommand(terminal)
{
    private const string Name = "polynomial";

    // The terms are every product of the powers, so these already allow 13³ of them.
    private const int MostVariables = 3;
    private const int HighestDegree = 12;

    private readonly Argument<string> file = new("TABLE");

    private readonly Option<string[]> x = new("--x")
    {
        Required = true,
        HelpName = "COLUMN",
        Description =
            "A variable, by heading or by number from 1, in the table's own unit. Repeat it for each.",
    };

    private readonly Option<string> y = new("--y")
    {
        Required = true,
        HelpName = "COLUMN",
        Description = "The quantity to fit.",
    };

    private readonly Option<int[]> degree = new("--degree")
    {
        Required = true,
        Description = "The highest power: once, or once for each --x.",
    };

    protected override Command Declare() =>
        new(Name, "Least squares with every product of the variables' powers.") { file, x, y, degree, Json };

    protected override void Run(ParseResult parsed, List<Diagnostic> diagnostics)
    {
        string path = parsed.GetRequiredValue(file);
        string[] variables = parsed.GetRequiredValue(x);
        var table = PolynomialTable.Read(path, variables, parsed.GetRequiredValue(y), diagnostics);
        var fit = table.Fit(ReadDegrees(parsed, variables.Length), diagnostics);
        if (parsed.GetValue(Json))
        {
            var output = new FitOutput(Name, FitReport.Coefficients, diagnostics)
            {
                Variables = table.VariableHeadings,
                Terms = fit.Terms,
                Statistics = fit.Statistics,
            };
            Terminal.Json(output, FluidsJson.Styled.FitOutput);
            return;
        }

        string summary = FitReport.Summary(fit.Statistics);
        Terminal.Line($"{table.QuantityHeading}: {summary}. Keep every digit of the coefficients.");
        var powers = table.VariableHeadings.Select(heading => $"power of {heading}");
        string[] headings = [.. powers, "coefficient", "standard error"];
        Terminal.Table([headings, .. fit.Terms.Select(Row)], indent: "  ");
    }

    private static string[] Row(PolynomialTerm term) =>
        [.. term.Powers.Select(power => $"{power}"), $"{term.Coefficient:R}", $"{term.U:G2}"];

    /// <summary>One for each variable.</summary>
    private int[] ReadDegrees(ParseResult parsed, int variables)
    {
        int[] given = parsed.GetRequiredValue(degree);
        int[] degrees = given.Length == 1 ? [.. Enumerable.Repeat(given[0], variables)] : given;
        bool inRange = degrees.All(each => each is >= 0 and <= HighestDegree);
        if (variables > MostVariables || degrees.Length != variables || !inRange)
        {
            throw new InputException(
                "wrong-value",
                "give up to three --x, with one degree from 0 to 12 or one for each.",
                new(degree.Name)
            );
        }

        return degrees;
    }
}
