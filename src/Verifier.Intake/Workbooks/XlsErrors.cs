using Verifier.Intake.Files;
using Verifier.Intake.Grids;
using static System.Buffers.Binary.BinaryPrimitives;

namespace Verifier.Intake.Workbooks;

/// <summary>
/// Finds the error cells of an xls workbook, which the library gives as empty. The records are those of [MS-XLS].
/// </summary>
internal static class XlsErrors
{
    private const int Formula = 0x0006;
    private const int EndOfPart = 0x000A;
    private const int SheetEntry = 0x0085;
    private const int BoolOrError = 0x0205;
    private const int StartOfPart = 0x0809;

    /// <summary>For each worksheet in order, the errors by row and column, both from zero.</summary>
    public static List<Dictionary<(int Row, int Column), string>> Of(InputFile file)
    {
        var content = CompoundFile.Stream(file, "Workbook") ?? CompoundFile.Stream(file, "Book") ?? [];
        return
        [
            .. from record in Records(content, 0)
            where record.Type == SheetEntry && record.Length >= 6 && content[record.Start + 5] == 0
            select ErrorsFrom(content, ReadInt32LittleEndian(content.AsSpan(record.Start))),
        ];
    }

    private static Dictionary<(int, int), string> ErrorsFrom(byte[] content, int sheetStart)
    {
        var errors = new Dictionary<(int, int), string>();
        foreach (var (type, start, length) in Records(content, sheetStart))
        {
            var cell = content.AsSpan(start, length);
            byte? code = (type, length) switch
            {
                (BoolOrError, >= 8) when cell[7] == 1 => cell[6],
                (Formula, >= 14) when cell[6] == 2 && cell[12] == 0xFF && cell[13] == 0xFF => cell[8],
                _ => null,
            };
            if (code is { } error)
            {
                errors[(ReadUInt16LittleEndian(cell), ReadUInt16LittleEndian(cell[2..]))] = Name(error);
            }
        }

        return errors;
    }

    // A chart is a part inside its sheet's part.
    private static IEnumerable<(int Type, int Start, int Length)> Records(byte[] content, int at)
    {
        var depth = 0;
        while (at >= 0 && at <= content.Length - 4)
        {
            int type = ReadUInt16LittleEndian(content.AsSpan(at)),
                length = ReadUInt16LittleEndian(content.AsSpan(at + 2));
            depth += type switch
            {
                StartOfPart => 1,
                EndOfPart => -1,
                _ => 0,
            };
            if (depth <= 0 || at + 4 + length > content.Length)
            {
                yield break;
            }

            if (depth == 1)
            {
                yield return (type, at + 4, length);
            }

            at += 4 + length;
        }
    }

    private static string Name(byte code) =>
        code switch
        {
            0x00 => "#NULL!",
            0x07 => "#DIV/0!",
            0x0F => "#VALUE!",
            0x17 => "#REF!",
            0x1D => "#NAME?",
            0x24 => "#NUM!",
            0x2A => CellErrors.NotAvailable,
            _ => "#ERROR!",
        };
}
