namespace Calorimetry.Ingest;

/// <summary>The columns of a file that belong to one pump.</summary>
/// <param name="Owner">In a file with a row for each pump, the column that says whose row it is.</param>
internal sealed record PumpColumns(
    Column? Flow,
    Column? Volume,
    Column? Pressure,
    Column? State,
    Column? Problem,
    Column? Owner
)
{
    /// <summary>The letters or numbers of the pumps in a file; empty where its columns name none.</summary>
    public static string[] Channels(Table table) =>
        [
            .. (table.With(ColumnRole.Flow) is { Count: > 0 } flows ? flows : table.With(ColumnRole.Volume))
                .Select(ChannelOf)
                .OfType<string>()
                .Distinct()
                .Select(c => c.ToUpperInvariant()),
        ];

    /// <param name="pump">The pump's name in run.toml, which a heading may use in place of a channel.</param>
    public static PumpColumns Find(Table table, LogSource source, string pump, string? channel)
    {
        var named = source.Column is null ? null : table.Named(source.Column);
        var owner = table.Columns.FirstOrDefault(c =>
            c.Kind == CellKind.Text
            && c.Header.Words is ["pump" or "channel" or "pompe" or "bomba" or "pumpe"]
            && c.Texts.Distinct().Skip(1).Any()
        );
        string? wanted =
            channel is not null ? Spelling.Fold(channel)
            : named is not null ? ChannelOf(named)
            : null;
        List<Column> Own(IEnumerable<Column> columns)
        {
            var all = columns
                .Where(c => !c.Header.Has("system", "setpoint", "set", "consigne", "target"))
                .DefaultIfEmpty(columns.FirstOrDefault())
                .OfType<Column>()
                .ToList();
            var own = all.FindAll(c =>
                wanted is null
                    ? PumpWords.Names(c.Header, pump)
                    : Header.WordsOf(wanted).All(c.Header.NameWords.Contains) || ChannelOf(c) == wanted
            );
            return own.Count > 0 ? own
                : wanted is null
                || owner is not null
                || (all.Count == 1 && ChannelOf(all[0]) is null && Channels(table).Length == 0)
                    ? all
                : [];
        }

        var (flows, volumes) = (Own(table.With(ColumnRole.Flow)), Own(table.With(ColumnRole.Volume)));
        if (named is not null)
        {
            (flows, volumes) =
                (source.Unit ?? named.Unit)?.Dimension == Dimension.Volume
                || (source.Unit is null && ColumnRoles.Of(named) == ColumnRole.Volume)
                    ? ([], [named])
                    : (
                        new List<Column> { named },
                        wanted is null && table.With(ColumnRole.Flow).Count > 1 ? [] : volumes
                    );
        }

        if (
            flows.Count > 1
            || (flows.Count == 0 && volumes.Count != 1)
            || (owner is not null && wanted is null)
        )
        {
            bool several = flows.Count + volumes.Count > 0;
            string setting =
                table.IsUnnamed
                    ? "columns = [\"pressure (psi)\", \"volume (mL)\"], naming every column in order,"
                : several && channel is null ? "channel = \"A\" or column = \"NAME\""
                : "column = \"NAME\" (or its number)";
            throw new InputException(
                "missing-column",
                $"{(several ? "more than one" : "none")} of the columns {table.ColumnList} {(several ? "could be" : "is")} the flow or volume of the {pump} pump{(channel is null ? "" : $" on channel {channel}")}. {table.Options.Remedy(setting)}",
                table.HeaderPlace
            );
        }

        static Column? Only(List<Column> columns) => columns.Count == 1 ? columns[0] : null;
        Column? TextNamed(params string[] words) =>
            Only(Own(table.Columns.Where(c => c.Header.Has(words) && c.Kind == CellKind.Text)));
        return new(
            Only(flows),
            Only(volumes),
            Only(Own(table.With(ColumnRole.Pressure))),
            TextNamed("state", "status", "etat"),
            TextNamed("problem"),
            owner
        );
    }

    public static string? ChannelOf(Column column) =>
        column.Header.NameWords.LastOrDefault(word => word is [(>= 'a' and <= 'd') or (>= '1' and <= '4')])
        ?? (
            column.Header.NameWords is [['q' or 'v' or 'p' or 'f', >= 'a' and <= 'd'] pair] ? pair[1..] : null
        );
}
