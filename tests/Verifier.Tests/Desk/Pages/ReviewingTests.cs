using Verifier.Core.Review;
using Verifier.Desk.Pages;
using Verifier.Ledger.Stores;
using Verifier.Tests.Support;
using Verifier.Workflow.Workspaces;

namespace Verifier.Tests.Desk.Pages;

internal sealed class ReviewingTests
{
    private const string Id = "2024-01/price/A/X1";

    [Test]
    public async Task The_form_and_the_workbook_write_the_same_records()
    {
        const string Words = "=1+1, said the \"desk\".\nÅ second line.";
        using FundOnDisk typed = RunningDesk.WaitingFund(),
            uploaded = RunningDesk.WaitingFund();
        await using RunningDesk first = await RunningDesk.Of(typed),
            second = await RunningDesk.Of(uploaded);
        using Visitor atForm = await first.As("ola"),
            inExcel = await second.As("ola");

        var saved = await atForm.Submit(
            await atForm.Get(ExceptionOf(first)),
            ("decision", "explained"),
            ("cause", "Feed"),
            ("amount", "2500.5"),
            ("explanation", Words.ReplaceLineEndings("\r\n")),
            ("owner", "Prices"),
            ("nature", "error"),
            ("party", "custodian")
        );
        var workbook = await Fill(
            inExcel,
            second,
            uploaded,
            (ReviewSheet.Decision, "Explained"),
            (ReviewSheet.Cause, "Feed"),
            (ReviewSheet.Amount, 2500.5),
            (ReviewSheet.Explanation, Words),
            (ReviewSheet.Owner, "Prices"),
            (ReviewSheet.Nature, "Error"),
            (ReviewSheet.Party, "Custodian")
        );
        var taken = await inExcel.Upload(await inExcel.Get(UploadOf(second)), workbook);

        Assert.That((saved.Status, taken.All("[role=status]").Single()), Is.EqualTo((200, "1 note was taken in.")));
        Assert.That(Notes(typed), Has.Count.EqualTo(1).And.EqualTo(Notes(uploaded)));
        Assert.That(typed.Letter("2024-01"), Does.Contain("=1+1, said the \"desk\". Å second line."));

        // The next workbook has the typed note, and handing it back untouched says nothing new.
        using var kari = await first.As("kari");
        var untouched = await kari.Upload(await kari.Get(UploadOf(first)), await Fill(kari, first, typed));
        Assert.That(untouched.Text, Does.Contain("no new notes"));
        typed.Do("audit").Expect(0);
    }

    [Test]
    public async Task The_second_of_two_on_one_exception_is_shown_the_firsts_note_before_it_is_replaced()
    {
        using var fund = RunningDesk.WaitingFund();
        await using var desk = await RunningDesk.Of(fund);
        using Visitor ola = await desk.As("ola"),
            kari = await desk.As("kari");
        var karisForm = await kari.Get(ExceptionOf(desk));
        await ola.Submit(await ola.Get(ExceptionOf(desk)), ("explanation", "Ola's words."));

        var mistyped = (await kari.Submit(karisForm, ("amount", "much"))).Expect(409);
        var stopped = (await kari.Submit(mistyped, ("amount", ""), ("explanation", "Kari's words."))).Expect(409);

        Assert.That(
            stopped.All(".notice.doubt").Single(),
            Does.Contain("ola has written this").And.Contain("Ola's words.")
        );
        Assert.That(Notes(fund).Select(note => note.Reviewer), Is.EqualTo(["ola"]));
        (await kari.Submit(stopped)).Expect(200);
        Assert.That(Notes(fund).Select(note => note.Explanation), Is.EqualTo(["Ola's words.", "Kari's words."]));
    }

