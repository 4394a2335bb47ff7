using System.Text;
using Calorimetry.Processing;
using Calorimetry.Reporting;

namespace Calorimetry.Worker;

internal static class FigureFile
{
    public static void Save(Figure figure, string file)
    {
        byte[] content = Path.GetExtension(file).ToLowerInvariant() switch
        {
            ".svg" => Encoding.UTF8.GetBytes(figure.Svg),
            ".png" => figure.Png(),
            _ => throw new InputException(
                "wrong-value",
                "a figure is written as SVG or PNG. End the name in .svg or .png.",
                new(file)
            ),
        };
        SafeFile.Replace(file, content);
    }
}
