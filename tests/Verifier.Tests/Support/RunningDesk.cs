using Microsoft.Extensions.Logging;
using Verifier.Desk.Hosting;
using Verifier.Workflow.Access;
using Verifier.Workflow.Service;

namespace Verifier.Tests.Support;

/// <summary>The desk on a free port of loopback, in this process, with the first fund's clock and variables.</summary>
internal sealed class RunningDesk(DeskServer server, Enrolment service) : IAsyncDisposable
{
    public const string Password = "correct horse battery";
    public const string AnyPort = "http://127.0.0.1:0";

    /// <summary>Kari may both review and approve.</summary>
    public const string Staff = "readers: [rolf]\nreviewers: [kari, ola]\napprovers: [kari, per]\n";

    public DeskServer Server => server;

    public Uri Address { get; } = new(server.Addresses[0]);

    public LocalAccounts Accounts { get; } = LocalAccounts.Of(service);

    /// <summary>
    /// The small fund with <see cref="Staff"/>. January waits, since the custodian's price is 1 too high.
    /// </summary>
    public static FundOnDisk WaitingFund(string settings = "", string name = "Small Fund", string security = "Alder")
    {
        var fund = FundOnDisk.Small(Staff + settings, "release: after-approval", name);
        fund.Price("north", "2024-01-31", "102.0000", security)
            .Price("bank-holdings", "2024-01-31", "101.0000", security);
        fund.Tool.User = "service";
        fund.Run("2024-01").Expect(1);
        return fund;
    }

    public static Task<RunningDesk> Of(params FundOnDisk[] funds) => Of(new DeskOptions([AnyPort]), funds);

    public static async Task<RunningDesk> Of(DeskOptions options, params FundOnDisk[] funds)
    {
        var environment = funds[0].Tool.Environment;
        var service = Serve.Enrol([.. funds.Select(fund => fund.FundFile)], null, environment, hasDesk: true);
        return new RunningDesk(await DeskServer.Start(options, service, environment, LogLevel.Error), service);
    }

    /// <summary>The address of the first fund that the user has.</summary>
    public string FundOf(string user) => $"/funds/{new DeskFunds(service.Roster).Of(user)[0].Key}";

    public Visitor Stranger() => new(Address);

    /// <summary>Signed in, with an account that is made if there is none.</summary>
    public async Task<Visitor> As(string user)
    {
        if (!Accounts.Names.Contains(user))
        {
            Accounts.Add(user, Password);
        }

        var visitor = Stranger();
        (await visitor.SignIn(user, Password)).Expect(200);
        return visitor;
    }

    public ValueTask DisposeAsync() => server.DisposeAsync();
}
