using System.Text;
using Verifier.Core.Values;
using Verifier.Intake.Files;
using Verifier.Intake.Grids;
using Verifier.Intake.Statements.Banks;
using Verifier.Intake.Statements.Positions;
using Verifier.Intake.Statements.Postings;
using Verifier.Intake.Statements.Syntax;
using Verifier.Intake.Workbooks;

namespace Verifier.Intake.Formats;

/// <summary>Every format that a file may have.</summary>
internal static class FileFormats
{
    private const int MostPackings = 3;

    /// <summary>The first that recognises a file has it, so a narrower format stands before a wider one.</summary>
    public static IReadOnlyList<IFileFormat> All { get; } =
    [
        new XlsFormat(),
        new XlsxFormat(),
        new OfxFormat(),
        new XmlWorkbookFormat(),
        new WebPageFormat(),
        new Semt017Format(),
        new Camt053Format(),
        new NPortFormat(),
        new Form13FFormat(),
        new FundsXmlFormat(),
        new FlexXmlFormat(),
        new SemtFormat(),
        new Bai2Format(),
        new Mt536Format(),
        new Mt535Format(),
        new Mt940Format(),
        new OtherSwiftFormat(),
        new TextFormat(),
    ];

    /// <summary>Takes off any packing, and finds the format of what is inside.</summary>
    public static RecognisedFile Recognise(InputFile file, Encoding? encoding)
    {
        InputLimits.FileSize.Check(file.Length, file.Name);
        for (var packings = 0; packings <= MostPackings; packings++)
        {
            var content = new FileContent(file, encoding);

            // An archive is read out of order, which a stream that is being unpacked does not allow.
            var isBeingUnpacked = packings > 0;
            if (isBeingUnpacked && content.IsArchive)
            {
                content = content.InMemory();
            }

            if (FormatOf(content) is { } format)
            {
                var needsMemory = isBeingUnpacked && format is ITableFormat { IsReadOutOfOrder: true };
                return new RecognisedFile(needsMemory ? content.InMemory() : content, format);
            }

            if (!content.IsArchive)
            {
                throw content.Unreadable();
            }

            file = content.IsZip ? Archives.Unzip(content.File) : Archives.Gunzip(content.File);
        }

        throw new RefusalException(
            file.Name,
            $"The file is packed more than the limit of {MostPackings} times over.",
            "Unpack it first."
        );
    }

    private static IFileFormat? FormatOf(FileContent content)
    {
        var first = All.FirstOrDefault(format => format.Recognises(content));

        // One XML file may have messages of several formats, and then its first message decides.
        return first is XmlFormat ? All.OfType<XmlFormat>().MinBy(format => format.PlaceOfRoot(content)) : first;
    }
}
