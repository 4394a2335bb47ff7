using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using Calorimetry.Ingest;

namespace Calorimetry.Processing;

/// <summary>
/// The one JSON style of the product: snake_case members, lower-case names for choices, no nulls.
/// </summary>
[JsonSourceGenerationOptions(GenerationMode = JsonSourceGenerationMode.Metadata)]
[JsonSerializable(typeof(RunResult))]
[JsonSerializable(typeof(RunSummary))]
[JsonSerializable(typeof(ReplacementPlan))]
[JsonSerializable(typeof(TableLimit))]
[JsonSerializable(typeof(Inspection))]
[JsonSerializable(typeof(Advice))]
internal sealed partial class ResultJson : JsonSerializerContext
{
    public static ResultJson Styled { get; } =
        new(
            new JsonSerializerOptions
            {
                PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
                DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
                RespectNullableAnnotations = true,
                Converters = { Choice<Severity>(), Choice<RunKind>(), Choice<RunStatus>() },
            }
        );

    public static byte[] Write<T>(T value, JsonTypeInfo<T> type, bool indented)
    {
        using var stream = new MemoryStream();
        using (
            var writer = new Utf8JsonWriter(
                stream,
                new()
                {
                    Indented = indented,
                    NewLine = "\n",
                    Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
                }
            )
        )
        {
            JsonSerializer.Serialize(writer, value, type);
        }

        return stream.ToArray();
    }

    public static RunResult ReadResult(string path) =>
        new InputFile(path, path).Read(stream => ReadResult(stream, path));

    /// <summary>Zero where the JSON states none.</summary>
    public static int FormatOf(JsonElement root)
    {
        if (root.ValueKind != JsonValueKind.Object || !root.TryGetProperty("format", out var format))
        {
            return 0;
        }

        return format.ValueKind == JsonValueKind.Number && format.TryGetInt32(out int number) ? number : 0;
    }

    public static InputException NewerFormat(string path) =>
        new(
            "newer-format",
            "these results were written by a newer version of calorimetry, and are left as they are. "
                + "Install that version, or move the results folder away.",
            new(path)
        );

    private static RunResult ReadResult(Stream stream, string path)
    {
        try
        {
            using var document = JsonDocument.Parse(stream);
            if (FormatOf(document.RootElement) > Processing.RunResult.CurrentFormat)
            {
                throw NewerFormat(path);
            }

            return document.Deserialize(Styled.RunResult) ?? throw new JsonException();
        }
        catch (JsonException)
        {
            throw new InputException(
                "damaged-result",
                "this is not a whole result. Process the run again.",
                new(path)
            );
        }
    }

    private static JsonStringEnumConverter<T> Choice<T>()
        where T : struct, Enum => new(JsonNamingPolicy.KebabCaseLower);
}
