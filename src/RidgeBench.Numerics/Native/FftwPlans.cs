using System.Collections.Concurrent;
using System.Numerics.Tensors;
using System.Runtime.InteropServices;

namespace RidgeBench.Numerics.Native;

/// <summary>Orthonormal transforms on FFTW plans, which are kept for the life of the process.</summary>
internal static class FftwPlans
{
    private static readonly ConcurrentDictionary<(bool Cosine, int Length, int Alignment), Lazy<FftwPlan>> Plans = new();

    /// <summary>Whether new plans are chosen by FFTW_MEASURE, as they must be for FFTW to be timed at its best.</summary>
    public static bool Measure { get; set; }

    public static string Version => NativeLibrary.TryGetExport(NativeLibraries.Fftw.Handle, "fftw_version", out nint text)
        ? Marshal.PtrToStringUTF8(text)!.Replace("fftw-", "", StringComparison.Ordinal)
        : "unknown";

    public static void Cosine(Span<double> x)
    {
        Execute(cosine: true, x);
        TensorPrimitives.Multiply(x, 1 / Math.Sqrt(2.0 * x.Length), x);
        x[0] /= Math.Sqrt(2);
    }

    public static void Hadamard(Span<double> x)
    {
        Execute(cosine: false, x);
        TensorPrimitives.Multiply(x, 1 / Math.Sqrt(x.Length), x);
    }

    private static void Execute(bool cosine, Span<double> x) =>
        Plans.GetOrAdd((cosine, x.Length, FftwPlan.AlignmentOf(x)), Plan).Value.Execute(x);

    private static Lazy<FftwPlan> Plan((bool Cosine, int Length, int Alignment) key) => new(() => key.Cosine
        ? FftwPlan.Cosine(key.Length, key.Alignment, Measure)
        : FftwPlan.Hadamard(key.Length, key.Alignment, Measure));
}
