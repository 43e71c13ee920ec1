using Verifier.Core.Funds;
using Verifier.Core.Proving;
using Verifier.Core.Values;
using Verifier.Ledger.Records;
using Verifier.Reports.Wording;
using Verifier.Tests.Support;

namespace Verifier.Tests.Reports.Wording;

internal sealed class PhrasebookTests
{
    private static IEnumerable<Type> Objections =>
        typeof(Objection).Assembly.GetTypes().Where(type => type.IsSubclassOf(typeof(Objection)));

    [Test]
    public void Every_kind_of_finding_has_its_words_in_both_languages([Values] bool withNulls)
    {
        using var all = Assert.EnterMultipleScope();
        foreach (var type in FindingLayout.Types)
        {
            var finding = (Finding)new Specimens(withNulls).Make(type)!;
            var english = English.Of(finding);
            var norwegian = Norwegian.Of(finding);

            Assert.That(new[] { english, norwegian }, Has.None.Empty.And.None.Contain("{ "), type.Name);
            Assert.That(english == norwegian, Is.EqualTo(type == typeof(Verbatim)), type.Name);
        }
    }

    [Test]
    public void Every_kind_of_finding_comes_back_from_the_ledger_as_it_went_in([Values] bool withNulls)
    {
        using var all = Assert.EnterMultipleScope();
        foreach (var type in FindingLayout.Types)
        {
            var finding = (Finding)new Specimens(withNulls).Make(type)!;

            var back = LedgerJson.Read<Finding>(LedgerJson.Write(finding));

            Assert.That(back, Is.TypeOf(type));
            Assert.That(Specimens.LeavesOf(back), Is.EqualTo(Specimens.LeavesOf(finding)), type.Name);
        }
    }

    [Test]
    public void Every_objection_of_Cores_says_what_is_wrong_and_what_to_do()
    {
        var messages = Objections.Select(type => Refusals.Of((Objection)new Specimens().Make(type)!)).ToList();

        Assert.That(messages, Is.Not.Empty.And.All.Match(@"\. [A-Z].*\.$"));
    }

    [TestCase(Language.En, "The manager's row states 1,234.50 but multiplies out to -1,000.00.")]
    [TestCase(Language.Nb, "Raden hos forvalteren oppgir 1\u00A0234,50, men regnestykket gir \u22121\u00A0000,00.")]
    public void Figures_are_written_as_each_language_writes_them(Language language, string words) =>
        Assert.That(
            Phrasebook.In(language, new RowDoesNotMultiplyOut(Party.Manager, 1234.5m, -1000)),
            Is.EqualTo(words)
        );
}
