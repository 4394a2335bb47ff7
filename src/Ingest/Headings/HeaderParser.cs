namespace Calorimetry.Ingest;

/// <summary>
/// Takes a heading apart, in this order: a mark of uncertainty, stated conditions, the unit, and the name
/// that is left.
/// </summary>
internal static class HeaderParser
{
    /// <summary>Marks that refer to a footnote, at the end of a heading.</summary>
    private const string FootnoteMarks = "*†‡§ᵃᵇᶜᵈᵉᶠ";

    /// <summary>With a zero.</summary>
    private const string MistypedCo2 = "C02";

    public static Header Parse(string heading)
    {
        string text = Tidy(heading);
        string plain = WithoutLatex(text).Replace(MistypedCo2, "CO2", StringComparison.Ordinal);
        string unmarked = string.Concat(plain.TrimEnd('*').Where(c => c == '*' || !IsFootnoteMark(c)));
        var uncertainty = UncertaintyMark.TakeFrom(unmarked, out string subject);
        var conditions = ConditionReader.TakeFrom(subject, out string rest);
        var found = UnitFinder.In(rest);

        // The words of a unit that is not understood stay in the name, to be reported.
        string name = found?.Expression is null ? rest : found.Rest;
        return new Header(text, NameIn(text, found), found?.Expression?.Unit, found?.Text)
        {
            Expression = found?.Expression,
            Uncertainty = uncertainty,
            Conditions = conditions,
            Meaning = HeadingName.Of(name),
        };
    }

    /// <summary>A unit, whatever it is said to be of: "kJ/mol CO2", "mol CO2/mol amine", "/°C".</summary>
    public static Unit? UnitIn(string text) =>
        UnitFinder.Whole(text.Trim('/', ' '))?.Unit is { Dimension: not Dimension.Other } unit ? unit : null;

    /// <summary>The heading as it is written, less a unit that was understood.</summary>
    private static string NameIn(string text, FoundUnit? found)
    {
        if (found?.Expression is null)
        {
            return text;
        }

        int at = text.LastIndexOf(found.Written, StringComparison.Ordinal);
        string name = at < 0 ? found.Rest : UnitFinder.Without(text, at, found.Written.Length);
        return name.Length == 0 ? text : name;
    }

    /// <summary>Headings written for a plot keep their markup: "kJ mol$^{-1}$ CO$_2$".</summary>
    private static string WithoutLatex(string text) =>
        text.Replace("$", "", StringComparison.Ordinal)
            .Replace("CO_{2}", "CO2", StringComparison.Ordinal)
            .Replace("CO_2", "CO2", StringComparison.Ordinal);

    private static bool IsFootnoteMark(char c) => FootnoteMarks.Contains(c, StringComparison.Ordinal);

    /// <summary>Drops the # of a header written as a comment, and spells punctuation one way.</summary>
    private static string Tidy(string heading)
    {
        string plain = string.Concat(heading.Select(PlainCharacter));
        return plain.Trim().TrimStart('#').Trim();
    }

    private static char PlainCharacter(char c) =>
        c switch
        {
            '（' => '(',
            '）' => ')',
            '／' => '/',
            < ' ' or '\u00a0' or '\u202f' or '\u2009' => ' ',
            _ => c,
        };
}
