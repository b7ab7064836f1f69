using System.Runtime.InteropServices;

namespace RidgeBench.Numerics.Native;

/// <summary>An in-place, unnormalised real-to-real transform. Any number of threads may execute it at once.</summary>
internal sealed unsafe partial class FftwPlan : IDisposable
{
    private const int RealToHalfComplex = 0, Dct2 = 5;
    private const uint Measure = 0, Estimate = 64;

    /// <summary>FFTW's planner is not thread-safe, and destroying a plan is part of it.</summary>
    private static readonly Lock Planner = new();

    private readonly int length, alignment;
    private nint plan;

    /// <summary>A plan holds for arrays with the <paramref name="alignment"/> that it was made for.</summary>
    private FftwPlan(int[] sizes, int kind, int alignment, bool measure)
    {
        _ = NativeLibraries.Fftw.Handle;
        length = sizes.Aggregate(1, (product, size) => product * size);
        this.alignment = alignment;

        // Measuring overwrites the array, so the planner never sees the caller's.
        fixed (double* scratch = Matrix.Zeros(1, length + 8))
        {
            double* x = scratch + alignment / sizeof(double);
            lock (Planner)
            {
                plan = fftw_plan_r2r(sizes.Length, sizes, x, x, [.. sizes.Select(_ => kind)], measure ? Measure : Estimate);
            }
        }

        if (plan == 0)
        {
            throw new NotSupportedException($"FFTW cannot plan a transform of {length} elements.");
        }
    }

    /// <summary>Timing candidate plans is slow and makes the rounding vary between runs, so only benchmarks ask for it.</summary>
    public static FftwPlan Cosine(int length, int alignment, bool measure) => new([length], Dct2, alignment, measure);

    /// <summary>A 2 × … × 2 real DFT is a Walsh–Hadamard transform.</summary>
    public static FftwPlan Hadamard(int length, int alignment, bool measure) =>
        new(length == 1 ? [1] : [.. Enumerable.Repeat(2, int.Log2(length))], RealToHalfComplex, alignment, measure);

    /// <summary>The bytes by which a vector misses a 16-byte boundary, which is all that FFTW distinguishes.</summary>
    public static int AlignmentOf(Span<double> x)
    {
        fixed (double* first = x)
        {
            return (int)((nuint)first % 16);
        }
    }

    public void Execute(Span<double> x)
    {
        ObjectDisposedException.ThrowIf(plan == 0, this);
        fixed (double* first = x)
        {
            if (x.Length != length || AlignmentOf(x) != alignment)
            {
                throw new ArgumentException("The vector's length or alignment is not the plan's.");
            }

            fftw_execute_r2r(plan, first, first);
        }
    }

    public void Dispose()
    {
        lock (Planner)
        {
            fftw_destroy_plan(plan);
            plan = 0;
        }
    }

    [LibraryImport(NativeLibraries.FftwImport)]
    private static partial nint fftw_plan_r2r(
        int rank, ReadOnlySpan<int> sizes, double* input, double* output, ReadOnlySpan<int> kinds, uint flags);

    [LibraryImport(NativeLibraries.FftwImport)]
    private static partial void fftw_execute_r2r(nint plan, double* input, double* output);

    [LibraryImport(NativeLibraries.FftwImport)]
    private static partial void fftw_destroy_plan(nint plan);
}
