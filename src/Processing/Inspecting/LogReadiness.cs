using Calorimetry.Ingest;
using Calorimetry.Signal;

namespace Calorimetry.Processing;

/// <summary>
/// Says what would stand in the way of processing a file as a log. A file that can be shown is not refused
/// for it, so every finding is a warning.
/// </summary>
internal sealed class LogReadiness
{
    /// <summary>
    /// In seconds. The file's clock may be unreadable, so its rows are given this interval.
    /// </summary>
    private const double AssumedInterval = 10;

    private readonly List<Diagnostic> found = [];
    private readonly Table table;

    /// <param name="section">The table of run.toml that the messages point to.</param>
    private LogReadiness(Table table, string section) =>
        this.table = table with { Options = table.Options with { Section = section } };

    public static List<Diagnostic> Check(Table table)
    {
        var signal = table.SignalCandidates().FirstOrDefault();
        var check = new LogReadiness(
            table,
            signal is null ? $"{PumpKeys.Table}.NAME" : CalorimeterKeys.Table
        );
        check.Cells();
        check.Clock();
        if (signal is null)
        {
            check.PumpUnits();
            if (table.Columns.Any(ColumnRoles.IsNormalisedSignal))
            {
                check.SignalUnit();
            }
        }
        else
        {
            check.SignalUnit();
            check.Clipping(signal);
        }

        return check.found;
    }

    private void Attempt(Action reading)
    {
        try
        {
            reading();
        }
        catch (InputException refusal)
        {
            found.AddRange(refusal.Diagnostics.Select(d => d with { Severity = Severity.Warning }));
        }
    }

    private void Cells()
    {
        foreach (var column in table.Columns.Where(column => column.BadCount > 0))
        {
            Attempt(() => table.Numbers(column, found));
        }
    }

    private void Clock()
    {
        if (table.IsUnnamed && table.Options.Columns is null)
        {
            string remedy = table.Options.Remedy(
                "columns = [\"pressure (psi)\", \"volume (mL)\"], naming every column in order, "
                    + "and, if none is a time, interval = \"60 s\""
            );
            string message = $"the file has no header, so its columns have no names or units. {remedy}";
            found.Add(Diagnostic.Warning("missing-unit", message, table.HeaderPlace));
        }
        else if (table.With(ColumnRole.Time).Count > 0)
        {
            var source = new LogSource([], table.Options, default);
            Attempt(() => LogClock.Join([table], source, [new double[table.Rows]], found));
        }
    }

    private void PumpUnits()
    {
        foreach (var column in table.With(ColumnRole.Flow).PreferringMeasured())
        {
            Attempt(() =>
            {
                var unit = table.UnitInForce(
                    column,
                    null,
                    FlowColumn.UnitSetting,
                    FlowColumn.Dimensions,
                    found
                );
                if (ColumnRoles.IsAtStandardConditions(column.Header))
                {
                    FlowColumn.Of(table, column, unit, new PumpMetering(PumpRole.Co2), found);
                }
            });
        }

        foreach (var column in table.With(ColumnRole.Volume))
        {
            Attempt(() => table.UnitOf(column, null, "unit = \"mL\"", Dimension.Volume));
        }
    }

    private void SignalUnit() =>
        Attempt(() => SignalColumn.Of(table, new LogSource([], table.Options, default), found, new()));

    private void Clipping(Column signal)
    {
        int[] rows = [.. Enumerable.Range(0, table.Rows).Where(row => double.IsFinite(signal.Values[row]))];
        var series = new Series(
            [.. rows.Select(row => AssumedInterval * row)],
            [.. rows.Select(row => signal.Values[row])]
        );
        var spans = Signal.Clipping.Find(series.Values, Spikes.Find(series));
        foreach (var side in spans.GroupBy(span => span.Level > 0))
        {
            var first = side.First();
            string message =
                $"the signal is clipped near {first.Level:G4} {signal.Unit} "
                + $"in {side.Sum(span => span.Samples)} "
                + "rows, the first here: the amplifier was at the end of its range. Those rows look steady "
                + "but are not measurements; use a wider range.";
            found.Add(
                Diagnostic.Warning("clipped-signal", message, table.File.At(table.Lines[rows[first.From]]))
            );
        }
    }
}
