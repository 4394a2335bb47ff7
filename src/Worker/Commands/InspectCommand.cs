using System.CommandLine;
using Calorimetry.Ingest;
using Calorimetry.Processing;

namespace Calorimetry.Worker;

internal static class InspectCommand
{
    public static Command Create(Terminal terminal)
    {
        var files = CommandLine.Many("FILE", "A log, a table or a workbook.");
        var json = CommandLine.Json();
        var sheet = new Option<string>("--sheet")
        {
            Description = "The sheet of a workbook; by default the first.",
        };
        var command = new Command("inspect", "Show how an instrument file is understood.")
        {
            files,
            sheet,
            json,
        };
        command.SetAction(parsed =>
        {
            string[] paths = Wildcards.Files(parsed.GetRequiredValue(files));
            return Run(terminal, paths, parsed.GetValue(sheet), parsed.GetValue(json));
        });
        return command;
    }

    private static int Run(Terminal terminal, string[] paths, string? sheet, bool json)
    {
        int status = ExitStatus.Done;
        foreach (string path in paths)
        {
            var file = Inspection.Of(path, new(TableUse.Inspected) { Sheet = sheet });
            if (json)
            {
                terminal.Json(file, ResultJson.Styled.Inspection);
            }
            else if (file.Format is not null)
            {
                Show(terminal, file);
            }

            terminal.Report(file.Diagnostics);
            status = Math.Max(status, ExitStatus.Of(file.Diagnostics));
        }

        return status;
    }

    private static void Show(Terminal terminal, Inspection file)
    {
        string heading = $"{file.File}: {file.Format}, {file.Rows} rows, {file.Encoding}";
        if (file.Separator is not null)
        {
            string mark = file.DecimalMark == "," ? "comma" : "point";
            heading += $", separated by {file.Separator}, decimal {mark}";
        }

        terminal.Line(heading);
        string[] titles = ["", "column", "role", "unit", "min", "max", "mean", "taken as"];
        terminal.Table([titles, .. file.Columns.Select(Row)], indent: "  ");
    }

    private static string[] Row(InspectedColumn column, int index) =>
        [
            $"{index + 1}",
            column.Name,
            column.Role,
            column.Unit ?? "",
            $"{column.Min:G7}",
            $"{column.Max:G7}",
            $"{column.Mean:G7}",
            column.TakenAs ?? "",
        ];
}
