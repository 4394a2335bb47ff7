using Calorimetry.Ingest;

namespace Calorimetry.WorkingFluids.Files;

/// <summary>Finds the columns of temperature, pressure and mass fraction by their headings.</summary>
internal static class StateColumns
{
    /// <summary>What a heading may say that a fraction is of, each with its other names.</summary>
    private static readonly string[][] Components =
    [
        ["water", "h2o"],
        ["solvent"],
        ["ammonia", "nh3"],
        ["salt"],
        ["lino3"],
        ["nascn"],
        ["libr"],
        ["licl"],
        ["lii"],
        ["naoh"],
    ];

    private static readonly string[][] Phases =
    [
        ["liquid"],
        ["vapour", "vapor", "gas"],
    ];

    /// <summary>Null where the table has none.</summary>
    /// <param name="component">What a mass fraction is to be of.</param>
    public static Column? Find(Table table, StateVariable variable, string? component) =>
        variable switch
        {
            StateVariable.Temperature => Temperature(table),
            StateVariable.Pressure => Pressure(table),
            _ => MassFraction(table, component),
        };

    public static Column? Temperature(Table table)
    {
        var found = table.Values(column => Is(column, ColumnRole.Temperature, symbol: "t"));
        return found.Count == 0 ? null : table.One(found, "the temperature", "T (K)");
    }

    public static Column? Pressure(Table table)
    {
        var found = table.Values(column => Is(column, ColumnRole.Pressure, symbol: "p"));
        return found.Count == 0 ? null : table.One(found, "the pressure", "p (kPa)");
    }

    /// <summary>A column that names another component is refused: it would give a wrong number.</summary>
    public static Column? MassFraction(Table table, string? component)
    {
        var fractions = table.Values(IsMassFraction);
        if (fractions.Count == 0)
        {
            return null;
        }

        var foreign = ForeignNames(component);
        var suitable = fractions.FindAll(column => !Mentions(column.Header.Text, foreign));
        return table.One(suitable, $"the mass fraction of {component}", "w");
    }

    public static double[] InSI(
        Table table,
        Column column,
        StateVariable variable,
        List<Diagnostic> diagnostics
    )
    {
        if (variable != StateVariable.MassFraction)
        {
            return table.InSI(column, diagnostics, variable.ToDimension());
        }

        // A fraction needs no unit, but may be in per cent.
        return Statistics.Scaled(table.Numbers(column, diagnostics), column.Unit?.Scale ?? 1);
    }

    /// <summary>A bare symbol counts too, so that the refusal can ask for its unit.</summary>
    private static bool Is(Column column, ColumnRole role, string symbol)
    {
        bool isBareSymbol = column.Unit is null && column.Header.NameWords is [var word] && word == symbol;
        return ColumnRoles.Of(column) == role || isBareSymbol;
    }

    private static bool IsMassFraction(Column column)
    {
        bool isFraction = column.Header.Has("w", "wt", "fraction", "massfraction");
        bool isMolar = column.Header.Has("mole", "molar");
        bool isRatio = column.Unit is null || column.Unit.Dimension == Dimension.Ratio;
        return isFraction && !isMolar && isRatio;
    }

    /// <summary>The words that mark a heading as being of another component or phase.</summary>
    private static List<string> ForeignNames(string? component)
    {
        string wanted = component?.Split(" (")[0] ?? "";

        // A fraction that is not ammonia's is a salt's, and so is of the liquid.
        if (!Mentions(wanted, ["ammonia"]))
        {
            wanted += " salt liquid";
        }

        bool phaseMatters = Mentions(wanted, ["liquid", "vapour"]);
        var known = phaseMatters ? Components.Concat(Phases) : Components;
        return [.. known.Where(names => !Mentions(wanted, names)).SelectMany(names => names)];
    }

    private static bool Mentions(string text, IEnumerable<string> words)
    {
        string folded = Spelling.Fold(text);
        return words.Any(word => folded.Contains(word, StringComparison.Ordinal));
    }
}
