using RidgeBench.Analysis.Runs;
using RidgeBench.Numerics;

namespace RidgeBench.Benchmarks.Cases;

/// <summary>
/// One way to run an operation at a size, on the back ends that have the <c>Needs</c>, or on <c>OnlyOn</c> alone.
/// <c>Flops</c> estimates whether a slow back end can afford it.
/// </summary>
internal sealed record Variant(CaseParameters Parameters, Abilities Needs, double Flops = 0)
{
    public string? OnlyOn { get; init; }

    /// <summary>The back ends on which it runs unless the user names others; null for all.</summary>
    public IReadOnlyList<string>? Usually { get; init; }

    public bool OneThread { get; init; }

    /// <summary>Whether it runs on one thread as well as on all, unless the user gives the counts.</summary>
    public bool ShowsScaling { get; init; }

    /// <summary>The peer that does the same, under <c>--peers</c>.</summary>
    public string? Peer { get; init; }

    /// <summary>Why it cannot run here, on any back end.</summary>
    public string? Problem { get; init; }
}

/// <summary>What the list of variants is for.</summary>
internal enum Scope
{
    Quick,
    Full,

    /// <summary>A size or a file that the user gave.</summary>
    Chosen,
}

/// <summary>A kind of benchmark case: its built-in sizes, its variants at a size, and how to make its workload.</summary>
internal sealed record Operation(
    string Name,
    (int N, int P)[] QuickSizes,
    (int N, int P)[] MoreSizes,
    Func<CaseParameters, Scope, IEnumerable<Variant>> Variants,
    Func<CaseSpec, Inputs, Workload> Create)
{
    /// <summary>The sizes on which every back end and every variant runs.</summary>
    public static readonly (int N, int P)[] Small = [(1024, 128), (128, 1024)];

    public static readonly (int N, int P)[] Large = [(16384, 1024), (1024, 16384)];

    public static IReadOnlyList<Operation> All =>
    [
        PeakCase.Operation,
        CopyCase.Operation,
        GramCase.Operation,
        CholeskyCase.Operation,
        HadamardCase.Operation,
        NormalCase.Operation,
        SketchCase.Operation,
        SolveCase.Operation,
        ValidationCase.Operation,
        InteropCase.Operation,
    ];

    /// <summary>Whether it runs on the user's data.</summary>
    public bool TakesData { get; init; }

    public static bool IsSmall(CaseParameters size) => (long)size.N * size.P <= 1 << 18;

    public static Workload Prepare(CaseSpec spec, Inputs inputs) =>
        All.Single(operation => operation.Name == spec.Operation).Create(spec, inputs);
}
