using System.Globalization;
using System.Text;
using Calorimetry.Ingest;
using Calorimetry.Processing;

namespace Calorimetry.Tests;

/// <summary>Seeded property tests: the seed of a failure is in its message.</summary>
public class DialectTests
{
    private static readonly Encoding[] Encodings =
    [
        new UTF8Encoding(false),
        Encoding.UTF8,
        Encoding.Unicode,
        Encoding.BigEndianUnicode,
        new UnicodeEncoding(false, false),
        Encoding.Latin1,
    ];

    [Fact]
    public void A_table_written_in_any_dialect_reads_back_the_same()
    {
        using var scratch = new Scratch();
        (string Name, string Unit)[] known =
        [
            ("Time", "s"),
            ("Sample Temperature", "°C"),
            ("HeatFlow", "µV"),
            ("Flow Rate A", "mL/min"),
            ("Pression", "bar"),
        ];
        for (int seed = 0; seed < 600; seed++)
        {
            var random = Chance.Seeded(seed);
            T Pick<T>(params T[] choices) => choices[random.Next(choices.Length)];
            var columns = known[..random.Next(2, 6)];
            string separator = Pick("\t", ";", ",", "|", ", ", "fixed"),
                end = Pick("\n", "\r\n", "\r"),
                format = Pick("F4", "E6", "N4");
            bool quoted = separator != "fixed" && Pick(true, false),
                comma = Pick(true, false) && (quoted || separator[0] != ','),
                unitsRow = Pick(true, false, false);
            format = format == "N4" && !quoted && separator[0] == ',' ? "F4" : format;
            var encoding = Pick(Encodings);
            double[][] rows =
            [
                .. Enumerable
                    .Range(0, Pick(2, 7, 40, 300))
                    .Select(_ => columns.Select(_ => Math.Round(random.Between(-900, 900), 4)).ToArray()),
            ];
            rows[0][0] = format == "N4" ? 12345.6789 : rows[0][0];
            string Number(double value) =>
                string.Concat(
                    value
                        .ToString(format, CultureInfo.InvariantCulture)
                        .Select(c =>
                            c switch
                            {
                                '.' when comma => ',',
                                ',' when comma => '.',
                                '-' when encoding != Encoding.Latin1 && seed % 5 == 0 => '−',
                                _ => c,
                            }
                        )
                );
            string Line(IEnumerable<string> cells) =>
                separator == "fixed"
                    ? string.Concat(cells.Select(cell => cell.PadRight(26)))
                    : string.Join(separator, cells.Select(cell => quoted ? $"\"{cell}\"" : cell))
                        + (seed % 7 == 0 ? separator : "");
            string[] lines =
            [
                .. Pick<string[]>(
                    [],
                    ["Run 12 of 2026", ""],
                    [Line(["Operator", "AB"]), Line(["Exported", "2026-03-19"]), ""]
                ),
                .. unitsRow
                    ? [Line(columns.Select(c => c.Name)), Line(columns.Select(c => c.Unit))]
                    : new[]
                    {
                        Line(
                            columns.Select(c =>
                                Pick($"{c.Name} ({c.Unit})", $"{c.Name} [{c.Unit}]", $"{c.Name}/{c.Unit}")
                            )
                        ),
                    },
                .. rows.SelectMany(row =>
                    random.Next(20) == 0 ? [Line(row.Select(Number)), ""] : new[] { Line(row.Select(Number)) }
                ),
                .. Pick<string[]>([], ["", "End of export"]),
            ];
            File.WriteAllText(scratch["t"], string.Join(end, lines) + Pick(end, ""), encoding);
            try
            {
                var table = TableFile.Read(new(scratch["t"], "t"), new(TableUse.Typed));
                Assert.Equal(columns, table.Columns.Select(c => (c.Header.Name, c.Unit?.Symbol ?? "")));
                Assert.Equal(
                    rows,
                    Enumerable
                        .Range(0, table.Rows)
                        .Select(row => table.Columns.Select(c => c.Values[row]).ToArray())
                );
                Check.NoWarnings(table.Diagnostics);
            }
            catch (Exception e)
            {
                Assert.Fail($"Seed {seed}: {string.Join(" ¶ ", lines.Take(6))}\n{e.Message}");
            }
        }
    }

    [Fact]
    public void A_mutated_file_is_read_or_refused_but_never_crashes_a_reader()
    {
        using var scratch = Workspaces.WithLogs(
            Workspaces.Quick with
            {
                Loadings = [0.3, 0.9, 0.5],
                Rig = new() { Interval = 30, PumpInterval = 60 },
            }
        );
        File.Copy(Repository.PathOf("runs/thesis/2mp-40-10bar/curve.csv"), scratch["curve.csv"]);
        File.Copy(
            Repository.PathOf("tests/Calorimetry.Tests/Ingest/Data/thesis-curve.xls"),
            scratch["curve.xls"]
        );
        string[] files =
        [
            "mea-30/run.toml",
            "mea-30/pumps.csv",
            "mea-30/calorimeter.txt",
            "density/periods.csv",
            "ethanol-water/reference.csv",
            "ethanol-water/run.toml",
            "curve.csv",
            "curve.xls",
        ];
        int cases = int.TryParse(Environment.GetEnvironmentVariable("CALORIMETRY_MUTATIONS"), out int asked)
            ? asked
            : 400;
        for (int seed = 0; seed < cases; seed++)
        {
            string name = files[seed % files.Length],
                path = scratch[name];
            byte[] original = File.ReadAllBytes(path);
            File.WriteAllBytes(path, Mutated(original, Chance.Seeded(seed)));
            var diagnostics = Inspection
                .Of(path, new(TableUse.Inspected))
                .Diagnostics.Concat(
                    name.StartsWith("curve", StringComparison.Ordinal)
                        ? TableLimit.Of(path).Diagnostics
                        : Workspace.Process([Path.GetDirectoryName(path)!]).Runs[0].Result.Diagnostics
                );
            Assert.All(diagnostics, d =>
                Assert.True(d.Code != "internal-error", $"Seed {seed}, {name}: {d}")
            );
            File.WriteAllBytes(path, original);
        }
    }

    private static byte[] Mutated(byte[] original, Random random)
    {
        string[] insertions =
        [
            "\"",
            "\n",
            ",",
            ";",
            "\t",
            "[",
            "]",
            "{",
            "=",
            ".",
            "-",
            "0",
            "e99",
            "e-99",
            "NaN",
            "\0",
            "#",
            "/",
            ":",
            "99999999999",
            " ",
            "±",
        ];
        var bytes = original.ToList();
        for (int edits = random.Next(1, 5); edits > 0 && bytes.Count > 1; edits--)
        {
            int at = random.Next(random.Next(2) == 0 ? Math.Min(bytes.Count, 700) : bytes.Count),
                length = Math.Min(random.Next(1, 40), bytes.Count - at);
            switch (random.Next(8))
            {
                case 0:
                    bytes[at] = (byte)random.Next(256);
                    break;
                case 1:
                    bytes.RemoveRange(at, length);
                    break;
                case 2:
                    bytes.InsertRange(random.Next(bytes.Count), bytes.GetRange(at, length));
                    break;
                case 3:
                    bytes.RemoveRange(at, bytes.Count - at);
                    break;
                default:
                    bytes.InsertRange(
                        original[0] == 0xFF ? at & ~1 : at,
                        (original[0] == 0xFF ? Encoding.Unicode : Encoding.UTF8).GetBytes(
                            insertions[random.Next(insertions.Length)]
                        )
                    );
                    break;
            }
        }

        return [.. bytes];
    }
}
