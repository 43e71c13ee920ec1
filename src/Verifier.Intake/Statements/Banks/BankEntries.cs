using Verifier.Formatting;

namespace Verifier.Intake.Statements.Banks;

/// <summary>
/// Takes the entries of a file's statements, once each is shown to lead from its opening balance to its closing one.
/// </summary>
internal static class BankEntries
{
    public static StatementContent From(IEnumerable<BankStatement> statements, StatementFaults faults)
    {
        faults.RefuseIfAny();
        var content = new StatementContent(faults);
        foreach (var account in statements.GroupBy(statement => (statement.Account, statement.Currency)))
        {
            var distinct = WithoutCopies(account, faults);
            distinct.ForEach(statement => CheckBalances(statement, faults));
            CheckChain(distinct.FindAll(statement => statement.Gap is not null), faults);
            content.Entries.AddRange(
                distinct
                    .SelectMany(statement => statement.Entries)
                    .Select(entry => (account.Key.Account, account.Key.Currency, entry))
            );
        }

        faults.RefuseIfAny();
        return content;
    }

    public static List<BankStatement> WithoutCopies(IEnumerable<BankStatement> statements, StatementFaults faults)
    {
        var kept = new List<BankStatement>();
        var byContent = statements.GroupBy(statement =>
            (statement.Account, statement.Identity, statement.Opening, statement.Closing, Figures(statement))
        );
        foreach (var alike in byContent)
        {
            kept.Add(alike.First());
            foreach (var copy in alike.Skip(1))
            {
                faults.Remark(
                    $"The statement on line {copy.Line} repeats the one on line {alike.First().Line}, "
                        + "and is counted once."
                );
            }
        }

        return kept;
    }

    private static string Figures(BankStatement statement) =>
        string.Join(
            '\n',
            statement.Entries.Select(entry =>
                $"{Display.Date(entry.Date)} {Display.Plain(entry.Amount)} {entry.Reference}"
            )
        );

    private static void CheckBalances(BankStatement statement, StatementFaults faults)
    {
        if (statement is { Gap: null, Entries.Count: > 0 })
        {
            faults.Remark(
                $"A statement of {statement.Account} lacks its opening or closing booked balance, "
                    + "so its entries cannot be held against them."
            );
        }
        else if (statement is { Gap: { } gap and not 0, Opening.Amount: var opening, Closing.Amount: var closing })
        {
            faults.Add(
                statement.Line,
                null,
                $"The entries of {statement.Account} lead from the opening balance, "
                    + $"{statement.Currency} {Display.Amount(opening)}, to {Display.Amount(closing - gap)}, "
                    + $"but the closing balance is {Display.Amount(closing)}."
            );
        }
    }

    // Statements are linked by their balances, since banks do not keep their numbers or their order reliably.
    private static void CheckChain(List<BankStatement> statements, StatementFaults faults)
    {
        var heads = Unmatched(statements, one => one.Opening!, one => one.Closing!);
        var tails = Unmatched(statements, one => one.Closing!, one => one.Opening!);
        if ((heads.Find(one => one.Opening!.IsInterim) ?? tails.Find(one => one.Closing!.IsInterim)) is { } page)
        {
            faults.Add(
                page.Line,
                null,
                $"A page is missing from the statement of {page.Account}: "
                    + "no other page has this one's interim balance.",
                Pagination.JoinPages
            );
            return;
        }

        if (FirstRepeat(statements, isChained: heads.Count <= 1) is [var first, var again, ..])
        {
            faults.Add(
                again.Line,
                null,
                $"Two statements of {statements[0].Account} overlap: this entry is also on line {first.Line}.",
                Pagination.KeepOne
            );
        }
        else if (heads is [_, var loose, ..])
        {
            faults.Remark(
                $"The statement of {loose.Account} on line {loose.Line} opens at "
                    + $"{Display.Amount(loose.Opening!.Amount)}, where no other closes. One may be missing."
            );
        }
    }

    /// <summary>
    /// An entry that two statements both have. Those of an account that is swept to zero form a chain even if they
    /// overlap, so in a chain only their opening balances and first entries are compared.
    /// </summary>
    private static List<BankEntry>? FirstRepeat(List<BankStatement> statements, bool isChained)
    {
        static IEnumerable<(decimal Opening, BankEntry Entry)> Start(BankStatement statement) =>
            statement.Entries.Take(1).Select(entry => (statement.Opening!.Amount, entry));

        static IEnumerable<(decimal Opening, BankEntry Entry)> Whole(BankStatement statement) =>
            statement.Entries.DistinctBy(entry => entry with { Line = 0 }).Select(entry => (0m, entry));

        var entries = isChained ? statements.SelectMany(Start) : statements.SelectMany(Whole);
        var alike = entries.GroupBy(one => (one.Opening, one.Entry with { Line = 0 }), one => one.Entry);
        return alike.FirstOrDefault(same => same.Count() > 1)?.ToList();
    }

    private static List<BankStatement> Unmatched(
        List<BankStatement> statements,
        Func<BankStatement, BankBalance> own,
        Func<BankStatement, BankBalance> other
    )
    {
        var left = statements.CountBy(statement => other(statement).Amount).ToDictionary();
        return statements.FindAll(statement =>
            (left[own(statement).Amount] = left.GetValueOrDefault(own(statement).Amount) - 1) < 0
        );
    }
}
