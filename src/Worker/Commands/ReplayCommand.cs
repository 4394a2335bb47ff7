using System.CommandLine;
using System.Diagnostics;
using Calorimetry.Processing;

namespace Calorimetry.Worker;

internal static class ReplayCommand
{
    /// <summary>Two minutes of the run in each second, so that a day's work takes a few minutes.</summary>
    private const double DefaultSpeed = 120;

    private static readonly TimeSpan BetweenWrites = TimeSpan.FromMilliseconds(250);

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
            DefaultValueFactory = _ => DefaultSpeed,
        };
        speed.Validators.Add(result =>
        {
            if (result.Tokens is [var token] && !IsPositiveNumber(token.Value))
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

    private static bool IsPositiveNumber(string text) =>
        double.TryParse(text, out double value) && value > 0 && double.IsFinite(value);

    private static int Run(Terminal terminal, Replay replay, double speed, CancellationToken cancellation)
    {
        double hoursOfRun = replay.Duration / TimeSpan.SecondsPerHour;
        double minutesOfReplay = replay.Duration / speed / TimeSpan.SecondsPerMinute;
        terminal.Line(
            $"Replaying {hoursOfRun:F1} h into {CommandLine.Shown(replay.Target)} "
                + $"in {minutesOfReplay:F1} min. Ctrl+C stops."
        );
        var clock = Stopwatch.StartNew();
        double secondsReached = 0;
        while (secondsReached < replay.Duration)
        {
            bool stopped = cancellation.WaitHandle.WaitOne(BetweenWrites);
            if (stopped)
            {
                break;
            }

            secondsReached = speed * clock.Elapsed.TotalSeconds;
            replay.Advance(secondsReached);
        }

        return ExitStatus.Done;
    }
}
