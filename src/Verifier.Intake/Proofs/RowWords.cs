using System.Text.RegularExpressions;
using Verifier.Intake.Tables;

namespace Verifier.Intake.Proofs;

/// <summary>
/// The words by which senders give a row's status, level or direction, in English, Norwegian and German, as keys.
/// </summary>
internal static partial class RowWords
{
    public static readonly HashSet<string> Cancelled = Set(
        "cancelled canceled cancel canc cxl cxld void voided rejected "
            + "deleted reversed storno storniert kansellert annullert slettet avvist"
    );

    public static readonly HashSet<string> NotYet = Set(
        "pending pdng failed unsettled unconfirmed projected forecast "
            + "planned draft instructed ventende planlagt vorgemerkt"
    );

    public static readonly HashSet<string> Counting = Set(
        "booked book settled confirmed posted completed complete done final ok "
            + "active actv open executed processed approved matched paid new valid "
            + "normal held listed unlisted bokfort utfort oppgjort gebucht ausgefuhrt"
    );

    public static readonly HashSet<string> Summaries = Set(
        "summary aggregate aggregated symbolsummary assetsummary sammendrag zusammenfassung"
    );

    public static readonly HashSet<string> Totals = Set("total subtotal sum header order position");

    public static readonly HashSet<string> Income = Set(
        "dividend dividends coupon coupons interest income tax withholding "
            + "buy sell purchase sale utbytte rente renter kupong dividende zinsen"
    );

    public static readonly HashSet<string> FlowTypes = Set(
        "transfer internal fee fees inkind contribution withdrawal deposit "
            + "subscription redemption inflow outflow external overforing innskudd uttak"
    );

    public static readonly HashSet<string> Outward = Set(
        "dr debit dbit debet soll out outflow outgoing outbound withdrawal "
            + "withdraw redemption sell sale sold deli deliver delivery ut uttak salg "
            + "utbetaling verkauf entnahme auszahlung lastschrift belastung minus negative"
    );

    public static readonly HashSet<string> Disposals = Set(
        "redemption sell sale sold deli deliver delivery salg verkauf"
    );

    public static readonly HashSet<string> Inward = Set(
        "cr credit crdt kredit haben in inflow incoming inbound contribution "
            + "deposit subscription buy purchase bought rece receive receipt inn innskudd "
            + "kjop innbetaling kauf einlage einzahlung gutschrift plus positive long"
    );

    public static readonly HashSet<string> Corrections = Set(
        "cancel cancelled cancellation reversal reversed correction storno"
    );

    public static readonly HashSet<string> Bases = Set("tradedate settlementdate settledate traded settled td sd");

    public static readonly HashSet<string> Multiples = Set(
        "thousands millions lakhs crores tusen millioner tausend millionen"
    );

    public static readonly HashSet<string> Yes = Set("y yes true x 1 j ja");

    public static readonly HashSet<string> OutwardMarks = Set("d db s o u - -1 short pay paid payment");

    /// <summary>The marks for in and out that go together, so that they tell a direction under any heading.</summary>
    public static readonly (string In, string Out)[] HoldingMarks =
    [
        ("long", "short"),
        ("l", "s"),
        ("+", "-"),
        ("bought", "written"),
        ("purchased", "written"),
        ("bought", "sold"),
        ("asset", "liability"),
    ];

    public static readonly (string In, string Out)[] MovementMarks =
    [
        ("c", "d"),
        ("k", "d"),
        ("h", "s"),
        ("b", "s"),
        ("p", "s"),
        ("r", "d"),
        ("i", "o"),
        ("i", "u"),
        ("+", "-"),
        ("r", "p"),
        ("rec", "pay"),
        ("receive", "pay"),
        ("received", "paid"),
        ("receipt", "payment"),
    ];

    private static readonly HashSet<string> DirectionHeadings = Set(
        "ls side dc cd bs sh sign retning fortegn richtung vorzeichen"
    );

    private static readonly HashSet<string> TypeHeadings = Set(
        "type art kind category action event transaksjonstype transaktionsart geschaftsart"
    );

    private static readonly string[] DirectionParts =
    [
        "longshort",
        "direction",
        "drcr",
        "crdr",
        "debitcredit",
        "creditdebit",
        "cdtdbt",
        "debetkredit",
        "sollhaben",
        "inout",
        "innut",
        "buysell",
        "kjopsalg",
    ];

    private static readonly HashSet<string>.AlternateLookup<ReadOnlySpan<char>> MeaningfulWords = Cancelled
        .Concat(NotYet)
        .Concat(Summaries)
        .Concat(Income)
        .Concat(Outward)
        .ToHashSet()
        .GetAlternateLookup<ReadOnlySpan<char>>();

    public static bool ChangesMeaning(ReadOnlySpan<char> word) => MeaningfulWords.Contains(word);

    public static bool IsBalance(string text) => BalanceLabel().IsMatch(text);

    public static bool GivesDirection(this Heading heading) =>
        heading.Text is "+/-" or "-/+" or "±"
        || DirectionHeadings.Contains(heading.Key)
        || DirectionParts.Any(heading.Has);

    public static bool GivesType(this Heading heading) =>
        TypeHeadings.Contains(heading.Key) || heading.Key.EndsWith("type", StringComparison.Ordinal);

    public static bool GivesStatus(this Heading heading) =>
        heading.Has("status") || heading.Key is "state" or "tilstand" or "sts";

    public static bool GivesLevel(this Heading heading) =>
        heading.Has("levelofdetail") || heading.Key is "level" or "recordtype" or "rowtype" or "linetype";

    public static bool IsCancellationFlag(this Heading heading) =>
        Cancelled.Any(word => word.Length > 3 && heading.Has(word));

    private static bool Has(this Heading heading, string part) => heading.Key.Contains(part, StringComparison.Ordinal);

    private static HashSet<string> Set(string words) => [.. words.Split(' ')];

    [GeneratedRegex(
        @"^((opening|closing|beginning|ending|previous|new) balance|balance [bc]/?f"
            + @"|(balance )?(brought|carried) forward|(net|total) for\b|(inngående|utgående) saldo"
            + @"|(anfangs|end|schluss)saldo)",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex BalanceLabel();
}
