namespace Calorimetry.Ingest;

/// <summary>The part of a step that the user wants averaged, in seconds on the calorimeter's clock.</summary>
internal sealed record StatedWindow(int Step, double Start, double End);

/// <summary>
/// The keys of [steps]. Steps are numbered from 1 in time order, rejected ones included; in a table they are
/// its rows.
/// </summary>
internal static class StepKeys
{
    private const string Table = "steps";

    /// <summary>Far more than any run has.</summary>
    private const int MostSteps = 1_000_000;

    public static readonly Setting<IReadOnlyList<int>> Exclude = new(Table, "exclude", ReadExcluded);

    public static readonly Setting<IReadOnlyList<StatedWindow>> Windows = new(Table, "windows", ReadWindows);

    /// <summary>In seconds, from a minute to a day. By default it follows from the thermal lag.</summary>
    public static readonly Setting<double?> MinimumDuration = new(
        Table,
        "minimum_duration",
        new AllowedRange(Dimension.Time, Low: 60, High: 86400).ReadValue
    );

    /// <summary>Relative. The default is the least uncertainty of a signal in Mesones Mora (2014).</summary>
    public static readonly SettingWithDefault<double> DriftTolerance = new(
        Table,
        "drift_tolerance",
        byDefault: 0.01,
        AllowedRange.OfPercentage(low: 1e-4, high: 0.2, example: "0.5 %").ReadValue
    )
    {
        Show = AllowedRange.AsPercentage,
    };

    public static readonly SettingWithDefault<bool> Extrapolate = new(
        Table,
        "extrapolate",
        byDefault: true,
        (section, key) => section.Flag(key)
    )
    {
        Show = Section.Show,
    };

    public static readonly Setting[] All = [Exclude, Windows, MinimumDuration, DriftTolerance, Extrapolate];

    private static List<int>? ReadExcluded(Section section, string key)
    {
        var steps = new List<int>();
        foreach (var item in section.List(key) ?? [])
        {
            if (item.Value is not double number || !double.IsInteger(number) || number is < 1 or >= MostSteps)
            {
                section.Refuse(
                    key,
                    "wrong-value",
                    $"{key} must list step numbers as the report shows them, such as [3, 7]."
                );
                return null;
            }

            steps.Add((int)number);
        }

        return steps;
    }

    private static List<StatedWindow> ReadWindows(Section section, string key)
    {
        var windows = new List<StatedWindow>();
        foreach (var item in section.List(key) ?? [])
        {
            var window = item.Value is Section table ? ReadWindow(table) : null;
            if (window is not null && windows.TrueForAll(other => other.Step != window.Step))
            {
                windows.Add(window);
                continue;
            }

            section.Refuse(
                key,
                "wrong-value",
                "each window needs a step of its own and a start before its end, as in "
                    + $"{key} = [{{ step = 3, start = \"9000 s\", end = \"11000 s\" }}]."
            );
        }

        return windows;
    }

    private static StatedWindow? ReadWindow(Section table)
    {
        int? step = table.Integer("step", 1, MostSteps);
        double? start = table.Quantity("start", Dimension.Time)?.Value;
        double? end = table.Quantity("end", Dimension.Time)?.Value;
        return step is not null && start < end ? new(step.Value, start.Value, end.Value) : null;
    }
}
