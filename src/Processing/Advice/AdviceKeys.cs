using Calorimetry.Ingest;

namespace Calorimetry.Processing;

/// <summary>
/// The standard uncertainty that a limit should reach: a fraction of it, or else a loading.
/// </summary>
internal readonly record struct TargetUncertainty(double Value, bool IsRelative)
{
    /// <summary>In mol/mol.</summary>
    public double For(double limit) => IsRelative ? Value * limit : Value;
}

/// <summary>In mL/min.</summary>
internal readonly record struct FlowRange(double Low, double High)
{
    public double Clamp(double flow) => Math.Clamp(flow, Low, High);

    public FlowRange Including(double flow) => new(Math.Min(Low, flow), Math.Max(High, flow));

    /// <summary>Null where they have no flow in common.</summary>
    public FlowRange? Within(FlowRange other) =>
        other.Low <= High && other.High >= Low
            ? new(Math.Max(Low, other.Low), Math.Min(High, other.High))
            : null;
}

/// <summary>The keys of [advice]. None of them changes a result.</summary>
internal static class AdviceKeys
{
    private const string Table = "advice";

    /// <summary>Decimals that drop the last bits of a conversion to SI and back.</summary>
    private const int FlowDecimals = 9;

    private static readonly AllowedRange Targets = new(Dimension.Ratio, Low: 1e-4, High: 0.5)
    {
        Hint = _ => "Write a percentage of the limit (\"1 %\") or a loading (0.01).",
    };

    /// <summary>The default is about twice what the pumps and the gauge alone give at 10 bar.</summary>
    public static readonly SettingWithDefault<TargetUncertainty> Target = new(
        Table,
        "target_uncertainty",
        byDefault: new(0.015, IsRelative: true),
        ReadTarget
    )
    {
        DescribesExperiment = true,
    };

    /// <summary>Relative: when a step's signal is good enough. The default is a pump's own.</summary>
    public static readonly SettingWithDefault<double> StepUncertainty = new(
        Table,
        "step_uncertainty",
        byDefault: 0.003,
        AllowedRange.OfPercentage(low: 1e-4, high: 0.01, example: "0.3 %").ReadValue
    )
    {
        DescribesExperiment = true,
    };

    /// <summary>The default is the range of Mesones Mora (2014), widened to the flows of the run.</summary>
    public static readonly SettingWithDefault<FlowRange> SolventFlow = new(
        Table,
        "solvent_flow",
        byDefault: new(0.05, 0.3),
        ReadFlows
    )
    {
        DescribesExperiment = true,
    };

    /// <summary>The default is widened likewise. At its top, a 103 mL syringe lasts fifty minutes.</summary>
    public static readonly SettingWithDefault<FlowRange> GasFlow = new(
        Table,
        "co2_flow",
        byDefault: new(0.005, 2),
        ReadFlows
    )
    {
        DescribesExperiment = true,
    };

    public static readonly Setting[] All = [Target, StepUncertainty, SolventFlow, GasFlow];

    private static TargetUncertainty? ReadTarget(Section section, string key) =>
        Targets.Read(section, key) is { } target
            ? new(target.Value, IsRelative: target.Unit.Symbol == "%")
            : null;

    private static FlowRange? ReadFlows(Section section, string key)
    {
        double FlowOf(Entry entry)
        {
            double inSI = section.QuantityOf(key, entry, Dimension.Flow)?.Value ?? double.NaN;
            return Math.Round(inSI / Unit.MillilitrePerMinute, FlowDecimals);
        }

        if (section.List(key)?.Select(FlowOf).ToList() is not { } flows)
        {
            return null;
        }

        bool isOneOrTwo = flows is [> 0] or [> 0, _];
        if (!isOneOrTwo || flows[^1] < flows[0])
        {
            section.Refuse(
                key,
                "wrong-value",
                $"{key} must be one flow, or the lowest and the highest: [\"0.05 mL/min\", \"0.3 mL/min\"]."
            );
            return null;
        }

        return new(flows[0], flows[^1]);
    }
}
