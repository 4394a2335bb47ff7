namespace Calorimetry.Ingest;

/// <summary>What two clocks of a file show at one row, in seconds.</summary>
internal readonly record struct ClockReadings(int Row, double Counted, double Reference)
{
    /// <summary>How far the reference is ahead of the counter.</summary>
    public double Lead => Reference - Counted;

    /// <summary>At the rows of a sample where both have a time, from the oldest on.</summary>
    public static List<ClockReadings> Of(
        RowSample sample,
        double[] counted,
        double[] reference,
        bool reversed
    )
    {
        var all = sample.Rows.Select((row, i) => new ClockReadings(row, counted[i], reference[i]));
        var both = all.Where(readings => double.IsFinite(readings.Lead));
        return [.. reversed ? both.Reverse() : both];
    }
}

/// <summary>Whether two clocks of one file keep the same time, wherever each has its zero.</summary>
internal sealed class ClockComparison
{
    /// <summary>In seconds: a logger may take this long between reading one clock and the other.</summary>
    private const double Latency = 5;

    /// <summary>In seconds: a tenth of an hour, the coarsest that a time is rounded to.</summary>
    private const double CoarsestRounding = 360;

    /// <summary>Of the log's length: ten times what two quartz clocks drift apart.</summary>
    private const double Drift = 1e-3;

    /// <summary>Two clocks whose rates are this close run at the same speed, and differ by jumps.</summary>
    private const double SameRate = 0.05;

    /// <summary>In seconds. A rare step longer than this is a jump, and says nothing of the rate.</summary>
    private const double LongestStep = 1800;

    /// <summary>With fewer readings, one that is damaged cannot be told from the rest.</summary>
    private const int FewestToSmooth = 5;

    private readonly List<ClockReadings> readings;
    private readonly double[] leads;
    private readonly double allowed;

    /// <param name="readings">From the oldest row on.</param>
    /// <param name="slack">See <see cref="Slack"/>.</param>
    public ClockComparison(List<ClockReadings> readings, double slack)
    {
        this.readings = readings;
        leads = WithoutLoneFaults([.. readings.Select(reading => reading.Lead)]);
        var first = readings.FirstOrDefault();
        var last = readings.LastOrDefault();
        double length = Math.Min(last.Counted - first.Counted, last.Reference - first.Reference);
        allowed = slack + (Drift * Math.Max(length, 0));
    }

    public bool Agrees => leads.Length == 0 || Spread <= allowed;

    /// <summary>The mean of <see cref="ClockReadings.Lead"/>; null where no row has both times.</summary>
    public double? Lead
    {
        get
        {
            double usual = Statistics.Median(leads);
            var sound = readings.Where(reading => Math.Abs(reading.Lead - usual) <= allowed);
            return sound.Average(reading => (double?)reading.Lead);
        }
    }

    /// <summary>
    /// The clocks run alike, but for the reference being set back: then the fault is its own.
    /// </summary>
    public bool OnlyReferenceGoesBack =>
        Math.Abs(Ratio - 1) < SameRate && Steps.Any(step => step.Reference < 0 && step.Lead < -allowed);

    /// <summary>The reference stands still for a while, and the clocks run alike whenever it moves.</summary>
    public bool OnlyReferenceStands
    {
        get
        {
            var atOneReading = readings.GroupBy(reading => reading.Reference);
            bool stands = atOneReading.Any(rows => rows.Last().Counted - rows.First().Counted > allowed);
            var moving = Steps.Where(step => step.Reference > 0);
            double usualRatio = Statistics.Median(moving.Select(step => step.Counted / step.Reference));
            return stands && Math.Abs(usualRatio - 1) < SameRate;
        }
    }

    public bool DiffersInRate => double.IsNormal(Ratio) && Math.Abs(Ratio - 1) >= SameRate;

    /// <summary>The row by which they have parted.</summary>
    public int RowApart =>
        readings[Math.Max(0, Array.FindIndex(leads, lead => Math.Abs(lead - leads[0]) > allowed / 2))].Row;

    private double Spread => leads.Max() - leads.Min();

    private IEnumerable<ClockReadings> Steps =>
        readings.Zip(readings.Skip(1), (from, to) =>
            new ClockReadings(to.Row, to.Counted - from.Counted, to.Reference - from.Reference)
        );

    /// <summary>How many times as fast as the reference the counter runs, between any jumps.</summary>
    private double Ratio
    {
        get
        {
            var forward = Steps.Where(step => step is { Counted: >= 0, Reference: >= 0 }).ToList();
            var even = forward.FindAll(step => step.Reference < LongestStep);
            bool areMostEven = 2 * even.Count > forward.Count;
            var steps = areMostEven ? even : forward;
            return steps.Sum(step => step.Counted) / steps.Sum(step => step.Reference);
        }
    }

    /// <summary>In seconds: how far two right clocks may differ at a row, given their ticks.</summary>
    public static double Slack(params double[] ticks) =>
        Latency + ticks.Sum(tick => Math.Min(tick, CoarsestRounding));

    /// <summary>How they differ, as a clause that names both.</summary>
    public string Describe(string counter, string reference)
    {
        if (!DiffersInRate)
        {
            return $"{counter} and {reference} part by up to {Spread:F0} s, "
                + "as when one of them pauses, restarts, drifts or is set";
        }

        double ratio = Ratio;
        return ratio > 1
            ? $"{counter} runs {ToThreeDigits(ratio):0.##} times as fast as {reference}"
            : $"{counter} runs {ToThreeDigits(1 / ratio):0.##} times slower than {reference}";
    }

    private static double ToThreeDigits(double value)
    {
        double lastDigit = Math.Pow(10, Math.Floor(Math.Log10(value)) - 2);
        return Math.Round(value / lastDigit) * lastDigit;
    }

    /// <summary>Each value becomes the median of three in a row.</summary>
    private static double[] WithoutLoneFaults(double[] values)
    {
        if (values.Length < FewestToSmooth)
        {
            return values;
        }

        double MedianAround(int index)
        {
            int middle = Math.Clamp(index, 1, values.Length - 2);
            double before = values[middle - 1];
            double after = values[middle + 1];
            return Math.Clamp(values[middle], Math.Min(before, after), Math.Max(before, after));
        }

        return [.. Enumerable.Range(0, values.Length).Select(MedianAround)];
    }
}
