using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace RidgeBench.Numerics.Simd;

/// <summary>Picks the vector width at run time.</summary>
internal static class VectorWidth
{
    public const string Variable = "RIDGEBENCH_VECTOR_BITS";

    /// <summary>
    /// The widths that the CPU runs natively, widest first. AVX-512 counts even where the runtime prefers 256 bits
    /// to spare the clock rate, because dense kernels gain more from the width than they lose.
    /// </summary>
    public static IReadOnlyList<int> Native { get; } =
        Avx512F.IsSupported ? [512, 256, 128] : Vector256.IsHardwareAccelerated ? [256, 128] : [128];

    /// <summary>The widest native one, unless <see cref="Variable"/> names another. A wider one is emulated, slowly.</summary>
    public static int Current => Environment.GetEnvironmentVariable(Variable) switch
    {
        null or "" => Native[0],
        "512" => 512,
        "256" => 256,
        "128" => 128,
        var other => throw new ArgumentException($"{Variable} takes 512, 256 or 128; not '{other}'."),
    };
}
