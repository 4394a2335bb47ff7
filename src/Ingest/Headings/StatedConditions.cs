using Calorimetry.Fluids;

namespace Calorimetry.Ingest;

/// <summary>
/// The state that some rows were measured at, as far as a table says: in a heading, a sub-header, a title
/// or a column. Two rows with equal conditions belong to one series.
/// </summary>
internal sealed record StatedConditions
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

    /// <summary>
    /// Two temperatures, or the two fractions of a blend, can only be told apart from others.
    /// </summary>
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
}
