using System.Globalization;
using NodaTime.Text;
using Verifier.Intake.Cells;

namespace Verifier.Intake.Statements.Syntax;

/// <summary>The values of elements, as XML Schema spells them.</summary>
internal static class XmlValues
{
    private const decimal Largest = 1e18m;

    public static decimal Number(this StatementFaults faults, Element element) => faults.Number(element, element.Text);

    public static decimal Number(this StatementFaults faults, Element element, string text)
    {
        const NumberStyles Style = NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint;
        if (decimal.TryParse(text, Style, CultureInfo.InvariantCulture, out var number) && Math.Abs(number) < Largest)
        {
            return number;
        }

        faults.Add(
            element.Line,
            element.Name,
            $"{Spelling.Quote(element.Text)} is not a number of at most 18 digits before its point."
        );
        return 0;
    }

    public static decimal? NumberIfAny(this StatementFaults faults, Element? element) =>
        element is { Text.Length: > 0 } ? faults.Number(element) : null;

    public static bool IsTrue(this StatementFaults faults, Element element)
    {
        if (element.Text is not ("true" or "1" or "false" or "0"))
        {
            faults.Add(element.Line, element.Name, $"{Spelling.Quote(element.Text)} is neither true nor false.");
        }

        return element.Text is "true" or "1";
    }

    /// <summary>The sender's own day, whatever time and zone follow it.</summary>
    public static LocalDate Date(this StatementFaults faults, Element element) =>
        element.Text is { Length: 10 } or [_, _, _, _, _, _, _, _, _, _, 'T' or 'Z' or '+' or '-', ..]
        && LocalDatePattern.Iso.Parse(element.Text[..10]) is { Success: true } date
            ? date.Value
            : throw faults.Fatal(element.Line, $"{Spelling.Quote(element.Text)} is not a date of the form YYYY-MM-DD.");

    public static Element Required(this StatementFaults faults, Element? element, Element parent, string meaning) =>
        element ?? throw faults.Fatal(parent.Line, $"{parent.Name} has no {meaning}.");

    /// <summary>An amount of ISO 20022, which names its currency.</summary>
    public static StatedAmount StatedAmount(this StatementFaults faults, Element element)
    {
        var amount = element["Amt"] ?? element;
        if (amount.Attribute("Ccy")?.Length != 3)
        {
            faults.Add(amount.Line, element.Name, "The amount has no currency (Ccy).");
        }

        return new StatedAmount(amount.Attribute("Ccy") ?? "", faults.Number(amount));
    }

    /// <summary>An amount of ISO 20022 with its mark for credit or debit. A credit is positive.</summary>
    public static StatedAmount SignedMoney(this StatementFaults faults, Element element)
    {
        var money = faults.StatedAmount(faults.Required(element["Amt"], element, "amount (Amt)"));
        var mark = (element["CdtDbtInd"] ?? element["CdtDbt"])?.Text;
        if (mark is not ("CRDT" or "DBIT") || money.Amount < 0)
        {
            faults.Add(element.Line, element.Name, "The amount must have no sign, and be marked CRDT or DBIT.");
        }

        return mark == "DBIT" ? money with { Amount = -money.Amount } : money;
    }

    public static (int Number, bool IsLast) Paging(this StatementFaults faults, Element paging)
    {
        var number = faults.Required(paging["PgNb"], paging, "page number (PgNb)");
        return int.TryParse(number.Text, NumberStyles.None, CultureInfo.InvariantCulture, out var page) && page > 0
            ? (page, faults.IsTrue(faults.Required(paging["LastPgInd"], paging, "mark of the last page (LastPgInd)")))
            : throw faults.Fatal(number.Line, $"{Spelling.Quote(number.Text)} is not a page number.");
    }

    /// <summary>
    /// The ISIN, or else another number, or else the description. Version 2 has a tag for each national scheme.
    /// </summary>
    public static (string Security, string Name) Identify(Element? instrument)
    {
        var name = instrument?.Leaf("Desc", "Nm")?.Text ?? "";
        var number = instrument?.Leaf("ISIN")
            ?? instrument?.Leaf("Id")
            ?? instrument?["Id"]?.Children.Find(scheme =>
                scheme.Text.Length > 0 && scheme.Name is not ("Desc" or "Nm")
            );
        return (number?.Text ?? name, name);
    }
}
