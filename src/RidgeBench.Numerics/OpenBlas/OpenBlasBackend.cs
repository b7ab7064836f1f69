using RidgeBench.Numerics.Native;
using RidgeBench.Numerics.Transforms;

namespace RidgeBench.Numerics.OpenBlas;

/// <summary>Direct calls to dsyrk, dgemm, dgemv, dpotrf, dpotrs and dtrsm, on the caller's memory.</summary>
internal sealed class OpenBlasBackend(int threads) : PlainBackend("openblas", threads)
{
    protected internal override bool FactorInPlace(Matrix g)
    {
        using var turn = OpenBlasRuntime.Enter(Team.Size);
        return Lapack.Cholesky(g);
    }

    protected internal override void Substitute(Matrix u, Matrix b, bool transposed)
    {
        using var turn = OpenBlasRuntime.Enter(Team.Size);
        Blas.Substitute(u, b, transposed);
    }

    protected internal override void SubstituteTwice(Matrix u, Matrix b)
    {
        // dpotrs wants its right-hand sides as contiguous columns. For several, make its two dtrsm calls instead.
        if (b.Columns > 1 || !b.IsContiguous)
        {
            base.SubstituteTwice(u, b);
            return;
        }

        using var turn = OpenBlasRuntime.Enter(Team.Size);
        Lapack.SolveCholesky(u, b.AsSpan());
    }

    protected internal override void TransformColumns(in SamplingPlan plan, in Operand x, Matrix result) =>
        BorrowTransformColumns(plan, x, result);

    protected override void AddPlainGram(in Operand a, Matrix c)
    {
        using var turn = OpenBlasRuntime.Enter(Team.Size);
        Blas.AddGram(a, c);
    }

    protected override void AddPlainProduct(in Operand a, in Operand b, Matrix c, double alpha)
    {
        using var turn = OpenBlasRuntime.Enter(Team.Size);
        if (IsMatrixVector(b, c))
        {
            Blas.AddMatrixVector(a, b.Source, c, alpha);
        }
        else
        {
            Blas.AddProduct(a, b, c, alpha);
        }
    }
}
