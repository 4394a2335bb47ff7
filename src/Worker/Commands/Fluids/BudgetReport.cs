namespace Calorimetry.Worker;

/// <summary>What <c>weighing</c> and <c>budget</c> print.</summary>
internal static class BudgetReport
{
    /// <param name="fraction">The salt's mass fraction; null for a budget that has no value.</param>
    public static BudgetOutput Of(Uncertain result, double? fraction, List<Diagnostic> diagnostics) =>
        new(fraction, result.U, Budget.CoverageFactor(result), Budget.Of(result), diagnostics);

    public static void Print(Terminal terminal, BudgetOutput output, bool json)
    {
        if (json)
        {
            terminal.Json(output, FluidsJson.Styled.BudgetOutput);
            return;
        }

        double expanded = output.CoverageFactor * output.U;
        string result = output.Value is { } w
            ? $"w = {Rounding.PlusMinus(w, expanded)}"
            : $"U = {Rounding.Pair(0, expanded).Uncertainty}";
        terminal.Line($"{result} (k = {output.CoverageFactor}); u = {output.U:G4}");
        terminal.Table([.. output.Budget.Select(Row)], indent: "  ");
    }

    private static string[] Row(BudgetLine line) => [line.Source, $"{line.U:G3}", $"{line.Share:P1}"];
}
