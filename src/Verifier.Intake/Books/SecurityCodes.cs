using System.Text.RegularExpressions;
using Verifier.Core.Arrays;
using Verifier.Core.Books;
using Verifier.Formatting;
using Verifier.Intake.Cells;
using Verifier.Intake.Tables;

namespace Verifier.Intake.Books;

/// <summary>
/// Says which security a row of holdings is of, so that two things under one code are never added up, and keeps the
/// further identifiers by which the other party's file may know it.
/// </summary>
internal sealed partial class SecurityCodes
{
    private readonly Table table;
    private readonly FundNames names;
    private readonly Symbols symbols;
    private readonly Field security;
    private readonly Field exchange;
    private readonly Field putOrCall;
    private readonly HashSet<int> placeholders = [];

    // Row by row, and only in a file that identifies by ticker.
    private readonly List<int>? exchanges;

    public SecurityCodes(Table table, FundNames names)
    {
        (this.table, this.names, symbols) = (table, names, table.Request.Symbols);
        security = table[StandardColumns.Security];
        exchange = table[StandardColumns.Exchange];
        putOrCall = table[StandardColumns.PutOrCall];

        var tickers = StandardColumns.Tickers.Split('|').Select(Words.Key).ToHashSet();
        exchanges = exchange.IsPresent && security.Headings.Any(heading => tickers.Contains(heading.Key)) ? [] : null;
    }

    /// <summary>Called once for each distinct identifier.</summary>
    public string Tidy(string text)
    {
        var code = names.Security(text);
        if (IsPlaceholder(code))
        {
            placeholders.Add(symbols.Number(code));
        }

        return code;
    }

    /// <summary>The current row's security, from its identifier and its name.</summary>
    public int SecurityOf(int id, int name)
    {
        if (placeholders.Count > 0 && placeholders.Contains(id))
        {
            id = InPlaceOf(id, name);
        }

        if (id == Symbols.Empty)
        {
            id = symbols.Number(names.Security(symbols[name]));
        }

        return putOrCall.IsPresent && id != Symbols.Empty ? WithOption(id) : id;
    }

    public void Note(in Holding holding, HoldingTable holdings)
    {
        exchanges?.Add(exchange.Symbol());
        if (security.Headings.Count > 1 && !holdings.OtherCodes.ContainsKey(holding.Security))
        {
            var isOption = putOrCall.IsPresent && OptionOfRow() is not null;
            holdings.OtherCodes[holding.Security] = isOption ? [] : [.. CodesOfRow().Skip(1).Select(symbols.Number)];
        }
    }

    public void TellSharedTickersApart(HoldingTable holdings)
    {
        if (exchanges is null)
        {
            return;
        }

        bool IsOfSeveralCompanies(IEnumerable<int> rows) =>
            rows.DistinctBy(row => holdings[row].Name).Skip(1).Any()
            && rows.DistinctBy(row => exchanges[row]).Skip(1).Any();

        var byTicker = Enumerable.Range(0, holdings.Count).GroupBy(row => holdings[row].Security);
        var shared = byTicker.Where(rows => IsOfSeveralCompanies(rows)).ToList();
        foreach (var row in shared.SelectMany(rows => rows).Where(row => exchanges[row] != Symbols.Empty))
        {
            var code = $"{symbols[holdings[row].Security]} ({symbols[exchanges[row]]})";
            holdings.Rename(row, symbols.Number(names.Security(code)));
        }

        for (var row = 0; row < holdings.Count; row++)
        {
            holdings.Exchanges.TryAdd(holdings[row].Security, exchanges[row]);
        }

        if (shared.Count > 0)
        {
            table.Log.Remark(
                "Companies that share a ticker are told apart by their exchange: "
                    + $"{Display.List(shared.Select(rows => symbols[rows.Key]))}."
            );
        }
    }

    // The first character spares nearly every code the pattern.
    private static bool IsPlaceholder(string code) =>
        code.Length > 0
        && (!char.IsAsciiLetter(code[0]) || (code[0] | 0x20) is 'n' or 'x' or 'u')
        && Placeholder().IsMatch(code);

    private int InPlaceOf(int placeholder, int name)
    {
        var other = CodesOfRow().FirstOrDefault() ?? names.Security(symbols[name]);
        if (other.Length == 0)
        {
            return placeholder;
        }

        table.Log.Remark(
            $"{Spelling.Quote(symbols[placeholder])} identifies no security, so its rows go by their next identifier, "
                + "or else by name."
        );
        return symbols.Number(other);
    }

    private int WithOption(int id)
    {
        if (OptionOfRow() is not { } option)
        {
            return id;
        }

        table.Log.Remark("A put or a call is kept apart from the security that it is on.");
        return symbols.Number($"{symbols[id]} {option}");
    }

    private string? OptionOfRow() =>
        Words.Key(putOrCall.Text()) switch
        {
            "put" or "p" => "PUT",
            "call" or "c" => "CALL",
            _ => null,
        };

    private IEnumerable<string> CodesOfRow() =>
        security
            .Headings.Select(heading => names.Security(table.Grid.Text(heading.Index).Trim()))
            .Where(code => code.Length > 0 && !IsPlaceholder(code));

    /// <summary>Zeros, nines, "N/A" and the like, and a number that a spreadsheet has cut short, as 1.23E+11.</summary>
    [GeneratedRegex(
        @"^(0+|9{6,}|X{6,}|[-?.]+|N[/.]A\.?|NONE|NULL|UNKNOWN|\d([.,]\d+)?E\+\d+)$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Placeholder();
}
