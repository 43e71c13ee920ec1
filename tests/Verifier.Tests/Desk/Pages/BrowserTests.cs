using Deque.AxeCore.Playwright;
using Microsoft.Playwright;
using Verifier.Core.Review;
using Verifier.Tests.Support;

namespace Verifier.Tests.Desk.Pages;

/// <summary>In the Chromium that <c>VERIFIER_TEST_CHROMIUM</c> names. Without it the test is skipped.</summary>
internal sealed class BrowserTests
{
    private const string Variable = "VERIFIER_TEST_CHROMIUM";

    private readonly List<string> complaints = [];

    [Test]
    public async Task A_month_is_reviewed_by_one_person_and_approved_by_another_with_no_finding_from_axe()
    {
        if (Environment.GetEnvironmentVariable(Variable) is not { Length: > 0 } chromium)
        {
            Assert.Ignore($"{Variable} names no browser.");
            return;
        }

        using var fund = RunningDesk.WaitingFund();
        fund.Price("north", "2024-01-31", "102.5000").Run("2024-01").Expect(1);
        await using var desk = await RunningDesk.Of(fund);
        using var playwright = await Playwright.CreateAsync();
        await using var browser = await playwright.Chromium.LaunchAsync(new() { ExecutablePath = chromium });

        var kari = await SignIn(browser, desk, "kari");
        await Follow(kari, "January 2024");
        var month = kari.Url;
        var early = await kari.Context.NewPageAsync();
        await early.GotoAsync($"{month}/sign-off");

        await Follow(kari, "Price: Alder");
        await TabTo(kari, kari.GetByLabel("Explanation"));
        await kari.Keyboard.TypeAsync("The custodian used the ask price.");
        await Press(kari, "Save");
        await Assertions.Expect(kari.GetByRole(AriaRole.Status)).ToContainTextAsync("Saved.");

        await Follow(kari, "Review in Excel");
        var download = await kari.RunAndWaitForDownloadAsync(() => kari.GetByText("Workbook (XLSX)").ClickAsync());
        await download.SaveAsAsync(fund.Folder["saved.xlsx"]);
        Reviewer.Write(
            fund.Folder["saved.xlsx"],
            "2024-01/price/A/X1",
            null,
            (ReviewSheet.Decision, "Awaiting correction")
        );
        await kari.GetByLabel("The saved workbook").SetInputFilesAsync(fund.Folder["saved.xlsx"]);
        await Press(kari, "Upload");
        await Assertions.Expect(kari.GetByRole(AriaRole.Status)).ToContainTextAsync("1 note was taken in.");

        // Her button is gone now, so she presses the one in the tab that she opened before she reviewed.
        await Press(early, "Approve and send");
        await Assertions.Expect(early.GetByRole(AriaRole.Alert)).ToContainTextAsync("someone else must approve");
        await Assertions.Expect(early.GetByText("Approve and send")).ToHaveCountAsync(0);
        Assert.That(fund.ToMinistry, Is.Empty);

        var per = await SignIn(browser, desk, "per");
        await Follow(per, "Awaiting approval");
        await Assertions.Expect(per.Locator(".paper")).ToContainTextAsync("The custodian used the ask price.");
        await Press(per, "Approve and send");
        await Assertions.Expect(per.GetByRole(AriaRole.Status)).ToContainTextAsync("Approved by per");
        await Follow(per, "History");

        using var letter = new MemoryStream();
        ((MimeKit.MimePart)fund.Mail("2024-01-r2-ministry").Attachments.First()).Content!.DecodeTo(letter);
        Assert.That(
            Editions.TextOfPdf(letter.ToArray()),
            Does.Contain("The custodian used the ask price.").And.Contain("A corrected file has been promised.")
        );

        await Follow(kari, "Norsk");
        await kari.SetViewportSizeAsync(380, 700);
        string[] pages =
        [
            "/",
            "/password",
            "/no-such-page",
            month,
            $"{month}/exception?id=2024-01/price/A/X1",
            $"{month}/sign-off",
        ];
        foreach (var address in pages)
        {
            await kari.GotoAsync(address);
            await Inspect(kari);
        }

        Assert.That(complaints, Is.Empty);
    }

    private static async Task TabTo(IPage page, ILocator target)
    {
        const int MostStops = 80;
        for (var stop = 0; !await target.EvaluateAsync<bool>("element => element === document.activeElement"); stop++)
        {
            Assert.That(stop, Is.LessThan(MostStops), $"The keyboard does not reach {target}.");
            await page.Keyboard.PressAsync("Tab");
        }
    }

    private async Task<IPage> SignIn(IBrowser browser, RunningDesk desk, string user)
    {
        desk.Accounts.Add(user, RunningDesk.Password);
        var context = await browser.NewContextAsync(new() { BaseURL = desk.Address.ToString(), Locale = "en-GB" });
        context.Console += (_, message) =>
            Complain(message.Text, message.Text.Contains("Content Security Policy", StringComparison.Ordinal));
        context.Request += (_, request) =>
            Complain(request.Url, !request.Url.StartsWith(desk.Address.ToString(), StringComparison.Ordinal));
        var page = await context.NewPageAsync();
        await page.GotoAsync("/");
        await Inspect(page);
        await page.GetByLabel("Name").FillAsync(user);
        await page.GetByLabel("Password").FillAsync(RunningDesk.Password);
        await Press(page, "Sign in");
        return page;
    }

    private Task Follow(IPage page, string link) =>
        Enter(page, page.GetByRole(AriaRole.Link, new() { Name = link, Exact = true }).First);

    private Task Press(IPage page, string button) =>
        Enter(page, page.GetByRole(AriaRole.Button, new() { Name = button }));

    /// <summary>By the keyboard alone. The page that it leads to is inspected.</summary>
    private async Task Enter(IPage page, ILocator target)
    {
        await TabTo(page, target);
        var loaded = new TaskCompletionSource();
        page.Load += (_, _) => loaded.TrySetResult();
        await page.Keyboard.PressAsync("Enter");
        await loaded.Task.WaitAsync(TimeSpan.FromMinutes(2));
        await Inspect(page);
    }

    private async Task Inspect(IPage page)
    {
        foreach (var finding in (await page.RunAxe()).Violations)
        {
            Complain($"{page.Url}: {finding.Id} in {finding.Nodes[0].Html}", isFault: true);
        }

        var overflows = await page.EvaluateAsync<bool>("() => document.documentElement.scrollWidth > innerWidth");
        Complain($"{page.Url} is wider than its window.", overflows);
    }

    private void Complain(string text, bool isFault)
    {
        lock (complaints)
        {
            complaints.AddRange(isFault ? [text] : []);
        }
    }
}
