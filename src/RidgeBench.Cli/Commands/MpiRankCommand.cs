using System.CommandLine;
using RidgeBench.Benchmarks.Scaling;

namespace RidgeBench.Cli.Commands;

/// <summary>For each launch of a scaling case, mpirun starts the tool with this command.</summary>
internal sealed class MpiRankCommand : Command
{
    public MpiRankCommand()
        : base(MpiJob.Command)
    {
        var request = new Argument<string>("REQUEST");
        Add(request);
        Hidden = true;
        SetAction(arguments => MpiJob.Serve(arguments.GetRequiredValue(request), Console.Out, Terminal.Notice));
    }
}
