using System.CommandLine;
using Calorimetry.Processing;

namespace Calorimetry.Worker;

internal static class ExampleCommand
{
    /// <summary>Worker.csproj embeds the files of runs/ under names that begin so.</summary>
    private const string Prefix = "example/";

    public static Command Create(Terminal terminal)
    {
        var folder = new Argument<string>("FOLDER") { Description = "A new or empty folder." };
        var command = new Command(
            "example",
            "Write out the example workspace: a thesis's measured curves, and simulated raw logs."
        )
        {
            folder,
        };
        command.SetAction(parsed => Run(terminal, parsed.GetRequiredValue(folder)));
        return command;
    }

    private static void Run(Terminal terminal, string target)
    {
        if (!IsNewOrEmpty(target))
        {
            throw new InputException(
                "not-empty",
                "there is something here already, and it is left as it is. Name a new or empty folder.",
                new(target)
            );
        }

        var assembly = typeof(ExampleCommand).Assembly;
        var names = assembly
            .GetManifestResourceNames()
            .Where(name => name.StartsWith(Prefix, StringComparison.Ordinal));
        foreach (string name in names)
        {
            string path = Path.Combine(target, name[Prefix.Length..].Replace('\\', '/'));
            using var content = new MemoryStream();
            assembly.GetManifestResourceStream(name)?.CopyTo(content);
            Directory.CreateDirectory(Path.GetDirectoryName(path) ?? target);
            SafeFile.Replace(path, content.ToArray());
        }

        terminal.Line($"Wrote the example runs. Next: calorimetry process {target}");
    }

    private static bool IsNewOrEmpty(string folder)
    {
        if (folder.Length == 0 || File.Exists(folder))
        {
            return false;
        }

        return !Directory.Exists(folder) || !Directory.EnumerateFileSystemEntries(folder).Any();
    }
}
