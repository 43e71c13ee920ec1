using System.CommandLine;
using Verifier.Cli.Printing;
using Verifier.Core.Funds;
using Verifier.Core.Values;
using Verifier.Formatting;
using Verifier.Intake;
using Verifier.Reports.Data;
using Verifier.Workflow;
using Verifier.Workflow.Machine;

namespace Verifier.Cli.Commands;

internal static class ReadCommand
{
    private const int FirstRows = 5,
        MostSkipsShown = 40;

    public static Command Create(Terminal terminal)
    {
        var file = new Argument<string>("FILE") { Description = "The file to read." };
        var kind = new Option<string>("--kind")
        {
            Description = "What the file holds.",
            Required = true,
        }.AcceptOnlyFromAmong([.. ReadFile.Kinds.Select(known => known.Code())]);
        var currency = Options.Of<string?>(
            "--base",
            "CCY",
            "The base currency: picks a column of values, and crosses rates to it."
        );
        var format = new Option<string?>("--format")
        {
            Description = "csv prints every record in the standard columns.",
        }.AcceptOnlyFromAmong("text", "csv");
        var layout = Options.Of<string?>("--layout", "LAYOUT", "A built-in layout's name, or a .yaml file.");
        var draft = Options.Of<string?>("--write-layout", "FILE.yaml", "Write a starting layout for this file.");
        var command = new Command(
            "read",
            FundCommand.Describe("Shows how a file is understood.", "read custodian.xlsx --kind holdings")
        )
        {
            file,
            kind,
            currency,
            format,
            layout,
            draft,
        };
        command.SetAction(parsed =>
        {
            var path = parsed.GetRequiredValue(file);
            var what = Codes.Parse<InputKind>(parsed.GetRequiredValue(kind)).GetValueOrDefault();
            if (parsed.GetValue(draft) is { } target)
            {
                ReadFile.WriteLayout(path, what, target);
                var trial = $"verifier read {path} --kind {what.Code()} --layout {target}";
                terminal.WriteLine($"Written: {target}\nEdit it, and try it with: {trial}");
                return ExitCode.Fine;
            }

            var reading = ReadFile.Run(
                path,
                what,
                parsed.GetValue(currency)?.ToUpperInvariant(),
                UserFiles.Layout(parsed.GetValue(layout))
            );
            if (parsed.GetValue(format) == "csv")
            {
                CsvFile.Write(terminal.Out, ReadFile.Rows(reading.Book));
                terminal.Complain([.. reading.Book.Remarks, .. Skips(reading)]);
            }
            else
            {
                Print(terminal, reading);
            }

            return ExitCode.Fine;
        });
        return command;
    }

    private static void Print(Terminal terminal, Reading reading)
    {
        var book = reading.Book;
        var byLayout = reading.Layout.Length > 0 ? $", by the layout {reading.Layout}" : "";
        terminal.WriteLine($"{book.File}: {reading.Format}{byLayout}\n");
        if (reading.Columns.Count > 0)
        {
            terminal.Table(
                ["Column", "From", "Read as"],
                reading.Columns.Select(column => new[] { column.Name, column.From, column.Convention })
            );
            terminal.WriteLine(reading.Unread.Count > 0 ? $"Not read: {Display.List(reading.Unread, most: 20)}\n" : "");
        }

        var rows = ReadFile.Rows(book).Take(FirstRows + 1).ToList();
        var filled = Enumerable
            .Range(0, rows[0].Length)
            .Where(column => rows.Skip(1).Any(row => row[column].Length > 0))
            .ToList();
        if (filled.Count > 0)
        {
            // A record is wider than a screen, so each stands as a column.
            terminal.Table(
                ["First rows", .. rows.Skip(1).Select(_ => "")],
                filled.Select(column => rows.Select(row => row[column]).ToArray())
            );
        }

        var sum = book.Total is { } total ? $"{reading.ValueCurrency} {Display.Amount(total)}".Trim() : null;
        var records = Display.Count(book.Count, "record");
        terminal.WriteLine(sum is null ? $"\n{records}." : $"\n{records}, adding up to {sum}.");
        Skips(reading).ToList().ForEach(terminal.WriteLine);
        terminal.Note(book.Remarks);
    }

    private static IEnumerable<string> Skips(Reading reading)
    {
        foreach (var same in reading.Skipped.GroupBy(lines => lines.Reason))
        {
            var ranges = same.Select(lines =>
                lines.First == lines.Last ? $"{lines.First}" : $"{lines.First}-{lines.Last}"
            );
            yield return $"Skipped line {Display.List(ranges, MostSkipsShown)}: {same.Key}.";
        }
    }
}
