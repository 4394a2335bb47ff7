namespace Calorimetry.Reporting;

public enum ExportFormat
{
    /// <summary>An Excel workbook with a summary and a sheet for each run.</summary>
    Xlsx,

    /// <summary>A LaTeX document of tables.</summary>
    Latex,

    /// <summary>
    /// The IUPAC XML format for thermodynamic data. It takes absorption and density runs; calibrations are
    /// not data.
    /// </summary>
    ThermoML,

    Csv,

    /// <summary>CSV with semicolons and decimal commas, as a French Excel expects.</summary>
    CsvDecimalComma,
}
