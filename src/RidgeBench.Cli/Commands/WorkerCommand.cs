using System.CommandLine;
using System.Text;
using RidgeBench.Benchmarks.Launching;

namespace RidgeBench.Cli.Commands;

/// <summary>The tool starts itself with this command for each launch.</summary>
internal sealed class WorkerCommand : Command
{
    public WorkerCommand()
        : base(Worker.Command)
    {
        Hidden = true;
        SetAction(_ =>
        {
            using var input = new StreamReader(Console.OpenStandardInput(), Encoding.UTF8);
            Worker.Serve(input, Console.Out);
        });
    }
}
