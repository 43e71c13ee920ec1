namespace Verifier.Intake.Tables;

/// <summary>The standard columns, with the headings that they go by in English, Norwegian and German.</summary>
internal static class StandardColumns
{
    public const string Tickers = "ticker|issuer ticker|symbol|emittententicker|tickerkode|bloomberg ticker|ric";

    private const string Dates =
        "as of date|as of|valuation date|position date|holdings date|statement date|"
        + "report date|reporting date|nav date|dato|rapportdato|verdsettelsesdato|"
        + "datum|stichtag|bewertungsdatum|bewertungstag|observation date|time period|day";

    private const string Accounts =
        "account id|account number|account no|account code|acct|acct no|custody account|safekeeping account|"
        + "konto|kontonr|kontonummer|depot|depotnr|depotnummer|account name";

    private const string ValueCurrencies =
        "market value currency|amount currency|reporting currency|reporting ccy|valuation currency|"
        + "base currency|base ccy|book currency|portfolio currency|fund currency|basisvaluta|basiswährung";

    private const string Portfolios =
        "portfolio id|portfolio code|portfolio name|portefølje|portfolionummer|portefeuille";

    public static readonly Column Date = new("date", CellType.Date, Dates) { IsRequired = true };

    public static readonly Column FlowDate = new(
        "date",
        CellType.Date,
        "flow date|value date|valuteringsdato|valutadato|valutadatum|transfer date|booking date|buchungsdatum|" + Dates
    )
    {
        IsRequired = true,
    };

    public static readonly Column HoldingAccount = new("account", CellType.Text, $"{Accounts}|portfolio|{Portfolios}")
    {
        IsGrouping = true,
    };

    public static readonly Column Account = new("account", CellType.Text, Accounts) { IsGrouping = true };

    public static readonly Column Portfolio = new("portfolio", CellType.Text, Portfolios + "|fund|fond|mandate")
    {
        IsGrouping = true,
        MayBeCalledTotal = true,
    };

    public static readonly Column Security = new(
        "security",
        CellType.Text,
        "isin|isin code|isin kode|isin nr|security|security id|security code|instrument id|identifier|id|"
            + $"cusip|sedol|wkn|valor|figi|{Tickers}|instrument|verdipapir|papir|wertpapier"
    )
    {
        TakesFirstFilled = true,
    };

    public static readonly Column Name = new(
        "name",
        CellType.Text,
        "security name|instrument name|security description|description|company|"
            + "company name|holding|issuer|issuer name|navn|selskap|selskapsnavn|verdipapirnavn|"
            + "beskrivelse|utsteder|bezeichnung|wertpapierbezeichnung|wertpapiername|emittent"
    );

    public static readonly Column Exchange = new(
        "exchange",
        CellType.Text,
        "stock exchange|mic|børs|börse|börsenplatz"
    );

    public static readonly Column PutOrCall = new("put_call", CellType.Text, "put or call|call put|option type");

    public static readonly Column AssetClass = new(
        "asset_class",
        CellType.Text,
        "asset type|security type|instrument type|aktivaklasse|anlageklasse|assetklasse"
    );

    public static readonly Column Currency = new(
        "currency",
        CellType.Text,
        "ccy|local currency|local ccy|currency code|price currency|trading currency|market currency|cur|curr|"
            + "valuta|valutakode|währung|waehrung|marktwährung"
    )
    {
        IsGrouping = true,
    };

    public static readonly Column Value = new(
        "market_value",
        CellType.Amount,
        $"{InBase("market value")}|{InBase("mv")}|{InBase("value")}|markedsverdi basisvaluta|"
            + "marktwert basiswährung|kurswert depotwährung|dirty market value|dirty value|market value dirty|"
            + "market value with accrued|market value incl accrued|market value including accrued|"
            + "market value|mv|mkt value|mkt val|total market value|fair value|markedsverdi|"
            + "virkelig verdi|marktwert|kurswert|nav|net asset value|total net assets|net assets|value|"
            + "verdi|wert|clean market value|clean value|market value clean|market value excl accrued"
    )
    {
        HasTotals = true,
    };

    public static readonly Column LocalValue = new(
        "local_value",
        CellType.Number,
        "local market value|market value local|market value local currency|local mv|mv local|value local"
    )
    {
        IsLocalAmount = true,
        IsForChecking = true,
    };

    public static readonly Column ValueWithAccrued = new(
        "value_with_accrued",
        CellType.Number,
        "total market value|total value"
    )
    {
        IsLocalAmount = true,
        IsForChecking = true,
    };

