using System.Globalization;
using System.Text.RegularExpressions;
using Calorimetry.Fluids;

namespace Calorimetry.Ingest;

/// <summary>
/// The state that some rows were measured at, as far as a table says: in a heading, a sub-header, a title
/// or a column. Two rows with equal conditions belong to one series.
/// </summary>
internal sealed partial record StatedConditions
{
    public static StatedConditions None { get; } = new();

    public Quantity? Temperature { get; init; }

    public Quantity? Pressure { get; init; }

    /// <summary>Of the amine in the solvent.</summary>
    public double? MassFraction { get; init; }

    /// <summary>Their abbreviations, in order and joined by " + ".</summary>
    public string? Amines { get; init; }

    /// <summary>What tells series apart but cannot be compared with a run: "5 M", "series 2".</summary>
    public string? Other { get; init; }

    /// <summary>In the units of the table: "p = 0.5 MPa, MEA, w = 0.3".</summary>
    public string Label
    {
        get
        {
            string? fraction = MassFraction is null
                ? null
                : FormattableString.Invariant($"w = {MassFraction:G4}");
            string?[] parts = [Amines, fraction, Show("T", Temperature), Show("p", Pressure), Other];
            return string.Join(", ", parts.OfType<string>());
        }
    }

    /// <summary>The conditions in a heading. An amine that it names is left in it: it may be the basis.</summary>
    /// <param name="rest">The text without them.</param>
    public static StatedConditions TakeFrom(string text, out string rest)
    {
        rest = text;
        if (!HasANumber(text))
        {
            return None;
        }

        var found = new List<StatedConditions>();
        string Take(Match match)
        {
            if (Of(match) is not { } condition)
            {
                return match.Value;
            }

            found.Add(condition);
            return " ";
        }

        string taken = Condition().Replace(text, Take);
        if (found.Count > 0)
        {
            rest = LeftOverPunctuation().Replace(taken, "").Trim(' ', ',', '_');
        }

        return Together(found);
    }

    /// <summary>The conditions in a line or a cell of text, with any amines.</summary>
    /// <param name="isAllUnderstood">It says nothing else.</param>
    public static StatedConditions In(string text, out bool isAllUnderstood)
    {
        var conditions = TakeFrom(text, out string rest);
        var name = HeadingName.Of(rest);
        isAllUnderstood = !name.Unknown.Any() && !name.Words.Any(word => word.All(char.IsAsciiDigit));
        return conditions with { Amines = AminesAmong(name.Words) };
    }

    public static string? AminesAmong(IEnumerable<string> words)
    {
        var known = words.Select(Amine.Find).OfType<Amine>().Select(amine => amine.Abbreviation);
        string joined = string.Join(" + ", known.Distinct().Order(StringComparer.Ordinal));
        return joined.Length == 0 ? null : joined;
    }

    /// <summary>These, with what they leave open taken from others.</summary>
    public StatedConditions Or(StatedConditions others) =>
        new()
        {
            Temperature = Temperature ?? others.Temperature,
            Pressure = Pressure ?? others.Pressure,
            MassFraction = MassFraction ?? others.MassFraction,
            Amines = Amines ?? others.Amines,
            Other = Other ?? others.Other,
        };

    /// <summary>With one more thing that sets a series apart.</summary>
    public StatedConditions And(string? other) => this with { Other = Joined([Other, other]) };

    /// <summary>Two temperatures, or the two fractions of a blend, can only be told apart from others.</summary>
    public static StatedConditions Together(IReadOnlyList<StatedConditions> parts)
    {
        var doubled = new List<string?>();
        StatedConditions OnlyOne(Func<StatedConditions, StatedConditions> partOf)
        {
            var stated = parts.Select(partOf).Where(part => part != None).Distinct().ToList();
            if (stated.Count > 1)
            {
                doubled.AddRange(stated.Select(part => part.Label));
            }

            return stated is [var only] ? only : None;
        }

        var temperature = OnlyOne(part => new() { Temperature = part.Temperature });
        var pressure = OnlyOne(part => new() { Pressure = part.Pressure });
        var fraction = OnlyOne(part => new() { MassFraction = part.MassFraction });
        var amines = OnlyOne(part => new() { Amines = part.Amines });
        string? other = Joined([.. parts.Select(part => part.Other), .. doubled]);
        return temperature.Or(pressure).Or(fraction).Or(amines).And(other);
    }

    private static string? Joined(IEnumerable<string?> parts)
    {
        string joined = string.Join(", ", parts.OfType<string>().Distinct());
        return joined.Length == 0 ? null : joined;
    }

