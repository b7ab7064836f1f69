using MathNet.Numerics.Providers.LinearAlgebra;
using RidgeBench.Numerics.Native;
using RidgeBench.Numerics.Transforms;

namespace RidgeBench.Numerics.MathNetProvider;

/// <summary>
/// Math.NET's OpenBLAS provider. Its interface takes whole column-major arrays, so operands are copied in and out,
/// and it has no syrk, so a Gram product costs twice the flops. Read as column-major, a row-major matrix is its transpose.
/// </summary>
internal sealed class MathNetBackend(int threads) : PlainBackend("mathnet", threads)
{
    private const int MaxCachedArrays = 32;

    private readonly ILinearAlgebraProvider provider = MathNetShim.Provider;
    private readonly Dictionary<(char Role, long Length), double[]> arrays = [];

    protected internal override bool FactorInPlace(Matrix g)
    {
        double[] factor = ToArray('a', g);
        try
        {
            using var turn = OpenBlasRuntime.Enter(Team.Size);
            provider.CholeskyFactor(factor, g.Rows);
        }
        catch (ArgumentException)
        {
            // The provider's way of saying "not positive definite".
            return false;
        }

        FromArray(factor, g);
        return true;
    }

    protected internal override void SubstituteTwice(Matrix u, Matrix b)
    {
        double[] columns = Array('b', b.Count);
        for (int k = 0; k < columns.Length; k++)
        {
            columns[k] = b[k % b.Rows, k / b.Rows];
        }

        using (OpenBlasRuntime.Enter(Team.Size))
        {
            provider.CholeskySolveFactored(ToArray('a', u), u.Rows, columns, b.Columns);
        }

        for (int k = 0; k < columns.Length; k++)
        {
            b[k % b.Rows, k / b.Rows] = columns[k];
        }
    }

    protected internal override void TransformColumns(in SamplingPlan plan, in Operand x, Matrix result) =>
        BorrowTransformColumns(plan, x, result);

    protected override bool MustCopy(in Operand a) => true;

    protected override void AddPlainGram(in Operand a, Matrix c)
    {
        double[] copy = ToArray('a', a.Source);
        AddProduct(a.T, copy, a, copy, c, 1);
    }

    protected override void AddPlainProduct(in Operand a, in Operand b, Matrix c, double alpha) =>
        AddProduct(a, ToArray('a', a.Source), b, ToArray('b', b.Source), c, alpha);

    private static Transpose Mode(in Operand a) => a.IsTransposed ? Transpose.Transpose : Transpose.DontTranspose;

    private static void FromArray(double[] values, Matrix target)
    {
        for (int i = 0; i < target.Rows; i++)
        {
            values.AsSpan(i * target.Columns, target.Columns).CopyTo(target.Row(i));
        }
    }

    /// <summary>Cᵀ += alpha · BᵀAᵀ.</summary>
    private void AddProduct(in Operand a, double[] left, in Operand b, double[] right, Matrix c, double alpha)
    {
        double[] sum = ToArray('c', c);
        using (OpenBlasRuntime.Enter(Team.Size))
        {
            provider.MatrixMultiplyWithUpdate(
                Mode(b), Mode(a), alpha, right, b.Source.Columns, b.Source.Rows, left, a.Source.Columns, a.Source.Rows, 1, sum);
        }

        FromArray(sum, c);
    }

    private double[] ToArray(char role, Matrix source)
    {
        double[] values = Array(role, source.Count);
        for (int i = 0; i < source.Rows; i++)
        {
            source.Row(i).CopyTo(values.AsSpan(i * source.Columns));
        }

        return values;
    }

    /// <summary>The provider wants exact lengths, so arrays are kept by length.</summary>
    private double[] Array(char role, long length)
    {
        if (length > System.Array.MaxLength)
        {
            throw new NotSupportedException(
                $"Math.NET cannot hold a matrix of {length} elements. Use the simd or openblas back end.");
        }

        if (!arrays.TryGetValue((role, length), out double[]? array))
        {
            if (arrays.Count == MaxCachedArrays)
            {
                arrays.Clear();
            }

            arrays[(role, length)] = array = new double[length];
        }

        return array;
    }
}
