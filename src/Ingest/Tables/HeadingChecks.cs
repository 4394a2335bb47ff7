namespace Calorimetry.Ingest;

/// <summary>What is asked of the heading of every column that a result depends on.</summary>
internal static class HeadingChecks
{
    /// <summary>
    /// Says which words of a heading were not understood, and what was assumed in spite of them.
    /// </summary>
    /// <param name="takenAs">"the loading".</param>
    /// <param name="alsoKnown">
    /// Words that the caller understands, besides those of the <see cref="Lexicon"/>.
    /// </param>
    public static void SayWhatIsAssumed(
        this Table table,
        Column column,
        string takenAs,
        Severity severity,
        List<Diagnostic> diagnostics,
        params string[] alsoKnown
    )
    {
        var unknown = column.Header.Unknown.Except(alsoKnown).Select(word => Spelling.Quote(word)).ToList();
        if (unknown.Count == 0)
        {
            return;
        }

        string words = string.Join(" and ", unknown);
        string message =
            $"column {column.Quoted} was taken as {takenAs}, on the assumption that {words}, "
            + "which is not understood, does not change that. If it does, convert the column in a copy.";
        var place = table.HeaderPlace;
        diagnostics.Add(new(severity, "assumed-meaning", message, place.File, place.Line));
    }

    /// <summary>A column's numbers in its unit: those under "100 w" are divided by 100.</summary>
    public static double[] WithoutFactor(this Table table, Column column, List<Diagnostic> diagnostics)
    {
        var name = column.Header.Meaning;
        if (name.HasDoubtfulFactor)
        {
            throw table.DoubtfulFactor(column);
        }

        double[] written = table.Numbers(column, diagnostics);
        return name.Factor == 1 ? written : Array.ConvertAll(written, value => value / name.Factor);
    }

    /// <summary>For numbers that keep their own unit. A cell that is only shown as 4% holds 0.04.</summary>
    public static double[] AsHeaded(this Table table, Column column, List<Diagnostic> diagnostics)
    {
        double[] numbers = table.Numbers(column, diagnostics);
        return column.Header is { Unit: { IsPercent: true } percent, UnitText: null }
            ? Statistics.Scaled(numbers, percent.Scale)
            : numbers;
    }

    public static InputException DoubtfulFactor(this Table table, Column column) =>
        new(
            "wrong-unit",
            $"the heading of column {column.Quoted} holds a power of ten, and does not show whether "
                + "the values "
                + "are to be multiplied or divided by it. In a copy, convert them and give the plain unit.",
            table.HeaderPlace
        );

    /// <summary>Those that qualify, or all where none does.</summary>
    public static List<Column> Preferring(this List<Column> columns, Func<Header, bool> qualifies)
    {
        var preferred = columns.FindAll(column => qualifies(column.Header));
        return preferred.Count > 0 ? preferred : columns;
    }

    /// <summary>
    /// A word that is not understood sets it apart from a rival, and so may not be harmless.
    /// </summary>
    public static bool IsDoubtfulAmong(this Column column, List<Column> rivals) =>
        rivals.Exists(rival => column.Header.Meaning.Unknown.Except(rival.Header.Meaning.Words).Any());

    /// <summary>Measured values outrank those of a model or of the literature.</summary>
    public static List<Column> PreferringMeasured(this List<Column> columns) =>
        columns.Preferring(IsMeasured);

    /// <summary>For a column that was used because no measured one stands beside it.</summary>
    public static void WarnIfNotMeasured(this Table table, Column column, List<Diagnostic> diagnostics)
    {
        if (!IsMeasured(column.Header))
        {
            string message =
                $"column {column.Quoted} is used, though its heading says that it is not your measurement. "
                + "Check that the table has no measured column under a heading that was not understood.";
            diagnostics.Add(Diagnostic.Warning("assumed-meaning", message, table.HeaderPlace));
        }
    }

    /// <summary>
    /// Tells of the columns that hold the same quantity as a used one, and were passed over.
    /// </summary>
    public static void NotePassedOver(
        this Table table,
        IEnumerable<Column> columns,
        List<Diagnostic> diagnostics
    )
    {
        foreach (var column in columns)
        {
            string message = $"column {column.Quoted} ({HeadingDescription.Of(column)}) is not used.";
            diagnostics.Add(Diagnostic.Info("unused-column", message, table.HeaderPlace));
        }
    }

    private static bool IsMeasured(Header header) =>
        !header.Says(Sense.Calculated | Sense.Reference | Sense.SetPoint);
}
