using ScottPlot;
using SkiaSharp;

namespace Calorimetry.Reporting;

/// <summary>
/// The font inside this assembly, so that figures are the same on every machine, even one with no fonts.
/// </summary>
internal sealed class ShippedFont : IFontResolver
{
    private const string Name = "Calorimetry Sans";

    private static readonly Lazy<SKTypeface> Loaded = new(Load);

    public static SKTypeface Typeface => Loaded.Value;

    /// <summary>Makes it the font of every plot, which loading it does.</summary>
    public static void Install() => _ = Typeface;

    public SKTypeface? CreateTypeface(
        string fontName,
        FontWeight weight,
        FontSlant slant,
        FontSpacing width
    ) => fontName == Name ? Typeface : null;

    public SKTypeface? CreateTypeface(string fontName, bool bold, bool italic) =>
        fontName == Name ? Typeface : null;

    private static SKTypeface Load()
    {
        var typeface = SKTypeface.FromData(SKData.Create(Assets.Open("DejaVuSans.ttf")));
        Fonts.FontResolvers.Insert(0, new ShippedFont());
        Fonts.Default = Name;
        return typeface;
    }
}
