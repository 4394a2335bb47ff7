using System.Text.Json.Serialization;
using Calorimetry.Ingest;

namespace Calorimetry.Processing;

/// <summary>A column in the file's own units. Time stamps are in seconds from the first row.</summary>
internal sealed record InspectedColumn(
    string Name,
    string Role,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.Never)] string? Unit,
    double? Min,
    double? Max,
    double? Mean
)
{
    /// <summary>In words, which may change from one release to the next.</summary>
    public string? TakenAs { get; init; }
}

/// <summary>How an instrument file is understood.</summary>
internal sealed record Inspection(
    string File,
    string? Format,
    string? Encoding,
    int Rows,
    IReadOnlyList<InspectedColumn> Columns,
    IReadOnlyList<Diagnostic> Diagnostics
)
{
    public string? Separator { get; init; }

    public string? DecimalMark { get; init; }

    public static Inspection Of(string path, ReadOptions options)
    {
        using var culture = new InvariantScope();
        try
        {
            return Describe(path, TableFile.Read(new(path, path), options));
        }
        catch (InputException refusal)
        {
            return Refused(path, refusal.Diagnostics);
        }
        catch (Exception e) when (Mishap.IsOutOfMemory(e))
        {
            return Refused(path, [Mishap.Describe(e, new(path))]);
        }
    }

    private static Inspection Refused(string path, IReadOnlyList<Diagnostic> faults) =>
        new(path, Format: null, Encoding: null, Rows: 0, Columns: [], faults);

    private static Inspection Describe(string path, Table table)
    {
        var signal = table.SignalCandidates().FirstOrDefault();
        var curve = TypedReadiness.Of(table);
        InspectedColumn Inspect(Column column, int index) =>
            Describe(column, RoleOf(column, signal)) with
            {
                TakenAs = curve.TakenAs(index),
            };
        var columns = table.Columns.Select(Inspect).ToList();
        var diagnostics = curve.Diagnostics.Concat(LogReadiness.Check(table)).Distinct();
        return new(path, table.Format, table.Encoding, table.Rows, columns, [.. diagnostics])
        {
            Separator = table.IsWorkbook ? null : NameOfSeparator(table.Separator),
            DecimalMark = table.IsWorkbook ? null : $"{table.DecimalMark}",
        };
    }

    private static string NameOfSeparator(char? separator) =>
        separator switch
        {
            '\t' => "tab",
            ' ' => "spaces",
            ';' => "semicolon",
            ',' => "comma",
            _ => "bar",
        };

    /// <summary>Only one column is the signal, however many could be.</summary>
    private static ColumnRole RoleOf(Column column, Column? signal)
    {
        var role = ColumnRoles.Of(column);
        return role == ColumnRole.Signal && !ReferenceEquals(column, signal) ? ColumnRole.Other : role;
    }

    private static InspectedColumn Describe(Column column, ColumnRole role)
    {
        bool isStamps = column.Kind > CellKind.Number;
        string name = column.Header.Name;
        string roleName = role.ToString().ToLowerInvariant();
        string? unit = isStamps ? "s" : column.Unit?.Symbol ?? column.Header.UnitText;
        double[] values = Array.FindAll(isStamps ? LikelierStamps(column) : column.Values, double.IsFinite);
        if (values.Length == 0)
        {
            return new(name, roleName, unit, Min: null, Max: null, Mean: null);
        }

        double origin = isStamps ? values[0] : 0;
        return new(
            name,
            roleName,
            unit,
            values.Min() - origin,
            values.Max() - origin,
            values.Average() - origin
        );
    }

    /// <summary>
    /// Day first or month first: the reading with fewer impossible dates, then the shorter.
    /// </summary>
    private static double[] LikelierStamps(Column column)
    {
        static double Duration(double[] times)
        {
            var valid = times.Where(double.IsFinite).DefaultIfEmpty().ToList();
            return valid.Max() - valid.Min();
        }

        double[][] readings = [column.Values, column.MonthFirst];
        return readings.OrderBy(times => times.Count(double.IsNaN)).ThenBy(Duration).First();
    }
}
