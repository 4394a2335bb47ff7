using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using Calorimetry.Processing;

namespace Calorimetry.Worker;

[JsonSourceGenerationOptions(GenerationMode = JsonSourceGenerationMode.Metadata)]
[JsonSerializable(typeof(JsonObject))]
[JsonSerializable(typeof(DensityOutput))]
[JsonSerializable(typeof(ExportOutput))]
[JsonSerializable(typeof(List<RunListing>))]
[JsonSerializable(typeof(InitOutput))]
internal sealed partial class WorkerJson : JsonSerializerContext
{
    public static WorkerJson Styled { get; } = new(new JsonSerializerOptions(ResultJson.Styled.Options));
}
