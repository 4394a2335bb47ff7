namespace Calorimetry.Ingest;

/// <summary>Picks one pump's columns out of a file that may log several pumps.</summary>
internal sealed class PumpColumnFinder
{
    private readonly Table table;
    private readonly LogSource source;
    private readonly PumpRole pump;
    private readonly string? statedChannel;

    /// <summary>The flow or volume column that run.toml names, if it names one.</summary>
    private readonly Column? statedColumn;

    /// <summary>Folded: the stated channel, or else that of the stated column.</summary>
    private readonly string? channel;

    /// <summary>See <see cref="PumpColumns.Owner"/>.</summary>
    private readonly Column? owner;

    public PumpColumnFinder(Table table, LogSource source, PumpRole pump, string? statedChannel)
    {
        this.table = table;
        this.source = source;
        this.pump = pump;
        this.statedChannel = statedChannel;
        statedColumn = source.Column is null ? null : table.Named(source.Column);
        owner = table.Columns.FirstOrDefault(SaysWhoseRowItIs);
        if (statedChannel is not null)
        {
            channel = Spelling.Fold(statedChannel);
        }
        else if (statedColumn is not null)
        {
            channel = PumpColumns.ChannelOf(statedColumn);
        }
    }

    public PumpColumns Find()
    {
        var flows = Flows();
        var volumes = Volumes();
        bool foundOne = flows.Count == 1 || (flows.Count == 0 && volumes.Count == 1);
        bool rowsNeedAChannel = owner is not null && channel is null;
        if (!foundOne || rowsNeedAChannel)
        {
            throw NotFound(candidates: flows.Count + volumes.Count);
        }

        return new PumpColumns(
            Flow: OnlyOne(flows),
            Volume: OnlyOne(volumes),
            Pressure: OnlyOne(OfThisPump(table.With(ColumnRole.Pressure))),
            State: TextColumn("state", "status", "etat"),
            Problem: TextColumn("problem"),
            Owner: owner
        );
    }

    private static bool SaysWhoseRowItIs(Column column)
    {
        bool namesThePump = column.Header.Words is ["pump" or "channel" or "pompe" or "bomba" or "pumpe"];
        return column.Kind == CellKind.Text && namesThePump && column.Texts.Distinct().Skip(1).Any();
    }

    private static Column? OnlyOne(List<Column> columns) => columns.Count == 1 ? columns[0] : null;

    private List<Column> Flows()
    {
        if (statedColumn is null)
        {
            return PumpColumns.Preferred(OfThisPump(table.With(ColumnRole.Flow)));
        }

        return IsVolume(statedColumn) ? [] : [statedColumn];
    }

    private List<Column> Volumes()
    {
        if (statedColumn is not null && IsVolume(statedColumn))
        {
            return [statedColumn];
        }

        // Among several pumps, nothing says which volume goes with a stated flow that has no channel.
        bool cannotBePaired =
            statedColumn is not null && channel is null && table.With(ColumnRole.Flow).Count > 1;
        return cannotBePaired ? [] : OfThisPump(table.With(ColumnRole.Volume));
    }

    /// <summary>A unit in run.toml outranks the heading.</summary>
    private bool IsVolume(Column column)
    {
        if (source.Unit is { } stated)
        {
            return stated.Dimension == Dimension.Volume;
        }

        return column.Unit?.Dimension == Dimension.Volume || ColumnRoles.Of(column) == ColumnRole.Volume;
    }

    private Column? TextColumn(params string[] words)
    {
        var columns = table.Columns.Where(c => c.Kind == CellKind.Text && c.Header.Has(words)).ToList();
        return OnlyOne(OfThisPump(columns));
    }

    /// <summary>Of the columns for one quantity, those that could be this pump's.</summary>
    private List<Column> OfThisPump(List<Column> columns)
    {
        // The "system" is the total over all pumps.
        var candidates = columns.FindAll(column =>
            !column.Header.Says(Sense.SetPoint) && !column.Header.Has("system")
        );
        var named = candidates.FindAll(NamesThisPump);

        // A set point is better than nothing.
        if (named.Count == 0 && (channel is not null || candidates.Count == 0))
        {
            named =
            [
                .. columns
                    .Where(column => column.Header.Says(Sense.SetPoint) && NamesThisPump(column))
                    .Take(1),
            ];
        }

        if (candidates.Count == 0)
        {
            candidates = [.. columns.Take(1)];
        }

        if (named.Count > 0)
        {
            return named;
        }

        bool headingsNeedNoChannel = channel is null || owner is not null || IsOfASinglePump(candidates);
        return headingsNeedNoChannel ? candidates : [];
    }

    private bool NamesThisPump(Column column)
    {
        if (channel is null)
        {
            return pump.IsNamedBy(column.Header);
        }

        bool hasTheWords = Header.WordsOf(channel).All(column.Header.Meaning.Words.Contains);
        return hasTheWords || PumpColumns.ChannelOf(column) == channel;
    }

    private bool IsOfASinglePump(List<Column> candidates) =>
        candidates is [var only]
        && PumpColumns.ChannelOf(only) is null
        && PumpColumns.Channels(table).Length == 0
        && !table.Columns.Any(column =>
            ColumnRoles.Of(column) == ColumnRole.Other
            && NamesThisPump(column)
            && column.Header.UnitText is not null
        );

    private InputException NotFound(int candidates)
    {
        string onChannel = statedChannel is null ? "" : $" on channel {statedChannel}";
        string remedy = table.Options.Remedy(SettingThatHelps(candidates));
        return table.MissingColumn(candidates, $"the flow or volume of the {pump} pump{onChannel}", remedy);
    }

    private string SettingThatHelps(int candidates)
    {
        if (table.IsUnnamed)
        {
            return "columns = [\"pressure (psi)\", \"volume (mL)\"], naming every column in order,";
        }

        if (
            candidates > 0
            && statedChannel is null
            && (owner is not null || PumpColumns.Channels(table).Length > 0)
        )
        {
            return "channel = \"A\" or column = \"NAME\"";
        }

        return "column = \"NAME\" (or its number)";
    }
}
