using Calorimetry.Ingest;
using Calorimetry.Signal;

namespace Calorimetry.Processing;

/// <summary>
/// Advises on one run while it is recorded. Each call reads only what the logs have gained since the last. It brings the
/// run's calibrations up to date, and writes nothing in the run itself. Use it from one thread at a time.
/// </summary>
public sealed class Advisor(string runFolder, ResultRenderer? renderer = null)
{
    /// <summary>Stopping at the first narrow interval favours those that are narrow by chance, most of all with few points.</summary>
    private const int FewestPoints = 10;

    /// <summary>A forecast less certain than this says too little to plan on.</summary>
    private const double WorstProvisionalPoint = 0.05;

    private readonly string folder = RunFolder.Named(runFolder);
    private readonly Dictionary<(InputFile, ReadOptions), TableFile> logs = [];
    private byte[] toml = [];

    /// <summary>The workspace in which "latest" looks, where that is known.</summary>
    internal string? Workspace { get; init; }

    internal long BytesRead => logs.Values.Sum(log => log.BytesRead);

    /// <summary>Bad input gives diagnostics, not an exception.</summary>
    public Advice Advise()
    {
        using var culture = new InvariantScope();
        RunContext? context = null;
        try
        {
            context = Open();
            return context.Run.Calorimeter is { } source
                ? Advise(context, source)
                : throw new InputException(
                    "no-logs",
                    "advice needs logs, and this run has a table. For the next loading from a curve, use: calorimetry limit TABLE",
                    context.Run.Source.At("table")
                );
        }
        catch (InputException refusal)
        {
            // Logs that have only just been opened are not a fault.
            bool young = refusal.Diagnostics.All(d => d.Code is "no-data" or "no-steps");
            return new(
                young ? new("idle", null, null) : null,
                null,
                false,
                [
                    .. (context?.Diagnostics ?? [])
                        .Concat(
                            refusal.Diagnostics.Select(d =>
                                young ? d with { Severity = Severity.Warning } : d
                            )
                        )
                        .Distinct(),
                ]
            );
        }
    }

    private RunContext Open()
    {
        var pass = new ProcessingPass(
            new() { Renderer = renderer },
            Workspace is null ? [] : [Workspace],
            CancellationToken.None
        )
        {
            KeepFailures = true,
        };
        var run = pass.Open(folder);
        var dependencies = pass.Resolve(run);
        List<Diagnostic> remarks = [.. run.Parsed.Faults, .. dependencies.Remarks];
        if (run.Definition is not { } definition || remarks.Any(d => d.Severity == Severity.Error))
        {
            throw new InputException(remarks);
        }

        if (!run.Toml.AsSpan().SequenceEqual(toml))
        {
            logs.Clear();
            toml = run.Toml;
        }

        var read = new Dictionary<TableFile, Table>();
        Table Follow(InputFile file, LogSource source)
        {
            var key = (file, source.Options with { Section = null, Columns = null });
            var log = logs.TryGetValue(key, out var known) ? known : logs[key] = new(file, source.Options);
            return read.TryGetValue(log, out var table)
                ? table
                : read[log] =
                    source.Options.Use == TableUse.Log ? log.Follow() : TableFile.Read(file, source.Options);
        }

        var context = new RunContext(
            definition,
            new("live"),
            source => run.FilesOf(source).ConvertAll(file => Follow(file, source)),
            dependencies.Load()
        )
        {
            Live = true,
        };
        context.Diagnostics.AddRange(remarks);
        return context;
    }