    private static string? Show(string symbol, Quantity? quantity) =>
        quantity is null
            ? null
            : FormattableString.Invariant(
                $"{symbol} = {Math.Round(quantity.Unit.FromSI(quantity.Value), 9):G5} {quantity.Unit}"
            );

    /// <summary>A digit that is not part of a word, a formula or a power. Most headings have none.</summary>
    private static bool HasANumber(string text)
    {
        for (int at = 0; at < text.Length; at++)
        {
            if (char.IsAsciiDigit(text[at]) && (at == 0 || text[at - 1] is not ('O' or 'o' or 'm' or '^')))
            {
                return true;
            }
        }

        return false;
    }

    /// <returns>Null where the number is no condition.</returns>
    private static StatedConditions? Of(Match match)
    {
        string digits = match.Groups["number"].Value.Replace(',', '.').Replace('−', '-');
        double number = double.Parse(digits, CultureInfo.InvariantCulture);
        var name = HeadingName.Of(match.Groups["name"].Value);
        var unit = Unit.Parse(match.Groups["unit"].Value);
        var other = new StatedConditions { Other = match.Value.Trim() };
        bool isByMass = name.Symbol == "w" || name.Senses.HasFlag(Sense.ByMass);
        bool isOfAFraction =
            name.Symbol is "x" or "c" or "m" || (name.Senses & (Sense.Fraction | Sense.Concentration)) != 0;
        var amines = new StatedConditions { Amines = AminesAmong(name.Words) };
        if (unit is null && !match.Groups["unit"].Success)
        {
            if (isByMass && number <= 1)
            {
                return amines with { MassFraction = number };
            }

            bool isOfAState =
                name.Symbol is "p" or "t" || (name.Senses & (Sense.Temperature | Sense.Pressure)) != 0;
            return isByMass || isOfAFraction || isOfAState ? other : null;
        }

        return unit switch
        {
            { Dimension: Dimension.Temperature } => new()
            {
                Temperature = new(unit.ToSI(number), U: null, unit),
            },
            { Dimension: Dimension.Pressure } => new() { Pressure = new(unit.ToSI(number), U: null, unit) },
            { IsPercent: true, Basis: RatioBasis.Mass } => amines with { MassFraction = number / 100 },

            // The strength of an aqueous amine is given by mass unless something else is said.
            { IsPercent: true, Basis: RatioBasis.Unstated } when name.Symbol != "x" => amines with
            {
                MassFraction = number / 100,
            },
            _ => other,
        };
    }

    private const string Units =
        @"°\s?[CF]|℃|deg ?C|K|C|(?i:[kMh]?Pa|m?bars?|atm|psi)(?:[ag]|\([ag]\))?"
        + @"|(?i:(?:wt|mass|mole?|vol|w)[ .-]*%|% ?\(?(?:w/w|wt|mass|mol|v/v)\)?|%|k?mol ?/ ?(?:L|kg|dm3|m3))|M|m";

    private const string Number =
        @"(?<![\p{L}0-9^.]|[\p{L})][-−])(?<number>(?:(?<=[= ])[-−])?[0-9]+(?:[.,][0-9]+)?)";

    private const string Name =
        @"(?<![\p{L}(])(?<name>(?i:[ptwxcm](?:_?\(?(?:CO2|[A-Z0-9]{2,4})\)?)??|temp\p{L}*|pres\p{L}*|mass fraction|conc\p{L}*))";

    /// <summary>"p/MPa = 0.5" or "T (K) 313"; "p = 0.5 MPa" or "w = 0.3"; or a number with its unit.</summary>
    [GeneratedRegex(
        Name
            + @" ?(?:/ ?(?<unit>"
            + Units
            + @")|[(\[](?<unit>"
            + Units
            + @")[)\]]) ?[=:]? ?"
            + Number
            + "|"
            + Name
            + @" ?[=:≈] ?\(?"
            + Number
            + @"(?: ?± ?[0-9.,]+)?\)?(?: ?(?<unit>"
            + Units
            + @")(?![\p{L}/]))?"
            + @"|(?<![=≈±] ?)"
            + Number
            + @"(?: ?± ?[0-9.,]+\)?)?[ _]?(?<unit>"
            + Units
            + @")(?![\p{L}0-9/])"
    )]
    private static partial Regex Condition();

    /// <summary>The "at" before a condition, and the commas and brackets around it.</summary>
    [GeneratedRegex(
        @"(?:,? ?(?:\b(?:at|and|à|et)|@)\s+(?=[ ,)\]]|$))|[(\[][ ,;@]*(?:at|and)?[ ,;]*(?:and)?[ ,;]*[)\]]|[ ,;]+(?=[)\]])"
    )]
    private static partial Regex LeftOverPunctuation();
}
