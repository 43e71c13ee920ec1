using Verifier.Core.Books;
using Verifier.Core.Funds;
using Verifier.Core.Results;

namespace Verifier.Core.Causes;

/// <summary>Walks from their position to ours, one figure at a time: quantity, price, accrued, rate, stated value.</summary>
internal sealed class PositionWalk(Clues clues, QuantityCauses quantities, RateCause rates)
{
    private const decimal Cent = 0.01m;

    private readonly List<PositionCause> causes = [];

    public List<PositionCause> From(Position theirs, Position to)
    {
        var ours = WithoutRepeats(to, theirs, Party.Custodian);
        theirs = WithoutRepeats(theirs, ours, Party.Manager);
        if (TermsOf(ours, theirs) is var (our, their))
        {
            Multiply(ours, theirs, our, their);
        }
        else
        {
            Divide(ours, theirs);
        }

        return causes;
    }

    private void Multiply(Position ours, Position theirs, Terms our, Terms their)
    {
        causes.AddRange(quantities.Split(ours, our.Quantity, their.Quantity, their.Price * their.Rate));
        if (our.Price != their.Price)
        {
            causes.Add(PriceCause.Name(clues, ours, theirs, our.Quantity * (our.Price - their.Price) * their.Rate));
        }

        if (our.Accrued != their.Accrued)
        {
            var isBond = ours.First.AssetClass == AssetClasses.Bond || theirs.First.AssetClass == AssetClasses.Bond;
            causes.Add(new(isBond ? Cause.AccruedInterest : Cause.Income, (our.Accrued - their.Accrued) * their.Rate, null,
                $"Accrued {Say.Amount(our.Accrued)} against the manager's {Say.Amount(their.Accrued)}, in local currency.", []));
        }

        if (our.Rate != their.Rate)
        {
            causes.Add(rates.Between(ours, theirs, our.Local * (our.Rate - their.Rate)));
        }

        var (ourMiss, theirMiss) = (our.Value - our.Product, their.Value - their.Product);
        if (Math.Abs(ourMiss - theirMiss) <= Cent && causes is [.., var last])
        {
            // Each side rounds its value to the cent. Left out, a million such remainders would add up to an unexplained amount.
            causes[^1] = last with { Amount = last.Amount + ourMiss - theirMiss };
        }
        else if (ourMiss != theirMiss)
        {
            var (ourFails, theirFails) = (Fails(ours, our), Fails(theirs, their));
            string[] said =
            [
                ourFails ? StatedValueCause.Miss(Party.Custodian, our.Value, our.Product) : "",
                theirFails ? StatedValueCause.Miss(Party.Manager, their.Value, their.Product) : "",
                ourFails || theirFails ? "" : "The stated values differ by more than the figures shown account for; neither row is shown to be wrong.",
            ];
            causes.Add(new(Cause.StatedValue, ourMiss - theirMiss, Clues.OnlyOne(ourFails, theirFails), string.Join(' ', said.Where(text => text.Length > 0)), []));
        }
    }

    // Without figures that multiply out, only the value of a unit can be had, by division.
    private void Divide(Position ours, Position theirs)
    {
        if (ours.Quantity is { } our && theirs.Quantity is { } their)
        {
            var unitValue = (their == 0 ? null : theirs.Value / their) ?? (our == 0 ? null : ours.Value / our);
            causes.AddRange(quantities.Split(ours, our, their, unitValue));
        }

        if (ours.Value - theirs.Value - causes.Where(cause => cause.Cause != Cause.DuplicateRow).Sum(cause => cause.Amount) is { } rest)
        {
            causes.Add(ours.UnitPrice is not null && theirs.UnitPrice is not null && ours.UnitPrice != theirs.UnitPrice
                ? PriceCause.Name(clues, ours, theirs, rest)
                : new(Cause.StatedValue, rest, null,
                    $"Stated at {Say.Amount(ours.Value ?? 0)} against the manager's {Say.Amount(theirs.Value ?? 0)}; the files give no price that says why.", []));
        }
    }

