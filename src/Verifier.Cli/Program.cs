using Verifier.Cli;
using Verifier.Workflow;

Console.OutputEncoding = new System.Text.UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
HugePages.UseWhereOffered();
return CommandLine.Run(args, Terminal.Real());
