using System.Globalization;
using Verifier.Benchmarks;

// Run from the repository's root. The arguments are the parts to time, and optionally a number of positions.
var positions = args.Where(word => word.All(char.IsAsciiDigit))
    .Select(word => int.Parse(word, CultureInfo.InvariantCulture))
    .FirstOrDefault(1_000_000);
var parts = new Dictionary<string, Action<Trials>>
{
    ["peer"] = trials => trials.AgainstPeer(),
    ["wrong-rate"] = trials => trials.WrongRate(),
    ["tenfold"] = trials => trials.Tenfold(),
    ["ledger"] = trials => trials.LongLedger(),
    ["limits"] = trials => new LimitTrials(trials.Tool, trials.Folder).Run(),
    ["desk"] = trials => new DeskTrials(trials.Tool, trials.Folder).Run(),
    ["analysis"] = trials => AnalysisTrials.Run(trials.Folder),
};
var wanted = args.Where(word => !word.All(char.IsAsciiDigit)).DefaultIfEmpty("").ToList();
if (!File.Exists("Verifier.sln") || wanted.Any(name => name.Length > 0 && !parts.ContainsKey(name)))
{
    Console.Error.WriteLine(
        "From the repository's root: dotnet run -c Release --project tests/Verifier.Benchmarks -- [POSITIONS] "
            + $"[{string.Join('|', parts.Keys)}]..."
    );
    return 2;
}

var folder = Directory.CreateTempSubdirectory("verifier-benchmarks-");
try
{
    var all = new Trials(folder.FullName, positions);
    parts.Where(part => wanted is [""] || wanted.Contains(part.Key)).ToList().ForEach(part => part.Value(all));
    return 0;
}
finally
{
    folder.Delete(recursive: true);
}
