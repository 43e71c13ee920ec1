using Verifier.Core;
using Verifier.Core.Analysis;
using Verifier.Core.Funds;

namespace Verifier.Reports.Wording;

/// <summary>Findings as the result files, the workbook and the terminal give them.</summary>
internal static class English
{
    public static string Of(Finding? finding) => Phrasebook.In(Language.En, finding);

    public static string Of(MonthRange months) =>
        months.First == months.Last
            ? Say.Month(months.First)
            : $"{Say.Month(months.First)} to {Say.Month(months.Last)}";

    public static string Line(int number) => $"line {number}";
}
