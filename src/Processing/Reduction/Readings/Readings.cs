using Calorimetry.Ingest;

namespace Calorimetry.Processing;

/// <summary>The steady states of a run, from its logs or from a typed table.</summary>
/// <param name="Unit">Of the signals.</param>
/// <param name="Place">Of the calorimeter's log, or of the table.</param>
internal sealed record Readings(List<Reading> Steady, List<RejectedStep> Rejected, Unit Unit, Place Place)
{
    /// <summary>A refusal gives the reasons of this many rejected steps.</summary>
    private const int ReasonsShown = 3;

    /// <summary>The signals' uncertainties were measured or stated, not assumed.</summary>
    public required bool Weighable { get; init; }

    /// <summary>
    /// The state that the flows of gas are counted at; null where they are displaced volumes.
    /// </summary>
    public GasReference? GasReference { get; init; }

    /// <summary>Null for a table.</summary>
    public Recording? Recording { get; init; }

    /// <param name="table">The run's typed table; null to read its logs.</param>
    public static Readings Of(RunContext context, Table? table)
    {
        if (table is not null)
        {
            return TypedReadings.Of(context, table);
        }

        var recording = Recording.Load(context);
        context.Trace = recording.Trace;
        return LoggedReadings.Of(context, recording);
    }

    /// <summary>Moves the readings that a kind of run cannot use to the rejected ones.</summary>
    /// <param name="reasonAgainst">Null for a reading that stays.</param>
    public Readings Rejecting(Func<Reading, string?> reasonAgainst)
    {
        List<Reading> kept = [];
        List<RejectedStep> rejected = [.. Rejected];
        foreach (var reading in Steady)
        {
            if (reasonAgainst(reading) is { } reason)
            {
                rejected.Add(reading.Rejected(reason));
            }
            else
            {
                kept.Add(reading);
            }
        }

        return this with
        {
            Steady = kept,
            Rejected = [.. rejected.OrderBy(step => step.Step)],
        };
    }

    /// <exception cref="InputException">No step is left.</exception>
    public void RequireSome()
    {
        if (Steady.Count > 0)
        {
            return;
        }

        if (Rejected.Count == 0)
        {
            throw new InputException(
                "no-steps",
                "the pumps never deliver together at a steady flow. "
                    + "Check the pump files, their channels, and that a delivering flow is positive.",
                Place
            );
        }

        var reasons = Rejected.Take(ReasonsShown).Select(step => $"step {step.Step}: {step.Reason}");
        throw new InputException(
            "no-steps",
            $"none of the {Rejected.Count} steps can be used ({string.Join("; ", reasons)}). Check the time "
                + "units and the pumps' channels, or set windows or minimum_duration under [steps].",
            Place
        );
    }
}
