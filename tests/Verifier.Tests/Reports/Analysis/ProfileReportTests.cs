using Verifier.Core.Analyses.Style;
using Verifier.Reports.Analysis;
using Verifier.Reports.Exhibits;
using Verifier.Reports.Pdf.Layout;

namespace Verifier.Tests.Reports.Analysis;

internal sealed class ProfileReportTests
{
    [Test]
    public void A_skyline_keeps_the_groups_that_lean_most_either_way_and_says_that_it_is_cut()
    {
        // Active weights from −12 to 12, of which the five nearest to zero must go.
        var slices = Enumerable.Range(-12, 25).Select(lean => new ActiveWeight($"G{lean}", 20 + lean, 20)).ToList();

        var graph = (Graph)ProfileReport.Skyline("Country", [("Now", slices)]);

        using var all = Assert.EnterMultipleScope();
        Assert.That(graph.Title, Does.EndWith("the 20 largest of 25"));
        Assert.That(graph.Series[0].Values, Is.Ordered.Descending.And.None.InRange(-2.0, 2.0));
    }

    [Test]
    public void A_skyline_with_no_data_is_not_told_as_one_with_no_lean()
    {
        var unknown = (Paragraph)ProfileReport.Skyline("Sector", [("Now", [])]);
        var flat = (Paragraph)ProfileReport.Skyline("Sector", [("Now", [new ActiveWeight("Energy", 100, 100)])]);

        using var all = Assert.EnterMultipleScope();
        Assert.That(unknown.Text, Does.StartWith("The sector skyline is left out: it needs"));
        Assert.That(flat.Text, Does.Contain("has the benchmark's weights"));
    }
}
