using System.Runtime;

namespace Calorimetry.Worker;

/// <summary>
/// The runtime notes which methods a command needed, and next time prepares them on another core before they
/// are called.
/// </summary>
internal static class StartupProfile
{
    public static void Use(string command)
    {
        if (
            command is not ("process" or "limit" or "advise")
            || Environment.GetFolderPath(
                Environment.SpecialFolder.LocalApplicationData,
                Environment.SpecialFolderOption.DoNotVerify
            )
                is not { Length: > 0 } cache
        )
        {
            return;
        }

        try
        {
            ProfileOptimization.SetProfileRoot(
                Directory.CreateDirectory(Path.Combine(cache, "calorimetry")).FullName
            );
            ProfileOptimization.StartProfile($"{command}.jitprofile");
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            // With nowhere to keep a profile, the command only starts a little slower.
        }
    }
}
