namespace Calorimetry.Ingest;

/// <summary>The whole flow of gas is counted as CO₂, so a table must not say that it is a mixture.</summary>
internal static class GasPurity
{
    /// <summary>A fraction above this is a purity, and changes no result that matters.</summary>
    private const double Pure = 0.99;

    public static void Check(Table table, Column flow, List<Diagnostic> diagnostics)
    {
        if (NamesAnotherGas(flow.Header.Text) || flow.Header.Has("mixture", "melange", "flue"))
        {
            throw new InputException("wrong-quantity", Message($"column {flow.Quoted}"), table.HeaderPlace);
        }

        // A controller logs the gas that it is set for, in a column or in its banner.
        var cells = table
            .Columns.Where(column => column.Kind == CellKind.Text)
            .Select(column => $"{column.Header.Text}: {column.Texts[0]}");
        static bool IsTheSetting(string text) =>
            Header.WordsOf(text) is ["gas" or "gaz" or "fluid" or "fluide" or "medium", ..];
        if (
            table
                .Preamble.Concat(cells)
                .FirstOrDefault(text => IsTheSetting(text) && NamesAnotherGas(text)) is
            { } setting
        )
        {
            throw new InputException("wrong-quantity", Message(Spelling.Quote(setting)), table.HeaderPlace);
        }

        if (table.Columns.FirstOrDefault(IsAShareOfCo2) is not { } share)
        {
            return;
        }

        // In a log it may be an analyser's reading at the outlet.
        if (table.Options.Use == TableUse.Typed)
        {
            throw new InputException("wrong-quantity", Message($"column {share.Quoted}"), table.HeaderPlace);
        }

        diagnostics.Add(
            Diagnostic.Warning("unused-column", Message($"column {share.Quoted}"), table.HeaderPlace)
        );
    }

    private static string Message(string subject) =>
        $"{subject} suggests a mixture, or a meter that is set for another gas, and all of the flow "
        + "counts as CO₂. "
        + "In a copy, give the true flow of CO₂ alone, and leave that out.";

    public static bool NamesAnotherGas(string text)
    {
        string[] words = Header.WordsOf(text);
        bool hasAFormula = words.Zip(words.Skip(1)).Any(pair => pair is ("n" or "o", "2"));
        return hasAFormula
            || words.Any(word =>
                word
                    is "nitrogen"
                        or "azote"
                        or "stickstoff"
                        or "air"
                        or "luft"
                        or "ar"
                        or "argon"
                        or "helium"
            );
    }

    private static bool IsAShareOfCo2(Column column)
    {
        var header = column.Header;
        bool isAShare =
            header.Meaning.Symbol == "y"
            || header.Unit?.IsPercent == true
            || (header.Says(Sense.Fraction) && header.Has("gas", "feed", "inlet"));
        if (
            !isAShare
            || !header.Has("co2")
            || header.IsUncertainty
            || header.Says(Sense.Flow | Sense.Loading | Sense.SetPoint)
        )
        {
            return false;
        }

        double share = Statistics.Median(column.Values.Where(double.IsFinite)) * (header.Unit?.Scale ?? 1);
        return share < Pure;
    }
}
