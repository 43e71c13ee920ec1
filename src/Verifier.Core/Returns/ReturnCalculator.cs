using Verifier.Core.Books;
using Verifier.Core.Funds;

namespace Verifier.Core.Returns;

internal readonly record struct DatedAmount(LocalDate Date, decimal Amount);

/// <summary>All that a return depends on. A value includes the flows of its day.</summary>
internal sealed record ReturnInputs(DatedAmount Opening, IReadOnlyList<DatedAmount> Interim, DatedAmount Closing, IReadOnlyList<DatedAmount> Flows);

internal enum PieceFormula
{
    Simple,
    Bai,
    ModifiedDietz,
}

/// <summary>A stretch between two values, with its return as a fraction. Its flows are those after its opening day.</summary>
internal sealed record Piece(Span Span, decimal OpeningValue, decimal ClosingValue, PieceFormula Formula, decimal Return);

/// <summary>A return in per cent, with the pieces that link to it and what a reader should know about it.</summary>
internal sealed record ReturnWorking(Figure Pct, IReadOnlyList<Piece> Pieces, IReadOnlyList<string> Notes)
{
    /// <summary>Nearly all of the capital came or went, so that a small amount can move the return far.</summary>
    public bool HasThinCapital { get; init; }
}

/// <summary>The three methods of computing a return from values and flows.</summary>
internal sealed class ReturnCalculator
{
    // Past this multiple of the capital, the day's gain or loss on the flow swamps the return on the capital.
    private const int DwarfingMultiple = 10;

    private readonly ReturnMethod method;
    private readonly List<Piece> pieces = [];
    private readonly List<string> notes = [];
    private bool hasThinCapital;

    private ReturnCalculator(ReturnMethod method) => this.method = method;

    public static ReturnWorking Compute(ReturnMethod method, ReturnInputs inputs)
    {
        var calculator = new ReturnCalculator(method);
        try
        {
            return calculator.Link(inputs);
        }
        catch (OverflowException)
        {
            return calculator.Without("the capital is too small beside the gain for a return to mean anything");
        }
    }

    private ReturnWorking Link(ReturnInputs inputs)
    {
        var flows = inputs.Flows.GroupBy(flow => flow.Date).Select(day => new DatedAmount(day.Key, day.Sum(flow => flow.Amount)))
            .Where(flow => flow.Amount != 0).OrderBy(flow => flow.Date).ToList();
        List<DatedAmount> cuts = [inputs.Opening, .. method == ReturnMethod.Twr ? inputs.Interim : [], inputs.Closing];
        foreach (var (opening, closing) in cuts.Zip(cuts.Skip(1)))
        {
            if (AddPiece(opening, closing, [.. flows.Where(flow => flow.Date > opening.Date && flow.Date <= closing.Date)], closing == inputs.Closing) is { } obstacle)
            {
                return Without(obstacle);
            }
        }

        // What is lost whole does not come back, so such a value is a fault in the file.
        if (inputs.Closing.Amount != 0 && pieces.Find(piece => piece is { ClosingValue: 0, Return: < -0.9m }) is { } lost)
        {
            return Without($"the value is 0 on {Say.Date(lost.Span.Closing)} though the capital was not withdrawn, and later it is back");
        }

        return pieces.Count == 0
            ? Without("there was no capital at any time")
            : new ReturnWorking(Linking.Link(pieces.Select(piece => piece.Return * 100)), pieces, notes) { HasThinCapital = hasThinCapital };
    }

    private ReturnWorking Without(string reason) => new(new Gap(Lack.MeaningfulReturn, reason), [], notes);

