using System.Globalization;
using System.Text;
using Verifier.Core.Arrays;
using Verifier.Core.Funds;
using Verifier.Core.Values;
using Verifier.Intake;
using Verifier.Intake.Books;
using Verifier.Intake.Files;
using Verifier.Intake.Layouts;
using Verifier.Workflow;

namespace Verifier.Tests.Support;

/// <summary>Reads one file as <c>verifier read --base NOK</c> does.</summary>
internal static class Readings
{
    public static Reading Read(
        byte[] content,
        InputKind kind = InputKind.Holdings,
        string? layout = null,
        string name = "file.csv"
    ) =>
        BookReader.Read(
            InputFile.FromBytes(name, content),
            new ReadOptions(new Source(Party.Custodian, "north", kind), new Symbols())
            {
                BaseCurrency = "NOK",
                Layout = layout is null ? null : LayoutReader.Parse("own.yaml", Encoding.UTF8.GetBytes(layout)),
            }
        );

    public static Reading Read(string text, InputKind kind = InputKind.Holdings, string? layout = null) =>
        Read(Encoding.UTF8.GetBytes(text), kind, layout);

    public static string Refusal(byte[] content, InputKind kind = InputKind.Holdings, string? layout = null) =>
        Assert.Throws<RefusalException>(() => Read(content, kind, layout))!.Message;

    public static string Refusal(string text, InputKind kind = InputKind.Holdings, string? layout = null) =>
        Refusal(Encoding.UTF8.GetBytes(text), kind, layout);

    /// <summary>The named standard columns of each record, as <c>verifier read</c> prints them.</summary>
    public static string Cells(Reading reading, string columns) => Joined(reading, columns, cell => cell);

    /// <summary>The same without trailing zeros, and with a dash for an empty cell.</summary>
    public static string Figures(Reading reading, string columns) => Joined(reading, columns, cell => cell.Length == 0
                ? "-"
            : cell.Contains('.', StringComparison.Ordinal)
            && decimal.TryParse(cell, CultureInfo.InvariantCulture, out _)
                ? cell.TrimEnd('0').TrimEnd('.')
            : cell);

    private static string Joined(Reading reading, string columns, Func<string, string> show)
    {
        var rows = ReadFile.Rows(reading.Book).ToList();
        return string.Join(
            " | ",
            rows.Skip(1)
                .Select(row =>
                    string.Join(' ', columns.Split(' ').Select(column => show(row[Array.IndexOf(rows[0], column)])))
                )
        );
    }
}
