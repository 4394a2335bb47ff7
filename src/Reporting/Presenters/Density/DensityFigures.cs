using Calorimetry.Processing;

namespace Calorimetry.Reporting;

internal static class DensityFigures
{
    private const string DensityAxis = "ρ / (kg/m³)";
    private const double MicrosecondsPerMillisecond = 1000;

    public static Figure Tube(RunResult result, IReadOnlyList<ReferenceFluid> references)
    {
        var known = references.Select(fluid => DotAt(fluid.Period, fluid.Density.Value));
        var fitted = references.Select(fluid => DotAt(fluid.Period, fluid.Density.Value + fluid.Residual));
        var samples = (result.Densities ?? [])
            .Select(sample => DotAt(sample.Period, sample.Density.Value))
            .ToList();

        // The samples' densities were read from the line, so they lie on it too.
        var line = fitted.Concat(samples).OrderBy(dot => dot.X);
        var chart = new Chart("τ² / ms²", DensityAxis, result.Simulated);
        chart.Line(line, SeriesStyle.Fit, "fit");
        chart.Dots(known, SeriesStyle.Measured, "references");
        chart.Dots(samples, SeriesStyle.Sample, "sample");
        return chart.ToFigure("density", "The vibrating tube's calibration line.");
    }

    public static Figure Residuals(RunResult result, IReadOnlyList<ReferenceFluid> references) =>
        new Chart(DensityAxis, "(fit − reference) / (kg/m³)", result.Simulated)
            .ZeroLine()
            .Dots(references.Select(ResidualDot), SeriesStyle.Measured)
            .ToFigure(
                "residuals",
                "Residuals of the reference fluids, with the expanded uncertainty of their densities."
            );

    private static Dot DotAt(Measured? period, double density)
    {
        double milliseconds = (period?.Value ?? 0) / MicrosecondsPerMillisecond;
        return new Dot(Statistics.Square(milliseconds), density);
    }

    private static Dot ResidualDot(ReferenceFluid fluid) =>
        new(fluid.Density.Value, fluid.Residual, UY: fluid.Density.Expanded);
}
