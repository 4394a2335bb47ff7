namespace Calorimetry.WorkingFluids;

public sealed record FittedParameter(string Name, double Start, double Value);

/// <summary>
/// Parameters of an activity model and its solubility products, fitted to a user's measurements.
/// </summary>
/// <param name="Fitted">
/// The model's value for each observation; null where it has no solubility temperature.
/// </param>
public sealed record ElectrolyteFit(
    IReadOnlyList<FittedParameter> Parameters,
    IReadOnlyList<FitQuality> Quality,
    IReadOnlyList<double?> Fitted,
    IReadOnlyList<Diagnostic> Diagnostics
)
{
    /// <summary>The systems that can be fitted.</summary>
    public static IReadOnlyList<string> Systems => [.. Solutions.Select(solution => solution.Name)];

    private static SaltSolution[] Solutions =>
        [
            LiquacSolutions.Printed,
            NrtlSolutions.AmmoniaThiocyanate,
            NrtlSolutions.AmmoniaNitrate,
            NrtlSolutions.Bromide,
            NrtlSolutions.Chloride,
            NrtlSolutions.Nitrate,
            NrtlSolutions.Iodide,
        ];

    /// <summary>
    /// Least squares from the system's built-in values. These models have more parameters than most tables
    /// determine, so each is held weakly to its start, and the values found are not unique.
    /// </summary>
    /// <param name="parameters">
    /// Those to adjust. By default, the solubility product of each solid with data and, given activities or
    /// pressures, the model's main ones.
    /// </param>
    /// <exception cref="InputException">A name is unknown, or the data do not suit the system.</exception>
    public static ElectrolyteFit Of(
        string system,
        IReadOnlyList<Observation> data,
        IReadOnlyList<string>? parameters = null
    )
    {
        using var culture = new InvariantScope();
        var start = Find(system);
        RequireSuitable(start, data);
        var names = parameters ?? UsualParameters(start, data);
        var free = names.Distinct().Select(name => FindParameter(start, name)).ToList();
        if (free.Count == 0 || free.Count > data.Count)
        {
            throw new InputException(
                "too-few-points",
                $"{data.Count} points cannot fix {free.Count} parameters. "
                    + "Add points, or name fewer parameters."
            );
        }

        var values = new ElectrolyteRegression(start, free, data).Solve();
        var best = start.With(values);
        double?[] fitted = [.. data.Select(point => FiniteOrNull(point.PredictedBy(best)))];
        var quality = FitQuality.OfEachKind(data, fitted);
        var found = free.ConvertAll(each => new FittedParameter(each.Name, each.Value, values[each.Name]));
        return new(found, quality, fitted, Warnings(fitted, quality));
    }

    internal static SaltSolution Find(string system) =>
        Array.Find(Solutions, solution => solution.Name == system)
        ?? throw new InputException(
            "unknown-model",
            $"{Spelling.Quote(system)} cannot be fitted. "
                + $"Name polynomial or one of {string.Join(", ", Systems)}."
        );

    private static Parameter FindParameter(SaltSolution solution, string name)
    {
        var found = solution.Parameters.FirstOrDefault(parameter => parameter.Name == name);
        if (found is null)
        {
            string known = string.Join(", ", solution.Parameters.Select(parameter => parameter.Name));
            throw new InputException(
                "unknown-parameter",
                $"{solution.Name} has no parameter {Spelling.Quote(name)}. Choose from {known}."
            );
        }

        return found;
    }

    private static List<string> UsualParameters(SaltSolution solution, IReadOnlyList<Observation> data)
    {
        var names = new List<string>();
        if (data.Any(point => !point.IsSolubility))
        {
            names.AddRange(solution.Model.UsuallyFitted);
        }

        foreach (var solid in solution.Solids)
        {
            // One point fixes δ₀ alone; it takes two for δ₁ as well.
            int points = data.Count(point =>
                point.IsSolubility && solution.SolidAt(point.MassFraction) == solid
            );
            names.AddRange(solid.Corrections.Take(points).Select(correction => correction.Name));
        }

        return names;
    }

    private static void RequireSuitable(SaltSolution solution, IReadOnlyList<Observation> data)
    {
        InputException Lacks(string what) =>
            new("wrong-data", $"{solution.Name} has no {what}. Give activities of the solvent or pressures.");

        foreach (var point in data)
        {
            point.RequirePlausible();
        }

        foreach (var point in data)
        {
            if (point.IsSolubility && solution.Solids.Length == 0)
            {
                throw Lacks(
                    "solid phases; a table with only a composition and a temperature is read as solubilities"
                );
            }

            if (point.Kind == Observed.MeanActivityCoefficient && !solution.Model.IsMolal)
            {
                throw Lacks("molal activity coefficient");
            }
        }
    }

    private static double? FiniteOrNull(double? value) =>
        value is { } number && double.IsFinite(number) ? number : null;

    private static List<Diagnostic> Warnings(double?[] fitted, List<FitQuality> quality)
    {
        var warnings = new List<Diagnostic>();
        int unsolved = fitted.Count(value => value is null);
        if (unsolved > 0)
        {
            string message =
                $"the fitted model has no value for {unsolved} points, which the statistics leave out. "
                + "Free more parameters, or check those points.";
            warnings.Add(Diagnostic.Warning("no-solution", message));
        }

        if (quality.Exists(kind => kind.IsPoor))
        {
            string message =
                "the model misses the data by more than 5 K or 5 % (10 % in γ±). Free more parameters, "
                + "or check the units and that the fractions are those of the salt.";
            warnings.Add(Diagnostic.Warning("poor-fit", message));
        }

        return warnings;
    }
}
