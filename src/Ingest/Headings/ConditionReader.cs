using System.Globalization;
using System.Text.RegularExpressions;

namespace Calorimetry.Ingest;

/// <summary>Finds "p = 0.5 MPa", "T/K = 313", "at 40 °C", "30 wt% MEA" and the like in a text.</summary>
internal static partial class ConditionReader
{
    private const string Units = """
        (?<unit>
            °\s?[CF] | ℃ | deg\s?C | K | C
          | (?i: [kMh]?Pa | m?bars? | atm | psi) (?: [ag] | \([ag]\) )?
          | (?i: (?:wt|mass|mole?|vol|gew|w) [\s.-]* % | %\s? \(? (?:w/w|wt|mass|mol|v/v) \)? | % )
          | (?i: k?mol \s?/\s? (?:L|kg|dm3|m3) ) | M | m
        )
        """;

    /// <summary>One that is no part of a formula or a power.</summary>
    private const string Number = """
        (?<! [\p{L}0-9^.] | [\p{L})][-−] )
        (?<number> (?: (?<=[=\s]) [-−] )? [0-9]+ (?:[.,][0-9]+)? )
        (?: \s?±\s? [0-9.,]+ \)? )?
        """;

    /// <summary>A symbol, perhaps with a substance for its index, or a word. Not the T of u(T).</summary>
    private const string Name = """
        (?<! [\p{L}(] )
        (?<name> (?i: [ptwxcm] (?: _?\(? [a-z0-9]{2,4} \)? )?? | (?:temp|pres|conc)\p{L}* | mass\sfraction ) )
        """;

    /// <summary>The K of "5 K/min" is no temperature.</summary>
    private const string NoMoreUnit = @"(?![\p{L}0-9/])";

    /// <summary>The conditions in a heading. An amine is left in it, since it may be the basis.</summary>
    /// <param name="rest">The text without them.</param>
    public static StatedConditions TakeFrom(string text, out string rest)
    {
        rest = text;
        if (!HasANumber(text))
        {
            return StatedConditions.None;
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
            rest = LeftOver().Replace(taken, "").Trim(' ', ',', '_');
        }

        return StatedConditions.Together(found);
    }

    /// <summary>The conditions in a line or a cell of text, with any amines.</summary>
    /// <param name="isAllUnderstood">It says nothing else.</param>
    public static StatedConditions In(string text, out bool isAllUnderstood)
    {
        var conditions = TakeFrom(text, out string rest);
        var name = HeadingName.Of(rest);
        bool hasANumber = name.Words.Any(word => word.All(char.IsAsciiDigit));
        bool hasACosolvent = name.Senses.HasFlag(Sense.Ethanol);
        isAllUnderstood = !name.Unknown.Any() && !hasANumber && !hasACosolvent;
        return conditions with { Amines = StatedConditions.AminesAmong(name.Words) ?? conditions.Amines };
    }

    /// <summary>
    /// Other than in CO2, cm3 or a power. Most headings have none, and are spared the search.
    /// </summary>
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
        var solvent = new StatedConditions { Amines = StatedConditions.AminesAmong(name.Words) };
        var uninterpreted = new StatedConditions { Other = match.Value.Trim() };
        if (!match.Groups["unit"].Success)
        {
            bool isByMass = name.Symbol == "w" || name.Senses.HasFlag(Sense.ByMass);
            if (isByMass && number <= 1)
            {
                return solvent with { MassFraction = number };
            }

            bool isNamed = name.Symbol is not null || (name.Senses & Sense.AnyQuantity) != Sense.None;
            return isNamed ? uninterpreted : null;
        }

        // The strength of an aqueous amine is given by mass unless something else is said.
        var unit = Unit.Parse(match.Groups["unit"].Value);
        return unit switch
        {
            { Dimension: Dimension.Temperature } => new()
            {
                Temperature = new(unit.ToSI(number), U: null, unit),
            },
            { Dimension: Dimension.Pressure } => new() { Pressure = new(unit.ToSI(number), U: null, unit) },
            { IsPercent: true, Basis: RatioBasis.Mass } => solvent with { MassFraction = number / 100 },
            { IsPercent: true, Basis: RatioBasis.Unstated } when name.Symbol != "x" => solvent with
            {
                MassFraction = number / 100,
            },
            _ => uninterpreted,
        };
    }

    [GeneratedRegex(
        $"""
              {Name} \s? (?: /\s?{Units} | [(\[]{Units}[)\]] ) \s?[=:]?\s? {Number}   # p/MPa = 0.5
            | {Name} \s?[=:≈]\s? \(? {Number} (?: \s? {Units} {NoMoreUnit} )?           # p = 0.5 MPa; w = 0.3
            | (?<! [=≈±]\s? ) {Number} [\s_]? {Units} {NoMoreUnit}                      # 40 °C
            """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex Condition();

    [GeneratedRegex(
        """
              ,?\s? (?: \b(?:at|and|à|et) | @ ) \s+ (?= [\s,)\]] | $ )    # the "at" before a condition
            | [(\[] (?: [\s,;@] | at | and )* [)\]]                       # brackets that held nothing else
            | [\s,;]+ (?= [)\]] )                                         # a comma before a closing one
            """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex LeftOver();
}
