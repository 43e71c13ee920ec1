using System.Text;
using Verifier.Core.Funds;
using Verifier.Intake.Cells;
using Verifier.Intake.Grids;
using Verifier.Intake.Yaml;

namespace Verifier.Intake;

/// <summary>Reads layout files. The built-in ones are the files in config/layouts.</summary>
internal static class LayoutReader
{
    private const string Folder = "layouts/";

    private static readonly Dictionary<string, Lazy<Layout>> BuiltIns = typeof(LayoutReader).Assembly.GetManifestResourceNames()
        .Where(name => name.StartsWith(Folder, StringComparison.Ordinal))
        .ToDictionary(name => Path.GetFileNameWithoutExtension(name), name => new Lazy<Layout>(() => Embedded(name)), StringComparer.OrdinalIgnoreCase);

    public static IEnumerable<string> BuiltInNames => BuiltIns.Keys.Order(StringComparer.Ordinal);

    public static Layout? BuiltIn(string name) => BuiltIns.GetValueOrDefault(name)?.Value;

    public static IEnumerable<Layout> Recognisable(InputKind kind) =>
        BuiltInNames.Select(name => BuiltIns[name].Value).Where(layout => layout.Kind == kind && layout.RecognisedBy.Count > 0);

    public static Layout Parse(string name, byte[] content)
    {
        var file = YamlFile.Parse(name, content);
        var root = file.Root.WithKeys(
            "kind", "recognised_by", "sheet", "header_row", "separator", "encoding", "decimal", "dates", "columns", "constants", "titles", "values", "scale",
            "negate", "negative_when", "keep", "skip", "stop_at", "across", "trim", "rates", "rates_against", "prices_in_base", "price_factors");
        var negated = root["negate"].Texts();
        var scales = Map(root["scale"], Scale);
        var layout = new Layout(name)
        {
            Kind = root["kind"].Choice<InputKind>(),
            RecognisedBy = [.. root["recognised_by"].Items().Select(headings => headings.Texts())],
            Sheet = root["sheet"].Text(),
            HeaderRow = root["header_row"].Integer(1, InputLimits.Rows),
            Separator = Separator(root["separator"]),
            Encoding = EncodingOf(root["encoding"]),
            Decimal = root["decimal"].Choice<DecimalMark>(),
            Dates = root["dates"].Choice<DateStyle>(),
            Columns = Map(root["columns"], value => value.Texts()),
            Constants = Map(root["constants"], value => value.Text() ?? ""),
            Titles = Map(root["titles"], value => value.Text() ?? ""),
            Values = Map(root["values"], IReadOnlyDictionary<string, string> (pairs) => Map(pairs, value => value.Text() ?? "")),
            Factors = scales.Keys.Union(negated).ToDictionary(column => column, column => scales.GetValueOrDefault(column, 1) * (negated.Contains(column) ? -1 : 1)),
            NegativeWhen = Filters(root["negative_when"], keeps: true).FirstOrDefault(),
            Filters = [.. Filters(root["keep"], keeps: true), .. Filters(root["skip"], keeps: false)],
            StopAt = root["stop_at"].Texts(),
            Across = root["across"].Flag() ?? false,
            Trim = root["trim"].Texts(),
            Rates = root["rates"].Choice<RateDirection>() ?? RateDirection.BasePerUnit,
            RatesAgainst = root["rates_against"].Text()?.ToUpperInvariant(),
            PricesInBase = root["prices_in_base"].Flag() ?? false,
            PriceFactors = Map(root["price_factors"], value => value.Number() ?? 1),
        };
        if (root["negative_when"].Entries().Count > 1)
        {
            root["negative_when"].Fault("Only one column can give the sign.", "Keep one.");
        }

        file.RefuseIfFaulty();
        return layout;
    }

    private static Layout Embedded(string resource)
    {
        using var content = new MemoryStream();
        using var stream = typeof(LayoutReader).Assembly.GetManifestResourceStream(resource)!;
        stream.CopyTo(content);
        return Parse(Path.GetFileNameWithoutExtension(resource), content.ToArray());
    }

    private static Dictionary<string, T> Map<T>(YamlValue map, Func<YamlValue, T> read) =>
        map.Entries().DistinctBy(entry => entry.Key, StringComparer.OrdinalIgnoreCase).ToDictionary(entry => entry.Key, read, StringComparer.OrdinalIgnoreCase);

    private static IEnumerable<RowFilter> Filters(YamlValue map, bool keeps) => map.Entries().Select(entry => new RowFilter(entry.Key, entry.Texts(), keeps));

    private static decimal Scale(YamlValue value)
    {
        var scale = value.Text() is { } word && word.All(char.IsLetter) && Tables.Heading.ScaleOf(word) is { } named ? named : value.Number() ?? 1;
        if (scale == 0)
        {
            value.Fault("A scale of 0 would wipe out the column.", "Write thousands, millions or a number.");
        }

        return scale;
    }

    private static char? Separator(YamlValue value)
    {
        var text = value.Text() switch { "tab" or "\\t" => "\t", "comma" => ",", "semicolon" => ";", var other => other };
        if (text is not (null or [< (char)128 and not ('"' or '\n' or '\r')]))
        {
            value.Fault($"{Spelling.Quote(text)} cannot separate cells.", "Write comma, semicolon, tab, or one character in quotes.");
            return null;
        }

        return text?[0];
    }

    private static Encoding? EncodingOf(YamlValue value)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        try
        {
            return value.Text() is { } name ? Encoding.GetEncoding(name) : null;
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            value.Fault("No encoding has this name.", "Write one such as utf-8, windows-1250 or ibm850.");
            return null;
        }
    }
}
