using System.Text;
using System.Text.Json.Nodes;
using Verifier.Core.Values;
using Verifier.Intake.FundFiles;
using Verifier.Tests.Support;

namespace Verifier.Tests.Reports.Data;

internal sealed class SchemaTests
{
    private const string Example = "config/fund.example.yaml";

    [TestCase(Example)]
    [TestCase("config/fund.starter.yaml")]
    [TestCase("fixtures/mandate/fund.yaml")]
    public void A_fund_file_fits_its_schema(string path) =>
        Assert.That(Schemas.Faults("fund", Schemas.FromYaml(TempFolder.Kept(path))), Is.Empty);

    [Test]
    public void A_misspelt_key_does_not_fit()
    {
        var fund = Schemas.FromYaml(TempFolder.Kept(Example));
        fund["mail"]!["relase"] = "auto";

        Assert.That(Schemas.Faults("fund", fund), Has.Some.Contain("/mail/relase"));
    }

    [Test]
    public void The_schema_has_the_keys_that_the_reader_knows_and_no_others()
    {
        var fund = Schemas.FromYaml(TempFolder.Kept(Example));
        fund["store"] = new JsonObject { ["postgres_env"] = "DB" };

        // The reader answers an unknown key with those that it knows in that place.
        string[] KnownIn(JsonObject map)
        {
            map["qqqqqqqq"] = "1";
            var refusal = Assert.Throws<RefusalException>(() =>
                FundFileReader.Read("fund.yaml", Encoding.UTF8.GetBytes(fund.ToJsonString()))
            );
            map.Remove("qqqqqqqq");
            return refusal!.Message.Split("Choose from: ")[1].Split('.')[0].Split(", ");
        }

        var places = MapsIn(fund, Schemas.Read("fund")).ToList().ToLookup(place => place.Keys, place => place.Map);

        using var all = Assert.EnterMultipleScope();
        Assert.That(places, Has.Count.EqualTo(19));
        foreach (var place in places)
        {
            Assert.That(
                place.SelectMany(KnownIn).Distinct().ToList(),
                Is.EquivalentTo(place.Key.Select(key => key.Key)),
                place.Key.GetPath()
            );
        }
    }

    [Test]
    public void A_result_with_limits_fits_its_schema()
    {
        using var fund = FundOnDisk.CopyOf("mandate");
        fund.Run("2024-01").Expect(1);

        Assert.That(Schemas.Faults("result", fund.Result("2024-01")), Is.Empty);
    }

    private static IEnumerable<(JsonObject Map, JsonObject Keys)> MapsIn(JsonNode? value, JsonNode? schema) =>
        (value, schema) switch
        {
            (JsonArray list, JsonObject) => list.SelectMany(item => MapsIn(item, schema["items"])),
            (JsonObject map, JsonObject) when schema["properties"] is JsonObject keys => map.SelectMany(entry =>
                    MapsIn(entry.Value, keys[entry.Key])
                )
                .Prepend((map, keys)),
            (JsonObject map, JsonObject) => map.SelectMany(entry =>
                MapsIn(entry.Value, schema["additionalProperties"])
            ),
            _ => [],
        };
}