    public static readonly Column ValueCurrency = new("value_currency", CellType.Text, ValueCurrencies)
    {
        IsGrouping = true,
        IsForChecking = true,
    };

    public static readonly Column StatedValueCurrency = ValueCurrency with
    {
        Headings = ValueCurrencies + "|currency|ccy|valuta|währung",
    };

    public static readonly Column NetAssets = new("net_assets", CellType.Number)
    {
        IsLayoutOnly = true,
        IsLocalAmount = true,
    };

    public static readonly Column Quantity = new(
        "quantity",
        CellType.Number,
        "qty|shares|units|shares par|number of shares|nominal|par value|par|face value|face amount|position|"
            + "antall|beholdning|pålydende|stück|stückzahl|anzahl|nominale|bestand|menge"
    )
    {
        HasTotals = true,
    };

    public static readonly Column Price = new(
        "price",
        CellType.Number,
        "local price|price local|market price|unit price|closing price|clean price|kurs|pris|markedskurs|preis"
    )
    {
        MayBePercentOfPar = true,
    };

    public static readonly Column PriceFactor = new(
        "price_factor",
        CellType.Number,
        "price multiplier|multiplier|prisfaktor|kursfaktor|preisfaktor"
    );

    public static readonly Column Accrued = new(
        "accrued",
        CellType.Number,
        "accrued interest|accrued income|accrued local|local accrued|påløpte renter|påløpt rente|påløpt|stückzinsen"
    )
    {
        IsLocalAmount = true,
    };

    public static readonly Column AccruedInBase = new(
        "accrued_base",
        CellType.Number,
        $"{InBase("accrued")}|{InBase("accrued interest")}"
    )
    {
        IsLocalAmount = true,
    };

    public static readonly Column FxRate = new(
        "fx_rate",
        CellType.Number,
        "exchange rate|fx|valutakurs|wechselkurs|devisenkurs"
    );

    public static readonly Column Per = new("per", CellType.Number, "rate per|quoted per|per units");

    public static readonly Column Country = new("country", CellType.Text, "country code|location|land|standort");

    public static readonly Column Sector = new("sector", CellType.Text, "industry|sektor|bransje|branche");

    public static readonly Column Amount = new(
        "amount",
        CellType.Amount,
        $"{InBase("amount")}|amount|net amount|flow|net flow|cash flow|beløp|betrag"
    )
    {
        HasTotals = true,
    };

    public static readonly Column MoneyIn = new(
        "money_in",
        CellType.Number,
        "inflow|inflows|contributions|amount in|paid in|inn|innskudd"
    )
    {
        IsLocalAmount = true,
    };

    public static readonly Column MoneyOut = new(
        "money_out",
        CellType.Number,
        "outflow|outflows|withdrawals|amount out|paid out|ut|uttak"
    )
    {
        IsLocalAmount = true,
    };

    public static readonly Column Reference = new(
        "reference",
        CellType.Text,
        "ref|reference number|transaction reference|payment reference|transaction id|trade id|referanse|referenz"
    )
    {
        IsForChecking = true,
    };

    public static readonly Column BookingDate = new(
        "date",
        CellType.Date,
        "booking date|posting date|entry date|date|transaction date|bokført|bokføringsdato|buchungstag|"
            + "buchungsdatum|dato|datum|value date|rentedato|valutadato|valutadatum"
    );

    public static readonly Column CashAccount = Account with { Headings = "cash account|iban|" + Accounts };

    public static readonly Column CashAmount = new(
        "amount",
        CellType.Number,
        "transaction amount|net amount|beløp|betrag|umsatz"
    )
    {
        IsLocalAmount = true,
        MayHaveSide = true,
        HasTotals = true,
    };

    public static readonly Column Credit = MoneyIn with
    {
        Headings = "credit|credits|credit amount|deposit|deposits|kredit|haben|inn på konto|" + MoneyIn.Headings,
    };

    public static readonly Column Debit = MoneyOut with
    {
        Headings = "debit|debits|debit amount|withdrawal|debet|soll|ut fra konto|" + MoneyOut.Headings,
    };

    public static readonly Column Balance = new(
        "balance",
        CellType.Number,
        "running balance|ledger balance|book balance|saldo|kontostand"
    )
    {
        IsLocalAmount = true,
        MayHaveSide = true,
    };

