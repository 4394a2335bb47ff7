using Calorimetry.Ingest;
using Calorimetry.Processing;

namespace Calorimetry.Reporting;

/// <summary>The parts of a report that say what its result was made from.</summary>
internal static class ProvenanceSections
{
    public static Html CalibrationChain(RunResult result, RunPresenter presenter)
    {
        List<Html> parts = [];
        if (result.Provenance?.Calibrations is { Count: > 0 } calibrations)
        {
            parts.Add(CalibrationList(calibrations));
        }

        parts.AddRange(presenter.ValuesUsed(result));
        return Html.Section("Calibration chain", parts);
    }

    public static Html Settings(RunResult result)
    {
        List<Html> parts = [];
        if (result.Provenance?.Settings is { Count: > 0 } settings)
        {
            string verdict = settings.Any(IsOverride)
                ? "Where run.toml overrules a default or an automatic choice, it is marked."
                : "run.toml overrules no default and no automatic choice.";
            var overridesFirst = settings.OrderByDescending(IsOverride);
            parts.Add(Html.Paragraph(verdict));
            parts.Add(Html.Table(["Setting", "Value", "Origin"], overridesFirst.Select(SettingRow)));
        }

        var notes = result.Diagnostics.Where(diagnostic => diagnostic.Severity == Severity.Info);
        parts.Add(Html.Messages(notes));
        return Html.Section("Settings and overrides", parts);
    }

    public static Html Columns(RunResult result)
    {
        if (result.Columns is not { } columns)
        {
            return Html.Empty;
        }

        var rows = columns.Select(
            (column, index) =>
                ColumnRow(column, opensFile: index == 0 || column.File != columns[index - 1].File)
        );
        return Html.Section("How the files were read", Html.Table(["File", "Column", "Taken as"], rows));
    }

    public static Html Files(Provenance? provenance)
    {
        if (provenance is null)
        {
            return Html.Empty;
        }

        var maker = Html.Paragraph($"Made by calorimetry {provenance.Version}, method {provenance.Method}.");
        var inputs = provenance.Inputs.Select(input => FileRow(input.File, input.Sha256));
        var calibrations = provenance.Calibrations.Select(use =>
            FileRow($"{use.Run}/results/result.json", use.Sha256)
        );
        var table = Html.Table(["File", "SHA-256"], inputs.Concat(calibrations));
        return Html.Section("Provenance", Html.Of($"{maker}{table}"));
    }

    private static Html CalibrationList(IEnumerable<CalibrationUse> uses) =>
        Html.Of($"<ul>{uses.Select(CalibrationItem)}</ul>");

    private static Html CalibrationItem(CalibrationUse use)
    {
        string latest = use.Latest ? " (taken as the latest)" : "";
        string date = use.Date is null ? "" : $", {use.Date:yyyy-MM-dd}";
        var usedInTurn = use.Uses.Count > 0 ? CalibrationList(use.Uses) : Html.Empty;
        return Html.Of($"<li><b>{use.Role}</b> from {use.Run}{latest}{date}: {use.Summary}{usedInTurn}</li>");
    }

    private static Html[] ColumnRow(ColumnUse column, bool opensFile)
    {
        var takenAs = column.Used
            ? Html.Of($"<b>{column.TakenAs}</b>")
            : Html.Of($"not used ({column.TakenAs})");
        return [opensFile ? column.File : "", column.Heading, takenAs];
    }

    private static bool IsOverride(RunSetting setting) => setting.Origin == "override";

    private static Html[] SettingRow(RunSetting setting)
    {
        Html origin = IsOverride(setting) ? Html.Of($"<b>override</b>") : setting.Origin;
        return [Html.Of($"<code>{setting.Key}</code>"), setting.Value, origin];
    }

    private static Html[] FileRow(string file, string sha256) => [file, Html.Of($"<code>{sha256}</code>")];
}
