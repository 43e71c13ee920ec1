using Verifier.Core.Arrays;
using Verifier.Formatting;
using Verifier.Intake.Cells;
using Verifier.Intake.Tables;

namespace Verifier.Intake.Books;

/// <summary>
/// The currency that a file says its values or amounts are in: in their heading, in a column, or in a title.
/// </summary>
internal sealed class StatedCurrency
{
    private readonly Table table;
    private readonly FundNames names;
    private readonly Field? column;
    private readonly Dictionary<int, int> firstLines = [];
    private int last = Symbols.Empty;

    public StatedCurrency(Table table, FundNames names)
    {
        this.table = table;
        this.names = names;
        var amounts = table.Fields.FirstOrDefault(field => field.Column.Type == CellType.Amount);
        column = table.Fields.FirstOrDefault(field =>
            field.Column.Name == StandardColumns.ValueCurrency.Name && field.IsPresent
        );
        column?.Tidy = Currencies.Tidy;
        if (amounts?.Headings is not [{ Currency: { } currency } heading, ..])
        {
            return;
        }

        OfHeading = currency;
        column = null;
        Accept(currency, $"the column \"{heading.Text}\"", table.Header.Line);
        if (table.Unread().Any(other => other.Stem == heading.Stem && other.Currency is not null))
        {
            table.Log.Remark($"The values are in {currency}, from the column \"{heading.Text}\".");
        }
    }

    public string? OfHeading { get; }

    /// <summary>None where the file does not say. It is known once the last row has been read.</summary>
    public string? Code { get; private set; }

    /// <summary>Whether a file's accounts are valued in different currencies.</summary>
    public bool IsMixed => firstLines.Count > 1;

    /// <summary>
    /// Refuses a fund's file that is not in the currency of its source. A file that is read alone gets a remark.
    /// </summary>
    public static void Check(TableLog log, FundNames names, string? expected, string currency, string where, int? line)
    {
        if (expected is null || currency == expected)
        {
            return;
        }

        if (names.IsForFund)
        {
            log.Doubt(
                line,
                null,
                $"The values are in {currency}, by {where}, and {expected} is wanted.",
                $"Give the source currency: {currency} to have them converted at the market's rates, "
                    + $"or ask the sender for amounts in {expected}. "
                    + "If they are in that already, give a layout columns: {value_currency: []}"
            );
        }
        else
        {
            log.Remark($"The values are in {currency}, from {where}.");
        }
    }

    public void See()
    {
        if (column?.Symbol() is { } symbol && symbol != last && symbol != Symbols.Empty)
        {
            firstLines.TryAdd(last = symbol, table.Line);
        }
    }

    /// <summary>Call it after the last row.</summary>
    public void Finish()
    {
        var where = column?.Headings is [var heading, ..] ? $"\"{heading.Text}\"" : "the layout";
        var found = firstLines.Select(first => (Code: table.Request.Symbols[first.Key], Line: first.Value)).ToList();
        if (found is [var only])
        {
            Accept(only.Code, where, only.Line);
        }
        else if (found.Count > 1)
        {
            var what =
                $"The values are in {Display.List(found.Select(one => one.Code))}, by {where}, and cannot be added up.";
            if (names.IsForFund || !table.Layout.Supplies(column!.Column.Name))
            {
                table.Log.Doubt(
                    found[1].Line,
                    null,
                    what,
                    "Ask for them in one currency. "
                        + "If that column is not the values' currency, give a layout columns: {value_currency: []}"
                );
            }
            else
            {
                table.Log.Remark(what);
            }
        }
        else if (
            Code is null
            && !table.Layout.Columns.ContainsKey(StandardColumns.ValueCurrency.Name)
            && InWords() is (string currency, string place)
        )
        {
            Accept(currency, place, null);
        }
    }

    public void Accept(string currency, string where, int? line)
    {
        Check(table.Log, names, table.Request.BaseCurrency, currency, where, line);
        Code = currency;
    }

    private (string Code, string Where)? InWords()
    {
        var said = InTitle() ?? table.Notes.Currency ?? DollarSignInHeading();
        if (said is not ("$", string where))
        {
            return said;
        }

        // A bare $ is the expected currency's own sign, if that is a dollar or a peso.
        var isOwnSign = table.Request.BaseCurrency is null or [_, _, 'D'] or "MXN" or "CLP" or "COP" or "ARS" or "BRL";
        return isOwnSign ? null : ("USD", where);
    }

    private (string Code, string Where)? InTitle() =>
        table.Titles.Currency is (string code, int line) ? (code, $"the title on line {line}") : null;

    private (string Code, string Where)? DollarSignInHeading()
    {
        var amounts = table.Fields.FirstOrDefault(field => field.Column.Type == CellType.Amount);
        var heading = amounts?.Headings.FirstOrDefault(one => one.Text.Contains('$', StringComparison.Ordinal));
        return heading is null ? null : ("$", $"the column \"{heading.Text}\"");
    }
}
