using System.Globalization;
using ExcelDataReader;
using Verifier.Core;

namespace Verifier.Intake.Grids;

/// <summary>A sheet of an xlsx, xlsb or xls workbook.</summary>
internal sealed class WorkbookGrid : SheetGrid
{
    private readonly IExcelDataReader reader;

    private WorkbookGrid(InputFile file, int sheet)
        : base(file.Name)
    {
        reader = Open(file);
        for (var passed = 0; passed < sheet; passed++)
        {
            Guard(File, reader.NextResult);
        }
    }

    public static IEnumerable<Sheet> Sheets(InputFile file, bool? countsFrom1904)
    {
        using var reader = Open(file);
        var sheets = new List<Sheet>();
        while (sheets.Count < reader.ResultsCount && (sheets.Count == 0 || Guard(file.Name, reader.NextResult)))
        {
            var index = sheets.Count;
            sheets.Add(new Sheet(reader.Name, $"Excel workbook, sheet \"{reader.Name}\"", () => new WorkbookGrid(file, index))
            {
                IsHidden = reader.VisibleState is "hidden" or "veryhidden",
                CountsFrom1904 = countsFrom1904,
            });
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
            throw new RefusalException(file, "The workbook is damaged or cut short.", "Fetch it again, or open it in Excel and save it anew.");
        }
    }

    private bool ReadRow()
    {
        if (!reader.Read())
        {
            return false;
        }

        StartRow(Line + 1);
        for (var column = 0; column < reader.FieldCount; column++)
        {
            switch (reader.GetValue(column))
            {
                case null:
                    break;
                case DateTime date:
                    Put(column, date.AddMilliseconds(500).ToString("yyyy-MM-dd", CultureInfo.InvariantCulture));
                    break;
                case var number and (double or int):
                    Put(column, Convert.ToDouble(number, CultureInfo.InvariantCulture), reader.GetNumberFormatString(column));
                    break;
                case var other:
                    Put(column, Convert.ToString(other, CultureInfo.InvariantCulture) ?? "");
                    break;
            }
        }

        return true;
    }
}
