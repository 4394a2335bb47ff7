using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;

namespace Calorimetry.Reporting;

/// <summary>Markup. Whatever goes into a hole of <see cref="Of"/> is escaped unless it is markup already, so users' text stays text.</summary>
internal sealed record Html(string Markup)
{
    private static readonly Lazy<string> Style = new(() => Assets.Text("page.css"));

    public static Html Empty => new("");

    public static implicit operator Html(string? text) => new(Escape(text ?? ""));

    public static Html Of(Builder builder) => new(builder.Markup.ToString());

    public static Html Join(IEnumerable<Html> parts) =>
        new(string.Join('\n', parts.Select(part => part.Markup)));

    /// <summary>Safe in HTML and in XML.</summary>
    public static string Escape(string text) =>
        new StringBuilder(XmlText.Legal(text))
            .Replace("&", "&amp;")
            .Replace("<", "&lt;")
            .Replace(">", "&gt;")
            .Replace("\"", "&quot;")
            .Replace("'", "&#39;")
            .ToString();

    public static Html Table(
        IEnumerable<string> headings,
        IEnumerable<IEnumerable<Html>> rows,
        string style = ""
    ) =>
        Of(
            $"<div class=\"scroll\"><table class=\"{style}\"><thead><tr>{headings.Select(h => Of($"<th>{h}</th>"))}</tr></thead><tbody>{rows.Select(row => Of($"<tr>{row.Select(cell => Of($"<td>{cell}</td>"))}</tr>"))}</tbody></table></div>"
        );

    /// <summary>Nothing where there is no content.</summary>
    public static Html Section(string heading, params IEnumerable<Html> content) =>
        Join(content) is var body && !string.IsNullOrWhiteSpace(body.Markup)
            ? Of($"<h2>{heading}</h2>\n{body}")
            : Empty;

    public static Html Figures(IEnumerable<Figure> figures) =>
        figures.ToList() is [_, ..] all
            ? Of(
                $"<div class=\"figures\">{all.Select(f => Of($"<figure class=\"{(f.Wide ? "wide" : "")}\">{new Html(f.Svg)}<figcaption>{f.Caption}</figcaption></figure>"))}</div>"
            )
            : Empty;

    public static Html Messages(IEnumerable<Diagnostic> diagnostics) =>
        Join(
            diagnostics.Select(d =>
                Of(
                    $"<p class=\"message {d.Severity.ToString().ToLowerInvariant()}\"><b>{(d.Severity == Severity.Info ? "Note" : d.Severity.ToString())}.</b> {d.ToString()}</p>"
                )
            )
        );

    public static string Page(string title, Html body, Html? head = null) =>
        Of(
            $"""
            <!DOCTYPE html>
            <html lang="en"><head><meta charset="utf-8">{head}
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <title>{title}</title>
            <style>{new Html(Style.Value)}</style></head>
            <body>{body}</body></html>

            """
        ).Markup;

    [InterpolatedStringHandler]
    public readonly struct Builder(int literalLength, int formattedCount)
    {
        public StringBuilder Markup { get; } = new(literalLength + (16 * formattedCount));

        public void AppendLiteral(string markup) => Markup.Append(markup);

        public void AppendFormatted(Html? html) => Markup.Append(html?.Markup);

        public void AppendFormatted(IEnumerable<Html> parts) =>
            Markup.AppendJoin("", parts.Select(part => part.Markup));

        public void AppendFormatted(string? text) => Markup.Append(Escape(text ?? ""));

        public void AppendFormatted(double? number, string format = "G6") =>
            Markup.Append(number?.ToString(format, CultureInfo.InvariantCulture));
    }
}
