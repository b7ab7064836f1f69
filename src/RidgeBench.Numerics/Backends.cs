using RidgeBench.Numerics.Fftw;
using RidgeBench.Numerics.MathNetProvider;
using RidgeBench.Numerics.Native;
using RidgeBench.Numerics.OpenBlas;
using RidgeBench.Numerics.Scalar;
using RidgeBench.Numerics.Simd;
using RidgeBench.Numerics.Tensors;
using RidgeBench.Numerics.Threading;

namespace RidgeBench.Numerics;

/// <summary>What a back end does with its own code. Only that is timed under its name.</summary>
[Flags]
internal enum Abilities
{
    /// <summary>Products, Cholesky factors and solves, and so every estimator.</summary>
    Algebra = 1,
    Hadamard = 2,
    Cosine = 4,
    Normals = 8,

    /// <summary>Sparse products and plain sampling.</summary>
    Scatter = 16,
    Threads = 32,
}

internal sealed record BackendInfo(string Name, Abilities Abilities, Func<int, Backend> Factory, params NativeDependency[] Needs)
{
    public bool Solves => Has(Abilities.Algebra);

    /// <summary>Why it cannot run here, and how to mend that; null where it can.</summary>
    public string? Problem => Needs.Select(library => library.Problem).FirstOrDefault(problem => problem is not null);

    public bool Has(Abilities wanted) => (Abilities & wanted) == wanted;
}

/// <summary>The list of back ends.</summary>
internal static class Backends
{
    public const string Default = "simd";
    public const int MaxThreads = 1024;

    public static IReadOnlyList<BackendInfo> All { get; } =
    [
        new(Default, Abilities.Algebra | Abilities.Hadamard | Abilities.Normals | Abilities.Scatter | Abilities.Threads,
            threads => SimdBackend.Create(new Team(threads), new Workspace(), VectorWidth.Current)),
        new("tensors", Abilities.Algebra | Abilities.Hadamard | Abilities.Normals, _ => new TensorsBackend()),
        new("openblas", Abilities.Algebra | Abilities.Threads, threads => new OpenBlasBackend(threads), NativeLibraries.OpenBlas),
        new("mathnet", Abilities.Algebra | Abilities.Threads, threads => new MathNetBackend(threads),
            NativeLibraries.OpenBlas, NativeLibraries.MathNetShim),
        new("fftw", Abilities.Hadamard | Abilities.Cosine | Abilities.Threads, threads => new FftwBackend(threads),
            NativeLibraries.Fftw),
        new("scalar", Abilities.Algebra | Abilities.Hadamard | Abilities.Normals, _ => new ScalarBackend()),
    ];

    public static IReadOnlyList<string> Names { get; } = [.. All.Select(backend => backend.Name)];

    public static BackendInfo Find(string name) =>
        All.FirstOrDefault(backend => backend.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
        ?? throw new ArgumentException($"There is no back end '{name}'. The back ends are {string.Join(", ", Names)}.");

    /// <summary>
    /// The back end of this name, never another in its place. Threads default to the cores that the process may use.
    /// </summary>
    /// <exception cref="DllNotFoundException">Its library cannot be loaded.</exception>
    public static Backend Create(string name = Default, int? threads = null)
    {
        var info = Find(name);
        int count = CheckThreads(threads ?? Math.Min(Environment.ProcessorCount, MaxThreads));
        return info.Problem is { } problem
            ? throw new DllNotFoundException($"The {info.Name} back end cannot run. {problem}")
            : info.Factory(count);
    }

    public static int CheckThreads(int threads) => threads is >= 1 and <= MaxThreads
        ? threads
        : throw new ArgumentException($"The number of threads must be from 1 to {MaxThreads}, not {threads}.");
}
