using Verifier.Cli;
using Verifier.Cli.Printing;
using Verifier.Workflow.Machine;

Console.OutputEncoding = new System.Text.UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
HugePages.UseWhereOffered();
return CommandLine.Run(args, Terminal.Real());
