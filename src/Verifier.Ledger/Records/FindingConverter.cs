using System.Text.Json;
using System.Text.Json.Serialization;
using Verifier.Core.Values;

namespace Verifier.Ledger.Records;

/// <summary>
/// Keeps a finding as its kind and its values. Format 1 kept its English, which is read as it stands.
/// </summary>
internal sealed class FindingConverter : JsonConverter<Finding>
{
    private const string KindKey = "finding";

    public override bool CanConvert(Type typeToConvert) => typeToConvert.IsAssignableTo(typeof(Finding));

    public override Finding? Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        if (reader.TokenType == JsonTokenType.String)
        {
            return reader.GetString() is { Length: > 0 } english ? new Verbatim(english) : null;
        }

        var kind = Advance(ref reader, KindKey).GetString();
        var layout = FindingLayout.Of(kind ?? "")
            ?? throw new JsonException($"It has a finding of the unknown kind {kind}.");
        var values = new object?[layout.Values.Count];
        foreach (var (at, (key, member)) in layout.Values.Index())
        {
            values[at] = JsonSerializer.Deserialize(ref Advance(ref reader, key), member.PropertyType, options);
        }

        reader.Read();
        return reader.TokenType == JsonTokenType.EndObject
            ? layout.Make(values)
            : throw new JsonException($"A finding of the kind {kind} has an unknown key.");
    }

    public override void Write(Utf8JsonWriter writer, Finding value, JsonSerializerOptions options)
    {
        var layout = FindingLayout.Of(value.GetType());
        writer.WriteStartObject();
        writer.WriteString(KindKey, layout.Kind);
        foreach (var (key, member) in layout.Values)
        {
            writer.WritePropertyName(key);
            JsonSerializer.Serialize(writer, member.GetValue(value), member.PropertyType, options);
        }

        writer.WriteEndObject();
    }

    // Stored bytes never change, so the keys come in the order in which they were written.
    private static ref Utf8JsonReader Advance(ref Utf8JsonReader reader, string key)
    {
        if (!reader.Read() || reader.TokenType != JsonTokenType.PropertyName || !reader.ValueTextEquals(key))
        {
            throw new JsonException($"A finding lacks its {key}.");
        }

        reader.Read();
        return ref reader;
    }
}