    [Test]
    public async Task A_workbook_replaces_a_note_that_it_did_not_show_only_when_its_reviewer_has_seen_that()
    {
        using var fund = RunningDesk.WaitingFund();
        await using var desk = await RunningDesk.Of(fund);
        using Visitor ola = await desk.As("ola"),
            kari = await desk.As("kari");
        var workbook = await Fill(kari, desk, fund, (ReviewSheet.Explanation, "Kari's words."));
        await ola.Submit(await ola.Get(ExceptionOf(desk)), ("explanation", "Ola's words."));

        var stopped = (await kari.Upload(await kari.Get(UploadOf(desk)), workbook)).Expect(409);

        Assert.That(stopped.Text, Does.Contain("Ola's words."));
        var seen = stopped.Page.QuerySelector("[name=seen]")!.GetAttribute("value")!;
        (await kari.Upload(stopped, workbook, typed: ("seen", seen))).Expect(200);
        Assert.That(Notes(fund)[^1].Explanation, Is.EqualTo("Kari's words."));
    }

    [Test]
    public async Task A_row_that_was_left_as_it_was_handed_out_does_not_undo_a_later_note()
    {
        using var fund = RunningDesk.WaitingFund();
        await using var desk = await RunningDesk.Of(fund);
        using Visitor ola = await desk.As("ola"),
            kari = await desk.As("kari");
        var form = await ola.Submit(await ola.Get(ExceptionOf(desk)), ("explanation", "First thoughts."));
        var workbook = await Fill(kari, desk, fund);
        await ola.Submit(form, ("explanation", "Second thoughts."));

        (await kari.Upload(await kari.Get(UploadOf(desk)), workbook)).Expect(200);

        Assert.That(Notes(fund).Select(note => note.Explanation), Is.EqualTo(["First thoughts.", "Second thoughts."]));
    }

    [Test]
    public async Task A_typed_note_comes_back_from_the_workbook_as_it_was(
        [Values("'quoted", "a\tb  c\u0007", "_x0041_ 松 😀", "007", "line\r\n\r\nline\u00A0", "@cell -1")] string words,
        [Values] bool savedByLibreOffice
    )
    {
        using var fund = RunningDesk.WaitingFund();
        await using var desk = await RunningDesk.Of(fund);
        using Visitor ola = await desk.As("ola"),
            kari = await desk.As("kari");
        (
            await ola.Submit(
                await ola.Get(ExceptionOf(desk)),
                ("explanation", words),
                ("owner", words),
                ("amount", "0.1")
            )
        ).Expect(200);
        await Fill(kari, desk, fund);
        if (savedByLibreOffice)
        {
            LibreOffice.Resave(fund.Folder["saved.xlsx"]);
        }

        await kari.Upload(await kari.Get(UploadOf(desk)), File.ReadAllBytes(fund.Folder["saved.xlsx"]));

        Assert.That(Notes(fund).Select(note => note.Reviewer), Is.EqualTo(["ola"]), () =>
            string.Join('\n', Notes(fund))
        );
    }

    [Test]
    public async Task The_command_says_whose_note_a_workbook_has_replaced()
    {
        using var fund = RunningDesk.WaitingFund();
        await using var desk = await RunningDesk.Of(fund);
        using var ola = await desk.As("ola");
        await Fill(ola, desk, fund, (ReviewSheet.Explanation, "Kari's words."));
        await ola.Submit(await ola.Get(ExceptionOf(desk)), ("explanation", "Ola's words."));
        fund.Tool.User = "kari";

        Assert.That(
            fund.Do("review", fund.Folder["saved.xlsx"]).Expect(0).Out,
            Does.Contain("one by ola").And.Contain("Ola's words.")
        );
    }

    [TestCase("decision", "explained", "Write the explanation")]
    [TestCase("decision", "approved", "Nothing was saved")]
    [TestCase("amount", "10001.5", "is not a part of 10,000.00")]
    [TestCase("amount", "1,5", "must be a number")]
    [TestCase("nature", "method", "Write why you overrule")]
    [TestCase("revision", "0", "now at revision 1")]
    public async Task A_decision_that_cannot_stand_is_refused_and_what_was_typed_is_kept(
        string field,
        string value,
        string reason
    )
    {
        using var fund = RunningDesk.WaitingFund();
        await using var desk = await RunningDesk.Of(fund);
        using var ola = await desk.As("ola");

        var page = await ola.Submit(await ola.Get(ExceptionOf(desk)), ("owner", "Prices"), (field, value));

        Assert.That(page.Expect(409).All("[role=alert]").Single(), Does.Contain(reason));
        Assert.That(page.Page.QuerySelector("[name=owner]")!.GetAttribute("value"), Is.EqualTo("Prices"));
        Assert.That(Notes(fund), Is.Empty);
    }

