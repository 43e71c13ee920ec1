using Verifier.Intake.Cells;
using Verifier.Intake.Tables;

namespace Verifier.Intake.Proofs;

/// <summary>Finds the rows that a sender gives once more, under an account called "All".</summary>
internal static class RepeatedBlocks
{
    private static readonly string[] Everything =
    [
        "all",
        "allaccounts",
        "allportfolios",
        "consolidated",
        "combined",
        "total",
        "alle",
        "allekontoer",
        "samlet",
        "totalt",
        "gesamt",
    ];

    public static void Check(
        TableLog log,
        Func<string, bool> isFundsAccount,
        IEnumerable<(string Account, decimal Amount, int Line)> rows
    )
    {
        var accounts = rows.GroupBy(row => row.Account)
            .Select(same => (Name: same.Key, Sum: same.Sum(row => row.Amount), same.First().Line))
            .ToList();
        var named = accounts.ToLookup(account =>
            Everything.Contains(Words.Key(account.Name)) && !isFundsAccount(account.Name)
        );
        var rest = named[false].Sum(account => account.Sum);
        foreach (var (name, sum, line) in named[false].Any() ? named[true] : [])
        {
            var what = $"The account {Spelling.Quote(name)} seems to repeat the rows of the others";
            var remedy = $"Leave it out with skip in a layout, as in skip: {{HEADING: [\"{name}\"]}}.";
            if (Math.Abs(sum - rest) <= 1 + (Math.Abs(rest) / 10_000))
            {
                log.Doubt(line, "account", $"{what}: it adds up to the same.", remedy);
            }
            else
            {
                log.Remark($"{what}, and is counted as well. {remedy}");
            }
        }
    }
}
