using System.Globalization;
using ExcelDataReader;
using Verifier.Core.Values;
using Verifier.Intake.Files;
using Verifier.Intake.Grids;

namespace Verifier.Intake.Workbooks;

internal sealed class XlsFormat : ITableFormat
{
    public IReadOnlyList<string> Names => ["xls"];

    public bool IsReadOutOfOrder => true;

    /// <summary>A compound file, or the bare records that the oldest versions of Excel write.</summary>
    public bool Recognises(FileContent content) =>
        content.FirstBytes is [0xD0, 0xCF, 0x11, 0xE0, ..] or [0x09, 0 or 2 or 4 or 8, _, 0, 0, ..];

    public IEnumerable<Sheet> Sheets(FileContent content, char? separator) => XlsGrid.Sheets(content.File);
}

/// <summary>A sheet of a binary xls workbook.</summary>
internal sealed class XlsGrid : SheetGrid
{
    private readonly IExcelDataReader reader;
    private readonly IReadOnlyDictionary<(int Row, int Column), string> errors;
    private readonly Dictionary<string, NumberFormat> formats = [];

    private XlsGrid(InputFile file, int sheet, IReadOnlyDictionary<(int, int), string> errors)
        : base(file.Name)
    {
        reader = Open(file);
        this.errors = errors;
        for (var passed = 0; passed < sheet; passed++)
        {
            Guard(File, reader.NextResult);
        }
    }

    public static IEnumerable<Sheet> Sheets(InputFile file)
    {
        InputLimits.WholeSize.Check(file.Length, file.Name);
        using var reader = Open(file);
        InputLimits.Sheets.Check(reader.ResultsCount, file.Name);
        var errors = Guard(file.Name, () => XlsErrors.Of(file));
        var sheets = new List<Sheet>();
        while (sheets.Count < reader.ResultsCount && (sheets.Count == 0 || Guard(file.Name, reader.NextResult)))
        {
            var index = sheets.Count;
            var name = reader.Name ?? "";
            sheets.Add(
                new Sheet(name, $"Excel workbook, sheet \"{name}\"", () =>
                    new XlsGrid(file, index, errors.ElementAtOrDefault(index) ?? [])
                )
                {
                    IsHidden = reader.VisibleState is "hidden" or "veryhidden",
                }
            );
        }

        return sheets;
    }

    public override bool Next() => Guard(File, ReadRow);

    public override void Dispose() => reader.Dispose();

    private static IExcelDataReader Open(InputFile file)
    {
        System.Text.Encoding.RegisterProvider(System.Text.CodePagesEncodingProvider.Instance);
        var stream = file.Open();
        try
        {
            return Guard(file.Name, () => ExcelReaderFactory.CreateReader(stream));
        }
        catch
        {
            stream.Dispose();
            throw;
        }
    }

    // The library answers a damaged workbook with whatever exception its parser runs into.
    private static T Guard<T>(string file, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (ExcelDataReader.Exceptions.InvalidPasswordException)
        {
            throw new RefusalException(file, "The workbook is locked with a password.", "Save it without one.");
        }
        catch (Exception error) when (error is not RefusalException)
        {
            throw XlsxWorkbook.Damaged(file);
        }
    }

    private bool ReadRow()
    {
        if (!reader.Read())
        {
            return false;
        }

        StartSheetRow(Line + 1);
        for (var column = 0; column < reader.FieldCount; column++)
        {
            switch (reader.GetValue(column))
            {
                case null:
                    Put(column, errors.GetValueOrDefault((Line - 1, column), ""));
                    break;
                case DateTime date:
                    Put(column, date.AddMilliseconds(500).ToString("yyyy-MM-dd", CultureInfo.InvariantCulture));
                    break;
                case var number and (double or int):
                    Put(
                        column,
                        Convert.ToDouble(number, CultureInfo.InvariantCulture),
                        FormatOf(reader.GetNumberFormatString(column) ?? "")
                    );
                    break;
                case var other:
                    Put(column, Convert.ToString(other, CultureInfo.InvariantCulture) ?? "");
                    break;
            }
        }

        return true;
    }

    private NumberFormat FormatOf(string code) =>
        formats.TryGetValue(code, out var known) ? known : formats[code] = new NumberFormat(code);
}
