using System.CommandLine;
using Calorimetry.WorkingFluids;
using Calorimetry.WorkingFluids.Files;

namespace Calorimetry.Worker;

internal sealed class BudgetCommand(Terminal terminal) : FluidsSubcommand(terminal)
{
    private const string Description =
        "Combine the lines of an uncertainty budget, such as a balance's. "
        + "Divisors: 1 standard deviation, 2 certificate, 1.732 half-width, 3.464 resolution.";

    private readonly Argument<string> file = new("TABLE")
    {
        Description = "Columns source, estimate, divisor and, if not 1, sensitivity.",
    };

    protected override Command Declare() => new("budget", Description) { file, Json };

    protected override void Run(ParseResult parsed, List<Diagnostic> diagnostics)
    {
        var lines = BudgetTable.Read(parsed.GetRequiredValue(file), diagnostics);
        var output = BudgetReport.Of(Weighing.Combine("budget", lines), fraction: null, diagnostics);
        BudgetReport.Print(Terminal, output, parsed.GetValue(Json));
    }
}
