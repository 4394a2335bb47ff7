using Calorimetry.Ingest;

namespace Calorimetry.Processing;

/// <summary>Reduces a run, and gives the result its identity and provenance whether it succeeded or not.</summary>
internal static class RunAttempt
{
    public static (RunResult Result, Trace? Trace) Make(
        RunFolder folder,
        RunInputs inputs,
        Dependencies dependencies,
        List<Diagnostic> remarks,
        string fingerprint,
        Build build
    )
    {
        var (run, calibrations) = (folder.Definition, dependencies.Load());
        var result = new RunResult { Status = RunStatus.Failed };
        RunContext? context = null;
        if (run is not null && remarks.TrueForAll(d => d.Severity != Severity.Error))
        {
            context = new(run, new(RunInputs.ScopeOf(fingerprint)), inputs.ReadAhead(), calibrations)
            {
                ReferenceHash = inputs.HashOf(run.Reference)?[..12],
            };
            try
            {
                result = Reducer.Reduce(context);
            }
            catch (Exception e) when (e is not OperationCanceledException)
            {
                context.Diagnostics.AddRange((e as InputException)?.Diagnostics ?? [Mishap.Describe(e)]);
            }
        }

        result = result with
        {
            Kind = folder.Parsed.Kind,
            Diagnostics =
            [
                .. remarks.Concat(context?.Diagnostics ?? []).Distinct().OrderByDescending(d => d.Severity),
            ],
            Provenance = new(
                build.Version,
                fingerprint,
                inputs.Hashes,
                [.. calibrations.Values.Select(c => c.Use)],
                context?.Settings ?? []
            )
            {
                Method = build.Method,
            },
        };
        return (run is null ? result : Described(result, run, calibrations), context?.Trace);
    }

    public static RunResult Described(
        RunResult result,
        RunDefinition run,
        IReadOnlyDictionary<string, UsedCalibration> calibrations
    ) =>
        result with
        {
            Kind = run.Kind,
            Title = run.Title,
            Simulated = run.Simulated || calibrations.Values.Any(c => c.Result.Simulated),
            Date = run.Date,
            Instrument = run.Instrument,
            Temperature = new(
                Math.Round(run.Temperature.Value, 9),
                run.Temperature.U ?? run.Uncertainties.Kelvin
            ),
            Pressure = run.Pressure is { } p
                ? new(Math.Round(p.Value / 1e5, 9), (p.U ?? run.Uncertainties.Pascal) / 1e5)
                : null,
        };
}
