using Verifier.Core.Funds;
using Verifier.Core.Values;
using Verifier.Intake.Cells;
using Verifier.Intake.Kinds;
using Verifier.Intake.Yaml;

namespace Verifier.Intake.FundFiles;

internal static class SourcesSection
{
    private const string Example =
        "{party: custodian, name: north, kind: holdings, files: \"inbox/{month}/north.csv\"}";

    public static IReadOnlyList<SourceEntry> Read(YamlValue root)
    {
        var section = root.Required("sources", $"[{Example}]");
        var items = section.Items();
        var sources = new List<SourceEntry>();
        foreach (var item in items)
        {
            if (ReadEntry(item) is not { } entry)
            {
                continue;
            }

            if (sources.Any(other => IsSameFileOfOtherParty(entry, other)))
            {
                item.Fault(
                    $"{entry.Pattern} is named for both the custodian and the manager, so it could only agree.",
                    "Give each its own files."
                );
            }

            sources.Add(entry);
        }

        var valuesTheFund = sources.Any(entry =>
            entry.Source.Party == Party.Custodian && InputKinds.Of(entry.Source.Kind).ValuesTheFund
        );
        if (!valuesTheFund && !section.IsMissing && sources.Count == items.Count)
        {
            section.Fault(
                "No custodian sends holdings or values, so no return can be computed.",
                $"Add a source like {Example}"
            );
        }

        return sources;
    }

    private static SourceEntry? ReadEntry(YamlValue item)
    {
        item.WithKeys("party", "name", "kind", "files", "basis", "optional", "layout", "due", "currency", "complete");
        var party = item.Required("party", "custodian").Choice<Party>();
        var kind = item.Required("kind", "holdings").Choice<InputKind>();
        var pattern = ReadPattern(item.Required("files", "\"inbox/{month}/north.csv\""));
        var name = item["name"].OneLine();
        var basis = item["basis"].Choice<BookingBasis>() ?? BookingBasis.Trade;
        var optional = item["optional"].Flag() ?? false;
        var layout = item["layout"].FilePath();
        if (party is not { } sender || kind is not { } content || pattern is null)
        {
            return null;
        }

        var senders = InputKinds.Of(content).Senders;
        if (!senders.Contains(sender))
        {
            item["kind"]
                .Fault(
                    $"The {sender.Code()} cannot be the source of {content.Code()}.",
                    $"Set party to {string.Join(" or ", senders.Select(other => other.Code()))}, "
                        + "or choose another kind."
                );
        }

        var isHistory = !pattern.Contains(SourceFiles.MonthMark, StringComparison.Ordinal);
        var source = new Source(sender, name ?? sender.Code(), content, basis, isHistory)
        {
            Currency = ReadCurrency(item["currency"], content) is { } code ? new Currency(code) : null,
            IsComplete = ReadComplete(item["complete"], content),
        };
        return new SourceEntry(source, pattern, optional, layout)
        {
            Due = item["due"].Integer(1, ScheduleSection.LongestDeadline),
        };
    }

    private static bool ReadComplete(YamlValue value, InputKind kind)
    {
        var isComplete = value.Flag() ?? false;
        if (isComplete && kind != InputKind.Transactions)
        {
            value.Fault($"Only transactions can be complete, and these are {kind.Code()}.", "Take the key out.");
        }

        return isComplete;
    }

    private static string? ReadCurrency(YamlValue value, InputKind kind)
    {
        var code = value.Text()?.ToUpperInvariant();
        if (code is not null && (!Currencies.IsCode(code) || Currencies.MainUnitOf(code) is not null))
        {
            value.Fault($"{Spelling.Quote(code)} is not a currency's code.", "Write its three letters, such as USD.");
        }
        else if (code is not null && !InputKinds.Of(kind).MayBeInOtherCurrency)
        {
            value.Fault($"Nothing in {kind.Code()} is converted from another currency.", "Take the key out.");
        }

        return code;
    }

    private static string? ReadPattern(YamlValue value)
    {
        var pattern = value.FilePath();
        var rest = pattern?.Replace(SourceFiles.MonthMark, "", StringComparison.Ordinal) ?? "";
        if (rest.AsSpan().ContainsAny('{', '}'))
        {
            value.Fault(
                $"{Spelling.Quote(pattern!)} has braces that are not {{month}}.",
                "Only {month} is filled in, as YYYY-MM. Use * for the rest."
            );
        }
        else if (pattern?.Split('/').Contains("**") == true)
        {
            value.Fault("** does not search folders.", "Write one * for each level of folders.");
        }
        else if (pattern?.EndsWith('/') == true)
        {
            value.Fault($"{Spelling.Quote(pattern)} names a folder.", "Add the files' name, such as *.csv.");
        }

        return pattern;
    }

    private static bool IsSameFileOfOtherParty(SourceEntry one, SourceEntry other) =>
        one.Source.Party != other.Source.Party
        && one.Source.Kind == other.Source.Kind
        && one.Layout == other.Layout
        && one.Pattern.Equals(other.Pattern, StringComparison.OrdinalIgnoreCase);
}
