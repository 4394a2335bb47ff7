using Calorimetry.Processing;

namespace Calorimetry.Validation;

/// <summary>
/// A simulated operator who does only what the advisor says, from an empty run and through log files, beside
/// one who measures 20 even steps of 55 minutes. Both rigs have 0.8 % scatter between steps on top of their
/// noise.
/// </summary>
/// <param name="Advised">One stage after each step.</param>
internal sealed record ClosedLoopStudy(ClosedLoopStudy.Stage Even, List<ClosedLoopStudy.Stage> Advised)
{
    private const int EvenSteps = 20;
    private const double EvenStepSeconds = 55 * 60;

    /// <summary>In mL/min.</summary>
    private const double EvenSolventFlow = 0.05;

    private const int MostAdvisedSteps = 16;
    private const double FirstLookSeconds = 600;
    private const double LongestStepSeconds = 2 * TimeSpan.SecondsPerHour;

    /// <summary>The operator refills a syringe that would not last this long.</summary>
    private const double ExpectedStepSeconds = 2400;

    /// <summary>The operator looks no more often than this, and takes as long again to act.</summary>
    private const double AttentionSeconds = 120;

    /// <summary>The operator looks again after this share of the wait that the advisor forecasts.</summary>
    private const double ShareOfForecastWaited = 0.5;

    /// <summary>The advised run when the advisor first calls it done, or else at its last step.</summary>
    public Stage WhenDone => Advised.Find(stage => stage.Done) ?? Advised[^1];

    public static ClosedLoopStudy Run(int seed)
    {
        var random = Chance.Seeded(seed);
        var campaign = new Campaign(seed)
        {
            Curve = TrueCurve.Draw(Families.InTurn(seed), random),
            Scatter = DesignStudy.Scatter,
            Rig = new() { Interval = 10, PumpInterval = 20 },
        };
        using var scratch = new Scratch();
        Advice Advise(Recorder recorder)
        {
            campaign.WriteAlone(scratch["run"], recorder, baseline: "9 µV");
            return new Advisor(scratch["run"]).Advise();
        }

        var even = RecordEvenSteps(campaign, random);
        var advised = FollowAdvice(campaign, Advise);
        return new(Stage.Of(even, Advise(even), campaign.Curve), advised);
    }

    public Stage After(int steps) => Advised[steps - 1];

    private static Recorder RecordEvenSteps(Campaign campaign, Random random)
    {
        double[] loadings = [.. DesignStudy.Even(EvenSteps)];
        random.Shuffle(loadings);
        var settings = loadings.Select(x => Campaign.SettingFor(x, EvenStepSeconds, EvenSolventFlow));
        return campaign.Absorbing().Hold(settings);
    }

    private static List<Stage> FollowAdvice(Campaign campaign, Func<Recorder, Advice> advise)
    {
        var recorder = campaign.Absorbing();
        var stages = new List<Stage>();
        var advice = advise(recorder);
        while (stages.Count < MostAdvisedSteps)
        {
            var next = advice.Next!;
            var setting = new Setting(next.SolventFlow, next.Co2Flow, FirstLookSeconds);
            recorder.Hold(setting, reserve: ExpectedStepSeconds);
            advice = WaitUntilSteady(recorder, advise);
            recorder.Continue(AttentionSeconds);
            stages.Add(Stage.Of(recorder, advice, campaign.Curve));
        }

        return stages;
    }

    /// <returns>The advice at the operator's last look.</returns>
    private static Advice WaitUntilSteady(Recorder recorder, Func<Recorder, Advice> advise)
    {
        while (true)
        {
            var advice = advise(recorder);
            var step = advice.Step!;
            double secondsIntoStep = recorder.Now - recorder.Steps[^1].Start;
            if (step.State == "steady" || secondsIntoStep >= LongestStepSeconds)
            {
                return advice;
            }

            double forecastSeconds = step.SecondsToSteady ?? 0;
            recorder.Continue(Math.Max(AttentionSeconds, ShareOfForecastWaited * forecastSeconds));
        }
    }

    /// <summary>What a run has cost so far, and how well it gives the limit.</summary>
    internal sealed record Stage(int Steps, double Hours, double Error, bool Covered, bool Done)
    {
        public static Stage Of(Recorder recorder, Advice advice, TrueCurve truth) =>
            new(
                Steps: recorder.Steps.Count,
                Hours: recorder.Now / TimeSpan.SecondsPerHour,
                Error: DesignStudy.Error(advice.SolubilityLimit?.Value, truth),
                Covered: Covers(advice.SolubilityLimit, truth),
                Done: advice.Done
            );

        /// <summary>By the fit's uncertainty alone. A run that is given no limit counts as a miss.</summary>
        private static bool Covers(SolubilityLimit? limit, TrueCurve truth)
        {
            if (limit?.Value is not { } found)
            {
                return false;
            }

            double halfWidth = Statistics.Normal95 * (limit.FitU ?? 0);
            return Math.Abs(found - truth.Limit) <= halfWidth;
        }
    }
}
