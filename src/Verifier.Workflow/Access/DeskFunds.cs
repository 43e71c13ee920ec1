using System.Collections.Concurrent;
using System.Text;
using System.Text.RegularExpressions;
using Verifier.Core.Funds;
using Verifier.Core.Values;
using Verifier.Intake.FundFiles;
using Verifier.Ledger.Chain;
using Verifier.Workflow.Service;
using Verifier.Workflow.Workspaces;

namespace Verifier.Workflow.Access;

/// <summary>
/// The user has no such role. One who may not read a fund is told no more than of a fund that does not exist.
/// </summary>
internal sealed class AccessDeniedException(StaffRole lacking) : Exception($"The user lacks the role {lacking.Code()}.")
{
    public StaffRole Lacking => lacking;
}

/// <summary>A fund as one user has it. The key is its part of an address, and is the same on every node.</summary>
internal sealed class Seat(string key, FundFile settings, string user, FundWorkspace? workspace)
{
    public string Key => key;

    public string Name => settings.Fund.Name;

    public DateTimeZone Zone => settings.Schedule?.Zone ?? DateTimeZone.Utc;

    public IEnumerable<StaffRole> Roles => Enum.GetValues<StaffRole>().Where(Has);

    public bool Has(StaffRole role) => settings.Staff.Gives(role, user);

    /// <summary>The only way from the desk to a fund, so no use case is reached without its role.</summary>
    public FundWorkspace As(StaffRole role) =>
        !Has(role)
            ? throw new AccessDeniedException(role)
            : workspace
                ?? throw new LedgerException($"The fund file of {Name} is refused. The service's log says why.");
}

/// <summary>
/// The served funds, for the desk. A fund's file is read anew each time, so a role ends when it is taken out.
/// </summary>
internal sealed partial class DeskFunds(Roster roster)
{
    private readonly ConcurrentDictionary<ServedFund, FundFile> lastRead = [];

    public IReadOnlyList<Seat> Of(string user) =>
        [
            .. roster
                .Funds.Values.Select(fund => SeatAt(fund, user))
                .OfType<Seat>()
                .Where(seat => seat.Has(StaffRole.Reader))
                .OrderBy(seat => seat.Name, StringComparer.OrdinalIgnoreCase),
        ];

    /// <exception cref="AccessDeniedException">There is no such fund, or it is not the user's.</exception>
    public Seat Find(string key, string user)
    {
        var candidates = roster.Funds.Values.Where(fund =>
            !lastRead.TryGetValue(fund, out var known) || KeyOf(known) == key
        );
        return candidates
            .Select(fund => SeatAt(fund, user))
            .FirstOrDefault(seat => seat?.Key == key && seat.Has(StaffRole.Reader))
            ?? throw new AccessDeniedException(StaffRole.Reader);
    }

    private static string KeyOf(FundFile settings)
    {
        const int MostLetters = 24;
        var words = NoLetters().Replace(settings.Id.ToLowerInvariant(), "-");
        var hash = Blob.HashOf(Encoding.UTF8.GetBytes(settings.Id))[..8];
        return $"{words[..Math.Min(words.Length, MostLetters)].Trim('-')}-{hash}".TrimStart('-');
    }

    [GeneratedRegex("[^a-z0-9]+")]
    private static partial Regex NoLetters();

    // A fund whose file has been spoilt stays in view of those who had it, so that it does not vanish in silence.
    private Seat? SeatAt(ServedFund fund, string user)
    {
        try
        {
            var workspace = fund.OpenFor(user);
            lastRead[fund] = workspace.Settings;
            return new Seat(KeyOf(workspace.Settings), workspace.Settings, user, workspace);
        }
        catch (RefusalException)
        {
            return lastRead.TryGetValue(fund, out var known)
                ? new Seat(KeyOf(known), known, user, workspace: null)
                : null;
        }
    }
}
