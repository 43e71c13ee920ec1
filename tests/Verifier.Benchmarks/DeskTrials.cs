using System.Diagnostics;
using System.Net;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Verifier.Benchmarks;

/// <summary>
/// How long the desk's pages take for a month with ten differences and for one with 100,000. Each round starts the
/// service anew, so that a first opening finds nothing in its memory. A third fund has the pages compiled beforehand.
/// </summary>
internal sealed partial class DeskTrials(string tool, string folder)
{
    private const int Positions = 100_000,
        Rounds = 7,
        Repeats = 15;
    private const string User = "reader",
        Password = "only for this benchmark";

    private readonly Dictionary<(string Work, int Fund), List<double>> timings = [];

    public void Run()
    {
        string[] funds =
        [
            Prepare("warm", 1_000, 100),
            Prepare("few", Positions, 10),
            Prepare("many", Positions, Positions),
        ];
        var add = new ProcessStartInfo(tool, ["account", "add", User, .. funds, "--password-env", "PASSWORD"]);
        add.Environment["PASSWORD"] = Password;
        Cost.Of(add);
        for (var round = 0; round < Rounds; round++)
        {
            using var service = Process.Start(
                new ProcessStartInfo(tool, ["serve", .. funds, "--urls", "http://127.0.0.1:0"])
                {
                    RedirectStandardOutput = true,
                }
            )!;
            try
            {
                Visit(new Uri((string)JsonNode.Parse(service.StandardOutput.ReadLine()!)!["State"]!["Address"]!), round)
                    .GetAwaiter()
                    .GetResult();
            }
            finally
            {
                service.Kill();
                service.WaitForExit();
            }
        }

        foreach (var work in timings.Keys.Select(key => key.Work).Distinct())
        {
            var (few, many) = (Cost.Median(timings[(work, 1)]), Cost.Median(timings[(work, 2)]));
            Console.WriteLine(
                $"{work.PadRight(34)}{few:F0} ms with 10 differences, "
                    + $"{many:F0} ms with {Positions:N0}: {many / few:F2} x"
            );
        }
    }

    private static async Task<string[]> SignIn(HttpClient client)
    {
        var token = Token().Match(await client.GetStringAsync("/sign-in")).Groups[1].Value;
        using var form = new FormUrlEncodedContent([
            new("name", User),
            new("password", Password),
            new("__RequestVerificationToken", token),
        ]);
        var page = await (await client.PostAsync("/sign-in", form)).Content.ReadAsStringAsync();
        var months = Month().Matches(page).Select(link => link.Groups[1].Value).ToList();
        string[] names = ["warm", "few", "many"];
        return
        [
            .. names.Select(name => months.First(link => link.StartsWith($"/funds/{name}-", StringComparison.Ordinal))),
        ];
    }

    [GeneratedRegex("""name="__RequestVerificationToken"[^>]* value="([^"]+)""")]
    private static partial Regex Token();

    [GeneratedRegex("""href="(/funds/[^/"]+/\d{4}-\d\d)">""")]
    private static partial Regex Month();

    [GeneratedRegex("""href="([^"]+/exception\?id=[^"]+ZZ\d+)""")]
    private static partial Regex Exception();

    private string Prepare(string name, int positions, int differing)
    {
        var fund = new SimulatedFund(Path.Combine(folder, "desk", name), positions) { Miscounted = differing }.Write(
            0,
            1
        );
        File.AppendAllText(fund.FundFile, $"\nid: {name}\nreaders: [{User}]\n");
        Cost.Of(tool, 1, "run", fund.FundFile, "--month", SimulatedFund.Month(1));
        return fund.FundFile;
    }

    private async Task Visit(Uri address, int round)
    {
        using var client = new HttpClient(
            new HttpClientHandler { CookieContainer = new CookieContainer(), UseProxy = false }
        );
        client.BaseAddress = address;
        var months = await SignIn(client);
        for (var warming = 0; warming < Repeats; warming++)
        {
            await client.GetStringAsync(
                Exception().Match(await client.GetStringAsync($"{months[0]}?sort=size")).Groups[1].Value
            );
            await client.GetStringAsync(months[0]);
        }

        // They take turns to go first.
        int[] funds = round % 2 == 0 ? [1, 2] : [2, 1];
        var pages = new string[months.Length];
        await Time("a month, opened first", 1, async fund => pages[fund] = await client.GetStringAsync(months[fund]));
        await Time("a month, opened again", Repeats, fund => client.GetStringAsync(months[fund]));
        await Time("its rows sorted, first", 1, fund => client.GetStringAsync($"{months[fund]}?sort=effect"));
        await Time("its rows sorted, again", Repeats, fund => client.GetStringAsync($"{months[fund]}?sort=size"));
        await Time("an exception", 3, fund => client.GetStringAsync(Exception().Match(pages[fund]).Groups[1].Value));

        async Task Time(string work, int times, Func<int, Task> open)
        {
            foreach (var fund in Enumerable.Repeat(funds, times).SelectMany(both => both))
            {
                var start = Stopwatch.GetTimestamp();
                await open(fund);
                timings.TryAdd((work, fund), []);
                timings[(work, fund)].Add(Stopwatch.GetElapsedTime(start).TotalMilliseconds);
            }
        }
    }
}
