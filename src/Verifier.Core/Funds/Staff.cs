namespace Verifier.Core.Funds;

internal enum StaffRole
{
    Reader,
    Reviewer,
    Approver,
}

/// <summary>
/// The people whom a fund file names. Windows does not tell user names apart by case, so neither does this.
/// </summary>
/// <param name="Readers">They may look at the fund at the desk.</param>
/// <param name="Reviewers">They may also write on its exceptions.</param>
/// <param name="Approvers">They may also sign it off.</param>
/// <param name="Logins">For each person who has several names, all of them.</param>
internal sealed record Staff(
    IReadOnlyList<string> Readers,
    IReadOnlyList<string> Reviewers,
    IReadOnlyList<string> Approvers,
    IReadOnlyList<IReadOnlyList<string>> Logins
)
{
    public static StringComparer Names => StringComparer.OrdinalIgnoreCase;

    /// <summary>Whether the user is named for the role. Reviewers and approvers are readers too.</summary>
    public bool Gives(StaffRole role, string user)
    {
        var listed = role switch
        {
            StaffRole.Approver => Approvers,
            StaffRole.Reviewer => Reviewers,
            _ => [.. Readers, .. Reviewers, .. Approvers],
        };
        return listed.Intersect(NamesOf(user), Names).Any();
    }

    /// <summary>On the server itself, a list that names nobody keeps nobody out.</summary>
    public bool AdmitsApprover(string user) => Approvers.Count == 0 || Gives(StaffRole.Approver, user);

    public bool AdmitsReviewer(string user) => Reviewers.Count == 0 || Gives(StaffRole.Reviewer, user);

    /// <summary>
    /// Errs on the side of yes, since it only ever bars someone: kari, BANK\kari and kari@bank.example are one person.
    /// </summary>
    public bool MayBeOnePerson(string first, string second) =>
        NamesOf(first).Select(WithoutDomain).Intersect(NamesOf(second).Select(WithoutDomain), Names).Any();

    private static string WithoutDomain(string name) => name.Split('\\')[^1].Split('@')[0].Trim();

    private IEnumerable<string> NamesOf(string user) =>
        Logins.Where(names => names.Contains(user, Names)).SelectMany(names => names).Append(user);
}
