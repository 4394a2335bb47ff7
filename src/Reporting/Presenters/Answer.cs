using Calorimetry.Processing;

namespace Calorimetry.Reporting;

/// <summary>One of a run's results, with what a reader needs to judge it.</summary>
internal sealed record Answer(KeyFigure Figure)
{
    /// <summary>The lower end of the 95 % interval, which is symmetric unless it is set.</summary>
    public double? Low { get; init; } = Figure.Value.Value - Figure.Value.Expanded;

    public double? High { get; init; } = Figure.Value.Value + Figure.Value.Expanded;

    /// <summary>It follows the coverage factor in the report.</summary>
    public string? Remark { get; init; }
}

/// <summary>A quantity that has no value, and the words that stand in its place.</summary>
internal sealed record MissingAnswer(string Name, string Reason);
