using System.Security.Cryptography;
using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Identity;
using Verifier.Core.Values;
using Verifier.Ledger.Accounts;
using Verifier.Workflow.Service;

namespace Verifier.Workflow.Access;

/// <summary>Someone who has signed in. The session lasts for as long as the account has this stamp.</summary>
internal sealed record Session(string User, string Stamp);

/// <summary>The desk's own accounts. An account says who someone is, and a fund file says what they may do.</summary>
internal sealed partial class LocalAccounts(AccountStore store, IClock clock)
{
    public const int MostTries = 5,
        PauseMinutes = 15,
        ShortestPassword = 12,
        LongestPassword = 200;

    private static readonly PasswordHasher<string> Hasher = new();
    private static readonly Lazy<string> NobodysHash = new(() => Hasher.HashPassword("", NewPassword()));

    public string Place => store.Place;

    public IReadOnlyList<string> Names => [.. store.All().Select(account => account.Name)];

    /// <summary>
    /// In the funds' PostgreSQL store, or the work folder, or else the first fund's folder that has any.
    /// </summary>
    public static LocalAccounts Of(Enrolment service)
    {
        if (service.Database is { } database)
        {
            return new(AccountStore.InPostgres(database), service.Roster.Clock);
        }

        List<string> folders = service.CommonFolder is { } common
            ? [common]
            : [.. service.Roster.Funds.Values.Select(fund => fund.WorkFolder)];
        var folder = folders.Find(one => File.Exists(Path.Combine(one, AccountStore.FileName))) ?? folders[0];
        return new(AccountStore.InFolder(folder), service.Roster.Clock);
    }

    /// <summary>Twenty characters that cannot be mistaken for each other, which is some 98 bits.</summary>
    public static string NewPassword() =>
        string.Join(
            '-',
            Enumerable.Range(0, 4).Select(_ => RandomNumberGenerator.GetString("abcdefghjkmnpqrstuvwxyz2345679", 5))
        );

    public static bool IsFit(string password) => password.Length is >= ShortestPassword and <= LongestPassword;

    public void Add(string name, string password)
    {
        if (!NamePattern().IsMatch(name))
        {
            throw new RefusalException(
                "",
                "An account's name has up to 64 letters, digits and the marks . _ - @, "
                    + "and starts with a letter or digit.",
                "Choose another."
            );
        }

        if (!store.Add(new Account(name, HashOf(password), NewStamp())))
        {
            throw new RefusalException(
                Place,
                $"There is an account {name} already.",
                "To give it a new password, use account reset."
            );
        }
    }

    /// <summary>It lifts a lock, and ends the account's sessions.</summary>
    public Session Reset(string name, string password) =>
        store.SetPassword(name, HashOf(password), NewStamp()) is { } account ? SessionOf(account) : throw NoSuch(name);

    public void Remove(string name)
    {
        if (!store.Remove(name))
        {
            throw NoSuch(name);
        }
    }

    /// <summary>None for a wrong name, a wrong password and a locked account alike, and each takes as long.</summary>
    public Session? SignIn(string name, string password)
    {
        var account = NamePattern().IsMatch(name)
            ? store.TakeTry(name, clock.GetCurrentInstant(), MostTries, Duration.FromMinutes(PauseMinutes))
            : null;
        var verdict = Hasher.VerifyHashedPassword("", account?.PasswordHash ?? NobodysHash.Value, password);
        if (account is null || verdict == PasswordVerificationResult.Failed)
        {
            return null;
        }

        store.ForgetTries(name);
        return SessionOf(account);
    }

    public bool IsCurrent(Session session) => store.Find(session.User)?.Stamp == session.Stamp;

    /// <summary>Ends all of the user's sessions, so that a copy of the cookie is of no use.</summary>
    public void SignOut(string name) => store.SetStamp(name, NewStamp());

    private static Session SessionOf(Account account) => new(account.Name, account.Stamp);

    private static string NewStamp() => RandomNumberGenerator.GetHexString(32);

    private static string HashOf(string password) =>
        IsFit(password)
            ? Hasher.HashPassword("", password)
            : throw new RefusalException(
                "",
                $"A password has from {ShortestPassword} to {LongestPassword} characters.",
                "Choose another."
            );

    [GeneratedRegex(@"\A[\p{L}0-9][\p{L}0-9._@-]{0,63}\z")]
    private static partial Regex NamePattern();

    private RefusalException NoSuch(string name) =>
        new(Place, $"There is no account {name}.", "Check the name, the fund files and the work folder.");
}
