namespace Calorimetry.Ingest;

/// <summary>
/// One number of a date or a time. Its count of digits tells 2026 from 26, and .5 from .05.
/// </summary>
internal readonly record struct DigitRun(int Value, int Digits)
{
    /// <summary>Any number of this many digits fits an int.</summary>
    private const int MostDigits = 9;

    /// <summary>Takes the digits off the front of a text; there may be none.</summary>
    public static DigitRun Take(ref ReadOnlySpan<char> text)
    {
        int available = Math.Min(text.Length, MostDigits);
        int value = 0;
        int digits = 0;
        while (digits < available && char.IsAsciiDigit(text[digits]))
        {
            value = (value * 10) + (text[digits] - '0');
            digits++;
        }

        text = text[digits..];
        return new DigitRun(value, digits);
    }
}
