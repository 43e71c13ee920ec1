using System.Globalization;
using System.Text.RegularExpressions;
using NodaTime.Text;
using Verifier.Intake.Yaml;

namespace Verifier.Intake.Statements;

/// <summary>SWIFT's statement of holdings.</summary>
internal sealed partial class Mt535(StatementFaults faults)
{
    // N is the minus sign, and the comma is always the decimal mark.
    private const string Digits = "(?<digits>[0-9]{1,18}(,[0-9]{0,14})?)";
    private const string Signed = $"(?<minus>N)?{Digits}";

    private static readonly LocalDatePattern DatePattern = LocalDatePattern.CreateWithInvariantCulture("yyyyMMdd");

    public static StatementRows Read(string file, TextReader text, string? baseCurrency)
    {
        var faults = new StatementFaults(file);
        var skipped = new List<string>();
        List<StatementPage> pages = [.. new SwiftMessages(faults, skipped).Read(text).Select(new Mt535(faults).Page)];
        var rows = pages.Count > 0 ? StatementRows.From(pages, baseCurrency, faults) : throw faults.Fatal(1, "The file has no MT535 message.");
        rows.Remarks.AddRange(skipped);
        return rows;
    }

    private StatementPage Page(SwiftBlock message)
    {
        var general = message.Blocks[0];
        if (Required(general, "23G", "", "function").Text is not ['N', 'E', 'W', 'M', ..])
        {
            throw faults.Fatal(general.Line, "The message cancels a statement, or is not a new one (23G).", "Keep only the statement that holds.");
        }

        var paging = Required(general, "28E", "", "page number");
        var page = Parse(paging, PagePattern(), "1/ONLY");
        var number = page is null ? 1 : int.Parse(page.Groups["number"].Value, CultureInfo.InvariantCulture);
        var totals = message.Named("ADDINFO").ToList();
        return new StatementPage(
            message.Line, Account(Required(general, "97", "SAFE", "account")), Date(Required(general, "98", "STAT", "date")),
            general.Find("13", "STAT")?.Content ?? "", number, IsLast: page?.Groups["more"].Success != true)
        {
            IsOnSettlementBasis = general.Find("22F", "STBA")?.Content == "SETT",
            IsChangesOnly = general.Find("22F", "CODE")?.Content == "DELT",
            Balances = [.. message.Blocks.Skip(1).Where(block => block.Name != "ADDINFO").SelectMany(block => Balances(block, null))],
            PageTotals = Totals(totals, "HOLP"),
            StatementTotals = Totals(totals, "HOLS"),
        };
    }

    /// <summary>The German banks leave out the SUBSAFE block around the instruments.</summary>
    private IEnumerable<Balance> Balances(SwiftBlock block, string? subAccount) => block.Name switch
    {
        "FIN" => Balance(block, subAccount) is { } balance ? [balance] : [],
        "SUBSAFE" => block.Blocks.SelectMany(inner => Balances(inner, block.Find("97", "SAFE") is { } account ? Account(account) : null)),
        _ => throw faults.Fatal(block.Line, $"The block {Spelling.Quote(block.Name)} has no place here in an MT535."),
    };

    private Balance? Balance(SwiftBlock block, string? subAccount)
    {
        var quantities = block.All("93", "AGGR").ToList();
        if (block.All("35B").ToList() is not [var instrument] || Identify(instrument) is not ({ Length: > 0 } security, var name)
            || quantities.Count == 0 || block.Named("FIN").Any())
        {
            faults.Add(block.Line, null, "The block must have one security (35B) and its aggregate balance (93B::AGGR).");
            return null;
        }

        var stated = quantities.Select(field => Parse(field, QuantityPattern(), "UNIT/100,")).OfType<Match>()
            .Select(match => (Type: TypeOf(match), Amount: Number(match))).Distinct().OrderBy(quantity => quantity.Type).ToList();
        if (stated.DistinctBy(quantity => quantity.Type).Count() < stated.Count)
        {
            faults.Add(block.Line, "93B::AGGR", $"{security} has two different aggregate balances.");
        }

        var attributes = block.Named("FIA").FirstOrDefault() ?? new SwiftBlock(block.Line, "FIA");
        return stated.Count == 0 ? null : new Balance(instrument.Line, security, name, stated[0].Amount, stated[0].Type)
        {
            SubAccount = subAccount,
            Denomination = Parse(attributes.Find("11A", "DENO"), CurrencyPattern(), "EUR")?.Value,
            Classification = attributes.Find("12C", "CLAS")?.Content,
            CurrentFactor = Parse(attributes.Find("92A", "CUFC"), NumberPattern(), "0,5") is { } factor ? Number(factor) : null,
            ContractSize = Parse(attributes.Find("36B", "SIZE"), QuantityPattern(), "UNIT/100,") is { } size ? Number(size) : null,
            Prices = [.. block.All("90", "MRKT").Concat(block.All("90", "INDC")).Select(Price).OfType<QuotedPrice>()],
            Values = [.. block.All("19A", "HOLD").Select(Money).OfType<Money>()],
            Accrued = [.. block.All("19A", "ACRU").Select(Money).OfType<Money>()],
            Rates = [.. block.All("92B", "EXCH").Select(field => Parse(field, RatePattern(), "USD/NOK/10,5")).OfType<Match>()
                .Select(rate => new QuotedRate(rate.Groups["unit"].Value, rate.Groups["quoted"].Value, Number(rate)))],
        };
    }

