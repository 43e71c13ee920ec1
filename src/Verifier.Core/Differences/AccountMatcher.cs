using Verifier.Core.Aligning;
using Verifier.Core.Causes;
using Verifier.Core.Funds;
using Verifier.Core.Values;

namespace Verifier.Core.Differences;

/// <summary>Explains how one account's aligned positions differ.</summary>
internal sealed class AccountMatcher
{
    private readonly PortfolioId portfolio;
    private readonly AccountEvidence evidence;
    private readonly MatchingTerms terms;
    private readonly CashLegs cashLegs;
    private readonly QuantityCauses quantities;
    private readonly PositionWalk walk;
    private readonly ExceptionTags tags;
    private readonly MarketWitness market;
    private readonly IncomeLegs income;
    private readonly TradeComparison? trades;
    private bool hasReachedCash;

    public AccountMatcher(
        PortfolioId portfolio,
        AccountId account,
        AccountEvidence evidence,
        MatchingTerms terms,
        TradeComparison? trades = null
    )
    {
        (this.portfolio, Account, this.evidence, this.terms, this.trades) = (
            portfolio,
            account,
            evidence,
            terms,
            trades
        );
        var known = terms.Known(account);
        cashLegs = new CashLegs(evidence, known.InCash);
        income = new IncomeLegs(account, evidence, known.Income, terms.Ids);
        market = new MarketWitness(evidence.Tolerances, terms.Valuation?.Of(account), known.Splits);
        Shared = new SharedErrors(terms.Valuation?.FaultsIn(account) ?? [], evidence);
        quantities = new QuantityCauses(evidence, cashLegs);
        walk = new PositionWalk(evidence, quantities);
        tags = new ExceptionTags(portfolio, account, evidence, terms);
    }

    public AccountId Account { get; }

    /// <summary>Known once it is matched.</summary>
    public SharedErrors Shared { get; }

    /// <summary>
    /// Whether a side gives no quantity for a security that the other counts. Known once it is matched.
    /// </summary>
    public bool LacksQuantities { get; private set; }

    public IEnumerable<PositionDifference> Differences()
    {
        using var ours = evidence.Ours;
        using var theirs = evidence.Theirs;
        LacksQuantities = !ours.Index.CountsItsSecurities() || !theirs.Index.CountsItsSecurities();

        var aligner = new AccountAligner(Account, ours, theirs, terms.Aligning);
        var differences = aligner.Align().Select(Difference).OfType<PositionDifference>();
        foreach (var difference in new WidespreadPrices(portfolio, aligner, terms).Gather(differences))
        {
            yield return difference;
        }

        ReachCash();
    }

    private static PositionCause Rounded(PositionCause cause) =>
        cause with
        {
            Amount = cause.Amount is { } amount ? Rounding.To(amount, 2) : null,
        };

    /// <summary>None if it differs by no more than rounding.</summary>
    private PositionDifference? Difference(LikePosition like)
    {
        LacksQuantities |=
            like is { Kind: PositionKind.Security, Ours: { IsCash: false } our, Theirs: { } their }
            && (our.Quantity is null) != (their.Quantity is null);

        if (like.Kind == PositionKind.Cash)
        {
            ReachCash();
        }

        var causes = WorthTelling(like, Explain(like));
        market.Judge(like, causes);
        Shared.Judge(like, causes);
        income.FindIn(like, causes);
        tags.Tag(like, causes);
        trades?.Note(like, causes);
        if (causes.Count == 0)
        {
            return null;
        }

        AwaitTheirCash(like, causes);
        var isOfSeveral =
            like.Kind.IsPool()
            && (like.Ours?.Rows ?? []).Concat(like.Theirs?.Rows ?? []).DistinctBy(row => row.Security).Skip(1).Any();
        var name = like.Any.First.Name.Length > 0 ? like.Any.First.Name : like.Theirs?.First.Name ?? "";
        return new PositionDifference(
            portfolio,
            Account,
            isOfSeveral ? SecurityId.None : like.OurCode,
            isOfSeveral ? "" : name,
            like.Ours?.Rows ?? [],
            like.Theirs?.Rows ?? [],
            causes
        )
        {
            Kind = like.Kind,
        };
    }

    // By now the securities are paired, so their transactions can be compared, and may explain the cash.
    private void ReachCash()
    {
        if (!hasReachedCash)
        {
            hasReachedCash = true;
            income.LegsLeft(trades).Concat(trades?.Legs() ?? []).ToList().ForEach(cashLegs.Add);
        }
    }

    private List<PositionCause> Explain(LikePosition like)
    {
        if (PoolCauses.Of(like, evidence.Tolerances) is { } ofThePool)
        {
            return [ofThePool];
        }

        if (like.IsKeptApart || like.IsJoined)
        {
            var alone = evidence.WithoutHistory();
            var itsQuantities = new QuantityCauses(alone, cashLegs);
            return Explain(like, new PositionWalk(alone, itsQuantities), itsQuantities);
        }

        return like.Kind == PositionKind.Contract ? ExplainContract(like) : Explain(like, walk, quantities);
    }

