using System.Text.RegularExpressions;

namespace Calorimetry.WorkingFluids.Files;

/// <summary>The temperature that ends a frame's name: "293.5K", "run 20,3 °C" or "T_-8C".</summary>
/// <param name="Doubt">A remark on the sign, where that could be read in two ways.</param>
internal sealed partial record FrameName(double Kelvin, string? Doubt)
{
    /// <summary>So few digits after a separator could be the decimals of the number before it.</summary>
    private const int MostDecimals = 2;

    /// <returns>Null where the name has no temperature.</returns>
    /// <exception cref="InputException">Its digits can be read in two ways.</exception>
    public static FrameName? Parse(string name)
    {
        var ending = Ending().Match(name);
        if (!ending.Success)
        {
            return null;
        }

        string before = name[..ending.Index];
        string number = ending.Groups["number"].Value;
        string letter = ending.Groups["unit"].Value.ToUpperInvariant();
        if (CouldBeDecimals(before, number))
        {
            throw new InputException(
                "ambiguous-number",
                $"{Spelling.Quote(ending.Value)} could be the temperature or only its decimals. "
                    + "Write a decimal point (20.0C), or list the frames in frames.csv."
            );
        }

        // In "frame-8C" the hyphen joins two words; in "frame_-8C" it is a minus.
        bool hyphenJoins = before is [.., var previous, '-'] && char.IsLetterOrDigit(previous);
        bool endsInDash = before is [.., '-' or '−' or '–'];
        string sign = endsInDash && !hyphenJoins ? "-" : "";
        bool isCelsius = letter == "C";
        string unit = isCelsius ? "°C" : letter;
        double kelvin = Quantity.Parse($"{sign}{number} {unit}", Dimension.Temperature).Value;
        if (hyphenJoins && isCelsius)
        {
            string doubt =
                $"the hyphen was not taken for a minus, so this frame is at +{number} °C. "
                + $"Name frames like T_{number}C, or T_-{number}C below zero.";
            return new(kelvin, doubt);
        }

        return new(kelvin, Doubt: null);
    }

    private static bool CouldBeDecimals(string before, string number)
    {
        bool followsDecimalMark = before is [.., '.' or ','];
        return followsDecimalMark || (number.Length <= MostDecimals && WholePart().IsMatch(before));
    }

    [GeneratedRegex(@"(?<number>[0-9]+(?:[.,][0-9]+)?) ?°?(?<unit>[KC])$", RegexOptions.IgnoreCase)]
    private static partial Regex Ending();

    /// <summary>"20p5C", "20-5C" and "293_5K"; digits with a leading zero count the frames.</summary>
    [GeneratedRegex("(?<![0-9])(0|[1-9][0-9]{0,2})[-_ pPdD]$")]
    private static partial Regex WholePart();
}
