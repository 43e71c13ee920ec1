using System.Text.RegularExpressions;
using Verifier.Core.Funds;
using Verifier.Formatting;
using Verifier.Intake.Cells;
using Verifier.Intake.Files;

namespace Verifier.Intake.Statements.Banks;

internal sealed partial class Bai2Format : IStatementFormat
{
    public IReadOnlyList<string> Names => ["BAI2"];

    public string Title => "BAI2";

    public InputKind Kind => InputKind.Cash;

    public bool Recognises(FileContent content) =>
        content.Head.StartsWith("01,", StringComparison.Ordinal) && FileHeader().IsMatch(content.Head);

    public StatementContent Read(TextReader text, StatementRequest request) => Bai2.Read(request.File, text);

    [GeneratedRegex(@"^01,[^\r\n]*,\d{6},[^\r\n/]*[/\s]+(88,[^\r\n/]*[/\s]+)*(02|99),")]
    private static partial Regex FileHeader();
}

/// <summary>
/// The American banks' BAI2: groups of accounts, with amounts in cents whose type code gives their direction.
/// </summary>
internal sealed class Bai2(StatementFaults faults)
{
    private const int OpeningLedger = 10;
    private const int ClosingLedger = 15;
    private const int TotalCredits = 100;
    private const int TotalDebits = 400;
    private const int NoMoney = 890;

    private readonly List<BankStatement> statements = [];

    // The control totals of the file, the group and the account that are open.
    private readonly Stack<decimal> totals = [];
    private Group group;
    private int? firstInterim;
    private Account account = new(0, "", "");

    public static StatementContent Read(string file, TextReader text)
    {
        var faults = new StatementFaults(file);
        var reader = new Bai2(faults);
        var line = 1;
        foreach (var record in Bai2Record.All(text, faults))
        {
            line = record.Line;
            reader.Take(record);
        }

        if (reader is { firstInterim: { } interim, statements: [] })
        {
            throw faults.Fatal(
                interim,
                "This is an interim report, not a statement.",
                "Ask the bank for its final report of the day."
            );
        }

        return reader.totals.Count == 0
            ? BankEntries.From(reader.statements, faults)
            : throw faults.Fatal(line, "The file is cut short: it has no trailer (99).");
    }

    private static int? DirectionOf(decimal? type) =>
        type switch
        {
            >= 100 and <= 399 or >= 920 and <= 959 => 1,
            >= 400 and <= 699 or >= 960 and <= 999 => -1,
            _ => null,
        };

    private void Take(Bai2Record record)
    {
        switch (record.Code, totals.Count)
        {
            case ("01", 0):
                totals.Push(0);
                break;
            case ("02", 1):
                OpenGroup(record);
                break;
            case ("03", 2):
                OpenAccount(record);
                break;
            case ("16", 3):
                TakeEntry(record);
                break;
            case ("49", 3):
                CloseTotal(record);
                if (!group.IsInterim)
                {
                    statements.Add(Statement());
                }

                break;
            case ("98", 2) or ("99", 1):
                CloseTotal(record);
                break;
            default:
                throw faults.Fatal(
                    record.Line,
                    $"A record that starts with {Spelling.Quote(record.Code)} has no place here in BAI2."
                );
        }
    }

    private void OpenGroup(Bai2Record record)
    {
        record.Skip(2);
        if (record.Text() is not ("1" or ""))
        {
            throw faults.Fatal(
                record.Line,
                "The group deletes or corrects an earlier one, or is a test.",
                Pagination.KeepOne
            );
        }

        var date = ShortDates.Of(record.Text())
            ?? throw faults.Fatal(record.Line, "The group has no date of the form YYMMDD.");
        record.Skip(1);
        var currency = record.Text();
        var isInterim = record.Text() is "1" or "3";
        group = new Group(date, currency.Length > 0 ? currency : "USD", isInterim);
        if (group.IsInterim)
        {
            firstInterim ??= record.Line;
            faults.Remark(
                $"The group on line {record.Line} is an interim report, "
                    + "whose entries a final one tells again, and is left out."
            );
        }

        totals.Push(0);
    }

