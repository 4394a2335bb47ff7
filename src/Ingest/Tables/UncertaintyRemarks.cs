using System.Globalization;
using System.Text.RegularExpressions;

namespace Calorimetry.Ingest;

/// <summary>What the titles and footnotes of a table say of its uncertainties.</summary>
internal sealed partial class UncertaintyRemarks(Table table)
{
    /// <summary>
    /// The coverage factor of a column's uncertainties, where the text gives one and only one.
    /// </summary>
    public double? CoverageOf(Column values)
    {
        var stated = table
            .Remarks.Where(remark => IsAbout(remark.Text, values))
            .Select(remark => CoverageIn(remark.Text))
            .OfType<double>()
            .Distinct()
            .ToList();
        return stated is [var only] ? only : null;
    }

    /// <summary>A column of uncertainties, made of one that holds for all rows: "uᵣ(α) = 0.04".</summary>
    public Column? ForAllRowsOf(Column values)
    {
        foreach (Match statement in table.Remarks.SelectMany(remark => Statement().Matches(remark.Text)))
        {
            var header = Header.Parse(
                $"{statement.Groups["symbol"].Value} {statement.Groups["percent"].Value}"
            );
            if (
                statement.Groups["value"].Success
                && CurveHeadings.IsLoading(header)
                && CurveHeadings.IsLoading(values.Header)
            )
            {
                double u = double.Parse(
                    statement.Groups["value"].Value.Replace(',', '.'),
                    CultureInfo.InvariantCulture
                );
                return new Column(
                    header with
                    {
                        Text = statement.Value.Trim(),
                    },
                    CellKind.Number,
                    [.. values.Values.Select(_ => u)]
                );
            }
        }

        return null;
    }

    /// <summary>The k of "u(T) = 0.03 K and U(H) = 2 kJ/mol (k = 2)" belongs to the enthalpy alone.</summary>
    private static bool IsAbout(string text, Column values)
    {
        var named = Statement()
            .Matches(text)
            .Select(statement => Header.Parse(statement.Groups["symbol"].Value))
            .ToList();
        bool IsOfTheValues(Header subject) =>
            CurveHeadings.IsLoading(values.Header)
                ? CurveHeadings.IsLoading(subject)
                : CurveHeadings.IsEnthalpy(subject) && CurveHeadings.IsEnthalpy(values.Header);
        return named.Count == 0
            || named.Exists(subject =>
                subject.Uncertainty is { HasCapitalU: true } && IsOfTheValues(subject)
            );
    }

    /// <summary>A percentage counts only as a level of confidence: "CO₂ (99.5 %)" is a purity.</summary>
    private static double? CoverageIn(string text)
    {
        string folded = Spelling.Fold(text);
        if (CoveragePhrase().Match(folded) is { Success: true } phrase)
        {
            return phrase.Groups["two"].Success ? 2 : UncertaintyMark.CoverageIn(phrase.Value);
        }

        return Header.Parse(text).Uncertainty is { IsCalledExpanded: true }
            ? UncertaintyColumns.UsualCoverageFactor
            : null;
    }

    /// <summary>"U(H)", or "ur(α) = 4 %".</summary>
    [GeneratedRegex(
        @"(?<!\p{L})(?<symbol>[uU]_?[rcᵣ]?\([^()]{1,20}\))"
            + @"(?: ?= ?(?<value>[0-9]+(?:[.,][0-9]+)?) ?(?<percent>%)?)?"
    )]
    private static partial Regex Statement();

    [GeneratedRegex(
        """
              (?<![a-z]) k \s?[=≈]\s? [1-4] (?:[.,][0-9]+)? (?![0-9])
            | (?<two> (?:two|2) \s standard \s dev ) | [1-3] \s? (?:σ|sigma)
            | (?: [0-9.,]+ \s?% | 0\.9[059] ) \s (?: level\sof\s | de\s )? (?: confi[a-z]+ | coverage | ci\b )
            | (?: confi[a-z]+ | vertrauen[a-z]* | \b(?:ci|ic) ) [a-z\s(]{0,16} [0-9.,]+ \s?%
            """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex CoveragePhrase();
}
