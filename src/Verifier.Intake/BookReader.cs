using System.Text.RegularExpressions;
using Verifier.Core.Values;
using Verifier.Intake.Books;
using Verifier.Intake.Files;
using Verifier.Intake.Formats;
using Verifier.Intake.Statements;

namespace Verifier.Intake;

/// <summary>Turns one party's file into a book, or refuses it with every fault.</summary>
internal static class BookReader
{
    public static Reading Read(InputFile file, ReadOptions options)
    {
        try
        {
            var input = FileFormats.Recognise(file, options.Layout?.Encoding);
            return input.Format switch
            {
                IStatementFormat format => StatementBook.Read(input.Content, format, options),
                OtherSwiftFormat => throw OtherSwiftFormat.Refusal(input.Content),
                _ => TableBook.Read(input, options),
            };
        }
        catch (OverflowException)
        {
            throw new RefusalException(
                file.Name,
                "Its figures are too large to be real.",
                "Check the scale of its columns."
            );
        }
        catch (RegexMatchTimeoutException slow)
        {
            throw new RefusalException(
                file.Name,
                $"The layout's pattern /{slow.Pattern}/ takes too long on it.",
                "Write a simpler pattern."
            );
        }
        catch (OutOfMemoryException)
        {
            // The limits are for one file, and several may be read side by side.
            throw new RefusalException(
                file.Name,
                "The file is over the limit of the memory that is left.",
                "Give Verifier more memory."
            );
        }
    }
}
