using Verifier.Core.Values;
using Verifier.Demo;
using Verifier.Workflow.Machine;
using Verifier.Workflow.Workspaces;

namespace Verifier.Cli.Commands;

internal static class DemoFolder
{
    /// <summary>
    /// The desk's demo needs a month that waits, and the plain demo has released them all. So where that has been run,
    /// this one gets a folder inside it.
    /// </summary>
    public static FundWorkspace PrepareForDesk(string folder, RunEnvironment environment)
    {
        var fundFile = Path.Combine(folder, DemoFund.FileName);
        var hasPlainDemo =
            File.Exists(fundFile)
            && new FundWorkspace(fundFile, null, environment).Settings
                is { Fund.Name: DemoFund.Name, NeedsApproval: false };
        return Prepare(hasPlainDemo ? Path.Combine(folder, "desk") : folder, environment, hasSignOff: true);
    }

    /// <summary>Writes the sample fund, unless the folder holds someone's own.</summary>
    public static FundWorkspace Prepare(string folder, RunEnvironment environment, bool hasSignOff = false)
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

        DemoFund.Write(folder, hasSignOff);
        return new FundWorkspace(fundFile, null, environment);
    }
}
