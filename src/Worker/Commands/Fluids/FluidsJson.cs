using System.Text.Json;
using System.Text.Json.Serialization;
using Calorimetry.Processing;
using Calorimetry.WorkingFluids;

namespace Calorimetry.Worker;

/// <summary>
/// Apart from <see cref="WorkerJson"/>, so that no other command loads the working fluids.
/// </summary>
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
}
