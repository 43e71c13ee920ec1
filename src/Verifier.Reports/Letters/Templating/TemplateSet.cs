using System.Text.RegularExpressions;
using Fluid;
using Fluid.Values;
using NodaTime.Text;
using Verifier.Core.Funds;
using Verifier.Core.Values;
using Verifier.Reports.Pdf.Layout;
using Verifier.Reports.Wording;

namespace Verifier.Reports.Letters.Templating;

/// <summary>One language's Liquid templates, with a fund's own in place of the built-in ones. A template and a record give blocks.</summary>
internal sealed partial class TemplateSet
{
    private const string Folder = "templates/";
    private const int MostSteps = 200_000,
        MostNesting = 20;

    private static readonly FluidParser Parser = new();

    private readonly Language language;
    private readonly TemplateOptions options;
    private readonly Dictionary<string, IFluidTemplate> parsed = [];
    private readonly Dictionary<string, string> sources = new(BuiltIn);

    /// <exception cref="RefusalException">One of the fund's own templates is broken, or replaces none.</exception>
    public TemplateSet(Language language, IReadOnlyDictionary<string, string> own)
    {
        (this.language, Notation) = (language, new Notation(language));
        options = new TemplateOptionsBuilder()
            .WithStrictFilters()
            .WithMaxSteps(MostSteps)
            .ConfigureFilters(AddFilters)
            .Build();
        foreach (var (file, text) in own)
        {
            sources[file] = BuiltIn.ContainsKey(file)
                ? text
                : throw new RefusalException(
                    file,
                    "No template has this name.",
                    $"The names are {string.Join(", ", BuiltIn.Keys.Order(StringComparer.Ordinal))}."
                );
            Parsed(file);
        }
    }

    /// <summary>By file name, such as <c>letter.en.liquid</c>.</summary>
    public static IReadOnlyDictionary<string, string> BuiltIn { get; } =
        typeof(TemplateSet)
            .Assembly.GetManifestResourceNames()
            .Where(name => name.StartsWith(Folder, StringComparison.Ordinal))
            .ToDictionary(name => name[Folder.Length..], Resource);

    public Notation Notation { get; }

    public IReadOnlyList<Block> Blocks(string name, object model)
    {
        var values = new TemplateValues(model);
        return Markup.Read(
            Render(
                name,
                values.Keys.ToDictionary(
                    key => key,
                    key => values.TryGetValue(key, out var value) ? value : NilValue.Instance
                ),
                0
            )
        );
    }

    public MailText Mail(string name, object model) => MailText.Of(Blocks(name, model), language.Code());

