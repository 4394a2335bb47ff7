using System.Text.RegularExpressions;

namespace Calorimetry.Worker;

/// <summary>The temperature at the end of a frame's name.</summary>
internal static partial class FrameName
{
    /// <returns>Null where the name has none. The doubt is about its sign.</returns>
    /// <exception cref="InputException">Its digits can be read in two ways.</exception>
    public static (double Kelvin, string? Doubt)? Kelvin(string name)
    {
        if (Ending().Match(name) is not { Success: true } match)
        {
            return null;
        }

        var (before, number, unit) = (
            name[..match.Index],
            match.Groups[1].Value,
            match.Groups[2].Value.ToUpperInvariant()
        );
        if (before is [.., '.' or ','] || (number.Length <= 2 && WholePart().IsMatch(before)))
        {
            throw new InputException(
                "ambiguous-number",
                $"{Spelling.Quote(match.Value)} could be the temperature or only its decimals. Write a decimal point (20.0C), or list the frames in frames.csv."
            );
        }

        bool joins = before is [.., var last, '-'] && char.IsLetterOrDigit(last),
            negative = !joins && before is [.., '-' or '−' or '–'];
        return (
            Quantity
                .Parse(
                    $"{(negative ? "-" : "")}{number} {(unit == "C" ? "°C" : unit)}",
                    Dimension.Temperature
                )
                .Value,
            joins && unit == "C"
                ? $"the hyphen was not taken for a minus, so this frame is at +{number} °C. Name frames like T_{number}C, or T_-{number}C below zero."
                : null
        );
    }

    [GeneratedRegex(@"([0-9]+(?:[.,][0-9]+)?) ?°?([KC])$", RegexOptions.IgnoreCase)]
    private static partial Regex Ending();

    /// <summary>"20p5C", "20-5C" and "293_5K"; digits with a leading zero count the frames.</summary>
    [GeneratedRegex("(?<![0-9])(0|[1-9][0-9]{0,2})[-_ pPdD]$")]
    private static partial Regex WholePart();
}
