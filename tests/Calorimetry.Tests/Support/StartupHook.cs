/// <summary>
/// Prints the code page that a console has for output, which no program of Wine's shows. With this assembly
/// named in DOTNET_STARTUP_HOOKS, .NET calls it before a program's own code. The runtime asks for this name,
/// in no namespace.
/// </summary>
internal static class StartupHook
{
    public static void Initialize() => Console.WriteLine($"page={Console.OutputEncoding.CodePage};");
}
