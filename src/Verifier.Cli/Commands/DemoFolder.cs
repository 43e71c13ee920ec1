using Verifier.Core.Values;
using Verifier.Demo;
using Verifier.Workflow.Machine;
using Verifier.Workflow.Workspaces;

namespace Verifier.Cli.Commands;

internal static class DemoFolder
{
    /// <summary>Writes the sample fund, unless the folder holds someone's own.</summary>
    public static FundWorkspace Prepare(string folder, RunEnvironment environment)
    {
        var fundFile = Path.Combine(folder, DemoFund.FileName);
        if (File.Exists(fundFile) && new FundWorkspace(fundFile, null, environment).Settings.Fund.Name != DemoFund.Name)
        {
            throw new RefusalException(
                fundFile,
                "This is the file of another fund, and the demo would write over it.",
                "Name an empty folder."
            );
        }

        DemoFund.Write(folder);
        return new FundWorkspace(fundFile, null, environment);
    }
}
