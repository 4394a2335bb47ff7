using Calorimetry.Ingest;

namespace Calorimetry.Processing;

/// <summary>
/// Advises on one run while it is recorded. Each call reads only what the logs have gained since the last. It
/// brings the run's calibrations up to date, and writes nothing in the run itself. Use it from one thread at
/// a time.
/// </summary>
public sealed class Advisor(string runFolder, ResultRenderer? renderer = null)
{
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
            return AdviseOn(LiveRun.Of(context));
        }
        catch (InputException refusal)
        {
            return Refused(context?.Diagnostics ?? [], refusal.Diagnostics);
        }
    }

    private static Advice Refused(List<Diagnostic> earlier, IReadOnlyList<Diagnostic> faults)
    {
        // Logs that have only just been opened are not a fault.
        bool isYoung = faults.All(fault => fault.Code is "no-data" or "no-steps");
        var step = isYoung ? new StepAdvice(LiveRun.Idle, Signal: null, SecondsToSteady: null) : null;
        var said = isYoung ? faults.Select(fault => fault with { Severity = Severity.Warning }) : faults;
        return new(step, Next: null, Done: false, [.. earlier.Concat(said).Distinct()]);
    }

    private static Advice AdviseOn(LiveRun run)
    {
        var context = run.Context;
        var plan = RunKinds.Of(context.Run.Kind).PlanNext(run);
        var mapped = plan?.SoFar?.MapWith(new ResultMapper(context)) ?? ResultMapper.OfReadings(run.Readings);
        var soFar = ResultMapper.Describe(mapped, context.Run, context.Calibrations);

        // A curve that is still growing is expected to lack its limit.
        var diagnostics = context.Diagnostics.Where(d =>
            d.Code is not (CurveWarnings.NotBracketedCode or CurveWarnings.WeakLimitCode)
        );
        return new(
            run.Step with
            {
                Loading = plan?.LoadingNow,
            },
            plan?.Next,
            plan?.Done ?? false,
            [.. diagnostics.Distinct()]
        )
        {
            SolubilityLimit = soFar.SolubilityLimit,
            Points = soFar.Points?.Count ?? 0,
            Simulated = soFar.Simulated,
            SoFar = soFar,
            Trace = run.Recording.Trace,
        };
    }

    private RunContext Open()
    {
        string[] workspaces = Workspace is null ? [] : [Workspace];
        var pass = new ProcessingPass(new() { Renderer = renderer }, workspaces, CancellationToken.None)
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

        var readNow = new Dictionary<TableFile, Table>();
        List<Table> Read(LogSource source) =>
            run.FilesOf(source).ConvertAll(file => Follow(file, source.Options, readNow));

        var context = new RunContext(definition, new("live"), Read, dependencies.Load()) { Live = true };
        context.Diagnostics.AddRange(remarks);
        return context;
    }

    /// <param name="readNow">So that two pumps in one growing file see the same rows.</param>
    private Table Follow(InputFile file, ReadOptions options, Dictionary<TableFile, Table> readNow)
    {
        var key = (file, options with { Section = null, Columns = null });
        if (!logs.TryGetValue(key, out var log))
        {
            log = new(file, options);
            logs[key] = log;
        }

        if (!readNow.TryGetValue(log, out var table))
        {
            table = options.Use == TableUse.Log ? log.Follow() : TableFile.Read(file, options);
            readNow[log] = table;
        }

        return table;
    }
}
