using System.Collections;
using System.Reflection;
using Verifier.Core;
using Verifier.Core.Benchmarks;
using Verifier.Core.Books;
using Verifier.Core.Results;
using Verifier.Core.Review;
using Verifier.Ledger;

namespace Verifier.Tests.Ledger;

internal sealed class LedgerJsonTests
{
    private int made;

    [Test]
    public void Names_codes_dates_and_scales_are_written_plainly()
    {
        var lead = new Lead(Cause.StalePrice, "015140", "", "Ålesund & Co", new LocalDate(2024, 2, 29), 1.50m, -0.000m);

        Assert.That(
            LedgerJson.Write(lead),
            Is.EqualTo(
                """{"cause":"stale-price","account":"015140","security":"","name":"Ålesund & Co","date":"2024-02-29","amount":1.50,"effect_bp":0.000}"""));
        Assert.That(LedgerJson.Read<Lead>(LedgerJson.Write(lead)).Amount.Scale, Is.EqualTo(2));
    }

    [Test]
    public void What_can_be_computed_is_left_out()
    {
        Assert.That(LedgerJson.Write(new Check(Control.Return, "equity", CheckStatus.Agreed)), Does.Not.Contain("\"id\"").And.Not.Contain("basis_points"));
        Assert.That(LedgerJson.Write(new Verifier.Core.Funds.Benchmark("fund", Verifier.Core.Funds.Rebalance.Drift, [])), Does.Not.Contain("components"));
    }

    [Test]
    public void Keys_of_dictionaries_and_members_of_anonymous_types_are_kept()
    {
        var json = LedgerJson.Write(new { ByMonth = new Dictionary<YearMonth, Dictionary<string, int>> { [new(2024, 2)] = new() { ["EqUsd"] = 1 } } });

        Assert.That(json, Is.EqualTo("""{"by_month":{"2024-02":{"EqUsd":1}}}"""));
    }

    [TestCase("null")]
    [TestCase("""{"opening":"2024-02-30"}""")]
    [TestCase("""{"opening":5}""")]
    public void A_record_that_cannot_be_read_is_a_store_failure(string json) =>
        Assert.That(() => LedgerJson.Read<Span>(json), Throws.TypeOf<LedgerException>());

    [Test]
    public void Every_member_of_the_kept_records_comes_back([Values] bool withNulls)
    {
        RoundTrip<Findings>(withNulls);
        RoundTrip<TrackedBreak>(withNulls);
        RoundTrip<Restatement>(withNulls);
        RoundTrip<ReviewedWorkbook>(withNulls);
        RoundTrip<DriftedWeights>(withNulls);
        RoundTrip<Edition>(withNulls);
    }

    private void RoundTrip<T>(bool withNulls)
    {
        var original = (T)Make(typeof(T), withNulls)!;
        var bytes = LedgerJson.WriteBytes(original);
        var back = LedgerJson.Read<T>(bytes);

        Assert.That(back, Is.EqualTo(original).UsingPropertiesComparer());
        Assert.That(Members(back), Is.EqualTo(Members(original)));
    }

    /// <summary>Every leaf, read by reflection and not by the serializer, with each decimal's scale.</summary>
    private static IEnumerable<string> Members(object? value) => value switch
    {
        null => ["null"],
        decimal number => [Say.Plain(number)],
        IEnumerable items and not string => items.Cast<object>().SelectMany(Members),
        not Enum when value.GetType().Assembly == typeof(Findings).Assembly =>
            value.GetType().GetFields(BindingFlags.Instance | BindingFlags.NonPublic).SelectMany(field => Members(field.GetValue(value))),
        _ => [value.ToString()!],
    };

    /// <summary>Fills every member with a value of its own, so that members added later are tested too.</summary>
    private object? Make(Type type, bool withNulls)
    {
        var n = ++made;
        if (Nullable.GetUnderlyingType(type) is { } inner)
        {
            return withNulls ? null : Make(inner, withNulls);
        }

        object[] leaves = [$"tëxt \"{n}\"\n", n, (long)n, n + 0.10m, n + 0.1, true, new LocalDate(2024, 1, 1).PlusDays(n), new YearMonth(2024, 2), Instant.FromUnixTimeTicks(n)];
        if (leaves.FirstOrDefault(leaf => leaf.GetType() == type) is { } found)
        {
            return found;
        }

        if (type.IsEnum)
        {
            return Enum.GetValues(type).Cast<object>().Last();
        }

        if (type.IsInterface && type.GenericTypeArguments is var arguments)
        {
            var collection = Activator.CreateInstance((arguments.Length == 1 ? typeof(List<>) : typeof(Dictionary<,>)).MakeGenericType(arguments))!;
            collection.GetType().GetMethod("Add")!.Invoke(collection, [.. arguments.Select(argument => Make(argument, withNulls))]);
            return collection;
        }

        var constructor = type.GetConstructors().Single();
        var record = constructor.Invoke([.. constructor.GetParameters().Select(parameter => Make(parameter.ParameterType, withNulls))]);
        foreach (var property in type.GetProperties().Where(property => property.CanWrite && constructor.GetParameters().All(one => one.Name != property.Name)))
        {
            property.SetValue(record, Make(property.PropertyType, withNulls));
        }

        return record;
    }
}
