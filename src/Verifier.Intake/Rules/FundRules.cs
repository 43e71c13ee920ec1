using Verifier.Core.Facts;
using Verifier.Core.Funds;
using Verifier.Intake.FundFiles;
using Verifier.Intake.Kinds;

namespace Verifier.Intake.Rules;

/// <summary>Completes a fund with the rule files that it names, and tells which columns those rules read.</summary>
internal static class FundRules
{
    public static Fund Complete(FundFile settings, IReadOnlyDictionary<string, byte[]> sideFiles) =>
        settings.Fund with
        {
            RulesHash = string.Concat(
                sideFiles
                    .Where(file => file.Key != settings.AliasFile)
                    .Select(file => System.IO.Hashing.XxHash128.HashToUInt128(file.Value))
                    .Order()
            ),
            Mandate = settings.MandateFile is { } path ? MandateReader.Read(path, sideFiles[path]) : null,
            Benchmarks =
            [
                .. settings.Fund.Benchmarks.Select(benchmark =>
                    benchmark.ByRule is { } source
                        ? benchmark with
                        {
                            ByRule = source with
                            {
                                Rules = IndexRulesReader.Read(source.RulesFile, sideFiles[source.RulesFile]),
                            },
                        }
                        : benchmark
                ),
            ],
        };

    public static IReadOnlyList<FactSpec> FactsOf(Fund fund, Source source) =>
        InputKinds.Of(source.Kind).FactsReadBy(fund, source.Party);
}
