using System.Text;

namespace Verifier.Demo;

/// <summary>
/// A simulated reconstruction of 2006, with the differences that the fund's verifier found that year planted in its
/// files.
/// </summary>
internal static class DemoFund
{
    public const string FileName = "fund.yaml";
    public const string Name = "Pension Fund 2006 (simulated reconstruction)";

    /// <summary>The users of a fund that has sign-off.</summary>
    public const string Reviewer = "reviewer",
        Approver = "approver";

    private const int Seed = 2006;

    public static YearMonth FirstMonth => Year.Closes[1].Month;

    public static YearMonth LastMonth => Year.Closes[^1].Month;

    /// <summary>
    /// Writes the fund file and thirteen months of the parties' files. They are the same, byte for byte, every time.
    /// </summary>
    public static void Write(string folder, bool hasSignOff = false)
    {
        foreach (var (name, text) in Files(hasSignOff))
        {
            var path = Path.Combine(folder, name);
            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
            File.WriteAllBytes(path, Encoding.UTF8.GetBytes(text));
        }
    }

    private static List<(string Name, string Text)> Files(bool hasSignOff)
    {
        var random = new SeededRandom(Seed);
        var markets = new Markets(random);
        List<TrueBooks> books = [.. Segment.All.Select(segment => new TrueBooks(segment, random))];
        List<(string, string)> files = [(FileName, FundFile.Text(hasSignOff)), .. markets.Files()];

        // These have dice of their own, so that they leave the parties' files as they are.
        var companies = new Companies(new SeededRandom(Seed + 1));
        files.AddRange([
            .. EarlierYears.Files(new SeededRandom(Seed + 2), markets),
            .. SimulatedIndex.Files(new SeededRandom(Seed + 3), companies: 400, months: 48),
        ]);
        List<SegmentMonth> year = [];
        foreach (var close in Year.Closes)
        {
            List<SegmentMonth> month = [.. books.Select(segment => segment.Keep(close, markets))];
            year.AddRange(month);
            files.AddRange(CustodianFiles.For(close, month));
            files.AddRange(ManagerFiles.For(close, month, markets));
            if (close != Year.Closes[0] && close.Month.Month % 3 == 0)
            {
                files.AddRange(companies.Files(equity: month[0]));
            }

            if (close == Year.Closes[^1])
            {
                files.Add(("style/returns.csv", companies.Returns(equity: month[0])));
            }
        }

        return [.. files, .. VendorFiles.For(year)];
    }
}
