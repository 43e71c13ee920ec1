using Verifier.Core.Causes;
using Verifier.Core.Exceptions;
using Verifier.Core.Funds;
using Verifier.Core.Returns;
using Verifier.Core.Values;

namespace Verifier.Core.Conclusions;

/// <summary>An exception while its effects are worked out.</summary>
internal sealed class DraftException(ExceptionItem item)
{
    public ExceptionItem Item { get; set; } = item;

    /// <summary>What it was at last month's close. That is in this month's opening values.</summary>
    public ExceptionItem? Last { get; set; }

    /// <summary>What is in our figures and may be wrong, though the manager's need not differ.</summary>
    public Shift InDoubt { get; set; } = Shift.None;

    /// <summary>The custodians' flows less the manager's, or in an error of both, less the right ones.</summary>
    public List<DatedAmount> Flows { get; } = [];

    /// <summary>For a step of a return's bridge, which is in no value or flow: ours less theirs.</summary>
    public Dictionary<PortfolioId, decimal> StepBp { get; } = [];

    /// <summary>The controls that it breaks in its own portfolio, beyond those of values and returns.</summary>
    public HashSet<Control> Controls { get; } = [];

    /// <summary>Whether nothing shows who is wrong in it, or in what it reverses.</summary>
    public bool IsOpen => Item is { Nature: Nature.Open or Nature.Reversal, Party: null };

    /// <summary>Ours less theirs.</summary>
    public Shift Difference => new(Last?.ValueEffect ?? 0, Item.ValueEffect, Item.Party == Blame.Both ? [] : Flows);

    public Shift OurError =>
        new(
            WasOpenAndIsOf(Blame.Custodian) ? Difference.Opening : Last?.OurError ?? 0,
            Item.OurError,
            Item.Party is Blame.Custodian or Blame.Both ? Flows : []
        );

    public Shift TheirError =>
        new(
            WasOpenAndIsOf(Blame.Manager) ? -Difference.Opening : Last?.TheirError ?? 0,
            Item.TheirError,
            Item.Party switch
            {
                Blame.Manager => Difference.Negated.Flows,
                Blame.Both => Flows,
                _ => [],
            }
        );

    /// <summary>The part of its difference that is nobody's error.</summary>
    public Shift Unattributed =>
        Item.Party is not null ? Shift.None
        : Last?.Party is null ? Difference
        : Difference with { Opening = 0 };

    // What is now known of it was true last month too.
    private bool WasOpenAndIsOf(Blame party) => Last is { Nature: Nature.Open } && Item.Party == party;
}

/// <summary>A month's exceptions by id. What several controls find under one id is one exception.</summary>
internal sealed class DraftExceptions
{
    private readonly OrderedDictionary<string, DraftException> byId = [];

    public IEnumerable<DraftException> All => byId.Values;

    public DraftException? Find(string id) => byId.GetValueOrDefault(id);

    public DraftException Add(ExceptionItem item) => byId[item.Id] = new DraftException(item);

    public void Remove(DraftException draft) => byId.Remove(draft.Item.Id);
}
