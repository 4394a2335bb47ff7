namespace Calorimetry.Enthalpy;

/// <summary>
/// One way in which the plateau may run: a normal prior for its slope. A slope of −1 loses the whole height
/// by twice the corner's loading.
/// </summary>
/// <param name="Prior">Its weight beside the other shapes, before the data are seen.</param>
internal sealed record PlateauShape(double Prior, double Slope, double SlopeSpread)
{
    /// <summary>Every number here is tuned on simulation (docs/validation.md).</summary>
    public static PlateauShape[] All { get; } =
    [
        // Flat.
        new(Prior: 0.45, Slope: 0, SlopeSpread: 0.006),
        // Falling a little.
        new(Prior: 0.3, Slope: -0.03, SlopeSpread: 0.04),
        // Falling, as surplus gas evaporates solvent.
        new(Prior: 0.25, Slope: -0.2, SlopeSpread: 0.2),
    ];

    public bool Falls => Slope < 0;
}
