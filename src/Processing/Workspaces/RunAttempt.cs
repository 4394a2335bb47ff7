namespace Calorimetry.Processing;

/// <summary>A run's new result, whether it succeeded or not, and the trace of its logs.</summary>
internal sealed record RunAttempt(RunResult Result, Trace? Trace)
{
    /// <summary>Hexadecimal digits of a file's hash, enough to tell the files of any lab apart.</summary>
    private const int ContentIdLength = 12;

    /// <summary>Reduces a run, and gives the result its identity and provenance.</summary>
    /// <param name="remarks">What is known of the run already; an error among them stops it.</param>
    public static RunAttempt Make(
        RunFolder folder,
        RunInputs inputs,
        Dependencies dependencies,
        List<Diagnostic> remarks,
        string fingerprint,
        Build build
    )
    {
        var run = folder.Definition;
        var calibrations = dependencies.Load();
        var result = ResultMapper.Failure(folder.Parsed.Kind, []);
        RunContext? context = null;
        if (run is not null && remarks.TrueForAll(d => d.Severity != Severity.Error))
        {
            context = new(run, new(RunInputs.ScopeOf(fingerprint)), inputs.ReadAhead(), calibrations)
            {
                ContentId = source => inputs.HashOf(source)?[..ContentIdLength],
            };
            result = TryReduce(context) ?? result;
        }

        var diagnostics = remarks.Concat(context?.Diagnostics ?? []).Distinct();
        var used = calibrations.ConvertAll(calibration => calibration.Use);
        result = result with
        {
            Diagnostics = [.. diagnostics.OrderByDescending(d => d.Severity)],
            Columns = context?.Columns.All is [_, ..] columns ? columns : null,
            Provenance = new(build.Version, fingerprint, inputs.Hashes, used, context?.Settings ?? [])
            {
                Method = build.Method,
            },
        };
        return new(run is null ? result : ResultMapper.Describe(result, run, calibrations), context?.Trace);
    }

    /// <returns>Null where it failed. The cause is among the context's diagnostics then.</returns>
    private static RunResult? TryReduce(RunContext context)
    {
        try
        {
            IdleSettings.Check(context);
            var outcome = RunKinds.Of(context.Run.Kind).Reduce(context);
            return outcome.MapWith(new ResultMapper(context));
        }
        catch (InputException refusal)
        {
            context.Diagnostics.AddRange(refusal.Diagnostics);
        }
        catch (Exception e) when (e is not OperationCanceledException)
        {
            context.Diagnostics.Add(Mishap.Describe(e));
        }

        return null;
    }
}
