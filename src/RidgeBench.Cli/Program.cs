using System.CommandLine;
using System.Text;
using RidgeBench.Cli;

Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);

var root = new RootCommand("Times and checks exact and sketched ridge regression.")
{
    // run

    // fit

    // theory, verify

    // complexity, plan

    // compare, gate, history

    // report
};
return CommandRunner.Run(root, args);
