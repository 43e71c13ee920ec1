using System.Text.RegularExpressions;
using Verifier.Core.Funds;
using Verifier.Intake.Files;
using Verifier.Intake.Statements.Syntax;
using static Verifier.Intake.Statements.Syntax.SwiftValues;

namespace Verifier.Intake.Statements.Positions;

internal sealed class Mt535Format : IStatementFormat
{
    public IReadOnlyList<string> Names => ["MT535"];

    public string Title => "SWIFT MT535";

    public InputKind Kind => InputKind.Holdings;

    public bool Recognises(FileContent content)
    {
        if (!SwiftFiles.IsSwift(content))
        {
            return false;
        }

        var type = SwiftValues.MessageType(content.Head);

        // Without its envelope, it is known by its first block.
        return type is null ? content.Head.Contains(SwiftMessages.Opening, StringComparison.Ordinal) : type == "535";
    }

    public StatementContent Read(TextReader text, StatementRequest request) =>
        Mt535.Read(request.File, text, request.Currency);
}

/// <summary>SWIFT's statement of holdings.</summary>
internal sealed partial class Mt535(StatementFaults faults)
{
    private List<Balance> balances = [];

    public static StatementContent Read(string file, TextReader text, string? baseCurrency)
    {
        var faults = new StatementFaults(file);
        var reader = new Mt535(faults);
        List<StatementPage> pages = [.. new SwiftMessages(faults, "535", reader.Take).Read(text).Select(reader.Page)];
        return pages.Count > 0
            ? StatementRows.From(pages, baseCurrency, faults)
            : throw faults.Fatal(1, "The file has no MT535 message.");
    }

    private StatementPage Page(SwiftBlock message)
    {
        var general = message.Blocks[0];
        var (number, isLast) = faults.Paging(general);
        var totals = message.Named("ADDINFO").ToList();
        var own = balances;
        balances = [];
        return new StatementPage(
            message.Line,
            Account(faults.Required(general, "97", "SAFE", "account")),
            faults.Date(faults.Required(general, "98", "STAT", "date")),
            general.Find("13", "STAT")?.Content ?? "",
            number,
            isLast
        )
        {
            IsOnSettlementBasis = general.Find("22F", "STBA")?.Content == "SETT",
            IsChangesOnly = general.Find("22F", "CODE")?.Content == "DELT",
            Balances = own,
            PageTotals = Totals(totals, "HOLP"),
            StatementTotals = Totals(totals, "HOLS"),
        };
    }

    private void Take(SwiftBlock block, string? subAccount)
    {
        var quantities = block.All("93", "AGGR").ToList();
        var instruments = block.All("35B").ToList();
        var (security, name) = instruments.Count == 1 ? faults.Identify(instruments[0]) : ("", "");
        if (security.Length == 0 || quantities.Count == 0 || block.Named("FIN").Any())
        {
            faults.Add(
                block.Line,
                null,
                "The block must have one security (35B) and its aggregate balance (93B::AGGR)."
            );
            return;
        }

        var stated = faults.Quantities(quantities);
        if (stated.DistinctBy(quantity => quantity.Type).Count() < stated.Count)
        {
            faults.Add(block.Line, "93B::AGGR", $"{security} has two different aggregate balances.");
        }

        if (stated is not [var held, ..])
        {
            return;
        }

        var attributes = block.Named("FIA").FirstOrDefault() ?? new SwiftBlock(block.Line, "FIA");
        var parts = PartsOf(block, held);
        balances.Add(
            new Balance(instruments[0].Line, security, name, held.Amount, held.Type)
            {
                SubAccount = subAccount,
                Denomination = faults.Parse(attributes.Find("11A", "DENO"), CurrencyPattern(), "EUR")?.Value,
                Classification = attributes.Find("12C", "CLAS")?.Content,
                CurrentFactor = CurrentFactor(attributes, stated),
                ContractSize = faults.Quantities(attributes.All("36B", "SIZE")) is [var size, ..] ? size.Amount : null,
                Prices = OwnOrCommon(block, Prices),
                Values = OwnOrSummed(block, parts, "HOLD"),
                Accrued = OwnOrSummed(block, parts, "ACRU"),
                Rates = OwnOrCommon(block, Rates),
            }
        );
    }

    /// <summary>As stated, or else the amortised amount over the face amount.</summary>
    private decimal? CurrentFactor(SwiftBlock attributes, List<(QuantityType Type, decimal Amount)> quantities)
    {
        if (faults.Parse(attributes.Find("92A", "CUFC"), NumberPattern(), "0,5") is { } factor)
        {
            return Number(factor);
        }

        if (quantities is [(QuantityType.Face, var face), (QuantityType.Amortised, var left)] && face != 0)
        {
            return Math.Round(left / face, 12);
        }

        return null;
    }

