using Calorimetry.Calibration;

namespace Calorimetry.Processing;

/// <summary>A baseline that was fitted to steps of this run, and those steps.</summary>
internal sealed record FittedBaseline(BaselineCurve Curve, IReadOnlyList<CorrectedReading> Steps, Unit Unit)
{
    /// <param name="readings">All with no reaction.</param>
    public static FittedBaseline Of(RunContext context, Readings readings)
    {
        var points = readings.Steady.ConvertAll(reading => new BaselinePoint(
            reading.LiquidFlow.Value,
            reading.Signal
        ));
        int? degree = context.Run.Stated(CalibrationKeys.BaselineDegree);
        var curve = context.At(readings.Place, found =>
            BaselineFit.Of(points, degree, readings.Weighable, context.Inputs, found)
        );
        context.InForce(CalibrationKeys.BaselineDegree, $"{curve.Degree}");
        CorrectedReading Corrected(Reading reading) =>
            new(reading, curve.At(reading.LiquidFlow.Value, context.Inputs));

        return new(curve, readings.Steady.ConvertAll(Corrected), readings.Unit);
    }
}
