using Verifier.Core.Arrays;
using Verifier.Core.Books;
using Verifier.Core.Funds;
using Verifier.Core.Values;

namespace Verifier.Tests.Core.Books;

internal sealed class HoldingTableTests
{
    [Test]
    public void Every_row_comes_back_as_it_was_added_however_few_traits_it_shares()
    {
        var (random, symbols) = (new Random(1), new Symbols());
        var accounts = Enumerable.Range(0, 3_000).Select(number => symbols.Number($"A{number}")).ToArray();
        PackedDecimal Number(int below) => random.Next(10) == 0 ? default : new PackedDecimal(random.Next(below), 2);
        var holdings = Enumerable
            .Range(2, 40_000)
            .Select(line => new Holding
            {
                Line = line,
                Date = new LocalDate(2024, random.Next(1, 3), 28),
                Account = accounts[random.Next(accounts.Length)],
                Security = random.Next(),
                Name = random.Next(),
                AssetClass = random.Next(3),
                Currency = random.Next(40),
                Country = random.Next(40),
                Sector = random.Next(3),
                Quantity = Number(1_000),
                Price = Number(1_000),
                PriceFactor = Number(2),
                Accrued = Number(1_000),
                Rate = Number(3),
                Value = Number(1_000),
            })
            .ToArray();

        var table = new HoldingTable(
            "north.csv",
            new Source(Party.Custodian, "north", InputKind.Holdings),
            Currency.Unstated,
            symbols
        );
        Array.ForEach(holdings, holding => table.Add(holding));

        Assert.That(Enumerable.Range(0, table.Count).Select(row => table[row]).SequenceEqual(holdings));
        Assert.That(
            table.Groups.Sum(group =>
                group.Rows.Count(row =>
                    (table[row].Date, symbols[table[row].Account]) == (group.Date, group.Account.Code)
                )
            ),
            Is.EqualTo(holdings.Length)
        );
    }
}