    private void OpenAccount(Bai2Record record)
    {
        faults.CountRecord(record.Line);
        account = new Account(
            record.Line,
            record.Text(),
            record.Text() is { Length: > 0 } currency ? currency : group.Currency
        );
        if (account.Number.Length == 0 || !Currencies.IsCode(account.Currency))
        {
            throw faults.Fatal(record.Line, "The account must have a number, and a currency of three letters.");
        }

        totals.Push(0);
        while (record.HasMore)
        {
            var type = record.Number();
            var amount = record.Number();
            record.Skip(1);
            record.SkipFundsType();
            Count(amount ?? 0);
            if (type is OpeningLedger or ClosingLedger or TotalCredits or TotalDebits && amount is { } known)
            {
                account.Summary[(int)type] = account.InMainUnit(known);
            }
        }
    }

    private void TakeEntry(Bai2Record record)
    {
        faults.CountRecord(record.Line);
        var type = record.Number();
        var amount = record.Number();
        record.SkipFundsType();
        Count(amount ?? 0);
        if (DirectionOf(type) is { } sign && amount is { } size and >= 0)
        {
            account.Entries.Add(new BankEntry(record.Line, group.Date, sign * account.InMainUnit(size), record.Text()));
        }
        else if (type != NoMoney)
        {
            faults.Add(
                record.Line,
                null,
                "The entry must have an amount with no sign, "
                    + $"and a type code that is a credit's or a debit's, which {Display.Plain(type)} may not be."
            );
        }
    }

    private void Count(decimal amount) => totals.Push(totals.Pop() + amount);

    private void CloseTotal(Bai2Record trailer)
    {
        var stated = trailer.Number();
        var sum = totals.Pop();
        if (stated != sum)
        {
            faults.Add(
                trailer.Line,
                null,
                $"The control total is {Display.Plain(stated)}, "
                    + $"but the amounts above it add up to {Display.Plain(sum)}."
            );
        }

        if (totals.Count > 0)
        {
            Count(stated ?? 0);
        }
    }

    private BankStatement Statement()
    {
        decimal? Stated(int type) => account.Summary.TryGetValue(type, out var amount) ? amount : null;
        BankBalance? Balance(int type) => Stated(type) is { } amount ? new BankBalance(amount) : null;
        foreach (var (type, what, sign) in new[] { (TotalCredits, "credits", 1), (TotalDebits, "debits", -1) })
        {
            var sum = account.Entries.Sum(entry => Math.Max(0, sign * entry.Amount));
            if (Stated(type) is { } total && total != sum)
            {
                faults.Add(
                    account.Line,
                    null,
                    $"The {what} of {account.Number} are {Display.Amount(total)}, "
                        + $"but their entries add up to {Display.Amount(sum)}.",
                    "Ask the bank for a report that has every entry in detail."
                );
            }
        }

        // Some banks give as the opening balance that of the next morning.
        var isNextMorning =
            Stated(TotalCredits) - Stated(TotalDebits) is not (null or 0)
            && Stated(OpeningLedger) == Stated(ClosingLedger);
        return new BankStatement(
            account.Line,
            account.Number,
            account.Currency,
            isNextMorning ? null : Balance(OpeningLedger),
            Balance(ClosingLedger),
            account.Entries
        )
        {
            Identity = Display.Date(group.Date),
        };
    }

    private readonly record struct Group(LocalDate Date, string Currency, bool IsInterim);

    private sealed record Account(int Line, string Number, string Currency)
    {
        public Dictionary<int, decimal> Summary { get; } = [];

        public List<BankEntry> Entries { get; } = [];

        public decimal InMainUnit(decimal amount) =>
            amount * new decimal(1, 0, 0, isNegative: false, (byte)Currencies.DecimalsOf(Currency));
    }
}
