using System.CommandLine;
using Calorimetry.WorkingFluids;

namespace Calorimetry.Worker;

internal sealed class WeighingCommand(Terminal terminal) : FluidsSubcommand(terminal)
{
    private readonly MassOptions salt = new("salt");
    private readonly MassOptions solvent = new("solvent");

    protected override Command Declare() =>
        new("weighing", "The salt's mass fraction and its uncertainty, from two masses.")
        {
            salt.Mass,
            solvent.Mass,
            salt.Balance,
            solvent.Balance,
            Json,
        };

    protected override void Run(ParseResult parsed, List<Diagnostic> diagnostics)
    {
        var fraction = Weighing.MassFraction(salt.Read(parsed), solvent.Read(parsed));
        var output = BudgetReport.Of(fraction, fraction.Value, diagnostics);
        BudgetReport.Print(Terminal, output, parsed.GetValue(Json));
    }

    /// <summary>A mass, with either its own uncertainty or its balance's.</summary>
    private sealed class MassOptions(string part)
    {
        public Option<string> Mass { get; } =
            new($"--{part}")
            {
                Required = true,
                HelpName = "Q",
                Description =
                    $"The mass of {part}: \"8.0680 g\", or with its own standard uncertainty after ±.",
            };

        public Option<string> Balance { get; } =
            new($"--{part}-balance")
            {
                HelpName = "Q",
                Description = "The standard uncertainty of one weighing, for a mass found by difference.",
            };

        public Uncertain Read(ParseResult parsed)
        {
            var mass = CommandLine.QuantityOf(Mass, parsed.GetRequiredValue(Mass), Dimension.Mass);
            double? balanceU = null;
            if (parsed.GetValue(Balance) is { } text)
            {
                balanceU = CommandLine.QuantityOf(Balance, text, Dimension.Mass).Value;
            }

            if (mass.Value > 0 && mass.U is null && balanceU >= 0)
            {
                return Weighing.ByDifference(part, mass.Value, balanceU.Value);
            }

            if (mass.Value > 0 && mass.U is { } ownU && balanceU is null)
            {
                return Weighing.Stated(part, mass.Value, ownU);
            }

            throw new InputException(
                "wrong-value",
                $"the mass must be positive, and needs one uncertainty: after ±, or as {Balance.Name}.",
                new(Mass.Name)
            );
        }
    }
}
