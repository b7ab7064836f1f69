using System.Runtime.InteropServices;

namespace RidgeBench.Numerics.Native;

/// <summary>
/// CBLAS, on plain row-major operands whose shapes were checked. Call it inside <see cref="OpenBlasRuntime.Enter"/>.
/// </summary>
internal static unsafe partial class Blas
{
    private const int RowMajor = 101, NoTranspose = 111, Transpose = 112, Upper = 121, NonUnit = 131, Left = 141;

    public static int Stride(Matrix matrix) => checked((int)matrix.Stride);

    public static void AddGram(in Operand a, Matrix c)
    {
        fixed (double* x = a.Source, sum = c)
        {
            cblas_dsyrk(RowMajor, Upper, Mode(a.T), c.Rows, a.Rows, 1, x, Stride(a.Source), 1, sum, Stride(c));
        }
    }

    public static void AddProduct(in Operand a, in Operand b, Matrix c, double alpha)
    {
        fixed (double* x = a.Source, y = b.Source, sum = c)
        {
            cblas_dgemm(RowMajor, Mode(a), Mode(b), c.Rows, c.Columns, b.Rows, alpha, x, Stride(a.Source),
                y, Stride(b.Source), 1, sum, Stride(c));
        }
    }

    public static void AddMatrixVector(in Operand a, Matrix x, Matrix y, double alpha)
    {
        fixed (double* matrix = a.Source, input = x, sum = y)
        {
            cblas_dgemv(RowMajor, Mode(a), a.Source.Rows, a.Source.Columns, alpha, matrix, Stride(a.Source), input, 1, 1, sum, 1);
        }
    }

    public static void Substitute(Matrix u, Matrix b, bool transposed)
    {
        fixed (double* triangle = u, sides = b)
        {
            cblas_dtrsm(RowMajor, Left, Upper, transposed ? Transpose : NoTranspose, NonUnit, b.Rows,
                b.Columns, 1, triangle, Stride(u), sides, Stride(b));
        }
    }

    private static int Mode(in Operand a) => a.IsTransposed ? Transpose : NoTranspose;

    [LibraryImport(NativeLibraries.OpenBlasImport)]
    private static partial void cblas_dsyrk(
        int order, int uplo, int trans, int n, int k, double alpha, double* a, int lda, double beta, double* c, int ldc);

    [LibraryImport(NativeLibraries.OpenBlasImport)]
    private static partial void cblas_dgemm(
        int order, int transA, int transB, int m, int n, int k, double alpha, double* a, int lda, double* b, int ldb,
        double beta, double* c, int ldc);

    [LibraryImport(NativeLibraries.OpenBlasImport)]
    private static partial void cblas_dgemv(
        int order, int trans, int m, int n, double alpha, double* a, int lda, double* x, int incX,
        double beta, double* y, int incY);

    [LibraryImport(NativeLibraries.OpenBlasImport)]
    private static partial void cblas_dtrsm(
        int order, int side, int uplo, int trans, int diag, int m, int n, double alpha, double* a, int lda, double* b, int ldb);
}
