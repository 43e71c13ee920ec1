using System.Text;
using Verifier.Core.Funds;
using Verifier.Intake.Cells;
using Verifier.Intake.Files;
using Verifier.Intake.Yaml;

namespace Verifier.Intake.Layouts;

/// <summary>Reads a layout file. A key that it leaves out is as in the layout that it is based on.</summary>
internal sealed class LayoutReader(bool checksPatterns)
{
    private static readonly string[] TableKeys =
    [
        "recognised_by",
        "header_lines",
        "record_lines",
        "columns",
        "ignore",
        "fill_down",
        "extract",
        "keep",
        "skip",
        "rules",
    ];

    private static readonly string[] FileKeys =
    [
        "kind",
        "based_on",
        "remark",
        "sheet",
        "header_row",
        "separator",
        "encoding",
        "decimal",
        "dates",
        "blank",
        "constants",
        "titles",
        "sections",
        "parameters",
        "values",
        "scale",
        "negate",
        "negative_when",
        "one_level",
        "stop_at",
        "stop_after",
        "other_tables",
        "across",
        "trim",
        "pairs",
        "total_return",
        "rates",
        "rates_against",
        "prices_in_base",
        "price_factors",
        "clean_values",
        "columns_move",
    ];

    /// <summary>Checking a pattern means compiling it, which the built-in layouts leave to their tests.</summary>
    public static Layout Parse(string name, byte[] content, bool checksPatterns = true)
    {
        var file = YamlFile.Parse(name, content);
        var root = file.Root.WithKeys([.. FileKeys, .. TableKeys]);
        var basis = root["based_on"].OneOf([.. BuiltInLayouts.Names]) is { } builtIn
            ? BuiltInLayouts.Named(builtIn)!
            : Layout.None;
        var reader = new LayoutReader(checksPatterns);
        var pages = reader.WithPages(root, reader.WithTable(root, WithForm(root, basis with { Name = name })));
        var layout = reader.WithFigures(root, reader.WithOtherTables(root, pages));
        file.RefuseIfFaulty();
        return layout;
    }

    private static Layout WithForm(YamlValue root, Layout basis) =>
        basis with
        {
            Kind = root["kind"].Choice<InputKind>() ?? basis.Kind,
            Remark = root["remark"].Text() ?? basis.Remark,
            HeaderRow = root["header_row"].Integer(1, InputLimits.Lines) ?? basis.HeaderRow,
            Separator = Separator(root["separator"]) ?? basis.Separator,
            Encoding = EncodingOf(root["encoding"]) ?? basis.Encoding,
            Decimal = root["decimal"].Choice<DecimalMark>() ?? basis.Decimal,
            Dates = root["dates"].Choice<DateStyle>() ?? basis.Dates,
            Blanks = [.. basis.Blanks, .. root["blank"].Texts()],
            Constants = Map(root["constants"], value => value.Text() ?? "", basis.Constants),
            Values = Map(
                root["values"],
                pairs => Map(pairs, value => value.Text() ?? "", basis.Values.GetValueOrDefault(pairs.Key)),
                basis.Values
            ),
        };

    private static IReadOnlyDictionary<string, T> Map<T>(
        YamlValue map,
        Func<YamlValue, T> read,
        IReadOnlyDictionary<string, T>? basis = null
    ) =>
        map.Entries()
            .Select(entry => KeyValuePair.Create(entry.Key, read(entry)))
            .Concat(basis ?? new Dictionary<string, T>())
            .DistinctBy(entry => entry.Key, StringComparer.OrdinalIgnoreCase)
            .ToDictionary(StringComparer.OrdinalIgnoreCase);

    private static decimal Scale(YamlValue value)
    {
        var named = value.Text() is { } word && word.All(char.IsLetter) ? Scales.Of(word) : null;
        var scale = named ?? value.Number() ?? 1;
        if (scale == 0)
        {
            value.Fault("A scale of 0 would wipe out the column.", "Write thousands, millions or a number.");
        }

        return scale;
    }

