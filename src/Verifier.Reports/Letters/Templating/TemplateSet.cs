using System.Text.RegularExpressions;
using Fluid;
using Fluid.Values;
using NodaTime.Text;
using Verifier.Core.Funds;
using Verifier.Core.Values;
using Verifier.Reports.Pdf.Layout;
using Verifier.Reports.Wording;

namespace Verifier.Reports.Letters.Templating;

/// <summary>
/// One language's Liquid templates, with a fund's own in place of the built-in ones. A template and a record give
/// blocks.
/// </summary>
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
            if (!BuiltIn.ContainsKey(file))
            {
                var names = string.Join(", ", BuiltIn.Keys.Order(StringComparer.Ordinal));
                throw new RefusalException(file, "No template has this name.", $"The names are {names}.");
            }

            // Parsed at once, so that a broken template is refused before any month is stored.
            sources[file] = text;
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

    /// <summary>A phrase also takes the value that it is about.</summary>
    public IReadOnlyList<Block> Blocks(string name, object model, object? it = null)
    {
        var record = new TemplateValues(model);
        var values = record.Keys.ToDictionary(key => key, record.ValueOf);
        if (it is not null)
        {
            values[nameof(it)] = TemplateValues.Of(it);
        }

        return Markup.Read(Render(name, values, depth: 0));
    }

    public MailText Mail(string name, object model) => MailText.Of(Blocks(name, model), language.Code());

    private static string Resource(string name)
    {
        using var reader = new StreamReader(typeof(TemplateSet).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }

    private IFluidTemplate Parsed(string file)
    {
        if (parsed.TryGetValue(file, out var template))
        {
            return template;
        }

        var source = sources[file].ReplaceLineEndings("\n");
        var withBreaks = TagOrBlankLine()
            .Replace(source, found => found.Value.StartsWith('{') ? found.Value : Markup.Break);
        try
        {
            return parsed[file] = Parser.Parse(withBreaks);
        }
        catch (ParseException fault)
        {
            throw new RefusalException(file, fault.Message, "Correct the template.", fault.Position?.Line);
        }
    }

    private string FileOf(string name) => $"{name}.{language.Code()}.liquid";

    private string Render(string name, Dictionary<string, FluidValue> values, int depth)
    {
        var file = FileOf(name);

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
        NotationFilters.AddTo(filters, Notation);
        filters.AddText("phrase", Phrase);
        filters.AddFilter("phrases", (input, arguments, context) =>
        {
            if (input.IsNil())
            {
                return NilValue.Instance;
            }

            var phrases = NotationFilters.ItemsOf(input).Select(item => Phrase(item, arguments, context));
            return ArrayValue.Create([.. phrases.Select(phrase => StringValue.Create(phrase))]);
        });
    }

    // Unlike Liquid's include, it finds the language by itself, and a fault names the file that it is in.
    private string Phrase(FluidValue input, FilterArguments arguments, TemplateContext context)
    {
        var (values, depth) = ((Dictionary<string, FluidValue>, int))context.AmbientValues[nameof(Render)];
        var name = arguments.At(0).ToStringValue(context);
        var file = FileOf(name);
        if (!sources.TryGetValue(file, out var source))
        {
            throw new FluidException($"There is no template named '{name}'.");
        }

        if (depth == MostNesting)
        {
            throw new FluidException($"The template '{name}' calls itself without end.");
        }

        var rendered = Render(name, new(values) { ["it"] = input }, depth + 1);
        var words = Markup.OnOneLineIfPlain(rendered.Trim(' ', '\n', Markup.Break[0]));

        // A fund's own template may be older than a kind of caveat, control, fault or question, which must still be
        // said.
        var mustBeSaid = name is "caveat" or "control" or "fault" or "question";
        var isOwn = source != BuiltIn[file];
        if (words.Length == 0 && mustBeSaid && isOwn)
        {
            var builtIn = new TemplateSet(language, new Dictionary<string, string>());
            return builtIn.Phrase(input, arguments, context);
        }

        return words;
    }

    [GeneratedRegex(@"\{%.*?%\}|\{\{.*?\}\}|^[ \t]*(?=\n)", RegexOptions.Singleline | RegexOptions.Multiline)]
    private static partial Regex TagOrBlankLine();
}
