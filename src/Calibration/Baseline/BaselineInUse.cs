namespace Calorimetry.Calibration;

/// <summary>How far a baseline may have moved since it was measured, as a standard uncertainty.</summary>
/// <param name="Size">A fraction of the baseline, or else in the unit of the signal.</param>
internal sealed record BaselineStability(double Size, bool IsRelative);

/// <summary>A baseline as a run uses it, some time after it was measured.</summary>
internal sealed record BaselineInUse(BaselineCurve Curve, BaselineStability Stability, InputScope Inputs)
{
    /// <summary>
    /// In standard uncertainties: chance puts a step with no reaction further off once in 370 times.
    /// </summary>
    private const double SignificantMove = 3;

    /// <summary>
    /// Of the run's typical signal. A smaller move does not matter beside the pumps' 0.3 %.
    /// </summary>
    private const double HarmlessMove = 0.002;

    /// <param name="miss">A signal with no reaction, less the baseline.</param>
    public static bool ShowsAMove(Uncertain miss, double typicalSignal) =>
        Math.Abs(miss.Value) > Math.Max(SignificantMove * miss.U, HarmlessMove * typicalSignal);

    /// <param name="liquidFlow">In mL/min.</param>
    public Uncertain At(Uncertain liquidFlow)
    {
        var move = Inputs.Common("baseline stability", 0, Stability.Size);
        double scale = Stability.IsRelative ? Curve.ValueAt(liquidFlow.Value) : 1;
        return Curve.At(liquidFlow, Inputs) + (move * scale);
    }
}