    private Position WithoutRepeats(Position side, Position other, Party party)
    {
        if (side.Lots.Count == 1 || Agree(side, other) || WasTradedTo(side))
        {
            return side;
        }

        var repeats = side.Lots.GroupBy(lot => (lot.Quantity, lot.Price, lot.Accrued, lot.Value)).Select(same => same.Skip(1).ToList())
            .Where(extra => extra.Count > 0).ToList();
        var trials = repeats.SelectMany(extra => Enumerable.Range(1, extra.Count).Select(extra.Take)).Take(50).Append(repeats.SelectMany(extra => extra));
        foreach (var dropped in trials.Select(trial => trial.ToHashSet()).Where(trial => trial.Count > 0))
        {
            var rest = new Position([.. side.Lots.Where(lot => !dropped.Contains(lot))]);
            if (Agree(rest, other))
            {
                causes.Add(new(Cause.DuplicateRow, (party == Party.Custodian ? 1 : -1) * (side.Value - rest.Value), party,
                    $"The {party.Code()}'s file repeats a row; without {Say.List(dropped.Select(lot => $"line {lot.Origin.Line}"))} the sides agree.", []));
                return rest;
            }
        }

        return side;
    }

    // Equal lots are real if one of them was bought this month, and the transactions lead to their sum.
    private bool WasTradedTo(Position side) =>
        !side.IsCash && side.Quantity is { } held && held == clues.RolledQuantity(side.First.Security)
        && clues.Moves![side.First.Security].Any(trade => side.Lots.Any(lot => lot.Quantity == trade.Quantity));

    private bool Agree(Position one, Position other) =>
        one.Quantity - other.Quantity is { } quantity ? quantity == 0 : one.Value - other.Value is { } value && clues.Tolerances.IsRounding(value);

    private (Terms Ours, Terms Theirs)? TermsOf(Position ours, Position theirs)
    {
        if (Plain(ours, theirs) is not { } our || Plain(theirs, ours) is not { } their)
        {
            return null;
        }

        if ((IsDerivative(ours) || IsDerivative(theirs)) && (Fails(ours, our) || Fails(theirs, their)))
        {
            return null;
        }

        if (!our.RateIsKnown && !their.RateIsKnown && their.Local != 0)
        {
            (our, their) = (our with { Rate = their.Value / their.Local }, their with { Rate = their.Value / their.Local });
        }

        // Quoted in different currencies, the prices can be compared only in one of them. If they are one number, it is the rate that differs.
        if (ours.First.Currency != theirs.First.Currency && ours.First.Currency.Length > 0 && theirs.First.Currency.Length > 0 && our.Rate != 0 && (our.Price != their.Price || ours.IsCash))
        {
            var cross = their.Rate / our.Rate;
            their = their with { Price = their.Price * cross, Accrued = their.Accrued * cross, Rate = our.Rate };
        }

        return (WithHiddenAccrued(ours, our, theirs), WithHiddenAccrued(theirs, their, ours));
    }

    private Terms? Plain(Position position, Position other)
    {
        var own = position.Rate ?? (position.First.Currency == clues.BaseCurrency || (other.Rate is null && clues.IsBase(position.First.Currency) && clues.IsBase(other.First.Currency)) ? 1 : null);
        var rate = own ?? other.Rate ?? 1;
        return position switch
        {
            { Quantity: { } quantity, UnitPrice: { } price, Value: { } value } => new Terms(quantity, price, position.Accrued ?? 0, rate, value, own is not null),
            { IsCash: true, Value: { } value } when own is not null && rate != 0 => new Terms(position.Quantity ?? value / rate, 1, position.Accrued ?? 0, rate, value, true),
            _ => null,
        };
    }

    // A file without an accrued column still has the accrued income in its values.
    private Terms WithHiddenAccrued(Position position, Terms terms, Position other) =>
        position.Accrued is null && other.Accrued is not (null or 0) && terms.Rate != 0 && Fails(position, terms)
            ? terms with { Accrued = (terms.Value / terms.Rate) - (terms.Quantity * terms.Price) }
            : terms;

    private bool Fails(Position position, Terms terms) =>
        terms.RateIsKnown && Math.Abs(terms.Value - terms.Product) > position.Lots.Sum(lot => lot.RoundingAllowance(terms.Rate)) + clues.Tolerances.Amount;

    private static bool IsDerivative(Position position) => position.First.AssetClass == AssetClasses.Derivative;

    private sealed record Terms(decimal Quantity, decimal Price, decimal Accrued, decimal Rate, decimal Value, bool RateIsKnown)
    {
        public decimal Local => (Quantity * Price) + Accrued;

        public decimal Product => Local * Rate;
    }
}
