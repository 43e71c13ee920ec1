using Verifier.Formatting;
using Verifier.Intake.Cells;
using Verifier.Intake.Tables;

namespace Verifier.Intake.Proofs;

/// <summary>
/// Refuses a file in which a column that is not read would change what its rows mean. Nothing is left out or turned
/// unasked: a cancelled row may be the entry that offsets another, and a debit is money in for some senders.
/// </summary>
internal sealed class WordChecks(TableLog log, WordColumn column)
{
    private readonly Heading heading = column.Heading;
    private readonly List<WordUse> words = [.. column.Uses.Where(use => use.Positive + use.Negative > 0)];

    private string Ignore => $"If the rows are right as they stand, give it ignore: [\"{heading.Text}\"]";

    public static void OfHoldings(Table table, UnreadWords unread) => Each(table, unread, checks =>
        {
            checks.Status(mayBePending: false);
            checks.Level();
            checks.Direction(hasMovements: false);
            checks.Basis();
        });

    public static void OfValues(Table table, UnreadWords unread) => Each(table, unread, checks =>
        {
            checks.Status(mayBePending: false);
            checks.Level();
        });

    public static void OfFlows(Table table, UnreadWords unread) => Each(table, unread, checks =>
        {
            checks.Status(mayBePending: false);
            checks.Level();
            checks.Direction(hasMovements: true);
            checks.FlowType();
            checks.Balances();
        });

    /// <summary>
    /// Balances prove the signs better than words do. A sale takes securities out, but brings cash in.
    /// </summary>
    public static void OfCash(Table table, UnreadWords unread, bool hasBalances) => Each(table, unread, checks =>
        {
            checks.Status(mayBePending: false);
            checks.Level();
            checks.words.RemoveAll(use => hasBalances || Parts(use).Any(RowWords.Disposals.Contains));
            checks.Direction(hasMovements: true);
        });

    /// <summary>A trade that has not settled is still a trade, and one of the type "cancel" offsets another.</summary>
    public static void OfTransactions(Table table, UnreadWords unread, Field type) => Each(table, unread, checks =>
        {
            if (!type.Headings.Contains(checks.heading))
            {
                checks.Status(mayBePending: true);
                checks.Level();
            }

            checks.Direction(hasMovements: true);
        });

    private static void Each(Table table, UnreadWords unread, Action<WordChecks> check)
    {
        foreach (var column in unread.Columns)
        {
            var checks = new WordChecks(table.Log, column);
            check(checks);
            if (table.Layout.Factors.Count == 0)
            {
                checks.Scale();
            }
        }
    }

    private static string[] Parts(WordUse use) => [.. use.Text.Split(' ', '-', '_', '/', '(', ')').Select(Words.Key)];

