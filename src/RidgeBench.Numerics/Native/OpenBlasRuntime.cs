using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;

namespace RidgeBench.Numerics.Native;

/// <summary>
/// OpenBLAS's process-wide state: its version, its kernel and its thread count. Another BLAS may lack all three.
/// </summary>
internal static unsafe class OpenBlasRuntime
{
    private static readonly string[] Avx512Kernels = ["SkylakeX", "Cooperlake", "SapphireRapids"];
    private static readonly string[] Avx2Kernels = ["Haswell", "Zen", "Excavator", .. Avx512Kernels];
    private static readonly Lock Gate = new();
    private static int currentThreads;
    private static bool usedThreads;

    public static string Version =>
        Configuration(NativeLibraries.OpenBlas.Handle)?.Split(' ') is [_, var version, ..] ? version : "unknown";

    public static string? Kernel => Text(NativeLibraries.OpenBlas.Handle, "openblas_get_corename");

    /// <summary>Why ratios against this library flatter us, where they do.</summary>
    public static string? Warning => Kernel is { } kernel
        ? KernelWarning(kernel, Avx2.IsSupported, Avx512F.IsSupported)
        : "this BLAS is not OpenBLAS, so its thread count could not be set";

    public static string? KernelWarning(string kernel, bool hasAvx2, bool hasAvx512)
    {
        bool IsAmong(string[] kernels) => kernels.Contains(kernel, StringComparer.OrdinalIgnoreCase);

        string? unused = hasAvx512 && !IsAmong(Avx512Kernels) ? "AVX-512" : hasAvx2 && !IsAmong(Avx2Kernels) ? "AVX2" : null;
        return unused is null ? null : $"OpenBLAS ran its {kernel} kernel, which does not use this CPU's {unused}";
    }

    /// <summary>
    /// Takes the library for one call, on this many threads. The count is global and must not change under a running
    /// call, and two calls at once would nest thread pools.
    /// </summary>
    public static Lock.Scope Enter(int threads)
    {
        nint library = NativeLibraries.OpenBlas.Handle;
        var turn = Gate.EnterScope();
        if (threads != currentThreads && NativeLibrary.TryGetExport(library, "openblas_set_num_threads", out nint setThreads))
        {
            ((delegate* unmanaged<int, void>)setThreads)(threads);
            currentThreads = threads;
        }

        usedThreads |= threads > 1;
        return turn;
    }

    /// <summary>After a call, OpenBLAS's threads spin for about 2²⁸ cycles, and would slow whatever is timed next.</summary>
    public static void WaitUntilThreadsSleep()
    {
        if (usedThreads)
        {
            Thread.Sleep(140);
            usedThreads = false;
        }
    }

    public static string? RejectWideIntegers(nint library) =>
        Configuration(library)?.Contains("USE64BITINT", StringComparison.Ordinal) == true
            ? "it was built for 64-bit integers"
            : null;

    private static string? Configuration(nint library) => Text(library, "openblas_get_config");

    private static string? Text(nint library, string function) =>
        NativeLibrary.TryGetExport(library, function, out nint address)
            ? Marshal.PtrToStringUTF8(((delegate* unmanaged<nint>)address)())
            : null;
}
