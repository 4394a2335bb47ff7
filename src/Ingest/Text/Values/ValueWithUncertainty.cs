using System.Text.RegularExpressions;

namespace Calorimetry.Ingest;

/// <summary>
/// The parts of a cell such as "0.242 ± 0.005", "0.242(5)", "82.6 (1.2)" or "(1.2 ± 0.1)e-3 mV".
/// </summary>
/// <param name="CountsLastDigits">The 5 of "0.242(5)" stands for 0.005 (GUM 7.2.2).</param>
/// <param name="Exponent">Of both numbers, as in "e-3"; or empty.</param>
/// <param name="UnitText">What follows the numbers; or empty.</param>
internal sealed partial record ValueWithUncertainty(
    string Value,
    string Uncertainty,
    bool CountsLastDigits,
    string Exponent,
    string UnitText
)
{
    private const char NoBreakSpace = '\u00a0';
    private const string Digits = @"(?:[0-9]+(?:[.,][0-9]+)*|[.,][0-9]+)";
    private const string Power = @"(?:[eE][-+−]?[0-9]{1,3})";
    private const string Sign = @"(?:±|\+/[-−]|\+-)";
    private const string Ending = $@"(?<exponent>{Power})?\s*(?<unit>[\p{{L}}%°].{{0,24}})?$";

    /// <summary>Whether a cell holds the sign alone.</summary>
    public static bool IsSign(string cell) => cell is "±" or "+/-" or "+/−" or "+-";

    public static ValueWithUncertainty? In(string cell)
    {
        if (!MayBeIn(cell))
        {
            return null;
        }

        string text = ScientificNotation.WithE(cell);
        var withSign = WithSign().Match(text);
        var match = withSign.Success ? withSign : WithBrackets().Match(text);
        if (!match.Success)
        {
            return null;
        }

        string uncertainty = match.Groups["u"].Value;
        bool countsLastDigits = !withSign.Success && uncertainty.All(char.IsAsciiDigit);
        string unit = match.Groups["unit"].Value + match.Groups["percent"].Value;
        string exponent = match.Groups["exponent"].Value;
        return new(match.Groups["value"].Value, uncertainty, countsLastDigits, exponent, unit);
    }

    /// <summary>
    /// Ties each uncertainty to its value with no-break spaces, so that spaces can separate the cells.
    /// </summary>
    public static string Tied(string line) => MayBeIn(line) ? SpacedOut().Replace(line, Tie) : line;

    public static bool MayBeIn(ReadOnlySpan<char> text) =>
        text.ContainsAny('±', '(') || text.IndexOf("+/") >= 0 || text.IndexOf("+-") >= 0;

    /// <summary>
    /// In "0.5 (82.6)" the brackets hold no uncertainty, but a spreadsheet's negative number.
    /// </summary>
    private static string Tie(Match cell)
    {
        if (cell.Groups["u"] is { Success: true } u && Size(u.Value) >= Size(cell.Groups["value"].Value))
        {
            return cell.Value;
        }

        return cell.Value.Replace(' ', NoBreakSpace);
    }

    private static double Size(string number) =>
        new NumberText('.', Grouped: false).Parse(number.Replace(',', '.'), out double size) == CellState.Read
            ? size
            : 0;

    [GeneratedRegex(
        $@"^(?<open>\()?\s*(?<value>[-+−–]?{Digits}{Power}?)\s*(?:{Sign}\s*(?<u>{Digits}{Power}?)"
            + $@"|\({Sign}\s*(?<u>{Digits}{Power}?)\))(?(open)\s*(?<percent>%)?\)){Ending}"
    )]
    private static partial Regex WithSign();

    [GeneratedRegex($@"^(?<value>[-+−–]?{Digits})\s?\((?<u>{Digits})\){Ending}")]
    private static partial Regex WithBrackets();

    [GeneratedRegex($@"(?<![0-9.,])(?<value>{Digits})(?: *{Sign} *{Digits}(?: %)?| \((?<u>{Digits})\))")]
    private static partial Regex SpacedOut();
}
