using System.Globalization;
using Calorimetry.Processing;

namespace Calorimetry.Reporting;

/// <summary>The statement of uncertainties that journals ask for below each table.</summary>
internal static class LatexFootnote
{
    /// <param name="values">Those that the table shows with a ±.</param>
    public static string Of(IReadOnlyList<RunResult> results, IEnumerable<Measured> values)
    {
        var factors = values.Select(Coverage.FactorOf).DefaultIfEmpty(Coverage.UsualFactor);
        string k = Range([.. factors], "G3");
        return @"Each $\pm$ is the combined expanded uncertainty $U = k\,u$ for a coverage probability of "
            + $@"about 95\,\%, with $k$ = {k}. Standard uncertainties: {OfTheState(results)}.";
    }

    private static string OfTheState(IReadOnlyList<RunResult> results)
    {
        var ofTemperatures = results.Select(result => result.Temperature?.U ?? 0).ToList();
        string kelvin = Range(ofTemperatures, "G2");
        var ofPressures = results.Select(result => result.Pressure?.U).OfType<double>().ToList();
        if (ofPressures.Count == 0)
        {
            return $"$u(T)$ = {kelvin}~K";
        }

        string bar = Range(ofPressures, "G2");
        return $"$u(T)$ = {kelvin}~K, $u(p)$ = {bar}~bar";
    }

    private static string Range(List<double> numbers, string format)
    {
        string least = numbers.Min().ToString(format, CultureInfo.InvariantCulture);
        string greatest = numbers.Max().ToString(format, CultureInfo.InvariantCulture);
        return least == greatest ? least : $"{least} to {greatest}";
    }
}
