using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.Metadata.Ecma335;
using System.Reflection.PortableExecutable;
using System.Text.RegularExpressions;
using Verifier.Core.Results;

namespace Verifier.Tests.Architecture;

/// <summary>What Core leaves to others: sentences, files, the clock and the operating system.</summary>
internal sealed partial class CoreTests
{
    private static readonly Assembly Core = typeof(Findings).Assembly;

    /// <summary>
    /// Names and labels in released results, hashed spellings that nobody sees, and a fault of the program's own.
    /// </summary>
    private static readonly string[] NoSentences =
    [
        "not in the parent index",
        "Forecast growth, long term",
        "The market's log is closed.",
        " in the benchmark's holdings",
        "holdings of its base, which is nothing",
        "holdings of its kind",
        "the benchmark's holdings and the securities' past returns",
        " dates that all holdings share (",
    ];

    [Test]
    public void Core_has_no_sentence()
    {
        var texts = Read(metadata => TextsIn(metadata).ToList());

        using var all = Assert.EnterMultipleScope();
        Assert.That(texts, Does.Contain("market_cap"));
        Assert.That(texts.Where(text => FourWords().IsMatch(text)).Except(NoSentences), Is.Empty);
    }

    [Test]
    public void Core_touches_no_file_clock_or_system_call()
    {
        var types = Read(metadata =>
            metadata.TypeReferences.Select(type => metadata.GetString(metadata.GetTypeReference(type).Name)).ToList()
        );
        var methods = Core.GetTypes()
            .SelectMany(type => type.GetMethods(BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic));

        using var all = Assert.EnterMultipleScope();
        Assert.That(
            types.Intersect(["File", "Directory", "Stream", "Console", "DateTime", "SystemClock", "OperatingSystem"]),
            Is.Empty
        );
        Assert.That(methods.Where(method => method.Attributes.HasFlag(MethodAttributes.PinvokeImpl)), Is.Empty);
    }

    private static T Read<T>(Func<MetadataReader, T> read)
    {
        using var file = new PEReader(File.OpenRead(Core.Location));
        return read(file.GetMetadataReader());
    }

    private static IEnumerable<string> TextsIn(MetadataReader metadata)
    {
        for (var text = MetadataTokens.UserStringHandle(1); !text.IsNil; text = metadata.GetNextHandle(text))
        {
            yield return metadata.GetUserString(text);
        }
    }

    [GeneratedRegex("[A-Za-z']+,? ([a-z']+,? ){2}[a-z']+")]
    private static partial Regex FourWords();
}
