using System.Text.Json;
using System.Text.Json.Nodes;
using Json.Schema;
using YamlDotNet.Serialization;

namespace Verifier.Tests.Support;

/// <summary>The JSON Schemas in config/schemas.</summary>
internal static class Schemas
{
    public static JsonNode Read(string name) =>
        JsonNode.Parse(File.ReadAllText(TempFolder.Kept($"config/schemas/{name}.schema.json")))!;

    public static JsonNode FromYaml(string path) =>
        JsonSerializer.SerializeToNode(
            new DeserializerBuilder()
                .WithAttemptingUnquotedStringTypeDeserialization()
                .Build()
                .Deserialize(File.ReadAllText(path))
        )!;

    public static IReadOnlyList<string> Faults(string name, JsonNode document)
    {
        var result = JsonSchema
            .FromText(Read(name).ToJsonString())
            .Evaluate(document, new EvaluationOptions { OutputFormat = OutputFormat.List });
        return result.IsValid
            ? []
            :
            [
                .. result
                    .Details.Where(detail => detail.HasErrors)
                    .Select(detail => $"{detail.InstanceLocation}: {string.Join(' ', detail.Errors!.Values)}"),
            ];
    }
}
