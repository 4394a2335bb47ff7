using System.Globalization;

namespace Calorimetry.Metrology;

/// <summary>JCGM 100:2008, 7.2.6: an uncertainty has two significant digits, and its value ends at the same place.</summary>
internal static class Rounding
{
    public static (string Value, string Uncertainty) Pair(double value, double uncertainty)
    {
        if (!(uncertainty > 0) || !double.IsFinite(uncertainty))
        {
            return (value.ToString("G6", CultureInfo.InvariantCulture), "0");
        }

        int decimals = Decimals(uncertainty);
        return (Fixed(value, decimals), Fixed(uncertainty, decimals));
    }

    public static string PlusMinus(double value, double uncertainty)
    {
        var pair = Pair(value, uncertainty);
        return $"{pair.Value} ± {pair.Uncertainty}";
    }

    /// <summary>The decimal place of the second significant digit; negative for hundreds and above.</summary>
    public static int Decimals(double uncertainty) =>
        1 - (int)Math.Floor(Math.Log10(uncertainty * (100 / 99.5)));

    public static string Fixed(double value, int decimals)
    {
        double scale = Math.Pow(10, decimals);
        double rounded = (Math.Round(value * scale, MidpointRounding.AwayFromZero) / scale) + 0.0;
        return rounded.ToString($"F{Math.Clamp(decimals, 0, 20)}", CultureInfo.InvariantCulture);
    }
}
