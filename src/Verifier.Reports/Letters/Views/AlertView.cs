namespace Verifier.Reports.Letters.Views;

internal enum AlertKind
{
    Refused,
    LateFiles,
    LateApproval,

    /// <summary>To the provider whose files are late.</summary>
    Reminder,
}

/// <summary>A message from the service. The items are faults, or files.</summary>
internal sealed record AlertView(string Fund, YearMonth? Month, AlertKind Kind, IReadOnlyList<string> Items)
{
    public string Provider { get; init; } = "";

    public LocalDate? Due { get; init; }
}
