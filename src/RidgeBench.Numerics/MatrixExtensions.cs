using System.Numerics.Tensors;

namespace RidgeBench.Numerics;

/// <summary>Element-wise chores that every back end shares.</summary>
internal static class MatrixExtensions
{
    public static void Clear(this Matrix matrix)
    {
        matrix = matrix.AsOneRowIfPossible();
        for (int i = 0; i < matrix.Rows; i++)
        {
            matrix.Row(i).Clear();
        }
    }

    public static void CopyTo(this Matrix source, Matrix target)
    {
        (source, target) = Paired(source, target);
        for (int i = 0; i < source.Rows; i++)
        {
            source.Row(i).CopyTo(target.Row(i));
        }
    }

    public static Matrix Copy(this Matrix source)
    {
        var copy = Matrix.Zeros(source.Rows, source.Columns);
        source.CopyTo(copy);
        return copy;
    }

    public static void Scale(this Matrix matrix, double factor)
    {
        matrix = matrix.AsOneRowIfPossible();
        for (int i = 0; i < matrix.Rows; i++)
        {
            TensorPrimitives.Multiply(matrix.Row(i), factor, matrix.Row(i));
        }
    }

    public static void ScaleRows(this Matrix matrix, ReadOnlySpan<double> factors)
    {
        for (int i = 0; i < matrix.Rows; i++)
        {
            TensorPrimitives.Multiply(matrix.Row(i), factors[i], matrix.Row(i));
        }
    }

    public static void ScaleColumns(this Matrix matrix, ReadOnlySpan<double> factors)
    {
        for (int i = 0; i < matrix.Rows; i++)
        {
            TensorPrimitives.Multiply(matrix.Row(i), factors, matrix.Row(i));
        }
    }

    /// <summary>matrix += factor · vvᵀ.</summary>
    public static void AddOuterProduct(this Matrix matrix, ReadOnlySpan<double> v, double factor)
    {
        for (int i = 0; i < matrix.Rows; i++)
        {
            TensorPrimitives.MultiplyAdd(v, factor * v[i], matrix.Row(i), matrix.Row(i));
        }
    }

    /// <summary>target += factor · source.</summary>
    public static void Add(this Matrix target, Matrix source, double factor = 1)
    {
        (source, target) = Paired(source, target);
        for (int i = 0; i < source.Rows; i++)
        {
            TensorPrimitives.MultiplyAdd(source.Row(i), factor, target.Row(i), target.Row(i));
        }
    }

    /// <summary>Completes a symmetric matrix from its upper triangle.</summary>
    public static void MirrorUpper(this Matrix matrix)
    {
        for (int i = 1; i < matrix.Rows; i++)
        {
            for (int j = 0; j < i; j++)
            {
                matrix[i, j] = matrix[j, i];
            }
        }
    }

    public static void AddToDiagonal(this Matrix matrix, double value)
    {
        for (int i = 0; i < Math.Min(matrix.Rows, matrix.Columns); i++)
        {
            matrix[i, i] += value;
        }
    }

    /// <summary>The squared Frobenius norm.</summary>
    public static double SumOfSquares(this Matrix matrix)
    {
        matrix = matrix.AsOneRowIfPossible();
        double sum = 0;
        for (int i = 0; i < matrix.Rows; i++)
        {
            sum += TensorPrimitives.SumOfSquares<double>(matrix.Row(i));
        }

        return sum;
    }

    public static void RequireShape(this Matrix matrix, int rows, int columns)
    {
        if (matrix.Rows != rows || matrix.Columns != columns)
        {
            throw new ArgumentException($"Expected a {rows} × {columns} matrix, not {matrix.Rows} × {matrix.Columns}.");
        }
    }

    /// <summary>Spares a tall, narrow matrix one call for each row.</summary>
    private static Matrix AsOneRowIfPossible(this Matrix matrix) =>
        matrix.IsContiguous && matrix.Count <= int.MaxValue ? matrix.Reshape(1, (int)matrix.Count) : matrix;

    private static (Matrix Source, Matrix Target) Paired(Matrix source, Matrix target)
    {
        target.RequireShape(source.Rows, source.Columns);
        return source.IsContiguous && target.IsContiguous
            ? (source.AsOneRowIfPossible(), target.AsOneRowIfPossible())
            : (source, target);
    }
}
