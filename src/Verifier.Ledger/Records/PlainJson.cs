using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using NodaTime.Text;
using Verifier.Ledger.Chain;

namespace Verifier.Ledger.Records;

/// <summary>JSON that a person can read: keys in snake case, codes for choices, and ISO dates.</summary>
internal static class PlainJson
{
    public static JsonSerializerOptions Options { get; } =
        new()
        {
            PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,

            // This text is never put into a page, and an auditor should be able to read "Ålesund" in it.
            Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
            Converters =
            {
                new JsonStringEnumConverter(JsonNamingPolicy.KebabCaseLower, allowIntegerValues: false),
                new PatternConverter<LocalDate>(LocalDatePattern.Iso),
                new PatternConverter<YearMonth>(YearMonthPattern.Iso),
                new PatternConverter<Instant>(InstantPattern.ExtendedIso),
            },
        };

    public static string Write<T>(T value) => JsonSerializer.Serialize(value, Options);

    public static byte[] WriteBytes<T>(T value) => JsonSerializer.SerializeToUtf8Bytes(value, Options);

    /// <summary>What the text lacks is left empty, so the caller checks what it needs.</summary>
    public static T Read<T>(byte[] json) => Understand(() => JsonSerializer.Deserialize<T>(json, Options));

    /// <exception cref="LedgerException">The text is not of the shape that was asked for.</exception>
    public static T Understand<T>(Func<T?> read)
    {
        try
        {
            return read() ?? throw new JsonException("It is empty.");
        }
        catch (JsonException fault)
        {
            throw new LedgerException(
                $"A stored record cannot be read by this version of Verifier. {fault.Message}",
                fault
            );
        }
    }

    private sealed class PatternConverter<T>(IPattern<T> pattern) : JsonConverter<T>
    {
        public override T Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            pattern.Parse(reader.GetString() ?? "") is { Success: true } parsed
                ? parsed.Value
                : throw new JsonException();

        public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options) =>
            writer.WriteStringValue(pattern.Format(value));
    }
}
