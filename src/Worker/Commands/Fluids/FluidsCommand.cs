using System.CommandLine;
using Calorimetry.WorkingFluids;

namespace Calorimetry.Worker;

internal static class FluidsCommand
{
    public const string Name = "fluids";

    /// <summary>
    /// The command with nothing in it, which is all that the others need: they do not load the models.
    /// </summary>
    public static Command Outline() =>
        new(Name, "Absorption working fluids: entropy, vapour pressure, crystallisation limits, and fits.");

    public static Command Create(Terminal terminal)
    {
        var fluids = Outline();
        fluids.Add(new ModelListCommand(terminal).Create());
        fluids.Add(Fit(terminal));
        fluids.Add(new PolythermalCommand(terminal).Create());
        fluids.Add(new WeighingCommand(terminal).Create());
        fluids.Add(new BudgetCommand(terminal).Create());
        foreach (var model in FluidModel.All)
        {
            fluids.Add(new ModelCommand(terminal, model).Create());
        }

        return fluids;
    }

    private static Command Fit(Terminal terminal)
    {
        var fit = new Command(
            "fit",
            "Fit a polynomial, or an activity model and its solubility products, to your own table."
        );
        fit.Add(new PolynomialFitCommand(terminal).Create());
        foreach (string system in ElectrolyteFit.Systems)
        {
            fit.Add(new ElectrolyteFitCommand(terminal, ElectrolyteFit.Find(system)).Create());
        }

        return fit;
    }
}
