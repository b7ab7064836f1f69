using System.CommandLine;
using RidgeBench.Benchmarks.Scaling;
using RidgeBench.Numerics.Native;

namespace RidgeBench.Cli;

/// <summary>The options of <c>run</c> that ask for scaling over MPI ranks.</summary>
internal sealed class ScalingArguments
{
    private readonly Option<bool> mpi = new("--mpi")
    {
        Description = "Time strong and weak scaling over MPI ranks. Other cases then run only where --only names them.",
    };

    private readonly Option<string> ranks =
        new("--ranks") { HelpName = "K,…", Description = "For --mpi. Default: 1, 2, 4, … up to the cores." };

    public void AddTo(Command command) => Array.ForEach<Option>([mpi, ranks], command.Add);

    /// <summary>The options that the user gave, as arguments that give them again.</summary>
    public string[] Given(ParseResult arguments) => arguments.Given(mpi, ranks);

    /// <summary>The selection with its scaling cases, where they are asked for.</summary>
    public SelectedCases Extend(ParseResult arguments, SelectedCases selected)
    {
        int[] counts =
            [.. Values.List(arguments.GetValue(ranks)).Select(count => Values.Count(ranks.Name, count)).Distinct().Order()];
        var selection = selected.Selection;
        if (!arguments.GetValue(mpi))
        {
            return counts.Length == 0 ? selected : throw new ArgumentException("--ranks needs --mpi.");
        }

        if (MpiJob.IsInside || selection.Data is not null || selection.Shard is not null)
        {
            throw new ArgumentException(MpiJob.IsInside
                ? "'run --mpi' calls mpirun itself, for each number of ranks. Start it without mpirun, and give --ranks 1,2,4."
                : "--mpi times synthetic problems in one run, so it goes with neither --data nor --shard.");
        }

        var scaling = Mpi.Shim.Problem is { } problem
            ? throw new DllNotFoundException(problem)
            : ScalingCases.Of(selection, counts.Length > 0 ? counts : ScalingCases.UsualRanks).DistinctBy(spec => spec.Id);
        return selected with { Cases = [.. selection.Operations.Count > 0 ? selected.Cases : [], .. scaling] };
    }
}
