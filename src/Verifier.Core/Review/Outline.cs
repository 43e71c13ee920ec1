using Verifier.Core.Aligning;
using Verifier.Core.Exceptions;
using Verifier.Core.Results;

namespace Verifier.Core.Review;

/// <summary>
/// A month's findings without their long lists, so that a month opens as quickly whatever its size. It gives the same
/// verdicts, assurance, bridges and first rows to review as the whole.
/// </summary>
internal static class Outline
{
    public const int FirstRows = 25;

    public static Findings Of(Findings findings)
    {
        var uncovered = UncoveredChecks.In(findings.Checks, findings.Exceptions).Select(check => check.Id).ToHashSet();

        // With one of each kind, "is there an exception that ..." has the same answer.
        var kinds = findings.Exceptions.DistinctBy(KindOf).Select(item => item.Id).ToHashSet();
        return findings with
        {
            Exceptions = [.. findings.Exceptions.Where((item, at) => at < FirstRows || kinds.Contains(item.Id))],
            Checks =
            [
                .. findings.Checks.Select(check =>
                    uncovered.Contains(check.Id)
                        ? check
                        : check with
                        {
                            Faults = [],
                            Evidence = [.. check.Evidence.Take(1)],
                        }
                ),
            ],
            Positions = [],
            Alignments = Alignments.None,
            Proofs = findings.Proofs is { } proofs ? Of(proofs) : null,
        };
    }

    private static MonthProofs Of(MonthProofs proofs) =>
        proofs with
        {
            Cash = [.. proofs.Cash.Where(cash => cash.BankEntries is not null)],
            Corrections = [],
            Income = [],
            Prices = [.. proofs.Prices.Where(test => test.Error != 0).Take(1)],
        };

    private static object KindOf(ExceptionItem item) =>
        (
            item.Portfolio,
            item.Nature,
            item.Cause,
            item.Party,
            ExceptionIds.TopicOf(item.Id),
            string.Join('\n', item.Checks)
        );
}
