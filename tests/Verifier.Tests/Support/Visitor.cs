using System.Net;
using AngleSharp.Dom;
using AngleSharp.Html.Dom;
using AngleSharp.Html.Parser;

namespace Verifier.Tests.Support;

/// <summary>What the desk answered, after any redirects that were followed.</summary>
internal sealed class Answer(HttpResponseMessage response, byte[] content)
{
    public HttpResponseMessage Response => response;

    public int Status => (int)response.StatusCode;

    public Uri Address => response.RequestMessage!.RequestUri!;

    public byte[] Content => content;

    public IHtmlDocument Page => field ??= new HtmlParser().ParseDocument(System.Text.Encoding.UTF8.GetString(content));

    /// <summary>The page's words, on one line.</summary>
    public string Text => TextOf(Page.Body!);

    public IReadOnlyList<string> All(string selector) => [.. Page.QuerySelectorAll(selector).Select(TextOf)];

    public string Link(string text) =>
        Page.QuerySelectorAll("a")
            .First(link => TextOf(link).Contains(text, StringComparison.Ordinal))
            .GetAttribute("href")!;

    public Answer Expect(int status)
    {
        Assert.That(Status, Is.EqualTo(status), () => $"{Address}: {Text}");
        return this;
    }

    private static string TextOf(IElement element) =>
        string.Join(' ', element.TextContent.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
}

/// <summary>Someone at the desk with no browser: keeps cookies, follows links, and fills in forms.</summary>
internal sealed class Visitor : IDisposable
{
    private readonly HttpClient client;

    public Visitor(Uri address, HttpClientHandler? handler = null)
    {
        handler ??= new HttpClientHandler();
        (handler.CookieContainer, handler.AllowAutoRedirect, handler.UseProxy) = (Cookies, false, false);
        (client, Address) = (new HttpClient(handler), address);
    }

    /// <summary>Of the node that the next request goes to.</summary>
    public Uri Address { get; set; }

    public CookieContainer Cookies { get; } = new();

    public System.Net.Http.Headers.HttpRequestHeaders Headers => client.DefaultRequestHeaders;

    public Task<Answer> Get(string path) => Follow(Send(HttpMethod.Get, path));

    public async Task<Answer> SignIn(string name, string password, string from = "/sign-in") =>
        await Submit(await Get(from), ("name", name), ("password", password));

    /// <summary>Sends the page's own form, with what it holds but for these fields.</summary>
    public Task<Answer> Submit(Answer page, params (string Name, string Value)[] typed) =>
        Follow(Send(HttpMethod.Post, ActionOf(page), new FormUrlEncodedContent(FieldsOf(page, typed))));

    public Task<Answer> Upload(
        Answer page,
        byte[] workbook,
        string fileName = "saved.xlsx",
        params (string Name, string Value)[] typed
    )
    {
        var form = new MultipartFormDataContent();
        foreach (var (name, value) in FieldsOf(page, typed))
        {
            form.Add(new StringContent(value), name);
        }

        form.Add(new ByteArrayContent(workbook), "workbook", fileName);
        return Follow(Send(HttpMethod.Post, ActionOf(page), form));
    }

    /// <summary>Posts where no form leads, with a token from a page that the visitor may see.</summary>
    public async Task<Answer> Force(string path, params (string Name, string Value)[] fields)
    {
        const string Token = "__RequestVerificationToken";
        var token = (await Get("/")).Page.QuerySelector($"[name={Token}]")!.GetAttribute("value")!;
        var form = fields.Append((Token, token)).Select(field => KeyValuePair.Create(field.Item1, field.Item2));
        return await Send(HttpMethod.Post, path, new FormUrlEncodedContent(form));
    }

    /// <summary>One request, whose redirect is not followed.</summary>
    public async Task<Answer> Send(HttpMethod method, string path, HttpContent? content = null)
    {
        var response = await client.SendAsync(
            new HttpRequestMessage(method, new Uri(Address, path)) { Content = content }
        );
        return new Answer(response, await response.Content.ReadAsByteArrayAsync());
    }

    public void Dispose() => client.Dispose();

    private static IHtmlFormElement FormOf(Answer page) =>
        page.Page.QuerySelector<IHtmlFormElement>("main form[method=post]")
        ?? throw new AssertionException($"There is no form in: {page.Text}");

    private static string ActionOf(Answer page) => FormOf(page).GetAttribute("action") ?? page.Address.PathAndQuery;

    private static Dictionary<string, string> FieldsOf(Answer page, (string Name, string Value)[] typed)
    {
        var fields = new Dictionary<string, string>();
        foreach (var element in FormOf(page).QuerySelectorAll("[name]:not([type=file], [type=checkbox])"))
        {
            fields[element.GetAttribute("name")!] = element switch
            {
                IHtmlSelectElement select => select.QuerySelector("[selected]")?.GetAttribute("value") ?? "",
                IHtmlTextAreaElement text => text.Value,
                _ => element.GetAttribute("value") ?? "",
            };
        }

        Array.ForEach(typed, field => fields[field.Name] = field.Value);
        return fields;
    }

    private async Task<Answer> Follow(Task<Answer> request)
    {
        const int MostRedirects = 8;
        var answer = await request;
        for (var hop = 0; hop < MostRedirects && answer.Response.Headers.Location is { } next; hop++)
        {
            var target = new Uri(answer.Address, next);
            Assert.That(target.IsLoopback, Is.True, $"The desk sent its visitor to {target}.");
            answer = await Send(HttpMethod.Get, target.AbsoluteUri);
        }

        return answer;
    }
}
