using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using Verifier.Core.Differences;
using Verifier.Core.Funds;
using Verifier.Core.Results;
using Verifier.Core.Returns;
using Verifier.Core.Review;
using Verifier.Core.Values;

namespace Verifier.Ledger.Records;

/// <summary>
/// Writes and reads what the ledger keeps. Every key is spelt out on a record of the ledger's own, so nothing that is
/// renamed elsewhere changes the format. A key that is missing or unknown is an error, and never a default.
/// </summary>
internal static class LedgerJson
{
    private static readonly JsonSerializerOptions Options = new(PlainJson.Options)
    {
        RespectRequiredConstructorParameters = true,
        RespectNullableAnnotations = true,
        UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow,
        TypeInfoResolver = new DefaultJsonTypeInfoResolver { Modifiers = { RequireExplicitKeys } },
        Converters =
        {
            new Mapping<Findings, FindingsRecord>(FindingsRecord.Of, FindingsOf),
            new Mapping<CarryForward, CarryForwardRecord>(CarryForwardRecord.Of, record => record.ToModel()),
            new FindingConverter(),
            new Mapping<AccountId, string>(account => account.Code, code => new(code)),
            new Mapping<SecurityId, string>(security => security.Code, code => new(code)),
            new Mapping<PortfolioId, string>(portfolio => portfolio.Code, code => new(code)),
            new Mapping<Currency, string>(currency => currency.Code, code => new(code)),
            new Mapping<Origin, OriginRecord>(OriginRecord.Of, record => record.ToModel()),
            new Mapping<Source, SourceRecord>(SourceRecord.Of, record => record.ToModel()),
            new Mapping<MonthlyReturn, MonthlyReturnRecord>(MonthlyReturnRecord.Of, record => record.ToModel()),
            new Mapping<Restatement, RestatementRecord>(RestatementRecord.Of, record => record.ToModel()),
            new Mapping<TrackedBreak, TrackedBreakRecord>(TrackedBreakRecord.Of, record => record.ToModel()),
            new Mapping<ReviewNote, ReviewNoteRecord>(ReviewNoteRecord.Of, record => record.ToModel()),
        },
    };

    public static string Write<T>(T value) => JsonSerializer.Serialize(value, Options);

    public static byte[] WriteBytes<T>(T value) => JsonSerializer.SerializeToUtf8Bytes(value, Options);

    public static T Read<T>(string json) => PlainJson.Understand(() => JsonSerializer.Deserialize<T>(json, Options));

    public static T Read<T>(byte[] json) => PlainJson.Understand(() => JsonSerializer.Deserialize<T>(json, Options));

    /// <summary>
    /// The record that a type is kept as: its mapping's, or the type itself if it is one of the ledger's.
    /// </summary>
    public static Type RecordTypeOf(Type type) =>
        Options.Converters.OfType<IMapping>().FirstOrDefault(mapping => mapping.Type == type)?.RecordType ?? type;

    private static Findings FindingsOf(FindingsRecord record) =>
        record.Format <= FindingsRecord.CurrentFormat
            ? record.ToModel()
            : throw new JsonException($"A newer version wrote it, in format {record.Format}.");

    private static void RequireExplicitKeys(JsonTypeInfo type)
    {
        foreach (var property in type.Properties)
        {
            if (property.AttributeProvider?.IsDefined(typeof(Key), inherit: false) != true)
            {
                throw new InvalidOperationException($"{type.Type.Name}.{property.Name} has no key of the ledger's.");
            }
        }
    }

    private interface IMapping
    {
        Type? Type { get; }

        Type RecordType { get; }
    }

    private sealed class Mapping<TModel, TRecord>(Func<TModel, TRecord> toRecord, Func<TRecord, TModel> toModel)
        : JsonConverter<TModel>,
            IMapping
    {
        public Type RecordType => typeof(TRecord);

        public override TModel Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            toModel(JsonSerializer.Deserialize<TRecord>(ref reader, options) ?? throw new JsonException());

        public override void Write(Utf8JsonWriter writer, TModel value, JsonSerializerOptions options) =>
            JsonSerializer.Serialize(writer, toRecord(value), options);
    }
}
