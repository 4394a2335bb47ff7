using Calorimetry.Processing;

namespace Calorimetry.Reporting;

internal static class DensityFigures
{
    private const string DensityAxis = "ρ / (kg/m³)";
    private const double MicrosecondsPerMillisecond = 1000;

    public static Figure Tube(RunResult result, IReadOnlyList<ReferenceFluid> references)
    {
        var known = references.Select(fluid => DotAt(fluid.Period, fluid.Density.Value));
        var densities = result.Densities ?? [];
        var chart = new Chart("τ² / ms²", DensityAxis, result.Simulated);
        foreach (
            var (index, state) in references.GroupBy(fluid => (fluid.Temperature, fluid.Pressure)).Index()
        )
        {
            var fitted = state.Select(fluid => DotAt(fluid.Period, fluid.Density.Value + fluid.Residual));

            // The samples' densities were read from the line, so they lie on it too.
            var read = densities
                .Where(sample => (sample.Temperature, sample.Pressure) == state.Key)
                .Select(DotOf);
            chart.Line(fitted.Concat(read).OrderBy(dot => dot.X), SeriesStyle.Fit, index == 0 ? "fit" : null);
        }

        chart.Dots(known, SeriesStyle.Measured, "references");
        chart.Dots(densities.Select(DotOf), SeriesStyle.Sample, "sample");
        string atEach = result.HasSeveralStates ? " at each state" : "";
        return chart.ToFigure("density", $"The vibrating tube's calibration line{atEach}.");
    }

    public static Figure Residuals(RunResult result, IReadOnlyList<ReferenceFluid> references) =>
        new Chart(DensityAxis, "(fit − reference) / (kg/m³)", result.Simulated)
            .ZeroLine()
            .Dots(references.Select(ResidualDot), SeriesStyle.Measured)
            .ToFigure(
                "residuals",
                "Residuals of the reference fluids, with the expanded uncertainty of their densities."
            );

    private static Dot DotOf(SampleDensity sample) => DotAt(sample.Period, sample.Density.Value);

    private static Dot DotAt(Measured? period, double density)
    {
        double milliseconds = (period?.Value ?? 0) / MicrosecondsPerMillisecond;
        return new Dot(Statistics.Square(milliseconds), density);
    }

    private static Dot ResidualDot(ReferenceFluid fluid) =>
        new(fluid.Density.Value, fluid.Residual, UY: fluid.Density.Expanded);
}
