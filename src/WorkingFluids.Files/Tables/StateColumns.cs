using Calorimetry.Ingest;

namespace Calorimetry.WorkingFluids.Files;

/// <summary>Finds the columns of temperature, pressure and mass fraction by their headings.</summary>
internal static class StateColumns
{
    /// <summary>What a heading may say that a fraction is of, each with its other names.</summary>
    private static readonly string[][] Components =
    [
        ["water", "h2o", "eau", "agua", "wasser"],
        ["solvent"],
        ["ammonia", "nh3", "amoniaco"],
        ["salt", "sel", "sal", "absorbent"],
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

    /// <summary>
    /// The words of these tables that a calorimeter's have no use for, as headings are cut into words.
    /// </summary>
    private static readonly string[] Vocabulary =
    [
        .. Components.Concat(Phases).SelectMany(names => names).SelectMany(Header.WordsOf),
        "li",
        "na",
        "br",
        "cl",
        "no",
        "oh",
        "scn",
        "lithium",
        "sodium",
        "bromide",
        "chloride",
        "iodide",
        "nitrate",
        "activity",
        "aw",
        "coefficient",
        "gamma",
        "molal",
        "ionic",
        "sat",
        "saturation",
        "crystallisation",
        "crystallization",
        "solubility",
        "bubble",
        "equilibrium",
        "eq",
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
        var found = table
            .Values(column => Is(column, ColumnRole.Temperature, symbol: "t"))
            .PreferringMeasured();
        return found.Count == 0 ? null : table.One(found, "the temperature", "T (K)");
    }

    public static Column? Pressure(Table table)
    {
        var found = table.Values(column => Is(column, ColumnRole.Pressure, symbol: "p")).PreferringMeasured();
        return found.Count == 0 ? null : table.One(found, "the pressure", "p (kPa)");
    }

    /// <summary>A column that names another component is refused: it would give a wrong number.</summary>
    public static Column? MassFraction(Table table, string? component)
    {
        var all = table.Values(column => Fractions.BasisOf(column.Header) is not null);
        var fractions = all.FindAll(IsMassFraction);
        if (fractions.Count == 0)
        {
            bool hasMolality = table.Columns.Any(column => IsMolality(column.Header));
            return all.Count == 0 || hasMolality || component is null
                ? null
                : throw NotByMass(table, all[0], component);
        }

        var foreign = ForeignNames(component);
        var suitable = fractions.FindAll(column => !Mentions(column.Header.Text, foreign));
        if (suitable.Count == 0)
        {
            string message =
                $"column {fractions[0].Quoted} is of another component or phase, and the model "
                + $"takes the mass fraction of {component}. Work that out in a copy: of two "
                + "components, it is 1 − w.";
            throw new InputException("missing-column", message, table.HeaderPlace);
        }

        return table.One(suitable, $"the mass fraction of {component}", "w");
    }

    /// <summary>Refuses a transform or a difference of the quantity, and says what else is assumed.</summary>
    public static void CheckHeading(Table table, Column column, string takenAs, List<Diagnostic> diagnostics)
    {
        if (column.Header.Says(Sense.Transformed | Sense.Deviation) || column.Header.Has("osmotic", "vacuum"))
        {
            throw new InputException(
                "wrong-quantity",
                $"by its heading, column {column.Quoted} is not {takenAs} itself. Convert it in a "
                    + "copy, and head it so.",
                table.HeaderPlace
            );
        }

        table.SayWhatIsAssumed(column, takenAs, Severity.Warning, diagnostics, Vocabulary);
    }

    public static bool IsMolality(Header header) =>
        header.Has("molality")
        || header is { Meaning.Symbol: "m" or "b", Unit.Dimension: Dimension.AmountPerMass };

    /// <summary>A ratio needs no unit, but may be in per cent.</summary>
    public static double[] Ratios(Table table, Column column, List<Diagnostic> diagnostics) =>
        Statistics.Scaled(
            table.WithoutFactor(column, diagnostics),
            column.Unit is { Dimension: Dimension.Ratio } unit ? unit.Scale : 1
        );

    public static double[] InSI(
        Table table,
        Column column,
        StateVariable variable,
        List<Diagnostic> diagnostics
    )
    {
        if (variable != StateVariable.MassFraction)
        {
            CheckHeading(table, column, $"the {variable.ToString().ToLowerInvariant()}", diagnostics);
            return table.InSI(column, diagnostics, variable.ToDimension());
        }

        CheckHeading(table, column, "a mass fraction", diagnostics);
        if (Fractions.BasisOf(column.Header) != RatioBasis.Mass)
        {
            string message =
                $"column {column.Quoted} was taken as a fraction by mass. Say so in its heading, or "
                + "convert it.";
            diagnostics.Add(Diagnostic.Warning("assumed-meaning", message, table.HeaderPlace));
        }

        return Ratios(table, column, diagnostics);
    }

    /// <summary>A bare symbol counts too, so that the refusal can ask for its unit.</summary>
    private static bool Is(Column column, ColumnRole role, string symbol)
    {
        bool isBareSymbol = column.Unit is null && column.Header.NameWords is [var word] && word == symbol;
        return ColumnRoles.Of(column) == role || isBareSymbol;
    }

    /// <summary>Said to be by mass, or called a fraction with nothing to suggest another basis.</summary>
    private static bool IsMassFraction(Column column)
    {
        var header = column.Header;
        bool suggestsAnother =
            header.Says(Sense.ByMole | Sense.ByVolume | Sense.Volume)
            || header.Unit is { Basis: not RatioBasis.Unstated };
        bool isPlainFraction =
            Fractions.BasisOf(header) == RatioBasis.Unstated
            && header.Says(Sense.Fraction)
            && !suggestsAnother;
        return Fractions.BasisOf(header) == RatioBasis.Mass || isPlainFraction;
    }

    /// <summary>A mole fraction of a salt may count its ions or not, so it is not converted.</summary>
    private static InputException NotByMass(Table table, Column column, string? component) =>
        new(
            "wrong-unit",
            $"column {column.Quoted} is not a mass fraction, by its heading, and the model takes "
                + "the mass fraction of "
                + $"{component}. If it is by mole or by volume, convert it in a copy; then head it \"w\".",
            table.HeaderPlace
        );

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
