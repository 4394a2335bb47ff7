using System.Text;
using System.Xml;
using System.Xml.Linq;
using static Calorimetry.Reporting.ThermoMLElements;

namespace Calorimetry.Reporting;

/// <summary>A ThermoML 4.0 file: a citation, the compounds, and the data sets of every run.</summary>
internal static class ThermoMLExport
{
    public static byte[] Write(List<NamedResult> runs)
    {
        var compounds = new ThermoMLCompounds();
        List<XElement> sets = [];
        foreach (var run in runs)
        {
            foreach (var set in run.Presenter.DataSets(run, compounds))
            {
                sets.Add(DataSet(set, number: sets.Count + 1, run));
            }
        }

        if (sets.Count == 0)
        {
            throw new InputException(
                "nothing-to-export",
                "ThermoML holds absorption and density runs, and there are none here, so nothing was "
                    + "written. Export calibrations as xlsx, latex or csv."
            );
        }

        var version = Element("Version", Element("nVersionMajor", 4), Element("nVersionMinor", 0));
        var report = Element("DataReport", version, Citation(runs), compounds.All.Select(Compound), sets);
        return ToBytes(report);
    }

    private static XElement Citation(List<NamedResult> runs)
    {
        string title = runs.Count == 1 ? runs[0].Title : "Flow-calorimetry results";
        var methods = runs.Select(run => $"{run.Title}: {MethodsParagraph.Of(run.Result, run.Presenter)}");
        return Element(
            "Citation",
            Element("eType", "unspecified"),
            Element("sTitle", title),
            Element("sAbstract", string.Join(' ', methods))
        );
    }

    private static byte[] ToBytes(XElement report)
    {
        var settings = new XmlWriterSettings
        {
            Indent = true,
            NewLineChars = "\n",
            Encoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false),
        };
        using var stream = new MemoryStream();
        using (var writer = XmlWriter.Create(stream, settings))
        {
            report.Save(writer);
        }

        return stream.ToArray();
    }
}
