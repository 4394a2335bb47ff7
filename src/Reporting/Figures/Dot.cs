using Calorimetry.Processing;

namespace Calorimetry.Reporting;

/// <summary>A point of a chart.</summary>
/// <param name="UX">Half the length of the horizontal error bar.</param>
/// <param name="UY">Half the length of the vertical error bar, or half the height of a band.</param>
internal sealed record Dot(double X, double Y, double UX = 0, double UY = 0)
{
    /// <summary>A dot for each item that has both values, with their expanded uncertainties.</summary>
    public static IEnumerable<Dot> OfEach<T>(IEnumerable<T> items, Func<T, Measured?> x, Func<T, Measured?> y)
    {
        foreach (var item in items)
        {
            if (x(item) is { } across && y(item) is { } up)
            {
                yield return new Dot(across.Value, up.Value, across.Expanded, up.Expanded);
            }
        }
    }
}