    /// <summary>The ISIN, or else a national number such as <c>/US/…</c>, or else the description.</summary>
    private (string Security, string Name) Identify(SwiftField field)
    {
        var lines = field.Text.Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries).ToList();
        string? isin = null;
        if (lines is [['I', 'S', 'I', 'N', ' ', ..] first, ..])
        {
            isin = Parse(field with { Text = first }, IsinPattern(), "ISIN NO0000000001")?.Groups["isin"].Value ?? first;
            lines.RemoveAt(0);
        }

        var isNumber = lines.ToLookup(line => line is ['/', _, _, '/', _, ..]);
        var name = string.Join(' ', isNumber[false]);
        return (isin ?? isNumber[true].FirstOrDefault()?[4..].Trim() ?? name, name);
    }

    /// <summary>A yield, a discount, a premium or "unknown" is no price to multiply by.</summary>
    private QuotedPrice? Price(SwiftField field) =>
        field.Tag != "90E" && Parse(field, PricePattern(), "PRCT/99,5 or ACTU/EUR52,7") is { } price && price.Groups["type"].Value is "PRCT" or "ACTU"
            ? new QuotedPrice(Number(price), price.Groups["currency"] is { Success: true } currency ? currency.Value : null)
            : null;

    private Money? Money(SwiftField field) =>
        Parse(field, MoneyPattern(), "EUR1234,5") is { } money ? new Money(money.Groups["currency"].Value, Number(money)) : null;

    private List<StatedTotal> Totals(List<SwiftBlock> blocks, string qualifier) =>
        [.. from field in blocks.SelectMany(block => block.All("19A", qualifier))
            let total = Money(field)
            where total is not null
            select new StatedTotal(field.Line, total)];

    /// <summary>Option B has the account's type before its number.</summary>
    private static string Account(SwiftField field) => field is { Tag: "97B", Content: [_, _, _, _, '/', .. var number] } ? number : field.Content;

    private LocalDate Date(SwiftField field) =>
        field.Content.Length >= 8 && (field.Tag != "98A" || field.Content.Length == 8) && DatePattern.Parse(field.Content[..8]) is { Success: true } date
            ? date.Value
            : throw faults.Fatal(field.Line, $"{Spelling.Quote(field.Content)} is not a date of the form YYYYMMDD.");

    private SwiftField Required(SwiftBlock block, string tag, string qualifier, string meaning) =>
        block.Find(tag, qualifier) is { Content.Length: > 0 } field
            ? field
            : throw faults.Fatal(block.Line, $"The message has no {meaning} (field {$"{tag} {qualifier}".TrimEnd()}), which an MT535 must have.");

    private Match? Parse(SwiftField? field, Regex pattern, string example)
    {
        var match = field is null ? null : pattern.Match(field.Content);
        if (match is { Success: false })
        {
            faults.Add(field!.Line, field.Name, $"{Spelling.Quote(field.Content)} is not written like {example}.");
            return null;
        }

        return match;
    }

    private static decimal Number(Match match) =>
        decimal.Parse(match.Groups["digits"].Value.Replace(',', '.'), CultureInfo.InvariantCulture) is var size && match.Groups["minus"].Success
            ? -size
            : size;

    private static QuantityType TypeOf(Match quantity) =>
        quantity.Groups["type"].Value switch { "FAMT" => QuantityType.Face, "AMOR" => QuantityType.Amortised, _ => QuantityType.Units };

    [GeneratedRegex("^(?=0*[1-9])(?<number>[0-9]{1,5})/(ONLY|LAST|(?<more>MORE))$")]
    private static partial Regex PagePattern();

    [GeneratedRegex("^ISIN +(?<isin>[A-Z0-9]{12})$")]
    private static partial Regex IsinPattern();

    [GeneratedRegex("^[A-Z]{3}$")]
    private static partial Regex CurrencyPattern();

    [GeneratedRegex($"^{Signed}$")]
    private static partial Regex NumberPattern();

    [GeneratedRegex($"^(?<type>UNIT|FAMT|AMOR)/{Signed}$")]
    private static partial Regex QuantityPattern();

    [GeneratedRegex($"^((?<type>PRCT|YIEL|DISC|PREM)/{Signed}|(?<type>ACTU|DISC|PREM)/(?<currency>[A-Z]{{3}}){Digits})$")]
    private static partial Regex PricePattern();

    [GeneratedRegex($"^(?<minus>N)?(?<currency>[A-Z]{{3}}){Digits}$")]
    private static partial Regex MoneyPattern();

    [GeneratedRegex($"^(?<unit>[A-Z]{{3}})/(?<quoted>[A-Z]{{3}})/{Digits}$")]
    private static partial Regex RatePattern();
}