    private List<PositionCause> Explain(LikePosition like, PositionWalk itsWalk, QuantityCauses itsQuantities)
    {
        if (like is { Ours: { } ours, Theirs: { } theirs })
        {
            return itsWalk.Between(like, ours, theirs);
        }

        var oneSided = new OneSidedPosition(
            evidence,
            Account,
            like.Any,
            like.Ours is null ? Party.Manager : Party.Custodian
        );
        if (CauseRules.TryName(oneSided) is { } named)
        {
            return [named];
        }

        // The quantity's own causes may show who is wrong, or that a trade has yet to settle.
        var parts = itsQuantities.Split(like, like.Ours?.Quantity ?? 0, like.Theirs?.Quantity ?? 0, like.Any.UnitValue);
        return parts.Count > 0
            ? parts.ConvertAll(part => AsMissing(like, part))
            : [AsMissing(like, new(Cause.Quantity, oneSided.Amount, null, null, []))];
    }

    // Its value is in the pool, so what is at stake is the exposure.
    private List<PositionCause> ExplainContract(LikePosition like)
    {
        var (ours, theirs) = (like.Ours?.Quantity ?? 0, like.Theirs?.Quantity ?? 0);
        var exposure = (ours - theirs) * like.Any.UnitPrice * (like.Any.Rate ?? 1);
        return quantities
            .Split(like, ours, theirs, unitValue: 0)
            .ConvertAll(part => AsMissing(like, part) with { Stake = exposure });
    }

    private static PositionCause AsMissing(LikePosition like, PositionCause part)
    {
        var isNamedCloser =
            part.Exception.Length > 0 || part.Cause is not (Cause.Quantity or Cause.CorporateAction or Cause.Sign);
        return isNamedCloser || like is { Ours: not null, Theirs: not null }
            ? part
            : part with
            {
                Cause = Cause.MissingPosition,
                Detail = Finding.AllOf(
                    new HeldByOneSide(like.Ours is null ? Party.Manager : Party.Custodian),
                    part.Detail
                ),
            };
    }

    private List<PositionCause> WorthTelling(LikePosition like, List<PositionCause> causes)
    {
        var tolerances = evidence.Tolerances;
        var isCounted = like.Kind is PositionKind.Security or PositionKind.Contract && !like.Any.IsCash;
        var whole = causes.Sum(cause => cause.Amount ?? 0);
        var differsInQuantity =
            (like.Ours is null ? 0 : like.Ours.Quantity) - (like.Theirs is null ? 0 : like.Theirs.Quantity)
            is not (null or 0);

        // A quantity that differs is told at any value.
        var isMiscounted = differsInQuantity && (isCounted || evidence.HasQuantitiesOnly);
        bool Matters(PositionCause cause) =>
            (isMiscounted && cause.Cause.IsOfQuantity())
            || (cause.Amount is { } amount && !tolerances.IsRounding(amount));

        var isRounding = tolerances.IsRounding(whole) && !isMiscounted;
        var told = isRounding ? [] : causes.FindAll(Matters);

        // Parts that are each only rounding may add up to more, and the largest then speaks for them.
        if (told.Count == 0 && !tolerances.IsRounding(whole))
        {
            told.Add(causes.MaxBy(cause => Math.Abs(cause.Amount ?? 0))!);
        }

        if (like.IsPaired)
        {
            var detail = new OtherIdentifier(like.TheirCode);
            told.Insert(
                0,
                new(Cause.Identifier, like.Ours?.Value - like.Theirs?.Value is null ? null : 0, null, detail, [])
                {
                    Nature = Nature.Method,
                }
            );
        }

        return told.ConvertAll(Rounded);
    }

    private void AwaitTheirCash(LikePosition like, List<PositionCause> causes)
    {
        foreach (var cause in causes)
        {
            var mayBeATrade =
                cause.Cause.IsOfQuantity() && cause.Cause is not (Cause.DuplicateRow or Cause.MissingAccount);
            if (!mayBeATrade || cause.IsExpected || like.Kind != PositionKind.Security || like.Any.IsCash)
            {
                continue;
            }

            var rate = like.Theirs?.Rate ?? like.Any.Rate ?? 1;
            if ((cause.Cash ?? (rate == 0 ? null : -cause.Amount / rate)) is { } cash and not 0)
            {
                cashLegs.Add(
                    new CashLeg(like.Any.First.Currency, cash, IsEstimate: cause.Cash is null, cause)
                    {
                        Likelihood = cause is { Cause: Cause.TradeDuplicate, Party: not null, Cash: not null }
                            ? Likelihood.Certain
                            : Likelihood.Likely,
                    }
                );
            }
        }
    }
}

[StoredAs("held-by-one-side", "held_by")]
internal sealed record HeldByOneSide(Party HeldBy) : Finding;

[StoredAs("other-identifier", "their_security")]
internal sealed record OtherIdentifier(SecurityId TheirSecurity) : Finding;
