using Verifier.Formatting;
using Verifier.Intake.Files;
using Verifier.Intake.Tables;

namespace Verifier.Intake.Books;

/// <summary>
/// For figures of which there can be only one: the same twice counts once, and two that differ are a fault.
/// </summary>
internal sealed class Repeats(Table table)
{
    private readonly Dictionary<object, (int Line, decimal Value)> seen = [];

    public bool IsNew(object key, decimal value, string what, string remedy = Remedies.AskAgain)
    {
        if (seen.TryAdd(key, (table.Line, value)))
        {
            InputLimits.Records.Check(seen.Count, table.Log.File, table.Line);
            return true;
        }

        var first = seen[key];
        if (first.Value == value)
        {
            table.Log.Skip(table.Line, "a repeat of an earlier line");
        }
        else
        {
            table.Fault(
                null,
                $"This gives {Display.Number(value)} for {what}, "
                    + $"and line {first.Line} gives {Display.Number(first.Value)}.",
                remedy
            );
        }

        return false;
    }
}