    private static string Listed(IEnumerable<WordUse> uses) =>
        $"[{string.Join(", ", uses.Select(use => $"\"{use.Text}\""))}]";

    private void Refuse(List<WordUse> found, string why, string key) =>
        log.Doubt(
            found[0].FirstLine,
            null,
            $"{Spelling.Quote(heading.Text)} is {Spelling.Quote(found[0].Text)}, {why}.",
            $"Give the source a layout with {key}: {{\"{heading.Text}\": {Listed(found)}}}. {Ignore}."
        );

    private void RemarkUnknown(IEnumerable<WordUse> unknown, string taken)
    {
        if (unknown.Select(use => Spelling.Quote(use.Text)).ToList() is [_, ..] texts)
        {
            log.Remark(
                $"{Spelling.Quote(heading.Text)} has {Display.List(texts)}, and such rows are {taken}. "
                    + "A layout can skip them, or ignore the column."
            );
        }
    }

    private void Status(bool mayBePending)
    {
        bool IsOneOf(WordUse use, HashSet<string> known) =>
            known.Contains(use.Key) || (heading.GivesStatus() && Parts(use).Any(known.Contains));
        var cancelled = words.FindAll(use =>
            IsOneOf(use, RowWords.Cancelled) || (heading.IsCancellationFlag() && RowWords.Yes.Contains(use.Key))
        );
        var pending = words.FindAll(use => IsOneOf(use, RowWords.NotYet));
        List<WordUse> found = [.. cancelled.Union(mayBePending ? [] : pending)];
        if (found.Count > 0)
        {
            Refuse(found, "so the row may be no record", "skip");
        }
        else if (heading.GivesStatus())
        {
            RemarkUnknown(
                words.Except(pending).Where(use => !RowWords.Counting.Contains(use.Key) && !Words.IsNothing(use.Text)),
                "counted"
            );
        }
    }

    private void Level()
    {
        var summaries = words.FindAll(use =>
            RowWords.Summaries.Contains(use.Key) || (heading.GivesLevel() && RowWords.Totals.Contains(use.Key))
        );
        var details = words.Except(summaries).ToList();

        // "Position" beside "cash" is another kind of row. Only beside "lot" is it a summary.
        var hasLevels =
            summaries.Exists(use => use.Key != "position")
            || details.Exists(use => use.Key.Contains("lot", StringComparison.Ordinal));
        if (summaries.Count > 0 && details.Count > 0 && hasLevels)
        {
            Refuse(
                summaries,
                $"and elsewhere {Spelling.Quote(details[0].Text)}, so the same records may stand twice",
                "skip"
            );
        }
    }

    private void Basis()
    {
        if (words.Count == 2 && words.TrueForAll(use => RowWords.Bases.Contains(use.Key)) && !heading.GivesStatus())
        {
            Refuse(
                words[1..],
                $"and elsewhere {Spelling.Quote(words[0].Text)}, so the same holdings may stand twice",
                "skip"
            );
        }
    }

    private void Balances()
    {
        if (words.FindAll(use => RowWords.IsBalance(use.Text)) is [_, ..] balances)
        {
            Refuse(balances, "which is a balance or a sum, and no flow", "skip");
        }
    }

    private void Scale()
    {
        if (words.Find(use => RowWords.Multiples.Contains(use.Key)) is { } use)
        {
            log.Doubt(
                use.FirstLine,
                null,
                $"{Spelling.Quote(heading.Text)} is {Spelling.Quote(use.Text)}, which may be the figures' scale.",
                $"Say so with scale in a layout. {Ignore}."
            );
        }
    }

    private void FlowType()
    {
        var income = words.FindAll(use =>
            RowWords.Income.Contains(use.Key) || (heading.GivesType() && Parts(use).Any(RowWords.Income.Contains))
        );
        if (income.Count > 0 && !heading.GivesDirection())
        {
            Refuse(income, "which happens inside a portfolio, and is no flow into or out of it", "skip");
        }
        else if (heading.GivesType())
        {
            RemarkUnknown(
                words.Where(use =>
                    FlowTypeNames.Of(use.Key) == Core.Books.FlowType.Transfer
                    && !RowWords.FlowTypes.Contains(use.Key)
                    && !Parts(use).Any(RowWords.FlowTypes.Contains)
                    && !RowWords.Inward.Contains(use.Key)
                    && !RowWords.Outward.Contains(use.Key)
                ),
                "counted as flows"
            );
        }
    }

    private void Direction(bool hasMovements)
    {
        var outward = words.FindAll(use => IsOutward(use, hasMovements));
        var positive = outward.Sum(use => use.Positive);
        var negative = outward.Sum(use => use.Negative);

        // In a file with signs, a positive row that is marked outward is a reversal. Reversals cannot outweigh the
        // rest.
        if (positive > negative || (positive > 0 && outward.Sum(use => use.Sum) > 0.005))
        {
            Refuse(
                [.. outward.OrderBy(use => use.Positive == 0)],
                "but the row's figure is not negative, so the sign may be in that column",
                "negative_when"
            );
        }
        else if (outward.Count == 0 && UnknownDirections() is [_, ..] unknown)
        {
            log.Doubt(
                unknown[0].FirstLine,
                null,
                $"{Spelling.Quote(heading.Text)} has {Listed(words)}, "
                    + "and no figure is negative, so the sign may be in that column.",
                $"Give the source a layout with negative_when: {{\"{heading.Text}\": [WORD]}}. {Ignore}."
            );
        }
    }

    /// <summary>
    /// In a column of directions beside figures with no sign, the words that are not known to mean inward.
    /// </summary>
    private List<WordUse> UnknownDirections()
    {
        static bool IsInward(WordUse use) =>
            RowWords.Inward.Contains(use.Key) || RowWords.MovementMarks.Any(marks => marks.In == use.Key);

        var mayHoldTheSign = heading.GivesDirection() && words.Count > 1 && words.TrueForAll(use => use.Negative == 0);
        return mayHoldTheSign ? words.FindAll(use => !IsInward(use)) : [];
    }

    private string[] PartsThatMayTellDirection(WordUse use)
    {
        var all = Parts(use);
        if (heading.GivesType() || heading.GivesDirection())
        {
            return all;
        }

        // Other text tells a direction only by its first or last word, and only in a file with no signs.
        var hasNoSigns = column.Uses.All(other => other.Negative == 0);
        var isCorrection = all.Skip(1).Any(RowWords.Corrections.Contains);
        return hasNoSigns && !isCorrection ? [use.Key, all[0], all[^1]] : [use.Key];
    }

    private bool IsOutward(WordUse use, bool hasMovements)
    {
        if (heading.GivesDirection() && (RowWords.OutwardMarks.Contains(use.Key) || RowWords.Outward.Contains(use.Key)))
        {
            // A dash may also stand for nothing, as it does for cash beside Long.
            return use.Key != "-" || column.Uses.All(other => other.Key is "+" or "-");
        }

        var keys = column.Uses.Select(other => other.Key).ToHashSet();
        var pairs = hasMovements ? RowWords.MovementMarks : RowWords.HoldingMarks;
        bool AreTheOnlyWords(string one, string other) => keys.SetEquals([one, other]) || keys.SetEquals(["short"]);
        if (!column.IsFreeText && pairs.Any(marks => marks.Out == use.Key && AreTheOnlyWords(marks.In, marks.Out)))
        {
            return true;
        }

        var parts = PartsThatMayTellDirection(use);
        return hasMovements
            && parts.Any(RowWords.Outward.Contains)
            && !parts.Any(part => RowWords.Inward.Contains(part) || RowWords.Corrections.Contains(part));
    }
}