    /// <summary>Gives the reason if the piece has no return.</summary>
    private string? AddPiece(DatedAmount opening, DatedAmount closing, List<DatedAmount> flows, bool isLast)
    {
        if (opening.Amount == 0)
        {
            // Income that is paid out as it arrives is no capital either.
            if (flows.FindIndex(flow => flow.Amount > 0) is var first and >= 0)
            {
                (opening, flows) = (flows[first], flows[(first + 1)..]);
                notes.Add($"There was no capital before the flow of {Say.Date(opening.Date)}, so the period starts there.");
            }
            else
            {
                NoteIncomeWithoutCapital(closing.Amount - flows.Sum(flow => flow.Amount), closing.Date);
                return null;
            }
        }

        closing = EndWhenEmptied(closing, flows);
        var span = new Span(opening.Date, closing.Date);
        var gain = closing.Amount - opening.Amount - flows.Sum(flow => flow.Amount);
        var formula = method == ReturnMethod.ModifiedDietz ? PieceFormula.ModifiedDietz
            : flows.Any(flow => flow.Date < closing.Date) ? PieceFormula.Bai
            : PieceFormula.Simple;
        var capital = opening.Amount + (formula == PieceFormula.ModifiedDietz ? flows.Sum(flow => span.WeightOf(flow.Date) * flow.Amount) : 0);
        if (capital <= 0)
        {
            return $"the {(formula == PieceFormula.ModifiedDietz ? "average" : "opening")} capital from {Say.Date(opening.Date)} is "
                + $"{Say.Amount(capital)}, so the formula's figure would be meaningless";
        }

        if ((formula == PieceFormula.Bai ? BaiRate.Solve(span, opening.Amount, closing.Amount, flows) : gain / capital) is not { } rate)
        {
            return $"no BAI rate takes {Say.Amount(opening.Amount)} and the flows to {Say.Amount(closing.Amount)} on {Say.Date(closing.Date)}";
        }

        if (formula == PieceFormula.Bai && method == ReturnMethod.Twr)
        {
            notes.Add($"A flow between {Say.Date(span.Opening)} and {Say.Date(span.Closing)} has no value on its day, so that piece uses BAI.");
        }

        NoteLargeFlows(opening.Amount, flows, isLast || closing.Amount == 0 ? closing.Date : null);
        pieces.Add(new Piece(span, opening.Amount, closing.Amount, formula, rate));
        return null;
    }

    /// <summary>A withdrawal on the day that the period <paramref name="ends"/> leaves no time for a small remainder to count.</summary>
    private void NoteLargeFlows(decimal opening, List<DatedAmount> flows, LocalDate? ends)
    {
        var capital = opening;
        foreach (var flow in flows)
        {
            var doubt = flow.Amount > DwarfingMultiple * opening ? $"dwarfs the capital of {Say.Amount(opening)}"
                : flow.Amount < 0 && flow.Date != ends && (capital + flow.Amount) * DwarfingMultiple < capital ? "leaves almost no capital"
                : null;
            if (doubt is not null)
            {
                notes.Add($"The flow of {Say.Amount(flow.Amount)} on {Say.Date(flow.Date)} {doubt}: read the return with care.");
                hasThinCapital = true;
            }

            capital += flow.Amount;
        }
    }

    // A portfolio that ends with nothing after a withdrawal had nothing from that day on: a valuation date of its own.
    private DatedAmount EndWhenEmptied(DatedAmount closing, List<DatedAmount> flows)
    {
        if (closing.Amount != 0 || flows is not [.., { Amount: < 0 } last] || last.Date == closing.Date)
        {
            return closing;
        }

        var ends = method == ReturnMethod.Twr;
        notes.Add($"Everything was withdrawn on {Say.Date(last.Date)}, {(ends ? "so the period ends there" : "but this method spreads the gain over the whole month")}.");
        return ends ? closing with { Date = last.Date } : closing;
    }

    private void NoteIncomeWithoutCapital(decimal income, LocalDate date)
    {
        if (income != 0)
        {
            notes.Add($"Income without capital: {Say.Amount(income)} had arrived by {Say.Date(date)}, and is in no return.");
        }
    }
}
