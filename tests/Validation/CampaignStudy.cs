using Calorimetry.Processing;

namespace Calorimetry.Validation;

/// <summary>
/// A simulated campaign of raw logs, processed from its files and compared with its truth. Errors are
/// relative.
/// </summary>
internal sealed record CampaignStudy(Campaign Truth, RunResult Result, Sensitivity K)
{
    public bool ExactlyTheTruePoints =>
        Result.Points?.Count == Truth.Loadings.Count && Result.RejectedSteps?.Count == 1;

    public double SensitivityError => (K.Value / Truth.Sensitivity) - 1;

    public double DensityError => (Result.Solvent?.Density?.Value ?? 0) - Campaign.SolventDensity;

    public double WorstLoading => Worst((point, loading) => point.Loading!.Value / loading);

    public double WorstEnthalpy =>
        Worst((point, loading) => -point.EnthalpyPerAmine!.Value / Truth.Curve.Heat(loading));

    public double LimitError => ((Result.SolubilityLimit?.Value ?? double.NaN) / Truth.Curve.Limit) - 1;

    public static CampaignStudy Run(Campaign campaign)
    {
        using var scratch = new Scratch();
        campaign.Write(scratch.Root);
        var report = Workspace.Process([scratch.Root]);
        return report.Succeeded
            ? new(
                campaign,
                RunResult.Load(scratch["mea-30"]),
                RunResult.Load(scratch["ethanol-water"]).Sensitivity!
            )
            : throw new InvalidOperationException(
                $"Campaign {campaign.Seed} failed: {string.Join(' ', report.Runs.SelectMany(run => run.Result.Diagnostics))}"
            );
    }

    /// <summary>A campaign with its own curve, lags, noise, sign and clock error.</summary>
    public static Campaign Draw(int seed, Lab lab)
    {
        var random = Chance.Seeded(seed);
        var curve = TrueCurve.Draw((Family)(seed % 4), random);
        double[] loadings = [.. curve.Sample(random, 14, 1.5, 0).Select(p => p.Loading)];
        var rig = new Rig
        {
            SlowLag = random.Between(180, 340),
            FastLag = random.Between(15, 60),
            Pulsation = random.Between(0.005, 0.03),
            Exothermic = (2 * random.Next(2)) - 1,
            ClockOffset = random.Between(-300, 300),
            LateStart = random.Between(0, 450),
            Sensitivity = random.Between(0.026, 0.032),
        };
        return new(seed)
        {
            Lab = lab,
            Curve = curve,
            Loadings = loadings,
            Rig = rig,
            StepSeconds = 3400,
        };
    }

    private double Worst(Func<RunPoint, double, double> ratio) =>
        (Result.Points ?? [])
            .Zip(Truth.Loadings, (point, loading) => Math.Abs(ratio(point, loading) - 1))
            .Max();
}
