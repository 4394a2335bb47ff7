using Calorimetry.Processing;

namespace Calorimetry.Reporting;

/// <summary>The columns that every table of steps has, around those of its kind of run.</summary>
internal static class PointTable
{
    private const string WholeNumber = "F0";

    /// <summary>Columns that no point fills are left out, but for the step.</summary>
    public static List<PointColumn> Of(
        RunResult result,
        IReadOnlyList<RunPoint> points,
        IEnumerable<PointColumn> ownColumns
    )
    {
        PointColumn[] others =
        [
            .. Times(points),
            .. Flows(points),
            .. Signals(points, result.SignalUnit ?? ""),
            .. ownColumns,
            Notes(points, result.Simulated),
        ];
        return [Steps(points), .. others.Where(column => !column.IsEmpty)];
    }

    /// <summary>How far each point lies from a calibration's fit.</summary>
    public static PointColumn Residuals(IReadOnlyList<RunPoint> points, string unit)
    {
        var column = PointColumn.Of(points, "residual", "Residual", unit, point => point.Residual);
        return column with { Format = "G2" };
    }

    private static PointColumn Steps(IReadOnlyList<RunPoint> points)
    {
        var step = PointColumn.Of(points, "step", "Step", "", point => (double)point.Step);
        return step with { Role = ColumnRole.Reading, Format = WholeNumber };
    }

    private static PointColumn[] Times(IReadOnlyList<RunPoint> points)
    {
        var start = PointColumn.Of(points, "start", "Time", "s", point => point.StartS);
        var end = PointColumn.Of(points, "end", "to", "s", point => point.EndS);
        var windowStart = PointColumn.Of(points, "window start", "Window", "s", point => point.WindowStartS);
        var windowEnd = PointColumn.Of(points, "window end", "to", "s", point => point.WindowEndS);
        return [.. Period(start, end), .. Period(windowStart, windowEnd)];
    }

    private static PointColumn[] Period(PointColumn start, PointColumn end)
    {
        var to = end with { Role = ColumnRole.PeriodEnd, Format = WholeNumber };
        var from = start with { Role = ColumnRole.PeriodStart, Format = WholeNumber, End = to };
        return [from, to];
    }

    private static IEnumerable<PointColumn> Flows(IReadOnlyList<RunPoint> points)
    {
        if (points is not [{ Flows: { } firstFlows }, ..])
        {
            yield break;
        }

        foreach (string pump in firstFlows.Keys)
        {
            string fluid = RunKinds.LabelOfPump(pump);
            var flow = PointColumn.Of(points, $"{pump} flow", $"q({fluid})", "mL/min", point =>
                point.Flows?[pump]
            );
            yield return flow with
            {
                Role = ColumnRole.Reading,
            };
        }
    }

    private static IEnumerable<PointColumn> Signals(IReadOnlyList<RunPoint> points, string unit)
    {
        var signal = PointColumn.Of(points, "signal", "S", unit, point => point.Signal);
        yield return signal with
        {
            Role = ColumnRole.Reading,
        };

        var baseline = PointColumn.Of(points, "baseline", "Baseline", unit, point => point.Baseline);
        yield return baseline with
        {
            Role = ColumnRole.Baseline,
        };
    }

    private static PointColumn Notes(IReadOnlyList<RunPoint> points, bool simulated)
    {
        var note = PointColumn.Of(points, "note", "Note", "", point => Note(point, simulated));
        return note with { Role = ColumnRole.Note };
    }

    private static string? Note(RunPoint point, bool simulated)
    {
        List<string> notes = [];
        if (simulated)
        {
            notes.Add(PointColumn.SimulatedNote);
        }

        if (point.Extrapolated)
        {
            notes.Add("extrapolated");
        }

        if (point.Outlier)
        {
            notes.Add("outlier");
        }

        return notes.Count == 0 ? null : string.Join(", ", notes);
    }
}
