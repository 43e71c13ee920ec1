using System.Text.RegularExpressions;
using Verifier.Core.Values;
using Verifier.Intake.Cells;
using Verifier.Intake.Yaml;

namespace Verifier.Intake.FundFiles;

internal static partial class MailSection
{
    private const string Atom = @"[\w!#$%&'*+/=?^`{|}~-]+";
    private const string Mailbox = $@"{Atom}(\.{Atom})*@[\w-]+(\.[\w-]+)*";

    public static MailSettings? Read(YamlValue mail, IReadOnlyCollection<string> providers)
    {
        if (mail.IsMissing)
        {
            return null;
        }

        mail.WithKeys("from", "ministry", "operations", "release", "providers", "benchmarks", "smtp");
        var queried = mail["providers"].Entries();
        foreach (var provider in queried)
        {
            provider.KeyValue.NameAmong(providers, "sources' names");
        }

        return new MailSettings(
            Address(mail.Required("from", "verification@example.org")) ?? "",
            RequiredAddresses(mail, "ministry"),
            RequiredAddresses(mail, "operations"),
            mail["release"].OneOf("after-approval", "auto") != "auto",
            queried.ToDictionary(provider => provider.Key, Addresses),
            Addresses(mail["benchmarks"]),
            mail["smtp"].IsMissing ? null : ReadSmtp(mail["smtp"])
        );
    }

    private static IReadOnlyList<string> RequiredAddresses(YamlValue mail, string key)
    {
        var value = mail.Required(key, $"[{key}@example.org]");
        if (value.IsList && value.Items().All(item => item.IsMissing))
        {
            value.Fault("The list is empty.", "Add an address.");
        }

        return Addresses(value);
    }

    private static IReadOnlyList<string> Addresses(YamlValue value) =>
        [.. value.Items().Select(Address).OfType<string>().Distinct(StringComparer.OrdinalIgnoreCase)];

    private static string? Address(YamlValue value)
    {
        var address = value.Text()?.Trim();
        if (address is not null && !AddressPattern().IsMatch(address))
        {
            value.Fault(
                $"{Spelling.Quote(address)} is not one mail address.",
                "Write it like name@example.org, and several as [one, another]."
            );
        }

        return address;
    }

    private static SmtpSettings ReadSmtp(YamlValue smtp)
    {
        string[] secrets = ["password", "token"];
        var written = secrets.Where(secret => !smtp[secret].IsMissing).ToList();
        smtp.WithKeys(["host", "port", "security", "user", "password_env", "token_env", .. written]);
        foreach (var secret in written)
        {
            smtp[secret]
                .Fault(
                    $"A {secret} may not stand in the fund file, which is kept in the ledger for good.",
                    $"Put it in an environment variable, and name that with {secret}_env."
                );
        }

        var host = smtp.Required("host", "smtp.example.org").OneLine();
        if (host is not null && Uri.CheckHostName(host) == UriHostNameType.Unknown)
        {
            smtp["host"]
                .Fault(
                    "This is not a host name.",
                    "Give the bare name, such as smtp.example.org, and the port under port."
                );
        }

        var security = smtp["security"].Choice<SmtpSecurity>() ?? SmtpSecurity.Starttls;
        var port = smtp["port"].Integer(1, 65_535)
            ?? security switch
            {
                SmtpSecurity.Starttls => 587,
                SmtpSecurity.Tls => 465,
                _ => 25,
            };
        var settings = new SmtpSettings(
            host ?? "",
            port,
            security,
            smtp["user"].OneLine(),
            smtp["password_env"].VariableName(),
            smtp["token_env"].VariableName()
        );
        if (written.Count == 0)
        {
            CheckLogin(smtp, settings);
        }

        return settings;
    }

    private static void CheckLogin(YamlValue smtp, SmtpSettings settings)
    {
        switch (settings)
        {
            case { PasswordEnv: not null, TokenEnv: not null }:
                smtp.Fault("Both password_env and token_env are given.", "Keep one of them.");
                break;
            case { User: not null, PasswordEnv: null, TokenEnv: null }:
                smtp.Fault(
                    "The user has no password or token.",
                    "Name its environment variable with password_env or token_env."
                );
                break;
            case { User: null } when (settings.PasswordEnv ?? settings.TokenEnv) is not null:
                smtp.Fault("There is a secret but no user.", "Add user.");
                break;
            case { User: not null, Security: SmtpSecurity.None } when !Hosts.IsLoopback(settings.Host):
                smtp["security"].Fault("The login would cross the network unencrypted.", "Use starttls or tls.");
                break;
        }
    }

    [GeneratedRegex($@"\A({Mailbox}|[\w .'&-]*<{Mailbox}>)\z", RegexOptions.ExplicitCapture)]
    private static partial Regex AddressPattern();
}
