using Calorimetry.Processing;

namespace Calorimetry.Validation;

/// <summary>
/// A simulated operator who does only what the advisor says, from an empty run and through log files, beside
/// one who measures 20 even steps of 55 minutes. Both rigs have 0.8 % scatter between steps on top of their
/// noise.
/// </summary>
internal sealed record ClosedLoopStudy(ClosedLoopStudy.Stage Even, List<ClosedLoopStudy.Stage> Advised)
{
    private const int MostSteps = 16;

    /// <summary>The operator looks no more often than this, and takes as long again to act.</summary>
    private const double Attention = 120;

    public static ClosedLoopStudy Run(int seed)
    {
        var random = Chance.Seeded(seed);
        var campaign = new Campaign(seed)
        {
            Curve = TrueCurve.Draw((Family)(seed % 4), random),
            Scatter = DesignStudy.Scatter,
            Rig = new() { Interval = 10, PumpInterval = 20 },
        };
        using var scratch = new Scratch();
        Advice Advise(Recorder recorder)
        {
            campaign.WriteAlone(scratch["run"], recorder, "9 µV");
            return new Advisor(scratch["run"]).Advise();
        }

        Stage Finish(Recorder recorder, Advice advice)
        {
            var limit = advice.SolubilityLimit;
            return new(
                recorder.Steps.Count,
                recorder.Now / 3600,
                DesignStudy.Error(limit?.Value, campaign.Curve),
                Math.Abs((limit?.Value - campaign.Curve.Limit) ?? 1)
                    <= Statistics.Normal95 * (limit?.FitU ?? 0),
                advice.Done
            );
        }

        double[] loadings = [.. DesignStudy.Even(20)];
        random.Shuffle(loadings);
        var even = campaign.Absorbing().Hold(loadings.Select(x => Campaign.SettingFor(x, 55 * 60, 0.05)));
        var (rig, stages) = (campaign.Absorbing(), new List<Stage>());
        for (var advice = Advise(rig); stages.Count < MostSteps; stages.Add(Finish(rig, advice)))
        {
            // The rig refills when a syringe would not last the time given, so that is what the operator
            // expects a step to take.
            rig.Hold(new Setting(advice.Next!.SolventFlow, advice.Next.Co2Flow, 600), reserve: 2400);
            while ((advice = Advise(rig)).Step!.State != "steady" && rig.Now - rig.Steps[^1].Start < 2 * 3600)
            {
                rig.Continue(Math.Max(Attention, 0.5 * (advice.Step.SecondsToSteady ?? 0)));
            }

            rig.Continue(Attention);
        }

        return new(Finish(even, Advise(even)), stages);
    }

    internal sealed record Stage(int Steps, double Hours, double Error, bool Covered, bool Done);
}
