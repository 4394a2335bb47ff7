using System.CommandLine;
using Calorimetry.Processing;
using Calorimetry.Reporting;

namespace Calorimetry.Worker;

internal static class AdviseCommand
{
    public static Command Create(Terminal terminal)
    {
        var (run, json) = (
            new Argument<string>("RUN") { Description = "The folder of a run that is being recorded." },
            CommandLine.Json()
        );
        var command = new Command(
            "advise",
            "Say whether the present step is steady, and what to measure next."
        )
        {
            run,
            json,
        };
        command.SetAction(parsed =>
        {
            string folder = parsed.GetRequiredValue(run);
            var advice = new Advisor(folder, new ReportRenderer()).Advise();
            terminal.Report(
                advice.Diagnostics.Where(d => d.Severity > Severity.Info),
                CommandLine.Shown(RunFolder.Named(folder))
            );
            if (parsed.GetValue(json))
            {
                terminal.Json(advice, ResultJson.Styled.Advice);
            }
            else if (advice.Step is { } step)
            {
                string?[] lines =
                [
                    advice.Simulated ? "Simulated data." : null,
                    $"{AdviceText.State(step)}. {AdviceText.Step(step)}".Trim(),
                    AdviceText.Limit(advice),
                    advice.Done ? "Done: the limit has reached its target uncertainty."
                    : advice.Next is { } next
                        ? $"Next: solvent {next.SolventFlow:0.0000#} mL/min, CO₂ {next.Co2Flow:0.0000#} mL/min, for α = {next.Loading:F3}."
                    : null,
                ];
                lines.OfType<string>().Where(line => line.Length > 0).ToList().ForEach(terminal.Line);
            }

            return ExitStatus.Of(advice.Diagnostics);
        });
        return command;
    }
}
