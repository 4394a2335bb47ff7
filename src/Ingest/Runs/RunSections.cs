namespace Calorimetry.Ingest;

/// <summary>The tables of run.toml that say how to read a file, how to treat steps, and what to advise.</summary>
internal static class RunSections
{
    public static LogSource Source(Section section, TableUse use, params Dimension[] dimensions)
    {
        section.Require("file", "\"NAME\"");
        var options = new ReadOptions(use)
        {
            Section = section.Path,
            Encoding = section.Text("encoding"),
            DecimalMark = section.Choice("decimal", ".", ",")?[0],
            Sheet = section.Text("sheet"),
            Columns = section.Texts("columns"),
        };
        if (options.Encoding is { } encoding && TextEncoding.Named(encoding) is null)
        {
            section.Refuse(
                "encoding",
                "wrong-value",
                $"{Spelling.Quote(encoding)} is not a known encoding. Write one such as \"windows-1252\" or \"shift_jis\"."
            );
        }

        var source = new LogSource(section.Texts("file") ?? [], options, section.At("file"))
        {
            Column = section.Name("column"),
            Unit = section.UnitOf("unit", dimensions),
        };
        if (use == TableUse.Typed)
        {
            return source;
        }

        var starts = section
            .List("file_starts")
            ?.Select(entry => section.QuantityOf("file_starts", entry, Dimension.Time)?.Value ?? 0)
            .ToList();
        return source with
        {
            TimeColumn = section.Name("time_column"),
            TimeUnit = section.UnitOf("time_unit", Dimension.Time),
            Interval = section.Quantity("interval", Dimension.Time, 1e-3, 3600)?.Value,
            DayFirst = section.Choice("date_order", "day-first", "month-first") is { } order
                ? order == "day-first"
                : null,
            DaylightSaving = section.Flag("daylight_saving") ?? true,
            FileStarts = starts,
        };
    }

    public static StepSettings Steps(Section section)
    {
        var exclude = section.List("exclude") ?? [];
        if (
            exclude.Any(item =>
                item.Value is not (double and >= 1.0 and < 1e6) || (double)item.Value % 1 != 0
            )
        )
        {
            section.Refuse(
                "exclude",
                "wrong-value",
                "exclude must list step numbers as the report shows them, such as [3, 7]."
            );
            exclude = [];
        }

        var windows = new Dictionary<int, (double, double)>();
        foreach (var item in section.List("windows") ?? [])
        {
            var window = item.Value as Section;
            var (step, start, end) = (
                window?.Integer("step", 1, 1_000_000),
                window?.Quantity("start", Dimension.Time)?.Value,
                window?.Quantity("end", Dimension.Time)?.Value
            );
            if (step is null || !(start < end) || !windows.TryAdd(step.Value, (start.Value, end.Value)))
            {
                section.Refuse(
                    "windows",
                    "wrong-value",
                    "each window needs a step of its own and a start before its end, as in windows = [{ step = 3, start = \"9000 s\", end = \"11000 s\" }]."
                );
            }
        }

        return new()
        {
            Exclude = [.. exclude.Select(item => (int)(double)item.Value)],
            Windows = windows,
            MinimumDuration = section.Quantity("minimum_duration", Dimension.Time, 60, 86400)?.Value,
            DriftTolerance = section
                .Quantity("drift_tolerance", Dimension.Ratio, 1e-4, 0.2, _ =>
                    "Write a percentage with its sign: \"0.5 %\"."
                )
                ?.Value,
            Extrapolate = section.Flag("extrapolate") ?? true,
            Place = section.Place,
        };
    }

    public static AdviceSettings Advice(Section section)
    {
        var defaults = new AdviceSettings();
        (double, double)? Range(string key)
        {
            double[]? flows = section
                .List(key)
                ?.Select(entry =>
                    Math.Round(
                        (section.QuantityOf(key, entry, Dimension.Flow)?.Value ?? double.NaN)
                            / Unit.MillilitrePerMinute,
                        9
                    )
                )
                .ToArray();
            if (flows is not (null or [> 0] or [> 0, _]) || flows?[^1] < flows?[0])
            {
                section.Refuse(
                    key,
                    "wrong-value",
                    $"{key} must be one flow, or the lowest and the highest: [\"0.05 mL/min\", \"0.3 mL/min\"]."
                );
            }

            return flows is [var low, ..] ? (low, flows[^1]) : null;
        }

        var target = section.Quantity("target_uncertainty", Dimension.Ratio, 1e-4, 0.5, _ =>
            "Write a percentage of the limit (\"1 %\") or a loading (0.01)."
        );
        return new()
        {
            Target = target is null ? defaults.Target : (target.Value, target.Unit.Symbol == "%"),
            StepUncertainty = section
                .Quantity("step_uncertainty", Dimension.Ratio, 1e-4, 0.01, _ =>
                    "Write a percentage with its sign: \"0.3 %\"."
                )
                ?.Value
                ?? defaults.StepUncertainty,
            SolventFlow = Range("solvent_flow"),
            GasFlow = Range("co2_flow"),
        };
    }
}
