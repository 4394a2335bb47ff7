using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;

namespace Calorimetry.Reporting;

/// <summary>
/// Markup. Whatever goes into a hole of <see cref="Of"/> is escaped unless it is markup already, so users'
/// text stays text.
/// </summary>
internal sealed record Html(string Markup)
{
    private static readonly Lazy<Html> StyleSheet = new(() => new Html(Assets.Text("page.css")));

    public static Html Empty => new("");

    public static Html SimulatedBanner =>
        Of($"<p class=\"simulated\">Simulated data: these are not measurements.</p>");

    public static implicit operator Html(string? text) => new(Escape(text ?? ""));

    /// <summary>
    /// Long markup may be split as <c>$"…" + $"…"</c>. Every part needs its <c>$</c>, or it does not compile.
    /// </summary>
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

    public static Html Paragraph(Html content) => Of($"<p>{content}</p>");

    /// <summary>A paragraph in small print.</summary>
    public static Html Aside(Html content) => Of($"<p class=\"quiet\">{content}</p>");

    public static Html Table(
        IEnumerable<string> headings,
        IEnumerable<IEnumerable<Html>> rows,
        string style = ""
    )
    {
        var headingCells = headings.Select(heading => Of($"<th>{heading}</th>"));
        var head = Of($"<thead><tr>{headingCells}</tr></thead>");
        var body = Of($"<tbody>{rows.Select(TableRow)}</tbody>");
        return Of($"<div class=\"scroll\"><table class=\"{style}\">{head}{body}</table></div>");
    }

    /// <summary>Nothing where there is no content.</summary>
    public static Html Section(string heading, params IEnumerable<Html> content)
    {
        var body = Join(content);
        if (string.IsNullOrWhiteSpace(body.Markup))
        {
            return Empty;
        }

        return Of($"<h2>{heading}</h2>\n{body}");
    }

    public static Html Figures(IEnumerable<Figure> figures)
    {
        var captioned = figures.Select(Captioned).ToList();
        if (captioned.Count == 0)
        {
            return Empty;
        }

        return Of($"<div class=\"figures\">{captioned}</div>");
    }

    public static Html Messages(IEnumerable<Diagnostic> diagnostics) => Join(diagnostics.Select(Message));

    public static string Page(string title, Html body, Html? head = null) =>
        Of(
            $"""
            <!DOCTYPE html>
            <html lang="en"><head><meta charset="utf-8">{head}
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <title>{title}</title>
            <style>{StyleSheet.Value}</style></head>
            <body>{body}</body></html>

            """
        ).Markup;

    private static Html TableRow(IEnumerable<Html> row)
    {
        var cells = row.Select(cell => Of($"<td>{cell}</td>"));
        return Of($"<tr>{cells}</tr>");
    }

    private static Html Captioned(Figure figure)
    {
        string style = figure.Wide ? "wide" : "";
        var drawing = new Html(figure.Svg);
        return Of($"<figure class=\"{style}\">{drawing}<figcaption>{figure.Caption}</figcaption></figure>");
    }

    private static Html Message(Diagnostic diagnostic)
    {
        string severity = diagnostic.Severity.ToString();
        string style = severity.ToLowerInvariant();
        string label = diagnostic.Severity == Severity.Info ? "Note" : severity;
        return Of($"<p class=\"message {style}\"><b>{label}.</b> {diagnostic.ToString()}</p>");
    }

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
