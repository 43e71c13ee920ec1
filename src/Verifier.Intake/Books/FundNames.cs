using Verifier.Core.Aligning;
using Verifier.Formatting;
using Verifier.Intake.Cells;
using Verifier.Intake.Facts;
using Verifier.Intake.Tables;

namespace Verifier.Intake.Books;

/// <summary>
/// Spells a file's accounts, portfolios and securities as the fund does, and supplies what a file leaves to be
/// understood.
/// </summary>
internal sealed class FundNames(TableLog log, ReadOptions options)
{
    private readonly IReadOnlyList<string> accounts = [.. options.Fund?.Accounts.Select(account => account.Code) ?? []];
    private readonly IReadOnlyList<string> portfolios =
    [
        .. options.Fund?.Portfolios.Select(portfolio => portfolio.Name.Code) ?? [],
    ];

    private readonly IReadOnlyList<string> benchmarks =
    [
        .. options.Fund?.Benchmarks.SelectMany(one => one.Components.Prepend(one.Name)).Distinct() ?? [],
    ];

    /// <summary>A fund's records need a date and a holder. A file that is read alone does not.</summary>
    public bool IsForFund => options.Fund is not null && options.Source.Party != Core.Funds.Party.Market;

    public string Account(string text)
    {
        var managersCodes = options.Source.Party == Core.Funds.Party.Manager ? options.Fund?.ManagersCodes : null;
        if (managersCodes is not { Count: > 0 })
        {
            return AsKnown(text, accounts);
        }

        var code = managersCodes.ContainsKey(text) ? text : AsKnown(text, [.. managersCodes.Keys.Union(accounts)]);
        return managersCodes.GetValueOrDefault(code)?.Code ?? code;
    }

    public bool IsAccount(string text) => accounts.Contains(text);

    public string Portfolio(string text) => AsKnown(text, portfolios);

    public bool IsPortfolioAlone(string text) => portfolios.Contains(Portfolio(text)) && !accounts.Contains(text);

    public string Benchmark(string text) => AsKnown(text, benchmarks);

    /// <summary>The components of a benchmark that is built by rule are countries or securities.</summary>
    public string Component(string text)
    {
        var name = Benchmark(text);
        var hasRules = options.Fund?.Benchmarks.Any(one => one.ByRule is not null) == true;
        if (benchmarks.Contains(name) || !hasRules)
        {
            return name;
        }

        return text.Length > 3 && Countries.Code(text) is { Length: 2 } country ? country : text;
    }

    public string Security(string text) =>
        options.Aliases.GetValueOrDefault(text) ?? (Isins.IsShaped(text) ? text.ToUpperInvariant() : text);

    /// <summary>A file with no date column takes its date from its title or its name.</summary>
    public void SupplyDate(Table table, Field date)
    {
        if (!date.IsPresent && DateOf(table.Titles, table.Header.Line) is { } day)
        {
            date.Constant = Display.Date(day);
        }
    }

    /// <summary>None only for a file that is read alone.</summary>
    public LocalDate? DateOf(Titles titles, int? line)
    {
        if (titles.AsOf() is (LocalDate day, string where))
        {
            log.Remark($"The date, {Display.Date(day)}, is taken from {where}.");
            return day;
        }

        return options.Fund is null
            ? null
            : throw log.Fatal(
                line,
                null,
                "There is no date column, and neither a title line nor the file's name gives one clear date.",
                "Put the date in the file's name, as in holdings-2024-01-31.csv, "
                    + "or name its label under titles or parameters in a layout."
            );
    }

    /// <summary>A file with no such column belongs to the fund's only account or portfolio.</summary>
    public void SupplyHolder(Table table, Field holder)
    {
        if (holder.IsPresent || !IsForFund)
        {
            return;
        }

        holder.Constant = OnlyHolder(holder.Column.Name, table.Header.Line);
    }

    public string OnlyHolder(string column, int? line)
    {
        if ((column == "account" ? accounts : portfolios) is not [var only])
        {
            throw log.Fatal(
                line,
                null,
                $"There is no {column} column, and the fund has several {column}s.",
                $"Name it in a layout, as in constants: {{{column}: NAME}}, or give its label under titles or sections."
            );
        }

        log.Remark($"There is no {column} column, so every row is taken to be of {only}, the fund's only one.");
        return only;
    }

    // Spreadsheets drop leading zeros, and people change the case.
    private string AsKnown(string text, IReadOnlyList<string> known)
    {
        static string Loose(string name) => name.All(char.IsAsciiDigit) ? name.TrimStart('0') : Words.Key(name);
        if (known.Contains(text) || known.Where(name => Loose(name) == Loose(text)).ToList() is not [var only])
        {
            return text;
        }

        log.Remark($"\"{text}\" is taken to be the fund's {only}.");
        return only;
    }
}
