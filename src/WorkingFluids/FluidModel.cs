namespace Calorimetry.WorkingFluids;

/// <summary>A property of a working fluid, with all that is needed to decide whether to trust it.</summary>
public sealed class FluidModel
{
    private static readonly Lazy<IReadOnlyList<FluidModel>> Catalogue = new(ModelCatalogue.Gather);

    private readonly Func<FluidState, ModelValue> formula;
    private readonly ModelInput[] inputs;

    internal FluidModel(
        string name,
        Property property,
        ModelInput[] inputs,
        Pedigree pedigree,
        Func<FluidState, ModelValue> formula
    )
    {
        Name = name;
        Property = property;
        Pedigree = pedigree;
        this.inputs = inputs;
        this.formula = formula;
    }

    public static IReadOnlyList<FluidModel> All => Catalogue.Value;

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

    /// <summary>
    /// Where an entropy or enthalpy is zero. Values with different zeros must not meet in one balance.
    /// </summary>
    public string? Zero => Pedigree.Zero;

    /// <summary>Limits within the ranges of the inputs.</summary>
    public string? Limits { get; internal init; }

    /// <summary>
    /// For a solubility temperature, the model of the saturated composition at a temperature.
    /// </summary>
    public FluidModel? Inverse { get; internal init; }

    internal Property Property { get; }

    internal Pedigree Pedigree { get; }

    /// <summary>What to use beyond this model's range.</summary>
    internal string? Instead { get; init; }

    internal string CoefficientsLabel => Coefficients.ToString().ToLowerInvariant();

    /// <summary>Every model takes a mass fraction, though its inverse does not.</summary>
    internal ModelInput Fraction => inputs.First(input => input.Variable == StateVariable.MassFraction);

    /// <summary>The model of that name, or null.</summary>
    public static FluidModel? Find(string name) =>
        All.FirstOrDefault(model => model.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    /// <exception cref="InputException">
    /// An input is missing, or the model does not hold at this state.
    /// </exception>
    public ModelValue Evaluate(FluidState state)
    {
        foreach (var input in inputs)
        {
            if (state[input.Variable] is not { } value)
            {
                throw Missing(input);
            }

            if (!input.Holds(value))
            {
                throw Outside(input, value);
            }
        }

        var result = formula(state);
        if (Coefficients == Coefficients.Unvalidated)
        {
            return result.Warn("unvalidated", $"this is an unvalidated estimate. {Accuracy}");
        }

        return result;
    }

    internal static InputException OutOfRange(string message) => new("out-of-range", message);

    /// <summary>Null where the model does not depend on the variable.</summary>
    internal ModelInput? Input(StateVariable variable) =>
        Array.Find(inputs, input => input.Variable == variable);

    /// <summary>This model, or its inverse where the states give temperatures and no composition.</summary>
    internal FluidModel OrInverseFor(IReadOnlyList<FluidState> states)
    {
        bool hasComposition = states.Any(state => state.MassFraction is not null);
        bool hasTemperature = states.Any(state => state.Kelvin is not null);
        return Inverse is not null && hasTemperature && !hasComposition ? Inverse : this;
    }

    /// <summary>A remark on each variable that a state gives and the model does not take.</summary>
    internal IEnumerable<Diagnostic> UnusedInputs(FluidState state)
    {
        foreach (var variable in StateVariables.All)
        {
            if (state[variable] is not null && Input(variable) is null)
            {
                string message = $"{Name} does not depend on the {variable.Key()} given.";
                yield return Diagnostic.Info("unused-input", message);
            }
        }
    }

    private InputException Missing(ModelInput input) =>
        new("missing-input", $"{Name} needs the {input.Label}, from {input.Range}.");

    private InputException Outside(ModelInput input, double value) =>
        OutOfRange(
            $"the {input.Label} is {input.Show(value)}, and {Name} holds from {input.Range}. "
                + WayOut(input, value)
        );

    private string WayOut(ModelInput input, double value)
    {
        if (input.Variable != StateVariable.MassFraction)
        {
            return Instead ?? "Check the value and its unit.";
        }

        if (value > 1)
        {
            return "A mass fraction is from 0 to 1.";
        }

        return Instead ?? "Check the value, and which component it is of.";
    }
}
