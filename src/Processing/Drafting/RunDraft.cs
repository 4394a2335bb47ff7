using System.Text;
using Calorimetry.Calibration;
using Calorimetry.Ingest;

namespace Calorimetry.Processing;

/// <summary>
/// Writes a commented run.toml from the files in a folder. It writes the opening that all kinds share, and
/// offers the parts from which each <see cref="KindOfRun"/> drafts the rest.
/// </summary>
internal sealed class RunDraft
{
    private readonly double? cellKelvin;

    private RunDraft(string folder, RunKind? stated)
    {
        Folder = new(folder, Diagnostics);
        cellKelvin = Folder.CellKelvin();
        Kind = stated ?? RunKinds.All.OrderByDescending(kind => kind.Recognise(Folder)).First().Schema.Kind;
        Opening();
        RunKinds.Of(Kind).Draft(this);
    }

    public RunKind Kind { get; }

    public FolderSurvey Folder { get; }

    public DraftText Toml { get; } = new();

    public List<Diagnostic> Diagnostics { get; } = [];

    /// <param name="kind">By default, the one that the files suggest.</param>
    /// <exception cref="InputException">
    /// The folder has a run.toml already, is a workspace or holds results, or has nothing to describe.
    /// </exception>
    public static RunDraft Write(string folder, RunKind? kind)
    {
        using var culture = new InvariantScope();
        if (!Directory.Exists(folder))
        {
            throw new InputException(
                "missing-file",
                "no such folder. Name the folder that holds the logs of one run.",
                new(folder)
            );
        }

        if (RunFolder.IsRun(folder))
        {
            throw new InputException(
                "already-a-run",
                "there is a run.toml here already, and it is left as it is. Rename it to get a new one.",
                new(folder)
            );
        }

        NotARun.Refuse(folder);
        var draft = InputException.At(new(folder), () => new RunDraft(DiskPath.Full(folder), kind));
        byte[] bytes = Encoding.UTF8.GetBytes(draft.Toml.ToString());
        SafeFile.Replace(Path.Combine(folder, RunFile.Name), bytes, overwrite: false);
        return draft;
    }

    public void Pressure() =>
        Toml.Blank(RunKeys.Pressure.Name, $"absolute, from the gauge on the cell: {RunKeys.ExamplePressure}");

    /// <summary>The tables that name the run's files, and its pumps.</summary>
    public void Data(RunSchema schema) => new DataDraft(Folder, Toml).Write(schema);

    public void Baseline() =>
        Calibration(
            CalibrationRole.Baseline,
            "a baseline run (\"../baseline\"), \"in-run\" or a value (\"0 mV\")"
        );

    /// <summary>Names the run beside this one, if just one is of that kind at this temperature.</summary>
    public void Calibration(CalibrationRole role, string comment)
    {
        bool Suits(RunFolder other) =>
            other.Definition is { } run
            && run.Kind == role.Kind
            && cellKelvin is { } kelvin
            && Conditions.AreSameTemperature(run.Temperature.Value, kelvin);

        string parent = Path.GetDirectoryName(Folder.Path) ?? Folder.Path;
        var neighbours = Directory
            .GetDirectories(parent, "*", new EnumerationOptions())
            .Where(RunFolder.IsRun);
        if (neighbours.Select(RunFolder.Open).Where(Suits).ToList() is [var only])
        {
            Toml.Text(role.Key.Name, RunFolder.Relative(Folder.Path, only.Path), comment);
            return;
        }

        Toml.Blank(role.Key.Name, comment);
    }

    private void Opening()
    {
        string[] kinds = [.. RunKinds.Schemas.Select(schema => schema.Name)];
        Toml.Comment("Replace each \"?\", check the rest, then run: calorimetry process FOLDER");
        Toml.Value(RunFile.FormatKey, $"{RunFile.Format}");
        Toml.Text(
            RunFile.KindKey,
            RunSchema.NameOf(Kind),
            $"{string.Join(", ", kinds[..^1])} or {kinds[^1]}"
        );
        Toml.Text(RunKeys.Title.Name, Folder.Name);
        if (Folder.SaysSimulated)
        {
            Toml.Value(RunKeys.Simulated.Name, "true", "the files say so");
        }

        if (Folder.Date() is { } date)
        {
            Toml.Value(RunKeys.Date.Name, $"{date:yyyy-MM-dd}", "from the logs");
        }

        if (cellKelvin is { } kelvin)
        {
            Toml.Text(
                RunKeys.Temperature.Name,
                $"{kelvin:F2} K",
                "the median of the logged cell temperature"
            );
        }
        else
        {
            Toml.Blank(RunKeys.Temperature.Name, $"with its unit: {RunKeys.ExampleTemperature}");
        }
    }
}
