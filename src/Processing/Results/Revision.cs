using System.Text.Json.Serialization;
using static System.FormattableString;

namespace Calorimetry.Processing;

/// <summary>A figure that a reprocessing is compared by.</summary>
internal sealed record KeyFigure(string Name, string Unit, Measured Value)
{
    /// <summary>With no more than it takes to show it.</summary>
    public KeyFigure WithoutBudget() =>
        this with
        {
            Value = new(Value.Value, Value.U) { CoverageFactor = Value.CoverageFactor },
        };
}

internal sealed record Change(string Quantity, string Unit, Measured Before, Measured After)
{
    [JsonIgnore]
    public bool Moved => !ResultComparison.Agree(Before.Value, After.Value);

    [JsonIgnore]
    public string Text
    {
        get
        {
            if (!Moved && ResultComparison.Agree(Before.U, After.U))
            {
                return $"{Quantity}: unchanged";
            }

            string both = $"{Quantity}: {Before.Text()} → {After.Text()} {Unit}";
            if (Before.Value == 0)
            {
                return both;
            }

            double percent = 100 * ((After.Value / Before.Value) - 1);
            return Invariant($"{both} ({percent:+0.00;-0.00;0.00} %)");
        }
    }
}

/// <summary>Why a run was redone, and what moved.</summary>
internal sealed record Revision(IReadOnlyList<string> Causes, IReadOnlyList<Change> Changes);
