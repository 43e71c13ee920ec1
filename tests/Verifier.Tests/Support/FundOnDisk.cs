using System.Text.Json.Nodes;
using MimeKit;
using UglyToad.PdfPig;
using UglyToad.PdfPig.DocumentLayoutAnalysis.TextExtractor;

namespace Verifier.Tests.Support;

/// <summary>A fund's folder, with the commands and outputs that a user has there.</summary>
internal sealed class FundOnDisk : IDisposable
{
    public TempFolder Folder { get; } = new();

    public Tool Tool { get; } = new();

    public string FundFile => Folder["fund.yaml"];

    public IReadOnlyList<string> Outbox =>
        Directory.Exists(Folder["outbox"])
            ?
            [
                .. Directory
                    .GetFiles(Folder["outbox"], "*.eml")
                    .Select(path => Path.GetFileNameWithoutExtension(path))
                    .Order(StringComparer.Ordinal),
            ]
            : [];

    public IReadOnlyList<string> ToMinistry =>
        [.. Outbox.Where(name => name.Contains("ministry", StringComparison.Ordinal))];

    /// <summary>
    /// One account, worth a million in December 2023, that gains 1% in each of the next three months. The manager
    /// agrees.
    /// </summary>
    public static FundOnDisk Small(string settings = "", string mail = "release: auto", string name = "Small Fund")
    {
        var fund = new FundOnDisk();
        fund.Folder.Write(
            "fund.yaml",
            $$"""
            name: {{name}}
            base_currency: NOK
            portfolios: {total: {accounts: [A]} }
            sources:
              - {party: custodian, name: north, kind: holdings, files: "inbox/{month}/north*.csv"}
              - {party: manager, name: bank, kind: holdings, files: "inbox/{month}/bank-holdings.csv"}
              - {party: manager, name: bank, kind: returns, files: "inbox/{month}/bank-returns.csv"}
            mail: {from: us@example.org, ministry: [ministry@example.org], operations: [operations@example.org], providers: {north: [north@example.org], bank: [bank@example.org]}, {{mail}} }
            {{settings}}
            """
        );
        foreach (
            var (date, price) in new[]
            {
                ("2023-12-29", "100.0000"),
                ("2024-01-31", "101.0000"),
                ("2024-02-29", "102.0100"),
                ("2024-03-28", "103.0301"),
            }
        )
        {
            fund.Price("north", date, price).Price("bank-holdings", date, price);
            fund.Folder.Write(
                $"inbox/{date[..7]}/bank-returns.csv",
                $"month,portfolio,measure,basis,return_pct\n{date[..7]},total,portfolio,base,1.00\n"
            );
        }

        return fund;
    }

    public static FundOnDisk CopyOf(string fixture)
    {
        var (fund, source) = (new FundOnDisk(), TempFolder.Kept($"fixtures/{fixture}"));
        foreach (var path in Directory.GetFiles(source, "*", SearchOption.AllDirectories))
        {
            var copy = fund.Folder[Path.GetRelativePath(source, path)];
            Directory.CreateDirectory(Path.GetDirectoryName(copy)!);
            File.Copy(path, copy);
        }

        return fund;
    }

    public static string TextOfPdf(string path)
    {
        using var pdf = PdfDocument.Open(File.ReadAllBytes(path));
        return string.Join(
            ' ',
            pdf.GetPages()
                .SelectMany(page =>
                    ContentOrderTextExtractor
                        .GetText(page)
                        .Split((char[])[' ', '\n', '\r'], StringSplitOptions.RemoveEmptyEntries)
                )
        );
    }

    public FundOnDisk Price(string file, string date, string price, string name = "Alder")
    {
        var value = decimal.Parse(price, System.Globalization.CultureInfo.InvariantCulture) * 10_000;
        Folder.Write(
            $"inbox/{date[..7]}/{file}.csv",
            FormattableString.Invariant(
                $"date,account,security,name,currency,quantity,price,fx_rate,market_value\n{date},A,X1,{name},NOK,10000,{price},1,{value}\n"
            )
        );
        return this;
    }

    public void Edit(string file, string from, string to)
    {
        var text = File.ReadAllText(Folder[file]);
        Assert.That(text, Does.Contain(from));
        File.WriteAllText(Folder[file], text.Replace(from, to, StringComparison.Ordinal));
    }

    /// <summary>Adds a line to the fund file.</summary>
    public FundOnDisk Add(string settings)
    {
        File.AppendAllText(FundFile, $"\n{settings}");
        return this;
    }

    public Ran Do(string command, params string[] arguments) =>
        Tool.Run([.. command.Split(' '), FundFile, .. arguments]);

    public Ran Run(string month, string? through = null) => Do("run", "--month", month, "--through", through ?? month);

    public JsonNode Result(string month) => JsonNode.Parse(File.ReadAllText(Folder[$"out/{month}/result.json"]))!;

    public string Letter(string month) => TextOfPdf(Folder[$"out/{month}/letter.pdf"]);

    public MimeMessage Mail(string name) => MimeMessage.Load(Folder[$"outbox/{name}.eml"]);

    /// <summary>The only mail to these readers, as one line.</summary>
    public string ToldTo(string readers) =>
        string.Join(
            ' ',
            Mail(Outbox.Single(name => name.Contains(readers, StringComparison.Ordinal)))
                .TextBody!.Split((char[])[' ', '\n', '\r'], StringSplitOptions.RemoveEmptyEntries)
        );

    public void Dispose() => Folder.Dispose();
}
