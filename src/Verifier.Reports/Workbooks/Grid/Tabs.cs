using Verifier.Core.Review;

namespace Verifier.Reports.Workbooks.Grid;

/// <summary>The sheets' names.</summary>
internal static class Tabs
{
    public const string Summary = "Summary",
        Exceptions = ReviewSheet.Name,
        Values = "Market values",
        Returns = "Returns";

    public const string Bridges = "Bridges",
        Calculation = "Calculation",
        Flows = "Flows",
        Year = "Year to date",
        Transfers = "Transfers";

    public const string Benchmarks = "Benchmarks",
        Positions = "Positions",
        Faults = "Faults",
        Checks = "Checks";

    public const string Notes = "Notes",
        Inputs = "Inputs",
        Limits = "Limits",
        Aligned = "Aligned";

    public const string Corrections = "Corrections",
        Prices = "Prices",
        Cash = "Cash",
        Income = "Income";

    public static List<string> Order { get; } =
    [
        Summary,
        Exceptions,
        Values,
        Returns,
        Bridges,
        Corrections,
        Transfers,
        Benchmarks,
        Limits,
        Positions,
        Aligned,
        Prices,
        Cash,
        Income,
        Faults,
        Calculation,
        Flows,
        Year,
        Checks,
        Notes,
        Inputs,
        ReviewSheet.Stamp,
    ];
}
