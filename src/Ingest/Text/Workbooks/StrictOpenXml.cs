using System.IO.Compression;
using System.Text;

namespace Calorimetry.Ingest;

/// <summary>
/// Excel's "Strict Open XML" (ISO/IEC 29500) holds its cells as an ordinary .xlsx does, but in other
/// namespaces, which the workbook library does not know.
/// </summary>
internal static class StrictOpenXml
{
    private const string Strict = "http://purl.oclc.org/ooxml/";
    private const string Ordinary = "http://schemas.openxmlformats.org/";

    /// <summary>In bytes. A part declares its namespaces at its start.</summary>
    private const int StartOfAPart = InputLimits.Megabyte / 4;

    /// <returns>A copy in the ordinary namespaces; null where the workbook is not strict.</returns>
    public static MemoryStream? AsOrdinary(Stream stream)
    {
        stream.Position = 0;
        using var archive = new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true);
        if (!IsStrict(archive))
        {
            return null;
        }

        var copy = new MemoryStream();
        using var ordinary = new ZipArchive(copy, ZipArchiveMode.Create, leaveOpen: true);
        foreach (var entry in archive.Entries)
        {
            using var from = entry.Open();
            using var to = ordinary.CreateEntry(entry.FullName, CompressionLevel.Fastest).Open();
            string start = StartOf(from)
                .Replace(
                    $"{Strict}spreadsheetml/",
                    $"{Ordinary}spreadsheetml/2006/",
                    StringComparison.Ordinal
                )
                .Replace(
                    $"{Strict}officeDocument/",
                    $"{Ordinary}officeDocument/2006/",
                    StringComparison.Ordinal
                );
            to.Write(Encoding.Latin1.GetBytes(start));
            from.CopyTo(to);
        }

        return copy;
    }

    private static bool IsStrict(ZipArchive archive)
    {
        using var workbook = archive.GetEntry("xl/workbook.xml")?.Open();
        return workbook is not null && StartOf(workbook).Contains(Strict, StringComparison.Ordinal);
    }

    /// <summary>As Latin-1, which gives every byte back unchanged.</summary>
    private static string StartOf(Stream part)
    {
        var bytes = new byte[StartOfAPart];
        int count = part.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false);
        return Encoding.Latin1.GetString(bytes, 0, count);
    }
}
