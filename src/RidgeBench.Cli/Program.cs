using System.CommandLine;
using System.Text;
using RidgeBench.Cli;
using RidgeBench.Cli.Commands;

Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);

var root = new RootCommand("Times and checks exact and sketched ridge regression.")
{
    new RunCommand(),
    new DoctorCommand(),
    new WorkerCommand(),
    new MpiRankCommand(),

    new FitCommand(),

    new TheoryCommand(),
    new VerifyCommand(),

    new ComplexityCommand(),

    new CompareCommand(),
    new GateCommand(),
    new HistoryCommand(),

    new ReportCommand(),
};
return CommandRunner.Run(root, args);
