using System.Collections.Concurrent;
using System.Globalization;
using System.Net;
using System.Text;
using System.Text.RegularExpressions;
using SkiaSharp;

namespace Calorimetry.Reporting;

/// <summary>Skia's SVG names its font and leaves finding it to the viewer. This draws each letter from the shipped font instead.</summary>
internal static partial class SvgOutlines
{
    private const int Em = 2048;

    private static readonly ConcurrentDictionary<string, string> Outlines = new();

    public static string Convert(string svg, string id, string title, int width, int height)
    {
        var (used, clips) = (new List<string>(), new Dictionary<string, int>());
        string body = svg[(svg.IndexOf('>', svg.IndexOf("<svg", StringComparison.Ordinal)) + 1)..];
        body = ClipId()
            .Replace(body, m =>
                $"{id}-clip{(clips.TryAdd(m.Value, clips.Count) ? clips.Count - 1 : clips[m.Value])}"
            );
        body = TextElement()
            .Replace(body, m =>
                Letters(
                    m.Groups[1].Value,
                    WebUtility.HtmlDecode(m.Groups[2].Value.Trim('\n', '\r', '\t')),
                    id,
                    used
                )
            );
        string glyphs = string.Concat(
            used.Distinct()
                .Select(letter => $"<path id=\"{id}-{letter}\" d=\"{Outlines.GetOrAdd(letter, Outline)}\"/>")
        );
        return $"<svg xmlns=\"http://www.w3.org/2000/svg\" xmlns:xlink=\"http://www.w3.org/1999/xlink\" width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {width} {height}\" role=\"img\"><title>{Html.Escape(title)}</title><defs>{glyphs}</defs>{body}";
    }

    private static string Letters(string attributes, string text, string id, List<string> used)
    {
        var named = Attribute()
            .Matches(attributes)
            .ToDictionary(m => m.Groups[1].Value, m => m.Groups[2].Value);
        string[] List(string name) =>
            named
                .GetValueOrDefault(name, "0")
                .Split(',', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        string[] x = List("x"),
            y = List("y");
        string scale = (double.Parse(named["font-size"], CultureInfo.InvariantCulture) / Em).ToString(
            "G5",
            CultureInfo.InvariantCulture
        );
        var group = new StringBuilder(
            $"<g aria-label=\"{Html.Escape(text)}\"{string.Concat(named.Where(a => a.Key is "transform" or "fill" or "fill-opacity").Select(a => $" {a.Key}=\"{a.Value}\""))}>"
        );
        var letters = text.EnumerateRunes();
        for (int i = 0; i < x.Length && letters.MoveNext(); i++)
        {
            used.Add(letters.Current.Value.ToString(CultureInfo.InvariantCulture));
            group.Append(
                CultureInfo.InvariantCulture,
                $"<use xlink:href=\"#{id}-{used[^1]}\" transform=\"matrix({scale} 0 0 {scale} {x[i]} {y[Math.Min(i, y.Length - 1)]})\"/>"
            );
        }

        return group.Append("</g>").ToString();
    }

    private static string Outline(string codePoint)
    {
        using var font = new SKFont(ShippedFont.Typeface, Em) { Hinting = SKFontHinting.None };
        using var path = font.GetGlyphPath(font.GetGlyph(int.Parse(codePoint, CultureInfo.InvariantCulture)));
        return path?.ToSvgPathData() ?? "";
    }

    [GeneratedRegex("<text([^>]*?)(?:/>|>([^<]*)</text>)")]
    private static partial Regex TextElement();

    [GeneratedRegex("([a-z-]+)=\"([^\"]*)\"")]
    private static partial Regex Attribute();

    [GeneratedRegex("(?<=id=\"|url\\(#)cl_[0-9a-f]+")]
    private static partial Regex ClipId();
}
