using System.Text.RegularExpressions;
using Verifier.Core;
using Verifier.Core.Funds;
using Verifier.Intake.Grids;
using Verifier.Intake.Layouts;
using Verifier.Intake.Statements.Banks;
using Verifier.Intake.Statements.Positions;
using Verifier.Intake.Statements.Postings;

namespace Verifier.Intake.Statements;

/// <summary>A standard format: its name, the kind of records that are read from it, and its reader.</summary>
internal sealed partial record StatementFormat(string Name, InputKind Kind, Func<TextReader, StatementContent> Read)
{
    /// <summary>Told from the start of the file. <paramref name="currency"/> is the one to take where values are given in several.</summary>
    public static StatementFormat Of(Container container, string? currency, Layout layout)
    {
        var file = container.File.Name;
        decimal? scale = layout.Factors.TryGetValue("market_value", out var factor) ? factor : null;
        return Mark(container) switch
        {
            "535" => new("SWIFT MT535", InputKind.Holdings, text => Mt535.Read(file, text, currency)),
            "536" => new("SWIFT MT536", InputKind.Transactions, text => Mt536.Read(file, text)),
            "940" or "950" => new("SWIFT MT940 or MT950", InputKind.Cash, text => Mt940.Read(file, text)),
            "BAI2" => new("BAI2", InputKind.Cash, text => Bai2.Read(file, text)),
            "OFX" => new("OFX", InputKind.Holdings, text => Ofx.Read(file, text)),
            "SctiesTxPstngRpt" => new("ISO 20022 semt.017", InputKind.Transactions, text => Semt017.Read(file, text)),
            ['B', 'k', 'T', 'o', ..] => new("ISO 20022 camt.053", InputKind.Cash, text => Camt053.Read(file, text)),
            "edgarSubmission" => new("SEC Form N-PORT", InputKind.Holdings, text => NPort.Read(file, text)),
            "informationTable" => new("SEC Form 13F", InputKind.Holdings, text => Form13F.Read(file, text, scale)),
            "FundsXML4" => new("FundsXML 4", InputKind.Holdings, text => FundsXml.Read(file, text, currency)),
            "FlexQueryResponse" => new("Flex XML", InputKind.Holdings, text => FlexXml.Read(file, text, layout.Dates)),
            "" => new("ISO 20022 statement", InputKind.Holdings, text => Semt.Read(file, text, currency)),
            var other => throw new RefusalException(
                file,
                $"This is an MT{other}, which is not read.",
                "Ask the sender for an MT535, MT536, MT940 or MT950."
            ),
        };
    }

    // Without its envelope, an MT536 is known by having a period where an MT535 has a date.
    private static string Mark(Container container) =>
        container.Kind switch
        {
            ContentKind.Bai2 => "BAI2",
            ContentKind.Ofx => "OFX",
            ContentKind.Swift when Syntax.SwiftValues.MessageType(container.Head) is { } type => type,
            ContentKind.Swift when !container.Head.Contains(Syntax.SwiftMessages.Opening, StringComparison.Ordinal) =>
                "940",
            ContentKind.Swift => Period().IsMatch(container.Head) ? "536" : "535",
            _ => RootElement().Match(container.Head).Groups[1].Value,
        };

    [GeneratedRegex(":69[A-Z]::STAT/")]
    private static partial Regex Period();

    [GeneratedRegex(
        @"<(?:\w+:)?(SctiesTxPstngRpt|BkToCstmr\w+|edgarSubmission|informationTable|FundsXML4|FlexQueryResponse)[\s>]"
    )]
    private static partial Regex RootElement();
}
