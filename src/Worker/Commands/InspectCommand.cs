using System.CommandLine;
using Calorimetry.Ingest;
using Calorimetry.Processing;

namespace Calorimetry.Worker;

internal static class InspectCommand
{
    public static Command Create(Terminal terminal)
    {
        var (files, json) = (CommandLine.Many("FILE", "A log, a table or a workbook."), CommandLine.Json());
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
            Wildcards
                .Files(parsed.GetRequiredValue(files))
                .Max(file =>
                    Show(
                        terminal,
                        Inspection.Of(file, new(TableUse.Inspected) { Sheet = parsed.GetValue(sheet) }),
                        parsed.GetValue(json)
                    )
                )
        );
        return command;
    }

    private static int Show(Terminal terminal, Inspection file, bool json)
    {
        if (json)
        {
            terminal.Json(file, ResultJson.Styled.Inspection);
        }
        else if (file.Format is not null)
        {
            terminal.Line(
                $"{file.File}: {file.Format}, {file.Rows} rows, {file.Encoding}{(file.Separator is null ? "" : $", separated by {file.Separator}, decimal {(file.DecimalMark == "," ? "comma" : "point")}")}"
            );
            terminal.Table(
                [
                    ["", "column", "role", "unit", "min", "max", "mean"],
                    .. file.Columns.Select(
                        (c, i) =>
                            new[]
                            {
                                $"{i + 1}",
                                c.Name,
                                c.Role,
                                c.Unit ?? "",
                                $"{c.Min:G7}",
                                $"{c.Max:G7}",
                                $"{c.Mean:G7}",
                            }
                    ),
                ],
                "  "
            );
        }

        terminal.Report(file.Diagnostics);
        return ExitStatus.Of(file.Diagnostics);
    }
}
