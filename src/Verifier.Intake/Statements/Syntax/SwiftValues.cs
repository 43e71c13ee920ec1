using System.Globalization;
using System.Text.RegularExpressions;
using NodaTime.Text;
using Verifier.Intake.Cells;

namespace Verifier.Intake.Statements.Syntax;

internal enum QuantityType
{
    Units,
    Face,

    /// <summary>The face amount less what has been repaid.</summary>
    Amortised,
}

/// <summary>The values of fields, as ISO 15022 spells them.</summary>
internal static partial class SwiftValues
{
    // N is the minus sign, and the comma is always the decimal mark.
    public const string Digits = "(?<digits>[0-9]{1,18}(,[0-9]{0,14})?)";
    public const string Signed = $"(?<minus>N)?{Digits}";

    private static readonly QuantityType[] BestFirst = [QuantityType.Units, QuantityType.Face, QuantityType.Amortised];
    private static readonly LocalDatePattern DatePattern = LocalDatePattern.CreateWithInvariantCulture("yyyyMMdd");

    public static decimal Number(Match match)
    {
        var size = decimal.Parse(match.Groups["digits"].Value.Replace(',', '.'), CultureInfo.InvariantCulture);
        return match.Groups["minus"].Success ? -size : size;
    }

    /// <summary>The number, such as 535, that the first envelope in the text gives its message.</summary>
    public static string? MessageType(string text) =>
        EnvelopePattern().Match(text) is { Success: true } match ? match.Groups[1].Value : null;

    /// <summary>Option B has the account's type before its number.</summary>
    public static string Account(SwiftField field) =>
        field is { Tag: "97B", Content: [_, _, _, _, '/', .. var number] } ? number : field.Content;

    public static Match? Parse(this StatementFaults faults, SwiftField? field, Regex pattern, string example)
    {
        var match = field is null ? null : pattern.Match(field.Content);
        if (match is { Success: false })
        {
            faults.Add(field!.Line, field.Name, $"{Spelling.Quote(field.Content)} is not written like {example}.");
            return null;
        }

        return match;
    }

    public static SwiftField Required(
        this StatementFaults faults,
        SwiftBlock block,
        string tag,
        string qualifier,
        string meaning
    ) =>
        block.Find(tag, qualifier) is { Content.Length: > 0 } field
            ? field
            : throw faults.Fatal(
                block.Line,
                $"The block {block.Name} has no {meaning} (field {$"{tag} {qualifier}".TrimEnd()}), which it must have."
            );

    /// <summary>From a message's first block, which must be that of a new statement.</summary>
    public static (int Number, bool IsLast) Paging(this StatementFaults faults, SwiftBlock general)
    {
        if (faults.Required(general, "23G", "", "function").Text is not ['N', 'E', 'W', 'M', ..])
        {
            throw faults.Fatal(
                general.Line,
                "The message cancels a statement, or is not a new one (23G).",
                Pagination.KeepOne
            );
        }

        return faults.Parse(faults.Required(general, "28E", "", "page number"), PagePattern(), "1/ONLY") is { } page
            ? (int.Parse(page.Groups["number"].Value, CultureInfo.InvariantCulture), !page.Groups["more"].Success)
            : (1, true);
    }

    public static LocalDate Date(this StatementFaults faults, SwiftField field) =>
        field.Content.Length >= 8
        && (field.Tag != "98A" || field.Content.Length == 8)
        && DatePattern.Parse(field.Content[..8]) is { Success: true } date
            ? date.Value
            : throw faults.Fatal(field.Line, $"{Spelling.Quote(field.Content)} is not a date of the form YYYYMMDD.");

    public static StatedAmount? StatedAmount(this StatementFaults faults, SwiftField? field) =>
        faults.Parse(field, MoneyPattern(), "EUR1234,5") is { } money
            ? new StatedAmount(money.Groups["currency"].Value, Number(money))
            : null;

    /// <summary>
    /// The different quantities that the fields state: units first, then the face amount, then the amortised one.
    /// </summary>
    public static List<(QuantityType Type, decimal Amount)> Quantities(
        this StatementFaults faults,
        IEnumerable<SwiftField> fields
    ) =>
        [
            .. fields
                .Select(field => faults.Parse(field, QuantityPattern(), "UNIT/100,"))
                .OfType<Match>()
                .Select(match => (Type: TypeOf(match), Amount: Number(match)))
                .Distinct()
                .OrderBy(quantity => Array.IndexOf(BestFirst, quantity.Type)),
        ];

    /// <summary>The ISIN, or else a national number such as <c>/US/…</c>, or else the description.</summary>
    public static (string Security, string Name) Identify(this StatementFaults faults, SwiftField field)
    {
        var lines = field
            .Text.Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
            .ToList();
        string? isin = null;
        if (lines is [['I', 'S', 'I', 'N', ' ', ..] first, ..])
        {
            isin = faults.Parse(field with { Text = first }, IsinPattern(), "ISIN NO0000000001")?.Groups["isin"].Value
                ?? first;
            lines.RemoveAt(0);
        }

        var isNumber = lines.ToLookup(line => line is ['/', _, _, '/', _, ..]);
        var name = string.Join(' ', isNumber[false]);
        return (isin ?? isNumber[true].FirstOrDefault()?[4..].Trim() ?? name, name);
    }

    private static QuantityType TypeOf(Match quantity) =>
        quantity.Groups["type"].Value switch
        {
            "FAMT" => QuantityType.Face,
            "AMOR" => QuantityType.Amortised,
            _ => QuantityType.Units,
        };

    [GeneratedRegex(@"\{2:[IO]([0-9]{3})")]
    private static partial Regex EnvelopePattern();

    [GeneratedRegex("^(?=0*[1-9])(?<number>[0-9]{1,5})/(ONLY|LAST|(?<more>MORE))$")]
    private static partial Regex PagePattern();

    [GeneratedRegex("^ISIN +(?<isin>[A-Z0-9]{12})(/.*)?$")]
    private static partial Regex IsinPattern();

    [GeneratedRegex($"^(?<type>UNIT|FAMT|AMOR)/{Signed}$")]
    private static partial Regex QuantityPattern();

    [GeneratedRegex($"^(?<minus>N)?(?<currency>[A-Z]{{3}}){Digits}$")]
    private static partial Regex MoneyPattern();
}
