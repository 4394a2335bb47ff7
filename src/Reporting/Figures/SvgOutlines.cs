using System.Collections.Concurrent;
using System.Globalization;
using System.Net;
using System.Text;
using System.Text.RegularExpressions;
using SkiaSharp;

namespace Calorimetry.Reporting;

/// <summary>
/// Skia's SVG names its font and leaves finding it to the viewer. This draws each letter from the shipped
/// font instead.
/// </summary>
internal sealed partial class SvgOutlines
{
    /// <summary>The font size at which outlines are taken; each use scales them down.</summary>
    private const int Em = 2048;

    private static readonly ConcurrentDictionary<int, string> OutlineByCodePoint = new();

    private readonly string figureId;
    private readonly List<int> usedCodePoints = [];
    private readonly Dictionary<string, int> clipNumbers = [];

    private SvgOutlines(string figureId) => this.figureId = figureId;

    public static string Convert(string svg, string id, string title, int width, int height)
    {
        var outlines = new SvgOutlines(id);
        string body = AfterOpeningTag(svg);
        body = ClipId().Replace(body, outlines.OwnClipId);
        body = TextElement().Replace(body, outlines.Letters);
        return "<svg xmlns=\"http://www.w3.org/2000/svg\" xmlns:xlink=\"http://www.w3.org/1999/xlink\" "
            + $"width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {width} {height}\" role=\"img\">"
            + $"<title>{Html.Escape(title)}</title><defs>{outlines.Definitions()}</defs>{body}";
    }

    private static string AfterOpeningTag(string svg)
    {
        int start = svg.IndexOf("<svg", StringComparison.Ordinal);
        int end = svg.IndexOf('>', start);
        return svg[(end + 1)..];
    }

    /// <summary>Skia's own ids depend on what else was drawn, and may clash within a page.</summary>
    private string OwnClipId(Match clip)
    {
        clipNumbers.TryAdd(clip.Value, clipNumbers.Count);
        return $"{figureId}-clip{clipNumbers[clip.Value]}";
    }

    /// <summary>A group that stands for a text element, with one reference to an outline a letter.</summary>
    private string Letters(Match element)
    {
        var attributes = AttributesOf(element);
        string text = WebUtility.HtmlDecode(element.Groups["text"].Value.Trim('\n', '\r', '\t'));
        string[] xs = Positions(attributes, "x");
        string[] ys = Positions(attributes, "y");
        double fontSize = double.Parse(attributes["font-size"], CultureInfo.InvariantCulture);
        string scale = (fontSize / Em).ToString("G5", CultureInfo.InvariantCulture);

        var group = new StringBuilder($"<g aria-label=\"{Html.Escape(text)}\"{PlaceAndColour(attributes)}>");
        var letters = text.EnumerateRunes();
        for (int i = 0; i < xs.Length && letters.MoveNext(); i++)
        {
            int codePoint = letters.Current.Value;
            usedCodePoints.Add(codePoint);

            // Letters on one line share a single y.
            string y = ys[Math.Min(i, ys.Length - 1)];
            group.Append(
                CultureInfo.InvariantCulture,
                $"<use xlink:href=\"#{figureId}-{codePoint}\" "
                    + $"transform=\"matrix({scale} 0 0 {scale} {xs[i]} {y})\"/>"
            );
        }

        return group.Append("</g>").ToString();
    }

    private static Dictionary<string, string> AttributesOf(Match element) =>
        Attribute()
            .Matches(element.Groups["attributes"].Value)
            .ToDictionary(match => match.Groups["name"].Value, match => match.Groups["value"].Value);

    private static string[] Positions(Dictionary<string, string> attributes, string axis) =>
        attributes
            .GetValueOrDefault(axis, "0")
            .Split(',', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);

    private static string PlaceAndColour(Dictionary<string, string> attributes)
    {
        var kept = attributes.Where(attribute => attribute.Key is "transform" or "fill" or "fill-opacity");
        return string.Concat(kept.Select(attribute => $" {attribute.Key}=\"{attribute.Value}\""));
    }

    private string Definitions() => string.Concat(usedCodePoints.Distinct().Select(Definition));

    private string Definition(int codePoint)
    {
        string outline = OutlineByCodePoint.GetOrAdd(codePoint, Outline);
        return $"<path id=\"{figureId}-{codePoint}\" d=\"{outline}\"/>";
    }

    private static string Outline(int codePoint)
    {
        using var font = new SKFont(ShippedFont.Typeface, Em) { Hinting = SKFontHinting.None };
        using var path = font.GetGlyphPath(font.GetGlyph(codePoint));
        return path?.ToSvgPathData() ?? "";
    }

    [GeneratedRegex("<text(?<attributes>[^>]*?)(?:/>|>(?<text>[^<]*)</text>)")]
    private static partial Regex TextElement();

    [GeneratedRegex("(?<name>[a-z-]+)=\"(?<value>[^\"]*)\"")]
    private static partial Regex Attribute();

    [GeneratedRegex("(?<=id=\"|url\\(#)cl_[0-9a-f]+")]
    private static partial Regex ClipId();
}
