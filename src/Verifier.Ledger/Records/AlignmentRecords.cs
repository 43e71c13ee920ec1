using Verifier.Core.Aligning;
using Verifier.Core.Values;

namespace Verifier.Ledger.Records;

// What was paired and netted before the books were compared.

internal sealed record AlignmentsRecord(
    [property: Key("counts")] IReadOnlyList<AlignmentCountRecord> Counts,
    [property: Key("listed")] IReadOnlyList<AlignmentRecord> Listed
)
{
    public static AlignmentsRecord Of(Alignments model) =>
        new(
            Counts: [.. model.Counts.Select(AlignmentCountRecord.Of)],
            Listed: [.. model.Listed.Select(AlignmentRecord.Of)]
        );

    public Alignments ToModel() =>
        new(Counts: [.. Counts.Select(item => item.ToModel())], Listed: [.. Listed.Select(item => item.ToModel())]);
}

internal sealed record AlignmentCountRecord(
    [property: Key("kind")] AlignmentKind Kind,
    [property: Key("count")] int Count
)
{
    public static AlignmentCountRecord Of(AlignmentCount model) => new(Kind: model.Kind, Count: model.Count);

    public AlignmentCount ToModel() => new(Kind: Kind, Count: Count);
}

internal sealed record AlignmentRecord(
    [property: Key("account")] string Account,
    [property: Key("kind")] AlignmentKind Kind,
    [property: Key("name")] string Name,
    [property: Key("ours")] AlignedSideRecord Ours,
    [property: Key("theirs")] AlignedSideRecord Theirs
)
{
    public static AlignmentRecord Of(Alignment model) =>
        new(
            Account: model.Account.Code,
            Kind: model.Kind,
            Name: model.Name,
            Ours: AlignedSideRecord.Of(model.Ours),
            Theirs: AlignedSideRecord.Of(model.Theirs)
        );

    public Alignment ToModel() =>
        new(Account: new AccountId(Account), Kind: Kind, Name: Name, Ours: Ours.ToModel(), Theirs: Theirs.ToModel());
}

internal sealed record AlignedSideRecord(
    [property: Key("codes")] IReadOnlyList<string> Codes,
    [property: Key("quantity")] decimal? Quantity,
    [property: Key("value")] decimal? Value,
    [property: Key("origins")] IReadOnlyList<OriginRecord> Origins
)
{
    public static AlignedSideRecord Of(AlignedSide model) =>
        new(
            Codes: model.Codes,
            Quantity: model.Quantity,
            Value: model.Value,
            Origins: [.. model.Origins.Select(OriginRecord.Of)]
        );

    public AlignedSide ToModel() =>
        new(Codes: Codes, Quantity: Quantity, Value: Value, Origins: [.. Origins.Select(item => item.ToModel())]);
}

internal sealed record CodePairRecord(
    [property: Key("account")] string Account,
    [property: Key("ours")] string Ours,
    [property: Key("theirs")] string Theirs
)
{
    public static CodePairRecord Of(CodePair model) =>
        new(Account: model.Account.Code, Ours: model.Ours.Code, Theirs: model.Theirs.Code);

    public CodePair ToModel() =>
        new(Account: new AccountId(Account), Ours: new SecurityId(Ours), Theirs: new SecurityId(Theirs));
}
