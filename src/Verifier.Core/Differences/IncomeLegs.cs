using Verifier.Core.Aligning;
using Verifier.Core.Causes;
using Verifier.Core.Exceptions;
using Verifier.Core.Funds;
using Verifier.Core.Proving;
using Verifier.Core.Values;

namespace Verifier.Core.Differences;

/// <summary>
/// Looks for income that one party lacks in what the two hold: in an accrual, inside a position, or in their cash. One
/// instance serves one account.
/// </summary>
internal sealed class IncomeLegs(
    AccountId account,
    AccountEvidence evidence,
    IReadOnlyList<IncomeLine> lines,
    ExceptionIds ids
)
{
    // Another fixing lies between the two sides' amounts.
    private const decimal SlackOfAnAmount = 0.01m;

    private readonly List<IncomeLine> left =
    [
        .. lines.Where(line =>
            line.Rate is not null && line.Status is not (IncomeStatus.NotShown or IncomeStatus.Mended)
        ),
    ];

    /// <summary>Gives an open difference in accruals to the income that it is, where it stands.</summary>
    public void FindIn(LikePosition like, List<PositionCause> causes)
    {
        for (var at = 0; at < causes.Count && left.Count > 0; at++)
        {
            var cause = causes[at];
            var mayBeIncome = cause.Cause is Cause.Income or Cause.AccrualEstimate or Cause.StatedValue;
            if (!mayBeIncome || cause is not { Exception: "", Amount: { } amount })
            {
                continue;
            }

            bool Fits(IncomeLine line) =>
                (like.Kind != PositionKind.Security || like.OurCode == line.Security)
                && (
                    line.Status == IncomeStatus.Differs
                    || (!(line.PayDate <= evidence.Ours.Now?.Date) && line.Due is not null && cause.Party is null)
                )
                && Math.Abs((Apart(line) * line.Rate ?? 0) - amount) <= Math.Abs(amount) * SlackOfAnAmount;
            if (left.Find(Fits) is { } found)
            {
                left.Remove(found);
                causes[at] = CauseOf(found) with { Amount = amount, Cash = Apart(found) };
            }
        }
    }

    /// <summary>What the rest may have done to the parties' cash.</summary>
    public IEnumerable<CashLeg> LegsLeft(TradeComparison? trades)
    {
        foreach (var line in left)
        {
            var leg = new CashLeg(line.Currency, Apart(line), IsEstimate: false, CauseOf(line));
            if (line.Status != IncomeStatus.Differs)
            {
                yield return leg with
                {
                    Likelihood = Likelihood.Remote,
                    Slack = line.RoundingBy(evidence.Tolerances),
                };
                continue;
            }

            var last = ids.LastMonth(leg.Cause.Exception);
            var inTransactions = last is null ? trades?.IncomeApart(line.Security) : null;
            yield return inTransactions is { } apart and not 0
                ? leg with
                {
                    Amount = apart,
                    Likelihood = Likelihood.Certain,
                }
            : line.IsLeastDue ? UpToTwice(leg)
            : inTransactions == 0 || last?.Party == Blame.Both ? leg with { Likelihood = Likelihood.Possible }
            : leg;
        }
    }

    // A coupon is the fall in accrued interest, and what accrued in the month besides.
    private static CashLeg UpToTwice(CashLeg leg) =>
        leg with
        {
            Amount = leg.Amount * 3 / 2,
            Slack = Math.Abs(leg.Amount) / 2,
            Likelihood = Likelihood.Possible,
        };

    /// <summary>Ours less theirs, if the custodian alone has it wrong, or else the manager lacks all of it.</summary>
    private static decimal Apart(IncomeLine line) =>
        line.Status == IncomeStatus.Differs ? line.Excess : line.Booked + line.Receivable;

    private PositionCause CauseOf(IncomeLine line)
    {
        if (line.Status == IncomeStatus.Differs)
        {
            return new(line.Cause, null, Party.Custodian, line.Detail, line.Evidence) { Exception = line.IdIn(ids) };
        }

        // An event and the custodian make two against one.
        Party? party = line.Due is null ? null : Party.Manager;
        return new(
            Cause.IncomeMissing,
            null,
            party,
            new IncomeLacking(line.Security, line.Name, line.Date, line.Currency, Apart(line)),
            line.Evidence
        )
        {
            Exception = TradeDifference.IdOf(ids, party, account, line.Security, isIncome: true),
        };
    }
}

/// <summary>Income that the custodian has, and that the manager's books lack.</summary>
[StoredAs("income-lacking", "security", "name", "date", "currency", "amount")]
internal sealed record IncomeLacking(
    SecurityId Security,
    string Name,
    LocalDate Date,
    Currency Currency,
    decimal Amount
) : Finding;
