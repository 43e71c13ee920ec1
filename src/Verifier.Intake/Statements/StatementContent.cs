namespace Verifier.Intake.Statements;

/// <summary>What a file in a standard format holds. Only the list of its kind is filled.</summary>
internal sealed class StatementContent(StatementFaults faults)
{
    /// <summary>The currency of the values. None where the statements have only quantities.</summary>
    public string? Currency { get; private set; }

    public List<StatementRow> Rows { get; } = [];

    public List<Posting> Postings { get; } = [];

    public List<(string Account, string Currency, BankEntry Entry)> Entries { get; } = [];

    public List<string> Remarks => faults.Remarks;

    /// <summary>A file has one currency for its values, since they are added up.</summary>
    public void SetCurrency(string currency, int line)
    {
        if ((Currency ??= currency) != currency)
        {
            throw faults.Fatal(
                line,
                $"The values are in {currency} from here on, and in {Currency} above.",
                "Ask for one file for each currency."
            );
        }
    }
}
