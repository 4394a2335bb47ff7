namespace Calorimetry.Ingest;

/// <summary>
/// The columns of one curve. Several curves stand side by side where the loading's column is repeated, or
/// where one loading has an enthalpy for each of several conditions.
/// </summary>
/// <param name="Enthalpies">Its enthalpy, perhaps on more than one basis.</param>
/// <param name="Others">What stands with them and is neither.</param>
/// <param name="Place">Where in the table they stand.</param>
/// <param name="Conditions">Those that the headings state.</param>
internal sealed record SeriesColumns(
    Column Loading,
    List<Column> Enthalpies,
    List<Column> Others,
    Range Place,
    StatedConditions Conditions
)
{
    public static List<SeriesColumns> In(Table table, List<Diagnostic> diagnostics)
    {
        var loadings = LoadingColumn.Candidates(table, diagnostics);
        if (loadings.Count == 0)
        {
            throw table.NotOneColumn(loadings, "the loading", LoadingColumn.Example);
        }

        var enthalpies = EnthalpyColumn.Candidates(table, diagnostics);
        if (enthalpies.Count == 0)
        {
            throw table.NotOneColumn(enthalpies, "the enthalpy", EnthalpyColumn.Example);
        }

        var others = table.Values(column =>
            !loadings.Contains(column) && !CurveHeadings.IsEnthalpy(column.Header)
        );
        int[] starts = Starts(table, loadings);
        var series = new List<SeriesColumns>();
        foreach (var (index, loading) in loadings.Index())
        {
            int end = index + 1 < starts.Length ? starts[index + 1] : table.Columns.Count;
            bool IsWithin(Column column) =>
                table.IndexOf(column) >= starts[index] && table.IndexOf(column) < end;
            bool IsShared(Column column) => table.IndexOf(column) < starts[0];

            var own = enthalpies.FindAll(column => loadings.Count == 1 || IsWithin(column));
            if (own.Count == 0)
            {
                throw table.NotOneColumn(loadings, "the loading", LoadingColumn.Example);
            }

            var beside = others.FindAll(column => IsWithin(column) || IsShared(column));
            var groups = ByConditions(own).ToList();
            string? amines = loadings.Count == 1 ? null : StatedConditions.AminesAmong(loading.Header.Words);
            var ofHeading = loading.Header.Conditions.Or(new() { Amines = amines });
            foreach (var (conditions, columns) in groups)
            {
                var ofLoading = loadings.Count == 1 ? Range.All : starts[index]..end;
                var place =
                    groups.Count == 1
                        ? ofLoading
                        : table.IndexOf(columns[0])..(table.IndexOf(columns[^1]) + 1);
                series.Add(new(loading, columns, beside, place, conditions.Or(ofHeading)));
            }
        }

        return series;
    }

    /// <summary>
    /// Where each loading's columns begin. In "p, α, H, p, α, H" the p goes with the α after it, since the
    /// same heading stands before every α.
    /// </summary>
    private static int[] Starts(Table table, List<Column> loadings)
    {
        int[] at = [.. loadings.Select(table.IndexOf)];
        string KindAt(int index)
        {
            var column = table.Columns[index];
            var unconditioned = column.Header with { Conditions = StatedConditions.None };
            return HeadingDescription.Of(column with { Header = unconditioned });
        }

        bool Repeats(int before) =>
            at.Zip(at.Skip(1))
                .All(pair =>
                    pair.Second - before > pair.First
                    && KindAt(pair.First - before) == KindAt(pair.Second - before)
                );

        int lead = Enumerable.Range(1, at[0]).TakeWhile(Repeats).Count();
        return Array.ConvertAll(at, index => index - lead);
    }

    private static IEnumerable<(StatedConditions Conditions, List<Column> Columns)> ByConditions(
        List<Column> enthalpies
    )
    {
        // A column that states no conditions is not thereby at other ones than its neighbour.
        var stated = enthalpies
            .Select(column => column.Header.Conditions)
            .Where(own => own != StatedConditions.None)
            .Distinct()
            .ToList();
        StatedConditions ConditionsOf(Column column) =>
            stated is [var only] ? only : column.Header.Conditions;
        foreach (var alike in enthalpies.GroupBy(ConditionsOf))
        {
            // "H MEA" and "H CO2" are one curve on two bases; "H MEA" and "H DEA" are two curves.
            bool basesRepeat =
                alike.DistinctBy(column => CurveHeadings.BasisOf(column.Header).Substance).Count()
                < alike.Count();
            var labelled = alike.GroupBy(column => LabelOf(column.Header)).ToList();
            if (basesRepeat && labelled.TrueForAll(group => group.Key != StatedConditions.None))
            {
                foreach (var group in labelled)
                {
                    yield return (
                        alike.Key.Or(group.Key with { Other = null }).And(group.Key.Other),
                        [.. group]
                    );
                }
            }
            else
            {
                string? solvent =
                    alike.Key.MassFraction is null && alike.Key.Other is null
                        ? null
                        : LabelOf(alike.First().Header).Amines;
                yield return (alike.Key with { Amines = alike.Key.Amines ?? solvent }, [.. alike]);
            }
        }
    }

    /// <summary>The amine in a heading, and a number as in "run 2".</summary>
    private static StatedConditions LabelOf(Header header)
    {
        string[] words = header.Meaning.Words;
        int number = Array.FindIndex(words, word => word.All(char.IsAsciiDigit));
        string? label = number < 0 ? null : string.Join(' ', words[Math.Max(0, number - 1)..(number + 1)]);
        return new() { Amines = StatedConditions.AminesAmong(header.Words), Other = label };
    }
}