    private static string Resource(string name)
    {
        using var reader = new StreamReader(typeof(TemplateSet).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }

    private IFluidTemplate Parsed(string file)
    {
        try
        {
            var marked = TagOrBlankLine()
                .Replace(sources[file].ReplaceLineEndings("\n"), found =>
                    found.Value.StartsWith('{') ? found.Value : Markup.Break
                );
            return parsed.TryGetValue(file, out var template) ? template : parsed[file] = Parser.Parse(marked);
        }
        catch (ParseException fault)
        {
            throw new RefusalException(file, fault.Message, "Correct the template.", fault.Position?.Line);
        }
    }

    private string Render(string name, Dictionary<string, FluidValue> values, int depth)
    {
        var file = $"{name}.{language.Code()}.liquid";

        // Fluid's strict mode cannot tell a value that is nil from a misspelt name.
        var context = new TemplateContext(options)
        {
            Undefined = (unknown, _) =>
                values.ContainsKey(unknown)
                    ? NilValue.Instance
                    : throw new FluidException($"There is no value named '{unknown}'."),
        };
        context.AmbientValues[nameof(Render)] = (values, depth);
        foreach (var (key, value) in values)
        {
            context.SetValue(key, value);
        }

        try
        {
            return Parsed(file).Render(context);
        }
        catch (Exception fault) when (fault is FluidException or InvalidOperationException or UnparsableValueException)
        {
            throw new RefusalException(file, fault.Message, "Correct the template.");
        }
    }

    private void AddFilters(FilterCollection filters)
    {
        void Add(string name, Func<FluidValue, FilterArguments, TemplateContext, string> write) =>
            filters.AddFilter(name, (input, arguments, context) =>
                input.IsNil() ? NilValue.Instance : StringValue.Create(write(input, arguments, context))
            );
        static decimal? Figure(FluidValue value, TemplateContext context) =>
            value.IsNil() ? null : value.ToNumberValue(context);
        void AddFigure(string name, Func<decimal, decimal?, string> write) =>
            Add(name, (input, arguments, context) =>
                write(input.ToNumberValue(context), Figure(arguments.At(0), context))
            );
        void AddDate<T>(string name, IPattern<T> pattern, Func<T, string> write) =>
            Add(name, (input, _, context) => write(pattern.Parse(input.ToStringValue(context)).Value));

        AddFigure("number", (value, _) => Notation.Number(value));
        AddFigure("percent", Notation.Percent);
        AddFigure("points", Notation.Points);
        AddFigure("signed_points", (bp, other) => (bp > 0 ? "+" : "") + Notation.Points(bp, other));
        Add("money", (input, arguments, context) =>
            Notation.Money(
                input.ToNumberValue(context),
                (arguments.HasNamed("in") ? arguments["in"] : context.GetValue("currency")).ToStringValue(context),
                Figure(arguments["beside"], context)
            )
        );
        AddDate("day", LocalDatePattern.Iso, Notation.Day);
        AddDate("long_date", LocalDatePattern.Iso, Notation.Date);
        AddDate("month", YearMonthPattern.Iso, Notation.Month);
        AddDate("month_name", YearMonthPattern.Iso, Notation.MonthName);
        AddFigure("limit_percent", (pct, _) => Notation.ExactPercent(pct));
        AddFigure("basis_points", (bp, _) => Notation.Number(Rounding.To(bp, 2)));
        AddFigure("decimals", (value, decimals) => Notation.Fixed(value, (int)Math.Clamp(decimals ?? 2, 0, 10)));
        static IEnumerable<FluidValue> Items(FluidValue input) => (input as ArrayValue)?.Values ?? [input];
        Add("list", (input, arguments, context) =>
            Notation.List(
                [.. Items(input).Select(item => item.ToStringValue(context))],
                (int)(Figure(arguments.At(0), context) ?? int.MaxValue)
            )
        );
        Add("phrase", Phrase);
        filters.AddFilter("phrases", (input, arguments, context) =>
            input.IsNil()
                ? NilValue.Instance
                : ArrayValue.Create([
                    .. Items(input).Select(item => StringValue.Create(Phrase(item, arguments, context))),
                ])
        );
    }

    // Unlike Liquid's include, it finds the language by itself, and a fault names the file that it is in.
    private string Phrase(FluidValue input, FilterArguments arguments, TemplateContext context)
    {
        var (values, depth) = ((Dictionary<string, FluidValue>, int))context.AmbientValues[nameof(Render)];
        var name = arguments.At(0).ToStringValue(context);
        var file = $"{name}.{language.Code()}.liquid";
        var words =
            !sources.ContainsKey(file) ? throw new FluidException($"There is no template named '{name}'.")
            : depth == MostNesting ? throw new FluidException($"The template '{name}' calls itself without end.")
            : Markup.OnOneLineIfPlain(
                Render(name, new(values) { ["it"] = input }, depth + 1).Trim(' ', '\n', Markup.Break[0])
            );

        // A fund's own template may be older than a kind of caveat, control or fault, which must not go unsaid for that.
        return words.Length == 0 && name is "caveat" or "control" or "fault" && sources[file] != BuiltIn[file]
            ? new TemplateSet(language, new Dictionary<string, string>()).Phrase(input, arguments, context)
            : words;
    }

    [GeneratedRegex(@"\{%.*?%\}|\{\{.*?\}\}|^[ \t]*(?=\n)", RegexOptions.Singleline | RegexOptions.Multiline)]
    private static partial Regex TagOrBlankLine();
}
