using Verifier.Core.Analyses.Performance;
using Verifier.Core.Funds;
using Verifier.Core.Values;
using Verifier.Formatting;

namespace Verifier.Reports.Wording;

/// <summary>Findings as the result files, the workbook and the terminal give them.</summary>
internal static class English
{
    public static string Of(Finding? finding) => Phrasebook.In(Language.En, finding);

    public static string Of(MonthRange months) =>
        months.First == months.Last
            ? Display.Month(months.First)
            : $"{Display.Month(months.First)} to {Display.Month(months.Last)}";

    public static string Line(int number) => $"line {number}";
}
