using System.CommandLine;
using Microsoft.Extensions.Logging;
using Verifier.Cli.Printing;
using Verifier.Core.Values;
using Verifier.Desk.Hosting;
using Verifier.Desk.Identity;
using Verifier.Workflow.Service;

namespace Verifier.Cli.Commands;

internal sealed class ServeCommand
{
    private readonly Option<string?> urls = Options.Of<string?>(
            "--urls",
            "URL",
            "Also serves the desk there, such as http://127.0.0.1:5080. Separate several with semicolons."
        ),
        publicUrl = Options.Of<string?>(
            "--public-url",
            "URL",
            "The desk's address as people see it, behind a reverse proxy."
        ),
        certificate = Options.File(
            "--certificate",
            $"For https: a PKCS #12 or PEM file. Its password is in {ServerCertificate.PasswordVariable}."
        ),
        certificateKey = Options.File("--certificate-key", "The PEM file with the certificate's key."),
        authority = Options.Of<string?>("--oidc-authority", "URL", "People sign in at this OpenID Connect directory."),
        client = Options.Of<string?>(
            "--oidc-client",
            "ID",
            $"The desk's client id there. Its secret is in {OpenIdOptions.SecretVariable}."
        ),
        nameClaim = Options.Of<string?>(
            "--oidc-name-claim",
            "CLAIM",
            $"The claim with a person's name. By default {OpenIdOptions.UsualNameClaim}."
        );

    private Option<string?>[] OfTheDesk => [publicUrl, certificate, certificateKey, authority, client, nameClaim];

    public static Command Create(Terminal terminal)
    {
        var options = new ServeCommand();
        var command = new Command(
            "serve",
            FundCommand.Describe(
                "Verifies each month as its files arrive, and with --urls serves the desk.",
                "serve fund.yaml --urls http://127.0.0.1:5080"
            )
        );
        var funds = new ServedFunds(command, "The fund files. Each needs a schedule, unless it is only for the desk.");
        Array.ForEach([options.urls, .. options.OfTheDesk], command.Add);
        command.SetAction(parsed =>
        {
            var desk = options.Read(parsed);
            Run(funds.Enrol(parsed, terminal, hasDesk: desk is not null), desk, terminal).GetAwaiter().GetResult();
            return ExitCode.Fine;
        });
        return command;
    }

    private static async Task Run(Enrolment service, DeskOptions? options, Terminal terminal)
    {
        await using var desk = options is null
            ? null
            : await DeskServer
                .Start(options, service, terminal.Environment, LogLevel.Information)
                .ConfigureAwait(false);
        await Serve.Run(service, LogLevel.Information).ConfigureAwait(false);
    }

    private static void Require(
        ParseResult parsed,
        Option<string?> needed,
        params IEnumerable<Option<string?>> neededBy
    )
    {
        if (
            parsed.GetValue(needed) is null
            && neededBy.FirstOrDefault(one => parsed.GetValue(one) is not null) is { } given
        )
        {
            throw new RefusalException("", $"{given.Name} needs {needed.Name}.", "Give both, or neither.");
        }
    }

    private DeskOptions? Read(ParseResult parsed)
    {
        Require(parsed, urls, OfTheDesk);
        Require(parsed, certificate, certificateKey);
        Require(parsed, authority, client, nameClaim);
        Require(parsed, client, authority);
        if (parsed.GetValue(urls) is not { } addresses)
        {
            return null;
        }

        return new DeskOptions(
            addresses.Split(';', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
        )
        {
            PublicUrl = parsed.GetValue(publicUrl),
            Certificate = parsed.GetValue(certificate),
            CertificateKey = parsed.GetValue(certificateKey),
            OpenId = parsed.GetValue(authority) is { } directory
                ? new OpenIdOptions(
                    directory,
                    parsed.GetValue(client)!,
                    parsed.GetValue(nameClaim) ?? OpenIdOptions.UsualNameClaim
                )
                : null,
        };
    }
}
