using Calorimetry.Ingest;
using Calorimetry.Signal;

namespace Calorimetry.Processing;

/// <summary>One steady state.</summary>
/// <param name="Flows">For each pump, in mL/min, with the error of its calibration.</param>
/// <param name="Signal">In the log's unit.</param>
/// <param name="Point">Its step, times, flows and signal as result.json has them.</param>
internal sealed record Reading(Uncertain[] Flows, Uncertain Signal, RunPoint Point);

/// <summary>The steady states of a run, from its logs or from a typed table.</summary>
/// <param name="Weighable">The signals' uncertainties were measured or stated, not assumed.</param>
internal sealed record Readings(
    List<Reading> Steady,
    List<RejectedStep> Rejected,
    Unit Unit,
    bool Weighable,
    Alignment? Alignment,
    Place Place
)
{
    public const string Excluded = "excluded in run.toml";

    public static Readings FromTable(RunContext context, LogSource source, Table table)
    {
        var (run, assumed) = (context.Run, context.Run.Uncertainties);
        var typed = ReadingsTable.Read(
            table,
            source,
            [.. run.Pumps.Select(pump => (pump.Name, pump.Channel))],
            context.Diagnostics
        );
        if (assumed.SignalFloor is { } stated && stated.Unit.Dimension != typed.Unit.Dimension)
        {
            throw new InputException(
                "wrong-unit",
                $"signal_floor is in {stated.Unit} and the signal in {typed.Unit}. Give it in {typed.Unit}.",
                run.Source.At("uncertainty")
            );
        }

        double floor =
            (assumed.SignalFloor?.Value ?? (typed.Unit.Dimension == Dimension.Voltage ? 2e-5 : 5e-6))
            / typed.Unit.Scale;
        context.InForce("uncertainty.signal", $"{100 * assumed.Signal:G4} %");
        context.InForce("uncertainty.signal_floor", $"{floor:G4} {typed.Unit}");
        var (rows, rejected) = WithoutExcluded(context, typed.Rows, row => row.Row);
        return new(
            rows.ConvertAll(row =>
                Make(
                    context,
                    new(row.Row),
                    row.Flows.Select(Uncertain.Exact),
                    context.Inputs.Reading(
                        "signal",
                        row.Row,
                        row.Signal,
                        row.SignalU ?? Math.Max(assumed.Signal * Math.Abs(row.Signal), floor)
                    )
                )
            ),
            rejected,
            typed.Unit,
            typed.Rows.All(row => row.SignalU is not null),
            null,
            table.File.At()
        );
    }

    public static Readings FromLogs(RunContext context, Recording recording, Place place)
    {
        var (settings, steady, rejected) = (context.Run.Steps, new List<Reading>(), new List<RejectedStep>());
        var steps = recording.Spans.Where(span => span.Activity == Activity.Delivering).ToList();
        RequireKnownSteps(context, steps.Count);
        foreach (var (index, span) in steps.Index())
        {
            int step = index + 1;
            bool stated = settings.Windows.TryGetValue(step, out var window);
            if (stated && (window.Start < span.Start - 60 || window.End > span.End + 60))
            {
                throw new InputException(
                    "out-of-range",
                    $"the window of step {step} must lie within that step, {span.Start:F0} to {span.End:F0} s on the calorimeter's clock. Correct it under [steps].",
                    settings.Place
                );
            }

            var verdict =
                settings.Exclude.Contains(step) ? Excluded
                : stated ? recording.Judge.Stated(window.Start, window.End)
                : recording.Judge.Judge(span.Start, span.End);
            if (verdict.Steady is not { } s)
            {
                rejected.Add(
                    new(step, Math.Round(span.Start, 1), Math.Round(span.End, 1), verdict.Reason ?? "")
                );
                continue;
            }

            if (s.Drift is { } drift)
            {
                context.Warn(
                    "residual-drift",
                    $"step {step} still drifts by {Math.Abs(drift):P2} across its window; half of that was added to its uncertainty. Wait longer at this setting, or exclude it under [steps].",
                    place
                );
            }

            steady.Add(
                Make(
                    context,
                    new(step)
                    {
                        StartS = Math.Round(span.Start, 1),
                        EndS = Math.Round(span.End, 1),
                        WindowStartS = Math.Round(s.From, 1),
                        WindowEndS = Math.Round(s.To, 1),
                        Extrapolated = s.Extrapolated,
                    },
                    span.Pumps.Select(
                        (pump, p) =>
                            context.Inputs.Reading(
                                "flow readings",
                                (2 * step) + p,
                                pump.Flow,
                                pump.Flow == 0 ? 0 : pump.U,
                                100
                            )
                    ),
                    context.Inputs.Reading("signal", step, s.Value, s.NoiseU, s.Freedom)
                        + context.Inputs.Reading("settling", step, 0, s.SettlingU)
                )
            );
        }

        LogChecks.Run(context, recording, steady, place);
        return new(steady, rejected, recording.Log.Unit, true, recording.Alignment, place);
    }

    public static (List<T> Kept, List<RejectedStep> Rejected) WithoutExcluded<T>(
        RunContext context,
        IReadOnlyList<T> rows,
        Func<T, int> number
    )
    {
        var settings = context.Run.Steps;
        RequireKnownSteps(context, number(rows[^1]));
        List<T> kept = [.. rows.Where(row => !settings.Exclude.Contains(number(row)))];
        return kept.Count == 0 || settings.Windows.Count > 0
            ? throw new InputException(
                "wrong-value",
                kept.Count == 0
                    ? "every row is excluded. Shorten exclude under [steps]."
                    : "windows apply to logs, and this run has a table. Remove them from [steps].",
                settings.Place
            )
            : (
                kept,
                [
                    .. settings
                        .Exclude.Distinct()
                        .Order()
                        .Select(step => new RejectedStep(step, null, null, Excluded)),
                ]
            );
    }

    /// <summary>Moves the readings that a kind of run cannot use to the rejected ones.</summary>
    public Readings Without(Func<Reading, string?> reason) =>
        this with
        {
            Steady = Steady.FindAll(reading => reason(reading) is null),
            Rejected =
            [
                .. Rejected
                    .Concat(
                        Steady.SelectMany(r =>
                            reason(r) is { } why
                                ? new RejectedStep[] { new(r.Point.Step, r.Point.StartS, r.Point.EndS, why) }
                                : []
                        )
                    )
                    .OrderBy(step => step.Step),
            ],
        };

    /// <summary>The members of a result that all runs with readings share.</summary>
    public RunResult ToResult() =>
        new()
        {
            SignalUnit = Unit.Symbol,
            Alignment = Alignment,
            RejectedSteps = Rejected,
        };

    private static Reading Make(
        RunContext context,
        RunPoint point,
        IEnumerable<Uncertain> logged,
        Uncertain signal
    )
    {
        var pumps = context.Run.Pumps;
        Uncertain[] flows = [.. logged.Zip(pumps, (flow, pump) => flow * context.PumpFactor(pump))];
        return new(
            flows,
            signal,
            point with
            {
                Flows = pumps.Zip(flows).ToDictionary(p => p.First.Name, p => p.Second.Value),
                Signal = Measured.Brief(signal) with { CoverageFactor = Budget.CoverageFactor(signal) },
            }
        );
    }

    private static void RequireKnownSteps(RunContext context, int count)
    {
        var settings = context.Run.Steps;
        if (
            settings.Exclude.Concat(settings.Windows.Keys).FirstOrDefault(step => step > count)
            is > 0
                and int unknown
        )
        {
            throw new InputException(
                "out-of-range",
                $"[steps] names step {unknown}, and the run has {count}. Use the numbers in the report's table of steps.",
                settings.Place
            );
        }
    }
}
