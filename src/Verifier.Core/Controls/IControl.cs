using Verifier.Core.Funds;

namespace Verifier.Core.Controls;

/// <summary>One rule that a month's books must keep.</summary>
internal interface IControl
{
    Control Control { get; }

    /// <summary>
    /// Whether it holds a figure of ours against one of the manager's. A month in which no such control ran is
    /// incomplete.
    /// </summary>
    bool IsAgainstManager { get; }

    /// <summary>
    /// Whether its faults are in the custodians' own books. The letter tells them, and the custodian is asked.
    /// </summary>
    bool ProvesCustodians => false;

    /// <summary>Whether its differences and limits are in basis points, and not in base currency.</summary>
    bool IsInBasisPoints => false;

    /// <summary>
    /// A check for each of its subjects. One that cannot be made is given as not run, with the reason.
    /// </summary>
    IEnumerable<Check> Run(MonthFacts facts);
}