    /// <summary>
    /// The sub-balances with a value, if they add up to the whole. Others may overlap, as the available and the blocked
    /// do.
    /// </summary>
    private List<SwiftBlock> PartsOf(SwiftBlock block, (QuantityType Type, decimal Amount) held)
    {
        var valued = block.Named("SUBBAL").Where(part => part.Find("19A", "HOLD") is not null).ToList();
        if (valued.Count == 0 || block.Find("19A", "HOLD") is not null)
        {
            return [];
        }

        // Option C has the kind of balance between the quantity's type and its figure.
        static SwiftField AsOptionB(SwiftField field) =>
            field.Tag == "93C" ? field with { Text = BalanceKind().Replace(field.Text, "$1") } : field;
        decimal QuantityOf(SwiftBlock part) =>
            faults
                .Quantities(part.Fields.Where(field => field.Tag is "93B" or "93C").Select(AsOptionB))
                .Find(one => one.Type == held.Type)
                .Amount;
        return valued.Sum(QuantityOf) == held.Amount
            ? valued
            : [.. valued.Where(part => QuantityOf(part) == held.Amount).Take(1)];
    }

    private StatedAmount[] OwnOrSummed(SwiftBlock block, List<SwiftBlock> parts, string qualifier)
    {
        IEnumerable<StatedAmount> Amounts(SwiftBlock one) =>
            one.All("19A", qualifier).Select(faults.StatedAmount).OfType<StatedAmount>();
        if (block.Find("19A", qualifier) is not null)
        {
            return [.. Amounts(block)];
        }

        var stating = parts.Count(part => part.Find("19A", qualifier) is not null);
        var byCurrency = parts.SelectMany(part => Amounts(part).Distinct()).GroupBy(money => money.Currency);
        var inEveryPart = byCurrency.Where(same => same.Count() == stating);
        return [.. inEveryPart.Select(same => new StatedAmount(same.Key, same.Sum(money => money.Amount)))];
    }

    private static T[] OwnOrCommon<T>(SwiftBlock block, Func<SwiftBlock, T[]> read)
    {
        var own = read(block);
        if (own.Length > 0)
        {
            return own;
        }

        var ofParts = block.Named("SUBBAL").Select(read).Where(stated => stated.Length > 0).ToList();
        var allAgree = ofParts.Count > 0 && ofParts.TrueForAll(ofParts[0].SequenceEqual);
        return allAgree ? ofParts[0] : [];
    }

    private QuotedPrice[] Prices(SwiftBlock block) =>
        [.. block.All("90", "MRKT").Concat(block.All("90", "INDC")).Select(Price).OfType<QuotedPrice>()];

    private QuotedRate[] Rates(SwiftBlock block) =>
        [
            .. block
                .All("92B", "EXCH")
                .Select(field => faults.Parse(field, RatePattern(), "USD/NOK/10,5"))
                .OfType<Match>()
                .Select(rate => new QuotedRate(rate.Groups["unit"].Value, rate.Groups["quoted"].Value, Number(rate))),
        ];

    /// <summary>A yield, a discount, a premium or "unknown" is no price to multiply by.</summary>
    private QuotedPrice? Price(SwiftField field)
    {
        var price = field.Tag == "90E" ? null : faults.Parse(field, PricePattern(), "PRCT/99,5 or ACTU/EUR52,7");
        if (price?.Groups["type"].Value is not ("PRCT" or "ACTU"))
        {
            return null;
        }

        var currency = price.Groups["currency"];
        return new QuotedPrice(Number(price), currency.Success ? currency.Value : null);
    }

    private List<StatedTotal> Totals(List<SwiftBlock> blocks, string qualifier) =>
        [
            .. from field in blocks.SelectMany(block => block.All("19A", qualifier))
            let total = faults.StatedAmount(field)
            where total is not null
            select new StatedTotal(field.Line, total),
        ];

    [GeneratedRegex("^[A-Z]{3}$")]
    private static partial Regex CurrencyPattern();

    [GeneratedRegex($"^{Signed}$")]
    private static partial Regex NumberPattern();

    [GeneratedRegex("(/(?:UNIT|FAMT|AMOR)/)[A-Z]{4}/")]
    private static partial Regex BalanceKind();

    [GeneratedRegex(
        $"^((?<type>PRCT|YIEL|DISC|PREM)/{Signed}|(?<type>ACTU|DISC|PREM)/(?<currency>[A-Z]{{3}}){Digits})$"
    )]
    private static partial Regex PricePattern();

    [GeneratedRegex($"^(?<unit>[A-Z]{{3}})/(?<quoted>[A-Z]{{3}})/{Digits}$")]
    private static partial Regex RatePattern();
}
