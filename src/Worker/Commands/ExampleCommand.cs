using System.CommandLine;
using Calorimetry.Processing;

namespace Calorimetry.Worker;

internal static class ExampleCommand
{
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
        command.SetAction(parsed =>
        {
            string target = parsed.GetRequiredValue(folder);
            if (
                target.Length == 0
                || File.Exists(target)
                || (Directory.Exists(target) && Directory.EnumerateFileSystemEntries(target).Any())
            )
            {
                throw new InputException(
                    "not-empty",
                    "there is something here already, and it is left as it is. Name a new or empty folder.",
                    new(target)
                );
            }

            var assembly = typeof(ExampleCommand).Assembly;
            foreach (
                string name in assembly
                    .GetManifestResourceNames()
                    .Where(name => name.StartsWith(Prefix, StringComparison.Ordinal))
            )
            {
                string path = Path.Combine(target, name[Prefix.Length..].Replace('\\', '/'));
                using var content = new MemoryStream();
                assembly.GetManifestResourceStream(name)?.CopyTo(content);
                Directory.CreateDirectory(Path.GetDirectoryName(path) ?? target);
                SafeFile.Replace(path, content.ToArray());
            }

            terminal.Line($"Wrote the example runs. Next: calorimetry process {target}");
        });
        return command;
    }
}
