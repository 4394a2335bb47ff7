using Calorimetry.Processing;

namespace Calorimetry.Validation;

/// <summary>The tables of docs/validation.md.</summary>
internal static class ValidationPage
{
    /// <summary>The estimator was tuned on the seeds 1000 to 5199, so it is judged on others.</summary>
    private const int FreshSeeds = 100_000;

    public static Dictionary<string, Func<string>> Tables { get; } =
        new()
        {
            ["simulated-curves"] = SimulatedCurves,
            ["published-curves"] = PublishedCurves,
            ["steps"] = Steps,
            ["campaigns"] = Campaigns,
            ["next-point"] = NextPoints,
            ["closed-loop"] = ClosedLoop,
        };

    private static string SimulatedCurves()
    {
        static string Row(string name, LimitStudy s) =>
            $"{name} | {s.Trials.Count} | {s.Found:P1} | {s.MeanError:P2} | {s.Bias:P2} | {s.Coverage:P1} | {s.MedianWidth:P1} | {s.FoundWhenCut:P1} | {s.BlundersFlagged:P0} | {s.FalseFlags:P1} | {s.TwoLinesError:P1}";
        var all = LimitStudy.Run(1000, FreshSeeds);
        return Markdown.Table(
            "Family | Curves | Found | Mean error | Bias | Coverage | Median width | Found when cut | Blunders flagged | False flags | Two lines: mean error",
            [
                .. Enum.GetValues<Family>().Select(f => Row($"{f}", all.Where(t => t.Truth.Family == f))),
                Row("**All four**", all),
                Row("Rounded corner", LimitStudy.Run(200, 2 * FreshSeeds, 0.15)),
            ]
        );
    }

    private static string PublishedCurves()
    {
        var curves = Repository
            .PublishedCurves()
            .ConvertAll(c =>
                (c.File, c.Limit, Ours: TableLimit.Of(Repository.PathOf(c.File)).SolubilityLimit!)
            );
        var thesis = curves
            .Where(c => c.File.StartsWith("runs/", StringComparison.Ordinal))
            .Select(c => Math.Abs(((c.Ours.Value / c.Limit) - 1) ?? 1))
            .ToList();
        static string Name(string file) =>
            file.StartsWith("runs/", StringComparison.Ordinal)
                ? $"thesis {file.Split('/')[2]}"
                : Path.GetFileNameWithoutExtension(file);
        return Markdown.Table(
                "Curve | Published | Ours | 95 % interval | Deviation | Two lines | First plateau point",
                curves.Select(c =>
                    $"{Name(c.File)} | {c.Limit:F3} | {(c.Ours.Value is null ? "not bracketed | " : $"{c.Ours.Value:F3} | {c.Ours.Low:F3} to {c.Ours.High:F3}")} | {(c.Ours.Value / c.Limit) - 1:P1} | {c.Ours.TwoLines:F3} | {c.Ours.FirstPlateauPoint:F3}"
                )
            )
            + $"\nOn the thesis's curves the mean deviation is {thesis.Average():P1} and the worst {thesis.Max():P1}.\n";
    }

    private static string Steps()
    {
        (string Name, Rig Rig)[] rigs =
        [
            ("0.4 % noise over 20 s, 1 % pulsation", new()),
            ("5 % pulsation", new() { Pulsation = 0.05 }),
            ("noise correlated over 100 s", new() { NoiseSeconds = 100 }),
            ("1.5 % noise, 3 % pulsation", new() { Noise = 0.015, Pulsation = 0.03 }),
            ("3 % of the response three times slower", new() { Tail = 0.03 }),
        ];
        int[] minutes = [55, 30, 20];
        return Markdown.Table(
            "Signal | Step | Accepted | Extrapolated | Mean error | Median u | Coverage",
            rigs.SelectMany(rig =>
                minutes.Select(length =>
                {
                    var s = SignalStudy.Run(rig.Rig, 60 * length, 40, FreshSeeds);
                    return $"{rig.Name} | {length} min | {s.Accepted:P1} | {s.Extrapolated:P0} | {s.MeanError:P2} | {s.MedianU:P2} | {s.Coverage:P1}";
                })
            )
        );
    }

    private static string NextPoints()
    {
        var trials = DesignStudy.Run(600, FreshSeeds);
        static string Row(string name, List<DesignStudy> s) =>
            $"{name} | {s.Count} | {s.Average(t => t.Even20):P2} | {s.Average(t => t.Even14):P2} | {s.Average(t => t.Advised):P2} | {(double)s.Count(t => t.Covered) / s.Count:P1}";
        return Markdown.Table(
            "Family | Curves | 20 even | 14 even | 6 even + 8 advised | Coverage, advised",
            [
                .. Enum.GetValues<Family>().Select(f => Row($"{f}", trials.FindAll(t => t.Family == f))),
                Row("**All four**", trials),
            ]
        );
    }

    private static string ClosedLoop()
    {
        var trials = Enumerable.Range(FreshSeeds, 160).AsParallel().Select(ClosedLoopStudy.Run).ToList();
        double hours = trials.Average(t => t.Even.Hours);
        string Row(string name, IEnumerable<ClosedLoopStudy.Stage> stages) =>
            stages.ToList() is var s
                ? $"{name} | {s.Average(x => x.Steps):F1} | {s.Average(x => x.Hours):F1} | {s.Average(x => x.Hours) / hours:F2} | {s.Average(x => x.Error):P2} | {(double)s.Count(x => x.Covered) / s.Count:P0}"
                : "";
        return Markdown.Table(
            "Plan | Steps | Hours | Share of the time | Mean error | Coverage",
            [
                Row("20 even steps of 55 min", trials.Select(t => t.Even)),
                .. Enumerable
                    .Range(4, 5)
                    .Select(k => Row($"advised, {2 * k} steps", trials.Select(t => t.Advised[(2 * k) - 1]))),
                Row(
                    "advised, until done",
                    trials.Select(t => t.Advised.Find(stage => stage.Done) ?? t.Advised[^1])
                ),
            ]
        );
    }

    private static string Campaigns() =>
        Markdown.Table(
            "Layout | Campaigns | Exactly the true points | K | Density / (kg/m³) | Loading | Enthalpy | Limit",
            Enum.GetValues<Lab>()
                .Select(lab =>
                {
                    var all = Enumerable
                        .Range(FreshSeeds + (100 * (int)lab), 20)
                        .Select(seed => CampaignStudy.Run(CampaignStudy.Draw(seed, lab)))
                        .ToList();
                    double Worst(Func<CampaignStudy, double> error) => all.Max(s => Math.Abs(error(s)));
                    return $"{lab} | {all.Count} | {all.Count(s => s.ExactlyTheTruePoints)} | {Worst(s => s.SensitivityError):P2} | {Worst(s => s.DensityError):F3} | {Worst(s => s.WorstLoading):P3} | {Worst(s => s.WorstEnthalpy):P2} | {Worst(s => s.LimitError):P2}";
                })
        );
}
