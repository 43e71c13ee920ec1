using Verifier.Core.Values;
using Verifier.Formatting;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace Verifier.Intake.Yaml;

/// <summary>Builds the tree from the parser's events, so that the limits hold before memory is spent.</summary>
internal sealed class YamlTreeBuilder(YamlFile file, IParser parser)
{
    private const string MergeKey = "<<";
    private readonly Dictionary<AnchorName, YamlNode> anchors = [];
    private long values;

    public YamlNode? Build()
    {
        parser.Consume<StreamStart>();
        YamlNode? root = null;
        while (parser.TryConsume<DocumentStart>(out _))
        {
            var document = Node(depth: 1);
            parser.Consume<DocumentEnd>();
            if (document is not YamlScalar { IsNull: true })
            {
                root = root is null
                    ? document
                    : throw Refusal(document.Line, "A second document starts here.", "Remove the --- line above it.");
            }
        }

        return root;
    }

    private YamlNode Node(int depth)
    {
        var start = parser.Consume<ParsingEvent>();
        var line = (int)start.Start.Line;
        if (start is AnchorAlias alias)
        {
            var named = anchors.GetValueOrDefault(alias.Value)
                ?? throw Refusal(
                    line,
                    $"*{alias.Value} refers to no anchor above it.",
                    "Put quotes around a value that starts with *."
                );
            Admit(line, named.Size, depth + named.Height);
            return named;
        }

        Admit(line, 1, depth);
        var opening = (NodeEvent)start;
        if (!opening.Tag.IsEmpty && opening.Tag.Value != "tag:yaml.org,2002:str")
        {
            throw Refusal(
                line,
                $"The tag {opening.Tag} has no meaning here.",
                "Remove it, or put quotes around a value that starts with !."
            );
        }

        YamlNode node = start switch
        {
            Scalar scalar => new YamlScalar(
                line,
                scalar.Value,
                scalar.Style == ScalarStyle.Plain && opening.Tag.IsEmpty
            ),
            SequenceStart => List(line, depth),
            _ => Map(line, depth),
        };
        if (!opening.Anchor.IsEmpty)
        {
            anchors[opening.Anchor] = node;
        }

        return node;
    }

    private void Admit(int line, long size, int depth)
    {
        if (depth > YamlFile.MaxDepth)
        {
            throw Refusal(
                line,
                $"The file is nested more than {YamlFile.MaxDepth} levels deep.",
                "Check its brackets and indentation."
            );
        }

        if ((values += size) > YamlFile.MaxValues)
        {
            throw Refusal(
                line,
                $"With its aliases written out, the file has more than {Display.Number(YamlFile.MaxValues)} values.",
                "Make it smaller."
            );
        }
    }

    private YamlList List(int line, int depth)
    {
        var items = new List<YamlNode>();
        while (!parser.TryConsume<SequenceEnd>(out _))
        {
            items.Add(Node(depth + 1));
        }

        return new YamlList(line, items);
    }

    private YamlMap Map(int line, int depth)
    {
        var entries = new OrderedDictionary<string, YamlEntry>(StringComparer.Ordinal);
        while (!parser.TryConsume<MappingEnd>(out _))
        {
            var keyNode = Node(depth + 1);
            var key =
                keyNode as YamlScalar
                ?? throw Refusal(
                    keyNode.Line,
                    "A key is a list or a map here.",
                    "Put quotes around text that starts with { or [."
                );
            var name = key.Text.Trim();
            if (!entries.TryAdd(name, new YamlEntry(key.Line, Node(depth + 1))))
            {
                file.Add(
                    key.Line,
                    name,
                    $"The key is given twice; the first is on line {entries[name].KeyLine}.",
                    "Keep one of them."
                );
            }
        }

        if (entries.Remove(MergeKey, out var merge))
        {
            Merge(merge, entries);
        }

        return new YamlMap(line, entries);
    }

    private void Merge(YamlEntry merge, OrderedDictionary<string, YamlEntry> entries)
    {
        foreach (var node in merge.Value is YamlList list ? list.Items : [merge.Value])
        {
            var map =
                node as YamlMap
                ?? throw Refusal(merge.KeyLine, "<< takes keys from a map, and this is none.", "Name a map's anchor.");
            foreach (var (key, entry) in map.Entries)
            {
                entries.TryAdd(key, entry);
            }
        }
    }

    private RefusalException Refusal(int line, string what, string remedy) => new(file.Name, what, remedy, line);
}
