using System.Text;
using static System.FormattableString;

namespace Calorimetry.Simulator;

public enum Lab
{
    /// <summary>Calisto in UTF-16 with semicolons, µV and a start time; one pump file with named columns and ISO stamps.</summary>
    Stamped,

    /// <summary>Calisto with tabs, hours and mW; the 28-column ISCO log. The two share no time base.</summary>
    LabView,

    /// <summary>Calisto in French, Windows-1252, minutes and mV; a file for each pump with a date, a time and only a volume.</summary>
    French,
}

/// <summary>Writes a recording as a lab's software would. Every file that has room for it says that it is simulated.</summary>
public static class LogFiles
{
    /// <summary>The sensitivity that Calisto applies to give mW, in V/W.</summary>
    public const double FactorySensitivity = 0.029;

    public static readonly DateTime Start = new(2026, 3, 19, 8, 41, 7);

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
        var (rig, began) = (recording.Rig, start ?? Start);
        double first = recording.Signal[0].Seconds,
            cell = rig.CellKelvin;
        void Save(string name, Encoding encoding, IEnumerable<string> head, IEnumerable<string> rows) =>
            File.WriteAllText(
                Path.Combine(folder, name),
                string.Join("\r\n", head.Concat(rows)) + "\r\n",
                encoding
            );
        static string Commas(FormattableString text) => Invariant(text).Replace('.', ',');
        switch (lab)
        {
            case Lab.Stamped:
                Save(
                    "calorimeter.txt",
                    Encoding.Unicode,
                    [
                        "Simulated run",
                        "Creation Date : 28/04/2026 05:12:40 p.m.",
                        Invariant(
                            $"Zone Start Time : {began.AddSeconds(first + rig.ClockOffset):dd/MM/yyyy HH:mm:ss}"
                        ),
                        "User : admin",
                        "",
                        "HeatFlow :",
                        " Initial Mass : 0 mg",
                        "",
                        "Index;Time (s);Furnace Temperature (°C);Sample Temperature (°C);HeatFlow (µV)",
                    ],
                    recording.Signal.Select(
                        (s, i) =>
                            Invariant(
                                $"{i + 1};{s.Seconds - first:0.###};{cell - 273.15:F3};{cell - 273.15:F3};{s.Microvolts:F3}"
                            )
                    )
                );
                Save(
                    "pumps.csv",
                    new UTF8Encoding(false),
                    [
                        "# Simulated pump log",
                        "Timestamp,Pressure A (psi),Flow Rate A (mL/min),Volume A (mL),Pressure B (psi),Flow Rate B (mL/min),Volume B (mL)",
                    ],
                    recording.Pumps.Select(p =>
                        Invariant(
                            $"{began.AddSeconds(p.Seconds):yyyy-MM-dd HH:mm:ss},135,{p.FlowA:F5},{p.VolumeA:F4},128,{p.FlowB:F5},{p.VolumeB:F4}"
                        )
                    )
                );
                break;
            case Lab.LabView:
                static string Fields(double flow, double volume) =>
                    Invariant(
                        $"{flow * 1e7:F0},{volume * 1e6:F0},{(flow > 0 ? 'R' : flow < 0 ? 'F' : 'S')},R,-"
                    );
                Save(
                    "calorimeter.txt",
                    Encoding.Unicode,
                    [
                        "Simulated run\t\t\t",
                        "Creation Date : 5/2/2026 1:29:46 PM\t\t\t",
                        "\t\t\t",
                        "Index\tTime(h)\tSample Temperature(K)\tHeatFlow(mW)",
                    ],
                    recording.Signal.Select(
                        (s, i) =>
                            Invariant(
                                $"{i + 1}\t{(s.Seconds - first) / 3600:F6}\t{cell:F4}\t{s.Microvolts / 1000 / FactorySensitivity:F6}"
                            )
                    )
                );
                Save(
                    "pumps.csv",
                    Encoding.ASCII,
                    [],
                    recording.Pumps.Select(p =>
                        Invariant(
                            $"{5_000_000 + (p.Seconds * 1000):F0},675,640,0,1,2,3,4,5,11111111,{Fields(p.FlowA, p.VolumeA)},{Fields(p.FlowB, p.VolumeB)},{Fields(0, 0)},0,0,0"
                        )
                    )
                );
                break;
            default:
                Save(
                    "calorimeter.txt",
                    Encoding.Latin1,
                    ["Essai simulé", "", "Temps (min)\tTempérature de l'échantillon (°C)\tHeatFlow (mV)"],
                    recording.Signal.Select(s =>
                        Commas($"{(s.Seconds - first) / 60:F5}\t{cell - 273.15:F4}\t{s.Microvolts / 1000:F7}")
                    )
                );
                foreach (char pump in "AB")
                {
                    Save(
                        $"pompe {pump}.csv",
                        Encoding.UTF8,
                        ["Essai simulé", "Date;Heure;Volume (mL)"],
                        recording.Pumps.Select(p =>
                            Commas(
                                $"{began.AddSeconds(p.Seconds):dd/MM/yyyy;HH:mm:ss};{(pump == 'A' ? p.VolumeA : p.VolumeB):F4}"
                            )
                        )
                    );
                }

                break;
        }

        return "[calorimeter]\nfile = \"calorimeter.txt\"\n"
            + string.Concat(
                pumps.Zip("AB", (name, channel) =>
                    $"\n[pumps.{name}]\n{(lab == Lab.French ? $"file = \"pompe {channel}.csv\"" : $"file = \"pumps.csv\"\nchannel = \"{channel}\"")}\ntemperature = \"298.15 K\"\n"
                )
            );
    }
}
