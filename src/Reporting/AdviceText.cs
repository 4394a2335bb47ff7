using Calorimetry.Processing;

namespace Calorimetry.Reporting;

/// <summary>The words of a piece of advice, for the terminal and the live page alike.</summary>
internal static class AdviceText
{
    public static string State(StepAdvice step) =>
        step.State switch
        {
            "steady" => "Steady: move on",
            "settling" => $"Settling: {MinutesToGo(step)} min to go",
            _ => "Idle: no step is running",
        };

    public static string Step(StepAdvice step)
    {
        if (step.Number is null)
        {
            return "";
        }

        string atLoading = step.Loading is { } loading ? $" at α = {loading:F3}" : "";
        double? minutes = step.ElapsedS / 60;
        return $"Step {step.Number}{atLoading}, {minutes:F0} min in. {Forecast(step)}";
    }

    public static string Limit(Advice advice)
    {
        if (advice.SolubilityLimit is not { } limit)
        {
            return "";
        }

        string points = advice.Points == 1 ? "point" : "points";
        return $"Limit from {advice.Points} {points}: {limit.Text}.";
    }

    /// <summary>Never zero, which would read as steady.</summary>
    private static double MinutesToGo(StepAdvice step)
    {
        double minutes = (step.SecondsToSteady ?? 0) / 60;
        return Math.Max(1, Math.Round(minutes));
    }

    private static string Forecast(StepAdvice step)
    {
        if (step.Signal is not { } signal)
        {
            return "It is too early for a forecast.";
        }

        string verb = step.State == "steady" ? "is at" : "will settle at";
        return $"It {verb} {signal.Text()} {step.SignalUnit}.";
    }
}
