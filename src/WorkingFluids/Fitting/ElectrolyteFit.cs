using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Optimization;

namespace Calorimetry.WorkingFluids;

public enum Observed
{
    /// <summary>The solution is just saturated at this composition and temperature.</summary>
    Solubility,
    SolventActivity,
    MeanActivityCoefficient,

    /// <summary>In Pa.</summary>
    Pressure,
}

/// <summary>A measurement on a salt solution, at a mass fraction of salt.</summary>
/// <param name="Value">Not used for a solubility, where the temperature is what was measured.</param>
public sealed record Observation(Observed Kind, double MassFraction, double Kelvin, double Value = 0);

public sealed record FittedParameter(string Name, double Start, double Value);

/// <param name="Statistics">In K for a solubility, in Pa for a pressure.</param>
/// <param name="RelativeRms">Of fitted over observed, less one.</param>
public sealed record FitQuality(Observed Kind, FitStatistics Statistics, double RelativeRms);

/// <summary>Parameters of an activity model and its solubility products, fitted to a user's measurements.</summary>
/// <param name="Fitted">The model's value for each observation; null where it has no solubility temperature.</param>
public sealed record ElectrolyteFit(
    IReadOnlyList<FittedParameter> Parameters,
    IReadOnlyList<FitQuality> Quality,
    IReadOnlyList<double?> Fitted,
    IReadOnlyList<Diagnostic> Diagnostics
)
{
    /// <summary>What counts as one unit of misfit: 1 K in a solubility temperature, 1 % in an activity or pressure, 2 % in γ±.</summary>
    private const double RelativeMisfit = 0.01;

    private const double Hopeless = 1e3;

    /// <summary>How fast ln(supersaturation) may fall with temperature, per kelvin, and the offsets in K at which that is asked for.</summary>
    private static readonly double[] Slopes = [0.01, 0.03, 0.1];
    private static readonly double[] Offsets = [0, -15, 15];

    /// <summary>The systems that can be fitted.</summary>
    public static IReadOnlyList<string> Systems => [.. Solutions.Select(solution => solution.Name)];

    private static SaltSolution[] Solutions =>
        [
            Liquac.Printed,
            NrtlModels.AmmoniaThiocyanate,
            NrtlModels.AmmoniaNitrate,
            NrtlModels.Bromide,
            NrtlModels.Chloride,
            NrtlModels.Nitrate,
            NrtlModels.Iodide,
        ];

    /// <summary>
    /// Least squares from the system's built-in values. These models have more parameters than most tables determine, so
    /// each is held weakly to its start, and the values found are not unique.
    /// </summary>
    /// <param name="parameters">Those to adjust. By default, the solubility product of each solid with data and, given activities or pressures, the model's main ones.</param>
    /// <exception cref="InputException">A name is unknown, or the data do not suit the system.</exception>
    public static ElectrolyteFit Of(
        string system,
        IReadOnlyList<Observation> data,
        IReadOnlyList<string>? parameters = null
    )
    {
        using var culture = new InvariantScope();
        var start = Find(system);
        Solid? SolidOf(Observation o) =>
            o.Kind != Observed.Solubility
                ? null
                : start.Solids.MinBy(s => Math.Max(s.Low - o.MassFraction, o.MassFraction - s.High));
        Check(start, data);
        var solids = data.Select(SolidOf).ToList();
        string[] usual =
        [
            .. data.Any(o => o.Kind != Observed.Solubility) ? start.UsuallyFitted : [],
            .. start
                .Solids.SelectMany(s => s.Corrections().Take(Math.Min(2, solids.Count(own => own == s))))
                .Select(p => p.Name),
        ];
        var free = (parameters ?? usual)
            .Distinct()
            .Select(name =>
                Array.Find(start.Parameters, p => p.Name == name)
                ?? throw new InputException(
                    "unknown-parameter",
                    $"{system} has no parameter {Spelling.Quote(name)}. Choose from {string.Join(", ", start.Parameters.Select(p => p.Name))}."
                )
            )
            .ToList();
        if (free.Count == 0 || free.Count > data.Count)
        {
            throw new InputException(
                "too-few-points",
                $"{data.Count} points cannot fix {free.Count} parameters. Add points, or name fewer parameters."
            );
        }

        SaltSolution At(Vector<double> z) =>
            start.With(
                free.Index().ToDictionary(p => p.Item.Name, p => p.Item.Value + (z[p.Index] * p.Item.Scale))
            );
        IEnumerable<double> Misfits(
            SaltSolution s,
            Func<SaltSolution, Solid, Observation, double> ofSolubility
        ) => data.Select((o, i) => solids[i] is { } solid ? ofSolubility(s, solid, o) : Misfit(s, o));

        // Far from the fit there may be no solubility temperature at all, so the saturation condition is met first. That
        // alone is met as well by a solid that does not dissolve on warming, so several slopes are tried as starts.
        IEnumerable<double> Exact(Vector<double> z) =>
            Misfits(At(z), (s, solid, o) =>
                (s.SolubilityTemperature(solid, o.MassFraction) ?? (o.Kelvin + Hopeless)) - o.Kelvin
            );
        Vector<double> Rough(double slope) =>
            Minimise(Vector<double>.Build.Dense(free.Count), z =>
                Offsets.SelectMany(offset =>
                    Misfits(At(z), (s, solid, o) =>
                        (s.Supersaturation(solid, o.MassFraction, o.Kelvin + offset) + (slope * offset))
                        / (offset == 0 ? 0.02 : 0.2)
                    )
                )
            );
        var found = Slopes
            .Take(solids.Any(solid => solid is not null) ? Slopes.Length : 1)
            .Select(slope => Minimise(Rough(slope), Exact))
            .OrderBy(z => Exact(z).Concat(z).Sum(r => double.IsFinite(r) ? r * r : Hopeless * Hopeless))
            .First();
        var best = At(found);
        double?[] fitted =
        [
            .. data.Select(
                (o, i) =>
                    (
                        solids[i] is { } solid
                            ? best.SolubilityTemperature(solid, o.MassFraction)
                            : Predict(best, o)
                    )
                        is { } value
                    && double.IsFinite(value)
                        ? value
                        : (double?)null
            ),
        ];
        var quality = data.Zip(fitted)
            .Where(p => p.Second is not null)
            .GroupBy(p => p.First.Kind)
            .Select(g =>
            {
                double[] y =
                    [.. g.Select(p => g.Key == Observed.Solubility ? p.First.Kelvin : p.First.Value)],
                    f = [.. g.Select(p => p.Second ?? 0)];
                return new FitQuality(
                    g.Key,
                    FitStatistics.Of(y, f),
                    Math.Sqrt(f.Zip(y, (a, b) => Square((a / b) - 1)).Average())
                );
            })
            .ToList();
        Diagnostic?[] remarks =
        [
            fitted.Contains(null)
                ? Diagnostic.Warning(
                    "no-solution",
                    $"the fitted model has no value for {fitted.Count(f => f is null)} points, which the statistics leave out. Free more parameters, or check those points."
                )
                : null,
            quality.Any(q =>
                q.Kind == Observed.Solubility
                    ? q.Statistics.Rmse > 5
                    : q.RelativeRms > (q.Kind == Observed.MeanActivityCoefficient ? 0.1 : 0.05)
            )
                ? Diagnostic.Warning(
                    "poor-fit",
                    "the model misses the data by more than 5 K or 5 % (10 % in γ±). Free more parameters, or check the units and that the fractions are those of the salt."
                )
                : null,
        ];
        return new(
            [.. free.Select((p, i) => new FittedParameter(p.Name, p.Value, p.Value + (found[i] * p.Scale)))],
            quality,
            fitted,
            [.. remarks.OfType<Diagnostic>()]
        );
    }

    internal static SaltSolution Find(string system) =>
        Array.Find(Solutions, solution => solution.Name == system)
        ?? throw new InputException(
            "unknown-model",
            $"{Spelling.Quote(system)} cannot be fitted. Name polynomial or one of {string.Join(", ", Systems)}."
        );

    private static void Check(SaltSolution solution, IReadOnlyList<Observation> data)
    {
        if (
            data.FirstOrDefault(o =>
                !(
                    o.MassFraction is > 0 and < 1
                    && o.Kelvin is > 200 and < 450
                    && (o.Kind == Observed.Solubility || o.Value > 0)
                )
            ) is
            { } odd
        )
        {
            throw new InputException(
                "out-of-range",
                $"the point at w = {odd.MassFraction:G4} and {odd.Kelvin:G5} K is outside 0 to 1 and 200 to 450 K, or its value is not positive. Check it and the units."
            );
        }

        if (
            data.FirstOrDefault(o =>
                (o.Kind == Observed.Solubility && solution.Solids.Length == 0)
                || (o.Kind == Observed.MeanActivityCoefficient && !solution.Molal)
            ) is
            { } unusable
        )
        {
            throw new InputException(
                "wrong-data",
                $"{solution.Name} has no {(unusable.Kind == Observed.Solubility ? "solid phases; a table with only a composition and a temperature is read as solubilities" : "molal activity coefficient")}. Give activities of the solvent or pressures."
            );
        }
    }

    private static double Predict(SaltSolution solution, Observation o) =>
        o.Kind switch
        {
            Observed.MeanActivityCoefficient => solution.MeanCoefficient(o.MassFraction, o.Kelvin),
            Observed.Pressure => solution.Solvent.PressureAt(
                Math.Exp(solution.At(o.MassFraction, o.Kelvin).Solvent),
                o.Kelvin
            ),
            _ => Math.Exp(solution.At(o.MassFraction, o.Kelvin).Solvent),
        };

    private static double Misfit(SaltSolution solution, Observation o) =>
        Math.Log(Predict(solution, o) / o.Value)
        / (RelativeMisfit * (o.Kind == Observed.MeanActivityCoefficient ? 2 : 1));

    private static Vector<double> Minimise(
        Vector<double> start,
        Func<Vector<double>, IEnumerable<double>> misfits
    )
    {
        Vector<double> All(Vector<double> z) =>
            Vector<double>.Build.DenseOfEnumerable(
                misfits(z)
                    .Select(r => double.IsFinite(r) ? Math.Clamp(r, -Hopeless, Hopeless) : Hopeless)
                    .Concat(z)
            );
        Matrix<double> Jacobian(Vector<double> z) =>
            Matrix<double>.Build.DenseOfColumnVectors(
                (Matrix<double>.Build.DenseIdentity(z.Count) * 1e-6)
                    .EnumerateColumns()
                    .Select(step => (All(z + step) - All(z - step)) / 2e-6)
            );
        var zeros = Vector<double>.Build.Dense(All(start).Count);
        var objective = ObjectiveFunction.NonlinearModel(
            (z, _) => All(z),
            (z, _) => Jacobian(z),
            zeros,
            zeros
        );
        return new LevenbergMarquardtMinimizer(
            gradientTolerance: 1e-9,
            stepTolerance: 1e-11,
            functionTolerance: 1e-14,
            maximumIterations: 60
        )
            .FindMinimum(objective, start)
            .MinimizingPoint;
    }
}
