namespace Calorimetry.WorkingFluids.Files;

/// <summary>
/// One value, or a grid written FROM..TO:COUNT, such as "0..100 °C:11". FROM may leave out the unit of TO.
/// </summary>
internal static class StateGrid
{
    /// <summary>More than this is a slip, and would fill the memory before anything was printed.</summary>
    public const int MostStates = 100_000;

    private const string Through = "..";

    /// <summary>Rounding to these keeps a node at 0.3 from being shown as 0.30000000000000004.</summary>
    private const int Decimals = 10;

    public static bool IsGrid(string text) => text.Contains(Through, StringComparison.Ordinal);

    /// <summary>In SI.</summary>
    public static double[] Parse(string text, StateVariable variable)
    {
        if (text.Split(Through) is not [var from, var rest])
        {
            return [One(text, variable).Value];
        }

        if (rest.Split(':') is not [var to, var countText])
        {
            throw NotAGrid(text);
        }

        if (!int.TryParse(countText, out int count) || count is < 2 or > MostStates)
        {
            throw NotAGrid(text);
        }

        var last = One(to, variable);
        bool lacksUnit = last.Unit != Unit.One && char.IsAsciiDigit(from.TrimEnd().LastOrDefault());
        var first = One(lacksUnit ? $"{from} {last.Unit.Symbol}" : from, variable);
        double[] nodes = EvenSteps.Between(first.Value, last.Value, count);
        return Array.ConvertAll(nodes, node => Math.Round(node, Decimals));
    }

    private static Quantity One(string text, StateVariable variable)
    {
        var quantity = Quantity.Parse(text, variable.ToDimension());
        if (quantity.Unit.Basis is RatioBasis.Mole or RatioBasis.Volume)
        {
            string message =
                $"{Spelling.Quote(text)} is not a mass fraction. Convert it to one, such as 0.55.";
            throw new InputException("wrong-unit", message);
        }

        return quantity;
    }

    private static InputException NotAGrid(string text) =>
        new(
            "bad-quantity",
            $"{Spelling.Quote(text)} is not a grid. "
                + "Write FROM..TO:COUNT, such as \"0..100 °C:11\" or 0.4..0.6:5."
        );
}
