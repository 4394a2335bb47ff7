using System.Reflection;

namespace Calorimetry.WorkingFluids;

/// <summary>Whose numbers a model uses.</summary>
public enum Coefficients
{
    /// <summary>The authors', with misprints corrected.</summary>
    Published,

    /// <summary>Some or all were fitted again, and are not the authors'.</summary>
    Refitted,

    /// <summary>Some stand in for ones that the authors did not publish or that fail.</summary>
    Substitute,

    /// <summary>An estimate that no data confirm.</summary>
    Unvalidated,
}

/// <summary>A file of models. Every class that implements this is found by itself, so a new model is one new file.</summary>
internal interface IModelSource
{
    IEnumerable<FluidModel> Models { get; }
}

/// <summary>A property of a working fluid, with all that is needed to decide whether to trust it.</summary>
public sealed class FluidModel
{
    private static readonly Lazy<IReadOnlyList<FluidModel>> Found = new(() =>
    {
        using var culture = new InvariantScope();
        return
        [
            .. Assembly
                .GetExecutingAssembly()
                .GetTypes()
                .Where(type => type.IsClass && type.IsAssignableTo(typeof(IModelSource)))
                .Select(Activator.CreateInstance)
                .OfType<IModelSource>()
                .SelectMany(source => source.Models)
                .OrderBy(model => model.Name, StringComparer.Ordinal),
        ];
    });

    private readonly Func<FluidState, ModelValue> formula;
    private readonly ModelInput[] inputs;

    internal FluidModel(
        string name,
        Property property,
        ModelInput[] inputs,
        Pedigree pedigree,
        Func<FluidState, ModelValue> formula
    ) => (Name, Property, this.inputs, Pedigree, this.formula) = (name, property, inputs, pedigree, formula);

    public static IReadOnlyList<FluidModel> All => Found.Value;

    public string Name { get; }

    public string Quantity => Property.Name;

    /// <summary>SI.</summary>
    public string Unit => Property.Unit;

    public IReadOnlyList<ModelInput> Inputs => inputs;

    /// <summary>The publication, and which coefficients are not its authors'.</summary>
    public string Source => Pedigree.Source;

    public Coefficients Coefficients => Pedigree.Coefficients;

    /// <summary>What had to be changed from the publication.</summary>
    public string Corrections => Pedigree.Corrections;

    /// <summary>As measured, and against what.</summary>
    public string Accuracy => Pedigree.Accuracy;

    /// <summary>Where an entropy or enthalpy is zero. Values with different zeros must not meet in one balance.</summary>
    public string? Zero => Pedigree.Zero;

    /// <summary>Limits within the ranges of the inputs.</summary>
    public string? Limits { get; internal init; }

    /// <summary>For a solubility temperature, the model of the saturated composition at a temperature.</summary>
    public FluidModel? Inverse { get; internal init; }

    internal Property Property { get; }

    internal Pedigree Pedigree { get; }

    /// <summary>What to use beyond this model's range.</summary>
    internal string? Instead { get; init; }

    /// <summary>The model of that name, or null.</summary>
    public static FluidModel? Find(string name) =>
        All.FirstOrDefault(model => model.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    /// <exception cref="InputException">An input is missing, or the model does not hold at this state.</exception>
    public ModelValue Evaluate(FluidState state)
    {
        foreach (var input in inputs)
        {
            if (state[input.Variable] is not { } value)
            {
                throw new InputException(
                    "missing-input",
                    $"{Name} needs the {input.Label}, from {input.Range}."
                );
            }

            if (!input.Holds(value))
            {
                string hint =
                    input.Variable == StateVariable.MassFraction && value > 1
                        ? "A mass fraction is from 0 to 1."
                        : Instead ?? "Check the value, and which component it is of.";
                throw OutOfRange(
                    $"the {input.Label} is {input.Show(value)}, and {Name} holds from {input.Range}. {(input.Variable == StateVariable.MassFraction ? hint : Instead ?? "Check the value and its unit.")}"
                );
            }
        }

        var result = formula(state);
        return Coefficients == Coefficients.Unvalidated
            ? result.WarnIf(true, "unvalidated", $"this is an unvalidated estimate. {Accuracy}")
            : result;
    }

    internal static InputException OutOfRange(FormattableString message) =>
        new("out-of-range", FormattableString.Invariant(message));
}

internal sealed record Pedigree(
    string Source,
    Coefficients Coefficients,
    string Corrections,
    string Accuracy,
    string? Zero = null
);

/// <summary>A quantity with its SI unit, and the symbol, unit and scale in which people read it.</summary>
internal sealed record Property(string Name, string Unit, string Symbol, string ShownUnit, double ShownPerSI)
{
    public static Property Entropy { get; } = new("specific entropy", "J/(kg K)", "s", "kJ/(kg K)", 1e-3);

    public static Property Enthalpy { get; } = new("specific enthalpy", "J/kg", "h", "kJ/kg", 1e-3);

    public static Property Pressure { get; } = new("vapour pressure", "Pa", "p", "kPa", 1e-3);

    public static Property DewPoint { get; } = new("dew point", "K", "dew point", "K", 1);

    public static Property Activity { get; } = new("activity of the solvent", "1", "a", "", 1);

    public static Property SolubilityTemperature { get; } = new("solubility temperature", "K", "T", "K", 1);

    public static Property SaturatedFraction { get; } =
        new("saturated mass fraction", "kg/kg", "w", "kg/kg", 1);
}
