using System.Text;
using static System.FormattableString;
using static Calorimetry.Simulator.Units;

namespace Calorimetry.Simulator;

public enum Lab
{
    /// <summary>
    /// Calisto in UTF-16 with semicolons, µV and a start time; one pump file with named columns and ISO
    /// stamps.
    /// </summary>
    Stamped,

    /// <summary>
    /// Calisto with tabs, hours and mW; the 28-column ISCO log. The two share no time base.
    /// </summary>
    LabView,

    /// <summary>
    /// Calisto in French, Windows-1252, minutes and mV; a file for each pump with a date, a time and only a
    /// volume.
    /// </summary>
    French,
}

/// <summary>
/// Writes a recording as a lab's software would. Every file that has room for it says that it is simulated.
/// </summary>
public static class LogFiles
{
    /// <summary>The sensitivity that Calisto applies to give mW, in V/W.</summary>
    public const double FactorySensitivity = 0.029;

    public static readonly DateTime Start = new(2026, 3, 19, 8, 41, 7);

    private const string CalorimeterFile = "calorimeter.txt";
    private const string PumpFile = "pumps.csv";

    // What the pumps' transducers read, above the atmosphere. The cell is at 130 psi on that scale.
    private const int GaugePsiA = 135;
    private const int GaugePsiB = 128;

    /// <param name="pumps">The names that run.toml gives to pump A and, if it is used, to pump B.</param>
    /// <returns>The [calorimeter] and [pumps] tables of run.toml.</returns>
    public static string Write(
        string folder,
        Recorder recording,
        Lab lab,
        string[] pumps,
        DateTime? start = null
    )
    {
        Directory.CreateDirectory(folder);
        var began = start ?? Start;
        switch (lab)
        {
            case Lab.Stamped:
                WriteStampedCalorimeter(folder, recording, began);
                WriteStampedPumps(folder, recording, began);
                break;
            case Lab.LabView:
                WriteCalorimeterInMilliwatts(folder, recording);
                WriteLabViewPumps(folder, recording);
                break;
            default:
                WriteFrenchCalorimeter(folder, recording);
                WriteFrenchPump(folder, recording, began, 'A', row => row.VolumeA);
                WriteFrenchPump(folder, recording, began, 'B', row => row.VolumeB);
                break;
        }

        var pumpTables = pumps.Zip("AB", (name, channel) => PumpTable(lab, name, channel));
        return $"[calorimeter]\nfile = \"{CalorimeterFile}\"\n" + string.Concat(pumpTables);
    }

    private static string PumpTable(Lab lab, string name, char channel)
    {
        string source =
            lab == Lab.French
                ? $"file = \"{FrenchPumpFile(channel)}\""
                : $"file = \"{PumpFile}\"\nchannel = \"{channel}\"";
        return Invariant($"\n[pumps.{name}]\n{source}\ntemperature = \"{Substances.PumpKelvin} K\"\n");
    }

    private static void WriteStampedCalorimeter(string folder, Recorder recording, DateTime began)
    {
        var zoneStart = began.AddSeconds(recording.Signal[0].Seconds + recording.Rig.ClockOffset);
        double celsius = recording.Rig.CellKelvin - KelvinAtZeroCelsius;
        string[] head =
        [
            "Simulated run",
            "Creation Date : 28/04/2026 05:12:40 p.m.",
            Invariant($"Zone Start Time : {zoneStart:dd/MM/yyyy HH:mm:ss}"),
            "User : admin",
            "",
            "HeatFlow :",
            " Initial Mass : 0 mg",
            "",
            "Index;Time (s);Furnace Temperature (°C);Sample Temperature (°C);HeatFlow (µV)",
        ];
        string Line(Sample sample) =>
            Invariant($"{sample.Number};{sample.Seconds:0.###};")
            + Invariant($"{celsius:F3};{celsius:F3};{sample.Microvolts:F3}");
        Save(folder, CalorimeterFile, Encoding.Unicode, head, Samples(recording).Select(Line));
    }

    private static void WriteStampedPumps(string folder, Recorder recording, DateTime began)
    {
        static string Headings(char pump) =>
            $"Pressure {pump} (psi),Flow Rate {pump} (mL/min),Volume {pump} (mL)";
        string[] head = ["# Simulated pump log", $"Timestamp,{Headings('A')},{Headings('B')}"];
        string Line(PumpRow row) =>
            string.Join(
                ',',
                Invariant($"{began.AddSeconds(row.Seconds):yyyy-MM-dd HH:mm:ss}"),
                Invariant($"{GaugePsiA},{row.FlowA:F5},{row.VolumeA:F4}"),
                Invariant($"{GaugePsiB},{row.FlowB:F5},{row.VolumeB:F4}")
            );
        var withNoMark = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        Save(folder, PumpFile, withNoMark, head, recording.Pumps.Select(Line));
    }

