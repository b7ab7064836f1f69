using System.Runtime.InteropServices;

namespace RidgeBench.Numerics.Native;

/// <summary>
/// LAPACK, which is column-major: our upper triangle is its lower one, and its columns are our rows.
/// The trailing arguments are the lengths of Fortran's strings. Call it inside <see cref="OpenBlasRuntime.Enter"/>.
/// </summary>
internal static unsafe partial class Lapack
{
    private const byte Lower = (byte)'L', WithVectors = (byte)'V';

    public static bool Cholesky(Matrix g)
    {
        fixed (double* a = g)
        {
            dpotrf_(Lower, g.Rows, a, Blas.Stride(g), out int info, 1);

            // OpenBLAS's dpotrf lets a NaN pivot through. One anywhere reaches the last.
            return info == 0 && g[g.Rows - 1, g.Rows - 1] > 0;
        }
    }

    public static void SolveCholesky(Matrix u, Span<double> b)
    {
        fixed (double* a = u, x = b)
        {
            dpotrs_(Lower, u.Rows, 1, a, Blas.Stride(u), x, b.Length, out int info, 1);
            Check("dpotrs", info);
        }
    }

    public static void Eigen(Matrix g, Span<double> values, Workspace workspace)
    {
        long n = g.Rows, reals = 1 + 64 * n + 2 * n * n, integers = 3 + 5 * n;
        if (reals > int.MaxValue)
        {
            throw new NotSupportedException(
                $"LAPACK cannot decompose a {n} × {n} matrix with 32-bit sizes. Give λ, or use a smaller sketch.");
        }

        using var scope = workspace.Open();
        fixed (double* a = g, w = values, work = workspace.Take(1, (int)reals), indices = workspace.Take(1, (int)integers))
        {
            dsyevd_(WithVectors, Lower, g.Rows, a, Blas.Stride(g), w, work, (int)reals, (int*)indices,
                (int)integers, out int info, 1, 1);
            Check("dsyevd", info);
        }
    }

    private static void Check(string routine, int info)
    {
        if (info != 0)
        {
            throw new ArithmeticException($"LAPACK's {routine} failed with code {info}.");
        }
    }

    [LibraryImport(NativeLibraries.OpenBlasImport)]
    private static partial void dpotrf_(in byte uplo, in int n, double* a, in int lda, out int info, nuint uploLength);

    [LibraryImport(NativeLibraries.OpenBlasImport)]
    private static partial void dpotrs_(
        in byte uplo, in int n, in int sides, double* a, in int lda, double* b, in int ldb, out int info, nuint uploLength);

    [LibraryImport(NativeLibraries.OpenBlasImport)]
    private static partial void dsyevd_(
        in byte job, in byte uplo, in int n, double* a, in int lda, double* w, double* work, in int workLength,
        int* indices, in int indicesLength, out int info, nuint jobLength, nuint uploLength);
}
