using ClosedXML.Excel;

namespace Calorimetry.Reporting;

/// <summary>A name for a run's sheet that Excel accepts and the workbook does not have yet.</summary>
internal static class SheetName
{
    private const int Longest = 31;
    private const string ForbiddenCharacters = @":\/?*[]'";
    private const string ReservedByExcel = "History";

    public static string For(string run, XLWorkbook workbook)
    {
        string plain = Plain(run);
        string name = Shortened(plain);
        for (int number = 2; IsTaken(name, workbook); number++)
        {
            name = Shortened($"{plain} ({number})");
        }

        return name;
    }

    private static string Plain(string run)
    {
        var characters = XmlText.Legal(run).Select(c => IsForbidden(c) ? ' ' : c);
        string plain = string.Concat(characters).Trim();
        return plain.Length == 0 ? "run" : plain;
    }

    /// <summary>Shortening could cut a surrogate pair in two.</summary>
    private static bool IsForbidden(char c) =>
        ForbiddenCharacters.Contains(c, StringComparison.Ordinal) || char.IsSurrogate(c);

    /// <summary>It is the end of a path that tells runs apart.</summary>
    private static string Shortened(string name) => name.Length > Longest ? name[^Longest..] : name;

    private static bool IsTaken(string name, XLWorkbook workbook)
    {
        var taken = workbook.Worksheets.Select(sheet => sheet.Name).Append(ReservedByExcel);
        return taken.Contains(name, StringComparer.OrdinalIgnoreCase);
    }
}
