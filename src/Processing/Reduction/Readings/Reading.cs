using Calorimetry.Ingest;
using Calorimetry.Signal;

namespace Calorimetry.Processing;

/// <summary>When a step and its window were, on the calorimeter's clock, to a tenth of a second.</summary>
internal sealed record StepTimes(TimeRange Step, TimeRange Window, bool Extrapolated)
{
    public static TimeRange Rounded(TimeRange range) =>
        new(Math.Round(range.Start, 1), Math.Round(range.End, 1));
}

/// <summary>One steady state.</summary>
/// <param name="Step">Its number among the steps, or among the rows of a table.</param>
/// <param name="Flows">In mL/min, each with the error of its pump's calibration.</param>
/// <param name="Signal">In the log's unit.</param>
internal sealed record Reading(int Step, IReadOnlyDictionary<PumpRole, Uncertain> Flows, Uncertain Signal)
{
    /// <summary>Null for a row of a table.</summary>
    public StepTimes? Times { get; init; }

    /// <summary>In mL/min. It sets the baseline, since a gas carries almost no heat.</summary>
    public Uncertain LiquidFlow =>
        Flows.Where(pump => !pump.Key.IsGas).Select(pump => pump.Value).Aggregate((sum, flow) => sum + flow);

    /// <param name="flows">As logged or typed, in mL/min.</param>
    public static Reading Of(
        RunContext context,
        int step,
        IEnumerable<(PumpRole Pump, Uncertain Flow)> flows,
        Uncertain signal
    ) =>
        new(
            step,
            flows.ToDictionary(read => read.Pump, read => read.Flow * context.State.PumpFactor(read.Pump)),
            signal
        );

    public bool Stands(PumpRole pump) => Flows[pump].Value == 0;

    public RejectedStep Rejected(string reason) => new(Step, Times?.Step.Start, Times?.Step.End, reason);
}

/// <summary>A reading, and the signal that its flows would give with no reaction.</summary>
internal sealed record CorrectedReading(Reading Reading, Uncertain Baseline)
{
    public double NetSignal => Reading.Signal.Value - Baseline.Value;
}
