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
        string signalUnit = result.SignalUnit ?? "";
        var step = PointColumn.Of(points, "step", "Step", "", point => (double)point.Step);
        var signal = PointColumn.Of(points, "signal", "S", signalUnit, point => point.Signal);
        var baseline = PointColumn.Of(points, "baseline", "Baseline", signalUnit, point => point.Baseline);
        var note = PointColumn.Of(points, "note", "Note", "", point => Note(point, result.Simulated));
        PointColumn[] others =
        [
            .. Period(points, "Time", "start", point => point.StartS, "end", point => point.EndS),
            .. Period(
                points,
                "Window",
                "window start",
                point => point.WindowStartS,
                "window end",
                point => point.WindowEndS
            ),
            .. Flows(points),
            signal with
            {
                Role = ColumnRole.Reading,
            },
            baseline with
            {
                Role = ColumnRole.Baseline,
            },
            .. ownColumns,
            note with
            {
                Role = ColumnRole.Note,
            },
        ];
        var first = step with { Role = ColumnRole.Reading, Format = WholeNumber };
        return [first, .. others.Where(column => !column.IsEmpty)];
    }

    /// <summary>How far each point lies from a calibration's fit.</summary>
    public static PointColumn Residuals(IReadOnlyList<RunPoint> points, string unit)
    {
        var column = PointColumn.Of(points, "residual", "Residual", unit, point => point.Residual);
        return column with { Format = "G2" };
    }

    private static PointColumn[] Period(
        IReadOnlyList<RunPoint> points,
        string symbol,
        string startName,
        Func<RunPoint, double?> startOf,
        string endName,
        Func<RunPoint, double?> endOf
    )
    {
        var start = PointColumn.Of(points, startName, symbol, "s", point => startOf(point));
        var end = PointColumn.Of(points, endName, "to", "s", point => endOf(point));
        end = end with { Role = ColumnRole.PeriodEnd, Format = WholeNumber };
        start = start with { Role = ColumnRole.PeriodStart, Format = WholeNumber, End = end };
        return [start, end];
    }

    private static IEnumerable<PointColumn> Flows(IReadOnlyList<RunPoint> points)
    {
        if (points is not [{ Flows: { } firstFlows }, ..])
        {
            yield break;
        }

        foreach (string pump in firstFlows.Keys)
        {
            string fluid = pump == "co2" ? "CO₂" : pump;
            var flow = PointColumn.Of(points, $"{pump} flow", $"q({fluid})", "mL/min", point =>
                point.Flows?[pump]
            );
            yield return flow with
            {
                Role = ColumnRole.Reading,
            };
        }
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
