using Calorimetry.Ingest;

namespace Calorimetry.Processing;

/// <summary>
/// Drafts [calorimeter] or [table], and [pumps], with a blank for what a file does not say.
/// </summary>
internal sealed class DataDraft(FolderSurvey folder, DraftText toml)
{
    private const string SignalUnits = "\"mW\" or \"µV\"";
    private const string PumpUnits =
        "\"mL/min\" if displaced, a controller's own (\"sccm\"), or \"mL\" for a volume";

    public void Write(RunSchema schema)
    {
        if (folder.TypedTable is { } table)
        {
            WriteTable(table, schema);
        }
        else
        {
            WriteLogs(schema);
        }
    }

    private void WriteTable(Table table, RunSchema schema)
    {
        toml.Start(RunFile.TypedTable);
        Source([table], table.SignalCandidates(), SignalUnits);
        if (folder.FlowCount <= 1)
        {
            return;
        }

        foreach (var role in schema.Pumps)
        {
            toml.Start($"{PumpKeys.Table}.{role.Name}");
            PumpTemperature(schema);
            GasReference(role, table.With(ColumnRole.Flow).Find(column => role.IsNamedBy(column.Header)));
        }
    }

    private void WriteLogs(RunSchema schema)
    {
        var first = folder.SignalLogs[0];
        toml.Start(CalorimeterKeys.Table);
        Source(folder.SignalLogs, first.SignalCandidates(), SignalUnits);
        Clock(first);
        foreach (var (position, role) in schema.Pumps.Index())
        {
            toml.Start($"{PumpKeys.Table}.{role.Name}");
            var named = folder.Pumps.Find(pump => pump.IsNamed(role));
            var guessed = folder.Pumps.ElementAtOrDefault(position);
            if (named is null && guessed is not null && schema.Pumps.Count > 1)
            {
                toml.Comment($"CHECK that this is the {role.Name} pump: the logs do not say which is which.");
            }

            PumpLog(named ?? guessed);
            PumpTemperature(schema);
            GasReference(role, (named ?? guessed)?.Column);
        }
    }

    private void PumpLog(FoundPump? pump)
    {
        if (pump is null)
        {
            toml.Blank(SourceKeys.File, "no log of this pump was found here");
            return;
        }

        Source(pump.Files, pump.Column is null ? [] : [pump.Column], PumpUnits);
        Clock(pump.Files[0]);
        bool sharesItsFiles = folder.Pumps.Count(other => other.Files == pump.Files) > 1;
        if (pump.Channel is { } channel)
        {
            toml.Text(PumpKeys.Channel, channel);
        }
        else if (sharesItsFiles && pump.Column is { } column)
        {
            toml.Text(SourceKeys.Column, column.Header.Text);
        }
    }

    private void GasReference(PumpRole role, Column? flow)
    {
        bool isOpen =
            flow?.Header is { Unit.Dimension: not Dimension.NormalFlow } header
            && ColumnRoles.IsAtStandardConditions(header)
            && header.Conditions is not { Temperature: not null, Pressure: not null };
        if (role.IsGas && isOpen)
        {
            toml.Blank(
                PumpKeys.StandardTemperature,
                "that the flow is counted at: see the controller's manual"
            );
            toml.Blank(PumpKeys.StandardPressure, "the same");
        }
    }

    private void PumpTemperature(RunSchema schema)
    {
        if (schema.NeedsPumpTemperatures)
        {
            toml.Blank(
                PumpKeys.Temperature,
                $"of the pump's jacket, not the calorimeter: {PumpKeys.ExampleTemperature}"
            );
        }
    }

    /// <param name="candidates">The columns that could hold the quantity wanted.</param>
    /// <param name="units">Those that the quantity may have.</param>
    private void Source(List<Table> files, List<Column> candidates, string units)
    {
        toml.Texts(SourceKeys.File, files.ConvertAll(file => file.File.Name));
        if (files[0].IsUnnamed)
        {
            toml.Blank(
                SourceKeys.Columns,
                $"the file has no header; name its {files[0].Columns.Count} columns: "
                    + "[\"pressure (psi)\", \"volume (mL)\"]"
            );
        }

        if (candidates.Count > 1)
        {
            toml.Blank(
                SourceKeys.Column,
                $"one of {string.Join(", ", candidates.Select(column => column.Quoted))}"
            );
        }

        if (candidates is [{ Unit: null, Header.UnitText: null }, ..])
        {
            toml.Blank(SourceKeys.Unit, $"the file gives none: {units}");
        }
    }

    private void Clock(Table log)
    {
        if (!FolderSurvey.HasClock(log))
        {
            toml.Blank(
                SourceKeys.Interval,
                "the time between rows (\"5 s\"); remove this line if a column is a time"
            );
        }

        bool countsInNoUnit = log.With(ColumnRole.Time) is [{ Kind: CellKind.Number, Unit: null }];
        if (countsInNoUnit && FolderSurvey.ClockOf(log) is null)
        {
            toml.Blank(SourceKeys.TimeUnit, "the file gives none: \"s\", \"min\" or \"h\"");
        }
    }
}