    private static Advice Advise(RunContext context, LogSource source)
    {
        var (run, place) = (context.Run, new Place(source.Files[0]));
        var recording = Recording.Load(context, source);
        var (span, now) = (recording.Spans[^1], recording.Log.Clock.Seconds[^1]);
        int number = recording.Spans.Count(s => s.Activity == Activity.Delivering);
        if (Math.Abs(now - span.End) > 600)
        {
            context.Warn(
                "log-behind",
                $"the {(now > span.End ? "pump" : "calorimeter")} log ends {Math.Abs(now - span.End) / 60:F0} min before the other, so this advice may be out of date. Check that its logger is running.",
                place
            );
        }

        var forecast =
            span.Activity == Activity.Delivering
                ? StepForecast.Of(
                    recording.Signal,
                    span.Start,
                    Math.Min(now, span.End),
                    recording.Clock.Response,
                    recording.Judge,
                    run.Advice.StepUncertainty
                )
                : null;
        if (forecast?.Trouble is { } trouble)
        {
            context.Warn(
                "not-settling",
                $"step {number} should be steady by now, but would be rejected ({trouble}). Check for a leak, a bubble or a blocked line.",
                place
            );
        }

        var step = new StepAdvice(
            forecast is null ? "idle"
                : forecast.Steady ? "steady"
                : "settling",
            forecast?.Value is { } value ? new(value, forecast.U) : null,
            forecast is null ? null : Math.Round(forecast.SecondsToSteady)
        )
        {
            Number = forecast is null ? null : number,
            ElapsedS = Math.Round(Math.Max(0, Math.Min(now, span.End) - span.Start)),
            SignalUnit = recording.Log.Unit.Symbol,
        };
        var readings = Readings.FromLogs(context, recording, place);
        readings = readings with
        {
            Rejected = readings.Rejected.FindAll(rejected => rejected.Step != step.Number),
        };
        var advice = new Advice(step, null, false, [])
        {
            SoFar = readings.ToResult() with { Points = readings.Steady.ConvertAll(r => r.Point) },
            Trace = recording.Trace,
        };
        advice = run.Kind == RunKind.Absorption ? Plan(context, recording, readings, advice) : advice;
        var described = RunAttempt.Described(advice.SoFar ?? new(), run, context.Calibrations);
        return advice with
        {
            SoFar = described,
            Points = described.Points?.Count ?? 0,
            Simulated = described.Simulated,
            Diagnostics =
            [
                .. context.Diagnostics.Where(d => d.Code is not ("not-bracketed" or "weak-limit")).Distinct(),
            ],
        };
    }

    private static Advice Plan(RunContext context, Recording recording, Readings readings, Advice advice)
    {
        var (planner, span, step) = (new FlowPlanner(context, recording), recording.Spans[^1], advice.Step);
        step =
            step?.Number is null || span.Pumps[0].Flow == 0
                ? step
                : step with
                {
                    Loading = planner.LoadingAt(span.Pumps[0].Flow, span.Pumps[1].Flow),
                };
        if (
            context.Run.Baseline is { IsInRun: true }
            && !readings.Steady.Any(reading => reading.Flows[1].Value == 0)
        )
        {
            return advice with { Step = step, Next = planner.SolventAlone() };
        }

        var soFar = AbsorptionRun.Reduce(context, readings, mayBeEmpty: true);

        // The step in progress is planned around as soon as its forecast means something, so that it is not advised again.
        var planned = soFar;
        if (
            step is { Number: { } number, Signal: { } signal, Loading: > 0 }
            && signal.U < WorstProvisionalPoint * Math.Abs(signal.Value)
            && !readings.Steady.Any(reading => reading.Point.Step == number)
        )
        {
            int said = context.Diagnostics.Count;
            var provisional = new Reading(
                [span.Pumps[0].Flow, span.Pumps[1].Flow],
                context.Inputs.Reading("signal", number, signal.Value, signal.U),
                new(number)
            );
            planned = AbsorptionRun.Reduce(
                context,
                readings with
                {
                    Steady = [.. readings.Steady, provisional],
                },
                mayBeEmpty: true
            );
            context.Diagnostics.RemoveRange(said, context.Diagnostics.Count - said);
        }

        bool done = IsDone(context, soFar);
        var next = planner.Next(planned, soFar.Baseline);
        planner.CheckSyringes(done ? null : next, step?.SecondsToSteady ?? 0);
        return advice with
        {
            Step = step,
            Next = next,
            Done = done,
            SolubilityLimit = soFar.SolubilityLimit,
            SoFar = soFar,
        };
    }

    private static bool IsDone(RunContext context, RunResult soFar)
    {
        if (
            soFar.SolubilityLimit is not { Value: { } limit, U: { } u, FitU: { } fit }
            || soFar.Points?.Count < FewestPoints
        )
        {
            return false;
        }

        var (value, relative) = context.Run.Advice.Target;
        double target = relative ? value * limit : value,
            common = Math.Sqrt(Math.Max(0, (u * u) - (fit * fit)));
        if (common >= target)
        {
            context.Warn(
                "target-out-of-reach",
                $"errors that no further point can reduce (pumps, pressure, mass fraction) give the limit a standard uncertainty of {common / limit:P2}, above the target of {target / limit:P2}. Raise target_uncertainty under [advice]{(fit < common / 3 ? "; more points will not help now" : "")}.",
                context.Run.Source.At("advice")
            );
        }

        return u <= target;
    }
}
