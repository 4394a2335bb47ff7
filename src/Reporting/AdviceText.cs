using Calorimetry.Processing;

namespace Calorimetry.Reporting;

/// <summary>The words of a piece of advice, for the terminal and the live page alike.</summary>
internal static class AdviceText
{
    public static string State(StepAdvice step) =>
        step.State switch
        {
            "steady" => "Steady: move on",
            "settling" => $"Settling: {Math.Max(1, Math.Round(step.SecondsToSteady / 60 ?? 0))} min to go",
            _ => "Idle: no step is running",
        };

    public static string Step(StepAdvice step) =>
        step.Number is null
            ? ""
            : $"Step {step.Number}{(step.Loading is { } loading ? $" at α = {loading:F3}" : "")}, {step.ElapsedS / 60:F0} min in. "
                + (
                    step.Signal is { } signal
                        ? $"It {(step.State == "steady" ? "is at" : "will settle at")} {signal.Text()} {step.SignalUnit}."
                        : "It is too early for a forecast."
                );

    public static string Limit(Advice advice) =>
        advice.SolubilityLimit is { } limit
            ? $"Limit from {advice.Points} point{(advice.Points == 1 ? "" : "s")}: {limit.Text}."
            : "";
}
