using RidgeBench.Analysis.Runs;
using RidgeBench.Numerics;

namespace RidgeBench.Benchmarks.Cases;

internal enum Profile { Quick, Full }

/// <summary>Which cases to run. An empty list means the profile's own choice.</summary>
internal sealed record CaseSelection
{
    /// <summary>
    /// About a second on the plain loops. Unless it is named, a back end gets no case beyond its multiple of this.
    /// </summary>
    private const double ScalarFlops = 1e9;

    public Profile Profile { get; init; }

    public IReadOnlyList<string> Operations { get; init; } = [];

    public IReadOnlyList<(int N, int P)> Sizes { get; init; } = [];

    public IReadOnlyList<string> Backends { get; init; } = [];

    public IReadOnlyList<int> Threads { get; init; } = [];

    /// <summary>The name and shape of the user's file, which replaces the sizes.</summary>
    public (string Name, int N, int P)? Data { get; init; }

    public bool Peers { get; init; }

    /// <summary>Shard <c>Index</c> of <c>Count</c>, from 1.</summary>
    public (int Index, int Count)? Shard { get; init; }

    private bool IsChosen => Data is not null || Sizes.Count > 0;

    /// <summary>The cases in running order, with those that will be compared next to each other.</summary>
    public IReadOnlyList<CaseSpec> Cases()
    {
        // A back end that is asked for by name must be there.
        foreach (string name in Backends)
        {
            Numerics.Backends.Create(name, 1).Dispose();
        }

        var cases = Operation.All
            .Where(operation => (Operations.Count == 0 || Operations.Contains(operation.Name))
                && (Data is null || operation.TakesData))
            .SelectMany(CasesOf).DistinctBy(spec => spec.Id).ToList();
        if (cases.Count == 0)
        {
            throw new ArgumentException(Data is null
                ? "No case has these operations on these back ends."
                : "No case is left. With --data the operations are solve and cv, on the back ends that solve.");
        }

        // A shard holds all back ends of a problem, so that their ratios come from one machine.
        return Shard is var (index, count)
            ? [.. cases.GroupBy(spec => spec.Problem).Where((_, position) => position % count == index - 1)
                .SelectMany(group => group)]
            : cases;
    }

    private static double Budget(BackendInfo backend) =>
        ScalarFlops * (backend.Has(Abilities.Threads) ? 300 : backend.Name == "scalar" ? 1 : 2);

    private IEnumerable<CaseSpec> CasesOf(Operation operation)
    {
        IEnumerable<(int N, int P)> sizes = Data is { } data ? [(data.N, data.P)]
            : IsChosen ? Sizes
            : Profile == Profile.Quick ? operation.QuickSizes : [.. operation.QuickSizes, .. operation.MoreSizes];
        var scope = IsChosen ? Scope.Chosen : Profile == Profile.Quick ? Scope.Quick : Scope.Full;
        return
            from size in sizes
            from variant in operation.Variants(
                new CaseParameters { N = size.N, P = size.P, Threads = 1, Data = Data?.Name }, scope)
            from threads in ThreadCounts(variant)
            from spec in CasesOf(operation.Name, variant, threads)
            select spec;
    }

    private IEnumerable<int> ThreadCounts(Variant variant) => variant.OneThread ? [1]
        : Threads.Count > 0 ? Threads
        : variant.ShowsScaling ? [1, Environment.ProcessorCount] : [Environment.ProcessorCount];

    private IEnumerable<CaseSpec> CasesOf(string operation, Variant variant, int threads)
    {
        foreach (var backend in Numerics.Backends.All.Where(b => b.Has(variant.Needs) && (variant.OnlyOn ?? b.Name) == b.Name))
        {
            bool named = Backends.Contains(backend.Name), slow = !named && variant.Flops > Budget(backend);
            bool wanted = Backends.Count > 0 ? named : variant.Usually?.Contains(backend.Name) ?? true;
            if (wanted && (!slow || IsChosen))
            {
                string? skip = backend.Problem ?? variant.Problem
                    ?? (slow ? $"It would take long. Name it with --backend {backend.Name} to run it." : null);
                yield return new CaseSpec(operation, backend.Name,
                    variant.Parameters with { Threads = backend.Has(Abilities.Threads) ? threads : 1 }, skip);
            }
        }

        if (Peers && variant.Peer is { } peer)
        {
            yield return new CaseSpec(operation, peer, variant.Parameters with { Threads = threads }, variant.Problem);
        }
    }
}
