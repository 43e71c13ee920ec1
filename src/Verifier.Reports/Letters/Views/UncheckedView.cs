using Verifier.Core.Books;
using Verifier.Core.Controls;
using Verifier.Core.Funds;
using Verifier.Core.Values;

namespace Verifier.Reports.Letters.Views;

/// <summary>
/// The controls that one missing input kept from being run. No subjects are listed where they were run for none.
/// </summary>
internal sealed record UncheckedView(
    MissingInput? Lack,
    IReadOnlyList<ControlView> Controls,
    IReadOnlyList<string> Subjects
)
{
    public static List<UncheckedView> Of(IReadOnlyList<Check> checks)
    {
        // An open account with no value is told as a fault of its portfolio.
        var notRun = checks.Where(check =>
            check.Status == CheckStatus.NotRun && check.Gap?.Missing != MissingInput.OpenAccount
        );
        var byControl = notRun
            .GroupBy(check => (check.Control, check.Gap?.Missing))
            .Select(same => OfOneControl([.. same], checks));

        // Controls that lack the same input for the same subjects share a sentence.
        var alike = byControl.GroupBy(view => (view.Lack, string.Join('\n', view.Subjects)));
        return
        [
            .. alike.Select(views => views.First() with { Controls = [.. views.SelectMany(view => view.Controls)] }),
        ];
    }

    private static UncheckedView OfOneControl(List<Check> notRun, IReadOnlyList<Check> all)
    {
        var control = ControlView.Of(notRun);
        var subjects = notRun.Select(check => check.Subject).Distinct().ToList();
        var hasOtherSubjects = all.Any(check => check.Control == control.Control && !subjects.Contains(check.Subject));
        return new UncheckedView(notRun[0].Gap?.Missing, [control], hasOtherSubjects ? subjects : []);
    }
}

/// <summary>A control, with the basis only where the basket alone is concerned.</summary>
internal sealed record ControlView(Control Control, ReturnBasis? Basis)
{
    public static ControlView Of(IReadOnlyList<Check> checksOfOneControl)
    {
        var isBasketOnly = checksOfOneControl.All(check => check.Basis == ReturnBasis.Basket);
        return new ControlView(checksOfOneControl[0].Control, isBasketOnly ? ReturnBasis.Basket : null);
    }
}
