using System.CommandLine;
using System.Diagnostics;
using Calorimetry.Processing;

namespace Calorimetry.Worker;

internal static class ReplayCommand
{
    public static Command Create(Terminal terminal)
    {
        var run = new Argument<string>("RUN") { Description = "A finished run with logs." };
        var workspace = new Argument<string>("WORKSPACE")
        {
            Description = "The folder to copy it into, with its calibrations.",
        };
        var speed = new Option<double>("--speed")
        {
            Description = "Seconds of the run for each second of the replay.",
            DefaultValueFactory = _ => 120,
        };
        speed.Validators.Add(result =>
        {
            if (
                result.Tokens is [var token]
                && !(double.TryParse(token.Value, out double value) && value > 0 && double.IsFinite(value))
            )
            {
                result.AddError("--speed must be a positive number.");
            }
        });
        var command = new Command(
            "replay",
            "Copy a run into a workspace row by row, to try the live page with no calorimeter."
        )
        {
            run,
            workspace,
            speed,
        };
        command.SetAction(parsed =>
            CommandHost.Run(stop =>
                Run(
                    terminal,
                    Replay.Prepare(parsed.GetRequiredValue(run), parsed.GetRequiredValue(workspace)),
                    parsed.GetValue(speed),
                    stop
                )
            )
        );
        return command;
    }

    private static int Run(Terminal terminal, Replay replay, double speed, CancellationToken cancellation)
    {
        terminal.Line(
            $"Replaying {replay.Duration / 3600:F1} h into {CommandLine.Shown(replay.Target)} in {replay.Duration / speed / 60:F1} min. Ctrl+C stops."
        );
        var clock = Stopwatch.StartNew();
        for (double reached = 0; reached < replay.Duration && !cancellation.WaitHandle.WaitOne(250); )
        {
            replay.Advance(reached = speed * clock.Elapsed.TotalSeconds);
        }

        return ExitStatus.Done;
    }
}
