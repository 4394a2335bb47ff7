namespace Calorimetry.Ingest;

/// <summary>A spreadsheet's dates as bare numbers, which count days: 46100.5.</summary>
internal static class SerialDates
{
    /// <summary>1 January 1970.</summary>
    private const double DateOf1970 = 25569;

    /// <summary>1 January 1990. Only a number between this and the next is taken for a date.</summary>
    private const double Earliest = 32874;

    /// <summary>1 January 2100.</summary>
    private const double Latest = 73051;

    /// <summary>In days, about 7 min. A count of seconds that passes 32874 takes far larger steps.</summary>
    private const double LongestStep = 0.005;

    /// <summary>They are rounded to 0.1 s, since a fraction of a day is seldom exact.</summary>
    private const int DecimalsOfASecond = 1;

    public static bool AreIn(Column column, LogSource source)
    {
        bool isBareNumber = column.Kind == CellKind.Number && column.Unit is null && source.TimeUnit is null;
        if (!isBareNumber || ColumnRoles.Of(column) != ColumnRole.Time)
        {
            return false;
        }

        double[] days = column.Values;
        if (days.Length < 2 || days[0] is not (> Earliest and < Latest))
        {
            return false;
        }

        double step = Statistics.SampledMedian(days.Length - 1, row => days[row + 1] - days[row]);
        return Math.Abs(step) < LongestStep;
    }

    public static double SecondsSince1970(double days) =>
        Math.Round((days - DateOf1970) * SecondsPerDay, DecimalsOfASecond);
}
