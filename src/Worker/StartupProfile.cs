using System.Runtime;

namespace Calorimetry.Worker;

/// <summary>
/// The runtime notes which methods a command needed, and next time prepares them on another core before they
/// are called (docs/performance.md, "Start-up").
/// </summary>
internal static class StartupProfile
{
    private static readonly string[] Commands = ["process", "limit", "advise"];

    public static void Use(string[] arguments)
    {
        if (arguments is not [var command, ..] || !Commands.Contains(command))
        {
            return;
        }

        string cache = Environment.GetFolderPath(
            Environment.SpecialFolder.LocalApplicationData,
            Environment.SpecialFolderOption.DoNotVerify
        );
        if (cache.Length == 0)
        {
            return;
        }

        try
        {
            var folder = Directory.CreateDirectory(Path.Combine(cache, "calorimetry"));
            ProfileOptimization.SetProfileRoot(folder.FullName);
            ProfileOptimization.StartProfile($"{command}.jitprofile");
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            // With nowhere to keep a profile, the command only starts a little slower.
        }
    }
}