    [Test]
    public async Task An_upload_that_is_no_workbook_of_this_month_or_too_large_is_refused_with_the_reason()
    {
        using FundOnDisk fund = RunningDesk.WaitingFund(),
            other = RunningDesk.WaitingFund(name: "Other Fund");
        fund.Run("2024-02");
        await using var desk = await RunningDesk.Of(fund);
        using var ola = await desk.As("ola");
        var page = await ola.Get(UploadOf(desk));
        async Task<string> Refused(byte[] content) =>
            (await ola.Upload(page, content)).Expect(409).All("[role=alert]").Single();

        Assert.That(await Refused([]), Does.Contain("Choose the workbook"));
        Assert.That(await Refused("a letter"u8.ToArray()), Does.Contain("saved.xlsx"));
        Assert.That(
            await Refused(File.ReadAllBytes(other.Folder["out/2024-01/exceptions.xlsx"])),
            Does.Contain("of the fund \"Other Fund\"")
        );
        Assert.That(
            await Refused(File.ReadAllBytes(fund.Folder["out/2024-02/exceptions.xlsx"])),
            Does.Contain("is for 2024-02")
        );
        Assert.That(
            await Refused(await Fill(ola, desk, fund, (ReviewSheet.Size, 1))),
            Does.Contain("has been changed")
        );
        Assert.That(
            (await ola.Upload(page, new byte[ReviewModel.MostBytes + 1])).Expect(413).Text,
            Does.Contain("up to 20 MB")
        );
        Assert.That(Notes(fund), Is.Empty);
    }

    [Test]
    public async Task An_uploads_name_is_no_path_and_the_evidence_has_every_review()
    {
        using var fund = RunningDesk.WaitingFund();
        await using var desk = await RunningDesk.Of(fund);
        using var ola = await desk.As("ola");
        var workbook = await Fill(ola, desk, fund, (ReviewSheet.Owner, "Prices"));
        (await ola.Upload(await ola.Get(UploadOf(desk)), workbook, "../../up:here.xlsx")).Expect(200);
        await ola.Submit(await ola.Get(ExceptionOf(desk)), ("owner", "Bonds"));
        await ola.Submit(await ola.Get(ExceptionOf(desk)), ("owner", "Cash"));

        fund.Do("export", "--month", "2024-01").Expect(0);

        using var zip = System.IO.Compression.ZipFile.OpenRead(fund.Folder["out/2024-01/evidence.zip"]);
        var reviews = zip
            .Entries.Select(entry => entry.FullName)
            .Where(name => name.Contains("/reviews/", StringComparison.Ordinal))
            .ToList();
        Assert.That(reviews, Has.Count.EqualTo(3).And.Unique.And.Some.EndsWith("reviews/up_here.xlsx"));
        fund.Tool.Run("audit", fund.Folder["out/2024-01/evidence.zip"]).Expect(0);
    }

    private static string ExceptionOf(RunningDesk desk) => $"{desk.FundOf("ola")}/2024-01/exception?id={Id}";

    private static string UploadOf(RunningDesk desk) => $"{desk.FundOf("ola")}/2024-01/review";

    /// <summary>Downloads the workbook, types beside the exception, and saves it as saved.xlsx.</summary>
    private static async Task<byte[]> Fill(
        Visitor visitor,
        RunningDesk desk,
        FundOnDisk fund,
        params (string, ClosedXML.Excel.XLCellValue)[] cells
    )
    {
        var download = await visitor.Get((await visitor.Get(UploadOf(desk))).Link("Workbook"));
        File.WriteAllBytes(fund.Folder["saved.xlsx"], download.Content);
        return File.ReadAllBytes(Reviewer.Write(fund.Folder["saved.xlsx"], Id, null, cells));
    }

    private static IReadOnlyList<ReviewNote> Notes(FundOnDisk fund)
    {
        using var history = new FundWorkspace(fund.FundFile, null, fund.Tool.Environment).OpenHistory(
            LedgerAccess.Read
        );
        return history.Notes(new YearMonth(2024, 1));
    }
}