    public static readonly Column Narrative = new(
        "description",
        CellType.Text,
        "details|narrative|particulars|text|forklaring|beskrivelse|tekst|buchungstext|type"
    )
    {
        IsForChecking = true,
    };

    public static readonly Column LocalAmount = new(
        "local_amount",
        CellType.Number,
        "amount local|valutabeløp|lokalt beløp|fremdwährungsbetrag"
    );

    public static readonly Column TradeDate = new(
        "trade_date",
        CellType.Date,
        "transaction date|handelsdato|handelstag|handelsdatum|schlusstag|date|dato|datum"
    )
    {
        IsRequired = true,
    };

    public static readonly Column SettleDate = new(
        "settle_date",
        CellType.Date,
        "settlement date|value date|oppgjørsdato|valutadatum|abwicklungstag"
    );

    public static readonly Column Type = new(
        "type",
        CellType.Text,
        "transaction type|trade type|transaksjonstype|art|transaktionsart|geschäftsart"
    );

    public static readonly Column FlowType = Type with { Headings = "flow type|" + Type.Headings };

    public static readonly Column CashEffect = new(
        "amount",
        CellType.Number,
        "local amount|net amount|settlement amount|beløp|betrag"
    );

    public static readonly Column Month = new("month", CellType.Month, "period|måned|periode|monat|date|dato|datum")
    {
        IsRequired = true,
    };

    public static readonly Column Measure = new("measure", CellType.Text, "mål|kennzahl");

    public static readonly Column Basis = new("basis", CellType.Text, "grunnlag");

    public static readonly Column Return = new(
        "return_pct",
        CellType.Percent,
        "return percent|avkastning pct|avkastning prosent|rendite pct|"
            + "rendite prozent|performance pct|return|avkastning|rendite|performance"
    )
    {
        IsRequired = true,
        MayBeFraction = true,
    };

    public static readonly Column Benchmark = new(
        "benchmark",
        CellType.Text,
        "referanseindeks|referanse|vergleichsindex"
    )
    {
        IsRequired = true,
    };

    public static readonly Column Component = new("component", CellType.Text, "komponent|komponente|index|indeks")
    {
        IsRequired = true,
    };

    public static readonly Column Weight = new(
        "weight_pct",
        CellType.Percent,
        "weight percent|vekt pct|gewichtung pct|gewicht pct|weight|vekt|gewichtung|gewicht"
    )
    {
        IsRequired = true,
        MayBeFraction = true,
    };

    public static readonly Column LocalReturn = new("local_return_pct", CellType.Percent);

    public static readonly Column RateCurrency = Currency with { IsRequired = true };

    public static readonly Column Rate = new(
        "rate",
        CellType.Number,
        "fx rate|exchange rate|mid|kurs|valutakurs|midtkurs|wechselkurs|devisenkurs"
    );

    public static readonly Column RateUnits = new(
        "per",
        CellType.Number,
        "unit|units|quoted per|enhet|enheter|einheit"
    );

    public static readonly Column RatePower = new("per_power", CellType.Number, "unit mult");

    public static readonly Column Against = new("against", CellType.Text, "quote currency|quote cur|kvoteringsvaluta");

    public static readonly Column Index = new("index", CellType.Text, "index name|index code|index id|indeks|benchmark")
    {
        IsRequired = true,
    };

    public static readonly Column Level = new(
        "level",
        CellType.Number,
        "index level|total return|total return index|adj close|"
            + "adjusted close|close|value|nivå|indeksverdi|verdi|indexstand|stand"
    );

    public static readonly Column PoolFactor = new("factor", CellType.Number, "pool factor|index ratio");

    public static readonly Column ExDate = new("ex_date", CellType.Date, "ex dividend date|eksdato|ex tag")
    {
        IsRequired = true,
    };

    public static readonly Column PayDate = new(
        "pay_date",
        CellType.Date,
        "payment date|payable date|utbetalingsdato|zahltag"
    );

    public static readonly Column EventType = new("type", CellType.Text, "event type|event") { IsRequired = true };

    public static readonly Column EventRate = new("rate", CellType.Number, "gross rate|rate per unit|sats")
    {
        IsRequired = true,
    };

    public static readonly Column TaxPct = new("tax_pct", CellType.Percent, "withholding tax pct|tax percent");

    // These come before the plain heading: a file that has both has the plain one in local currency.
    private static string InBase(string what) =>
        $"base {what}|base currency {what}|{what} base|{what} base currency|{what} base ccy|"
        + $"{what} fund currency|{what} portfolio currency|{what} reporting currency";
}
