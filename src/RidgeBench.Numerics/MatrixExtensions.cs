using System.Numerics.Tensors;

namespace RidgeBench.Numerics;

/// <summary>Element-wise chores that every back end shares.</summary>
internal static class MatrixExtensions
{
    public static void Clear(this Matrix matrix)
    {
        for (int i = 0; i < matrix.Rows; i++)
        {
            matrix.Row(i).Clear();
        }
    }

    public static void CopyTo(this Matrix source, Matrix target)
    {
        target.RequireShape(source.Rows, source.Columns);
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
        if (matrix.IsContiguous && matrix.Count <= int.MaxValue)
        {
            TensorPrimitives.Multiply(matrix.AsSpan(), factor, matrix.AsSpan());
            return;
        }

        for (int i = 0; i < matrix.Rows; i++)
        {
            TensorPrimitives.Multiply(matrix.Row(i), factor, matrix.Row(i));
        }
    }

    /// <summary>target += factor · source.</summary>
    public static void Add(this Matrix target, Matrix source, double factor = 1)
    {
        target.RequireShape(source.Rows, source.Columns);
        for (int i = 0; i < source.Rows; i++)
        {
            TensorPrimitives.MultiplyAdd(source.Row(i), factor, target.Row(i), target.Row(i));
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
}
