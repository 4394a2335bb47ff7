using System.CommandLine;
using Calorimetry.Processing;
using Calorimetry.Reporting;

namespace Calorimetry.Worker;

internal static class AdviseCommand
{
    public static Command Create(Terminal terminal)
    {
        var run = new Argument<string>("RUN") { Description = "The folder of a run that is being recorded." };
        var json = CommandLine.Json();
        var command = new Command(
            "advise",
            "Say whether the present step is steady, and what to measure next."
        )
        {
            run,
            json,
        };
        command.SetAction(parsed => Run(terminal, parsed.GetRequiredValue(run), parsed.GetValue(json)));
        return command;
    }

    private static int Run(Terminal terminal, string folder, bool json)
    {
        var advice = new Advisor(folder, new ReportRenderer()).Advise();
        var warningsAndErrors = advice.Diagnostics.Where(d => d.Severity > Severity.Info);
        terminal.Report(warningsAndErrors, CommandLine.Shown(RunFolder.Named(folder)));
        if (json)
        {
            terminal.Json(advice, ResultJson.Styled.Advice);
        }
        else if (advice.Step is { } step)
        {
            Show(terminal, advice, step);
        }

        return ExitStatus.Of(advice.Diagnostics);
    }

    private static void Show(Terminal terminal, Advice advice, StepAdvice step)
    {
        if (advice.Simulated)
        {
            terminal.Line("Simulated data.");
        }

        terminal.Line($"{AdviceText.State(step)}. {AdviceText.Step(step)}".Trim());
        string? limit = AdviceText.Limit(advice);
        if (!string.IsNullOrEmpty(limit))
        {
            terminal.Line(limit);
        }

        if (advice.Done)
        {
            terminal.Line("Done: the limit has reached its target uncertainty.");
        }
        else if (advice.Next is { } next)
        {
            terminal.Line(
                $"Next: solvent {next.SolventFlow:0.0000#} mL/min, CO₂ {next.Co2Flow:0.0000#} mL/min, "
                    + $"for α = {next.Loading:F3}."
            );
        }
    }
}
