using Calorimetry.Processing;

namespace Calorimetry.Validation;

/// <summary>
/// A simulated campaign of raw logs, processed from its files and compared with its truth. Errors are
/// relative, except that of the density.
/// </summary>
internal sealed record CampaignStudy(Campaign Truth, RunResult Result, Sensitivity K)
{
    /// <summary>Every campaign has one, which processing should reject.</summary>
    private const int AbortedSteps = 1;

    private const int PointsOnACurve = 14;

    /// <summary>The highest loading, as a multiple of the limit.</summary>
    private const double Reach = 1.5;

    private const double StepSeconds = 3400;

    public bool ExactlyTheTruePoints =>
        Result.Points?.Count == Truth.Loadings.Count && Result.RejectedSteps?.Count == AbortedSteps;

    public double SensitivityError => (K.Value / Truth.Sensitivity) - 1;

    /// <summary>In kg/m³.</summary>
    public double DensityError => (Result.Solvent?.Density?.Value ?? 0) - Campaign.SolventDensity;

    public double WorstLoading => Worst((point, loading) => point.Loading!.Value / loading);

    /// <summary>The true curve gives the heat released, which is −ΔsolH.</summary>
    public double WorstEnthalpy =>
        Worst((point, loading) => -point.EnthalpyPerAmine!.Value / Truth.Curve.Heat(loading));

    public double LimitError => (FoundLimit / Truth.Curve.Limit) - 1;

    private double FoundLimit => Result.SolubilityLimit?.Value ?? double.NaN;

    public static CampaignStudy Run(Campaign campaign)
    {
        using var scratch = new Scratch();
        campaign.Write(scratch.Root);
        var report = Workspace.Process([scratch.Root]);
        if (!report.Succeeded)
        {
            string diagnostics = string.Join(' ', report.Runs.SelectMany(run => run.Result.Diagnostics));
            throw new InvalidOperationException($"Campaign {campaign.Seed} failed: {diagnostics}");
        }

        var absorption = RunResult.Load(scratch["mea-30"]);
        var calibration = RunResult.Load(scratch["ethanol-water"]);
        return new(campaign, absorption, calibration.Sensitivity!);
    }

    /// <summary>A campaign with its own curve, lags, noise, sign and clock error.</summary>
    public static Campaign Draw(int seed, Lab lab)
    {
        var random = Chance.Seeded(seed);
        var curve = TrueCurve.Draw(Families.InTurn(seed), random);
        var points = curve.Sample(random, PointsOnACurve, Reach, scatter: 0);
        var rig = new Rig
        {
            SlowLag = random.Between(180, 340),
            FastLag = random.Between(15, 60),
            Pulsation = random.Between(0.005, 0.03),
            Exothermic = random.Next(2) == 0 ? -1 : 1,
            ClockOffset = random.Between(-300, 300),
            LateStart = random.Between(0, 450),
            Sensitivity = random.Between(0.026, 0.032),
        };
        return new(seed)
        {
            Lab = lab,
            Curve = curve,
            Loadings = [.. points.Select(point => point.Loading)],
            Rig = rig,
            StepSeconds = StepSeconds,
        };
    }

    /// <param name="foundOverTrue">From a point and the true loading of its step.</param>
    private double Worst(Func<RunPoint, double, double> foundOverTrue)
    {
        var points = Result.Points ?? [];
        var ratios = points.Zip(Truth.Loadings, foundOverTrue);
        return ratios.Max(ratio => Math.Abs(ratio - 1));
    }
}