    private static void WriteCalorimeterInMilliwatts(string folder, Recorder recording)
    {
        string[] head =
        [
            "Simulated run\t\t\t",
            "Creation Date : 5/2/2026 1:29:46 PM\t\t\t",
            "\t\t\t",
            "Index\tTime(h)\tSample Temperature(K)\tHeatFlow(mW)",
        ];
        string Line(Sample sample)
        {
            double hours = sample.Seconds / SecondsPerHour;
            double milliwatts = sample.Millivolts / FactorySensitivity;
            return Invariant($"{sample.Number}\t{hours:F6}\t{recording.Rig.CellKelvin:F4}\t{milliwatts:F6}");
        }

        Save(folder, CalorimeterFile, Encoding.Unicode, head, Samples(recording).Select(Line));
    }

    /// <summary>The log has no header, and its time is a counter that did not start with the run.</summary>
    private static void WriteLabViewPumps(string folder, Recorder recording)
    {
        const double FirstMillisecond = 5_000_000;
        const int CountsPerPsi = 5;
        const string AnalogueAndDigitalInputs = "1,2,3,4,5,11111111";
        const string SystemColumns = "0,0,0";
        static string Line(PumpRow row) =>
            string.Join(
                ',',
                Invariant($"{FirstMillisecond + (row.Seconds * MillisecondsPerSecond):F0}"),
                Invariant($"{CountsPerPsi * GaugePsiA},{CountsPerPsi * GaugePsiB},0"),
                AnalogueAndDigitalInputs,
                LabViewPump(row.FlowA, row.VolumeA),
                LabViewPump(row.FlowB, row.VolumeB),
                LabViewPump(flow: 0, volume: 0),
                SystemColumns
            );
        Save(folder, PumpFile, Encoding.ASCII, head: [], recording.Pumps.Select(Line));
    }

    private static string LabViewPump(double flow, double volume)
    {
        const double CountsPerMillilitrePerMinute = 1e7;
        const double CountsPerMillilitre = 1e6;
        const char Running = 'R';
        const char Filling = 'F';
        const char Stopped = 'S';
        const string RemoteWithNoProblem = "R,-";
        char state = flow switch
        {
            > 0 => Running,
            < 0 => Filling,
            _ => Stopped,
        };
        double flowCounts = flow * CountsPerMillilitrePerMinute;
        double volumeCounts = volume * CountsPerMillilitre;
        return Invariant($"{flowCounts:F0},{volumeCounts:F0},{state},{RemoteWithNoProblem}");
    }

    private static void WriteFrenchCalorimeter(string folder, Recorder recording)
    {
        double celsius = recording.Rig.CellKelvin - KelvinAtZeroCelsius;
        string[] head = ["Essai simulé", "", "Temps (min)\tTempérature de l'échantillon (°C)\tHeatFlow (mV)"];
        string Line(Sample sample) =>
            WithCommas($"{sample.Seconds / SecondsPerMinute:F5}\t{celsius:F4}\t{sample.Millivolts:F7}");
        Save(folder, CalorimeterFile, Encoding.Latin1, head, Samples(recording).Select(Line));
    }

    private static void WriteFrenchPump(
        string folder,
        Recorder recording,
        DateTime began,
        char channel,
        Func<PumpRow, double> volumeOf
    )
    {
        string[] head = ["Essai simulé", "Date;Heure;Volume (mL)"];
        string Line(PumpRow row) =>
            WithCommas($"{began.AddSeconds(row.Seconds):dd/MM/yyyy;HH:mm:ss};{volumeOf(row):F4}");
        Save(folder, FrenchPumpFile(channel), Encoding.UTF8, head, recording.Pumps.Select(Line));
    }

    private static string FrenchPumpFile(char channel) => $"pompe {channel}.csv";

    private static string WithCommas(FormattableString text) => Invariant(text).Replace('.', ',');

    private static IEnumerable<Sample> Samples(Recorder recording)
    {
        double first = recording.Signal[0].Seconds;
        return recording.Signal.Select((row, i) => new Sample(i + 1, row.Seconds - first, row.Microvolts));
    }

    private static void Save(
        string folder,
        string name,
        Encoding encoding,
        string[] head,
        IEnumerable<string> rows
    )
    {
        const string WindowsLineEnd = "\r\n";
        string text = string.Join(WindowsLineEnd, head.Concat(rows)) + WindowsLineEnd;
        File.WriteAllText(Path.Combine(folder, name), text, encoding);
    }

    /// <summary>A row of the calorimeter's log, numbered from 1 and timed from the first.</summary>
    private readonly record struct Sample(int Number, double Seconds, double Microvolts)
    {
        public double Millivolts => Microvolts / MicrovoltsPerMillivolt;
    }
}
