using System.Text.Json;
using System.Text.Json.Serialization;
using Calorimetry.Processing;
using Calorimetry.WorkingFluids;

namespace Calorimetry.Worker;

/// <summary>Apart from <see cref="WorkerJson"/>, so that no other command loads the working fluids.</summary>
[JsonSourceGenerationOptions(GenerationMode = JsonSourceGenerationMode.Metadata)]
[JsonSerializable(typeof(ModelListing))]
[JsonSerializable(typeof(ModelOutput))]
[JsonSerializable(typeof(FitOutput))]
[JsonSerializable(typeof(PolythermalOutput))]
[JsonSerializable(typeof(BudgetOutput))]
[JsonSerializable(typeof(Refusal))]
internal sealed partial class FluidsJson : JsonSerializerContext
{
    public static FluidsJson Styled { get; } =
        new(
            new JsonSerializerOptions(ResultJson.Styled.Options)
            {
                Converters = { new JsonStringEnumConverter<Observed>(JsonNamingPolicy.KebabCaseLower) },
            }
        );

    /// <summary>Runs a command's work. With --json a refusal too is one object on standard output.</summary>
    public static int Guard(Terminal terminal, bool json, Func<IEnumerable<Diagnostic>> work)
    {
        List<Diagnostic> diagnostics;
        try
        {
            diagnostics = [.. work()];
        }
        catch (InputException refusal)
        {
            diagnostics = [.. refusal.Diagnostics];
            if (json)
            {
                terminal.Json(new(diagnostics), Styled.Refusal);
            }
        }

        terminal.Report(diagnostics);
        return ExitStatus.Of(diagnostics);
    }
}

internal sealed record Refusal(IReadOnlyList<Diagnostic> Diagnostics);
