namespace Verifier.Workflow.Months;

internal static class Documents
{
    public const string Result = "result.json",
        Differences = "differences.csv",
        Workbook = "exceptions.xlsx",
        Report = "report.pdf",
        Letter = "letter.pdf";
}
