namespace Calorimetry.Ingest;

/// <summary>Reads and checks run.toml.</summary>
/// <param name="Kind">Known even for most files that are refused.</param>
/// <param name="Definition">Null where there are <paramref name="Faults"/>.</param>
internal sealed record RunFile(RunKind? Kind, RunDefinition? Definition, IReadOnlyList<Diagnostic> Faults)
{
    public const string Name = "run.toml";

    /// <summary>The newest format that this version reads.</summary>
    public const int Format = 1;

    public const string FormatKey = "format";
    public const string KindKey = "kind";

    /// <summary>The table that takes the place of the logs.</summary>
    public const string TypedTable = "table";

    /// <summary>Nobody reads further. Any others are reported once these are mended.</summary>
    private const int MostFaults = 50;

    /// <param name="schemas">One for each kind of run.</param>
    public static RunFile Parse(byte[] bytes, IReadOnlyList<RunSchema> schemas)
    {
        var faults = new List<Diagnostic>();
        try
        {
            var root = TomlText.Parse(bytes, Name, faults);
            CheckFormat(root);
            if (SchemaOf(root, schemas) is not { } schema)
            {
                return Refused(faults);
            }

            var definition = Read(root, schema);
            new UnknownKeys(root, schema.Name, KeysOfOtherRuns(schema, schemas)).Refuse(faults);
            return new(schema.Kind, faults.Count == 0 ? definition : null, [.. faults.Take(MostFaults)]);
        }
        catch (InputException refusal)
        {
            return Refused(refusal.Diagnostics);
        }
    }

    /// <summary>A file that is too damaged to say even its kind.</summary>
    public static RunFile Refused(IReadOnlyList<Diagnostic> faults) =>
        new(Kind: null, Definition: null, faults);

    private static void CheckFormat(Section root)
    {
        root.MarkDescriptive(FormatKey, KindKey);
        root.Require(FormatKey, $"{Format}");
        int? format = root.Integer(FormatKey, 1, int.MaxValue);
        if (format > Format)
        {
            throw new InputException(
                "newer-format",
                $"this file has format {format}, and this version of calorimetry reads format {Format}. "
                    + "Install a newer version.",
                root.At(FormatKey)
            );
        }
    }

    private static RunSchema? SchemaOf(Section root, IReadOnlyList<RunSchema> schemas)
    {
        string[] names = [.. schemas.Select(schema => schema.Name)];
        string others = string.Join(", ", names.Skip(1).Select(name => $"\"{name}\""));
        root.Require(KindKey, $"\"{names[0]}\" (or {others})");
        string? stated = root.Choice(KindKey, names);
        return schemas.FirstOrDefault(schema => schema.Name == stated);
    }

    /// <summary>This kind of run with a table and with logs, and then the other kinds.</summary>
    private static IEnumerable<OtherKeys> KeysOfOtherRuns(RunSchema own, IReadOnlyList<RunSchema> schemas)
    {
        yield return new("a run with a table", new([ReadEmpty(own, fromTable: true)]));
        yield return new("a run with logs", new([ReadEmpty(own, fromTable: false)]));
        foreach (var other in schemas.Where(schema => schema.Kind != own.Kind))
        {
            Section[] roots = [ReadEmpty(other, fromTable: true), ReadEmpty(other, fromTable: false)];
            yield return new($"a run of kind \"{other.Name}\"", new(roots));
        }
    }

    /// <summary>Reads a run.toml that states nothing, to learn which keys are asked for.</summary>
    private static Section ReadEmpty(RunSchema schema, bool fromTable)
    {
        var root = new Section("", new(Name), faults: []);
        if (fromTable)
        {
            root.Entries[TypedTable] = new(root.NewChild(TypedTable, line: 1), Line: 1);
        }

        Read(root, schema);
        return root;
    }

    /// <summary>Reading a key is what makes it known: any other is refused afterwards.</summary>
    private static RunDefinition Read(Section root, RunSchema schema)
    {
        var values = new Dictionary<Setting, object?>();
        void ReadKeys(IEnumerable<Setting> settings)
        {
            foreach (var setting in settings)
            {
                values[setting] = setting.Read(root);
            }
        }

        RunKeys.RequireState(root, schema.NeedsPressure);
        ReadKeys(RunKeys.All);

        bool hasPumps = schema.Pumps.Count > 0;
        bool fromTable = root.Has(TypedTable) || !hasPumps;
        var tableSection = root.Child(TypedTable);
        var table = fromTable ? SourceKeys.ReadTable(tableSection) : null;
        ReadKeys(StepKeys.All);
        ReadKeys(UncertaintyKeys.All);

        LogSource? calorimeter = null;
        List<PumpDefinition> pumps = [];
        if (hasPumps)
        {
            calorimeter = CalorimeterKeys.ReadLog(root, fromTable);
            ReadKeys(CalorimeterKeys.All);
            pumps = PumpKeys.Read(root, schema, fromTable);
        }

        ReadKeys(schema.Keys);
        return new(schema, root, values)
        {
            Calorimeter = calorimeter,
            Table = table,
            Pumps = pumps,
        };
    }
}