    private static char? Separator(YamlValue value)
    {
        var text = value.Text() switch
        {
            "tab" or "\\t" => "\t",
            "comma" => ",",
            "semicolon" => ";",
            var other => other,
        };
        if (text is not (null or [< (char)128 and not ('"' or '\n' or '\r')]))
        {
            value.Fault(
                $"{Spelling.Quote(text)} cannot separate cells.",
                "Write comma, semicolon, tab, or one character in quotes."
            );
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

    private Layout WithTable(YamlValue table, Layout basis) =>
        basis with
        {
            RecognisedBy = table["recognised_by"].IsMissing
                ? basis.RecognisedBy
                : [.. table["recognised_by"].Items().Select(Names)],
            HeaderLines = table["header_lines"].Integer(1, Layout.MostLines) ?? basis.HeaderLines,
            RecordLines = table["record_lines"].Integer(1, Layout.MostLines) ?? basis.RecordLines,
            Columns = Map(table["columns"], Names, basis.Columns),
            Ignored = [.. basis.Ignored, .. Names(table["ignore"])],
            FillDown = [.. basis.FillDown, .. table["fill_down"].Texts()],
            Extract = Map(table["extract"], OnlyPatterns, basis.Extract),
            Filters =
            [
                .. basis.Filters,
                .. Filters(table["keep"], keeps: true),
                .. Filters(table["skip"], keeps: false),
            ],
            Rules = [.. basis.Rules, .. table["rules"].Items().Select(Rule)],
        };

    private Layout WithPages(YamlValue root, Layout basis) =>
        basis with
        {
            Sheets = root["sheet"].IsMissing ? basis.Sheets : Names(root["sheet"]),
            Titles = Map(root["titles"], LabelBeside, basis.Titles),
            Sections = Map(root["sections"], LabelBeside, basis.Sections),
            Parameters = Map(root["parameters"], Parameter, basis.Parameters),
            ColumnsMove = root["columns_move"].Flag() ?? basis.ColumnsMove,
            OneLevel = OneFilter(root["one_level"], "level") ?? basis.OneLevel,
            StopAt = [.. basis.StopAt, .. Names(root["stop_at"])],
            StopAfter = [.. basis.StopAfter, .. Names(root["stop_after"])],
        };

    // A column that the page gives to all its tables is not looked for in their headers, where "Account" may mean a
    // bank account.
    private Layout WithOtherTables(YamlValue root, Layout page)
    {
        var given = page
            .Titles.Keys.Concat(page.Sections.Keys)
            .Concat(page.Parameters.Keys)
            .Distinct()
            .ToDictionary(column => column, IReadOnlyList<string> (_) => []);
        var basis = new Layout(page.Name) { Columns = given };
        return page with
        {
            OtherTables =
            [
                .. page.OtherTables,
                .. root["other_tables"].Items().Select(table => WithTable(table.WithKeys(TableKeys), basis)),
            ],
        };
    }

    private Layout WithFigures(YamlValue root, Layout basis)
    {
        var negated = root["negate"].Texts();
        var scales = Map(root["scale"], Scale, basis.Factors);
        return basis with
        {
            Factors = scales
                .Keys.Union(negated)
                .ToDictionary(
                    column => column,
                    column => scales.GetValueOrDefault(column, 1) * (negated.Contains(column) ? -1 : 1)
                ),
            NegativeWhen = OneFilter(root["negative_when"], "sign") ?? basis.NegativeWhen,
            Across = root["across"].Flag() ?? basis.Across,
            Trim = [.. basis.Trim, .. root["trim"].Texts()],
            Pairs = [.. OnlyPatterns(root["pairs"]), .. basis.Pairs],
            TotalReturn = OnlyPatterns(root["total_return"]) is [var pattern, ..] ? pattern : basis.TotalReturn,
            Rates = root["rates"].Choice<RateDirection>() ?? basis.Rates,
            RatesAgainst = root["rates_against"].Text()?.ToUpperInvariant() ?? basis.RatesAgainst,
            PricesInBase = root["prices_in_base"].Flag() ?? basis.PricesInBase,
            PriceFactors = Map(root["price_factors"], value => value.Number() ?? 1, basis.PriceFactors),
            CleanValues = root["clean_values"].Flag() ?? basis.CleanValues,
        };
    }

    private RowRule Rule(YamlValue rule)
    {
        rule.WithKeys("when", "unless", "set", "scale", "negative", "total", "skip", "refuse", "remark");
        return new RowRule([.. Filters(rule["when"], keeps: true), .. Filters(rule["unless"], keeps: false)])
        {
            Set = Map(rule["set"], value => value.Text() ?? ""),
            Scale = Map(rule["scale"], Scale),
            Negative = rule["negative"].Texts(),
            IsTotal = rule["total"].Flag() ?? false,
            Skip = rule["skip"].Text(),
            Refuse = rule["refuse"].Text(),
            Remark = rule["remark"].Text(),
        };
    }

    private Label LabelBeside(YamlValue value) => new(Name(value));

    private Label Parameter(YamlValue value)
    {
        if (!value.IsMap)
        {
            return LabelBeside(value);
        }

        value.WithKeys("after", "below", "optional");
        var isAbove = !value["below"].IsMissing;
        return new Label(Name(isAbove ? value["below"] : value.Required("after", "Portfolio")))
        {
            IsAbove = isAbove,
            IsOptional = value["optional"].Flag() ?? false,
        };
    }

    private List<RowFilter> Filters(YamlValue map, bool keeps) =>
        [.. map.Entries().Select(entry => new RowFilter(Name(entry.KeyValue), [.. entry.Items().Select(Name)], keeps))];

    private RowFilter? OneFilter(YamlValue map, string what)
    {
        var filters = Filters(map, keeps: true);
        if (filters.Count > 1)
        {
            map.Fault($"Only one column can give the {what}.", "Keep one.");
        }

        return filters.FirstOrDefault();
    }

    private IReadOnlyList<string> OnlyPatterns(YamlValue value)
    {
        var patterns = Names(value);
        foreach (var text in patterns.Where(text => !Patterns.IsPattern(text)))
        {
            value.Fault(
                $"{Spelling.Quote(text)} is not a pattern.",
                @"Write a regular expression between slashes, as in '/^(\w{12}) /'."
            );
        }

        return patterns;
    }

    private IReadOnlyList<string> Names(YamlValue value) =>
        [.. value.Items().Select(Name).Where(name => name.Length > 0)];

    private string Name(YamlValue value)
    {
        var text = value.Text() ?? "";
        try
        {
            _ = checksPatterns && Patterns.IsPattern(text) ? Patterns.Of(text) : null;
        }
        catch (ArgumentException error)
        {
            value.Fault(error.Message, "Mend the regular expression, and put it in single quotes.");
        }

        return text;
    }
}
