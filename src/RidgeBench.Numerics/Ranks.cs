namespace RidgeBench.Numerics;

/// <summary>The processes that share one fit. All of them must make the same calls, in the same order.</summary>
internal abstract class Ranks(int index, int count)
{
    public static Ranks Alone { get; } = new OneRank();

    /// <summary>This process, from 0.</summary>
    public int Index => index;

    public int Count => count;

    /// <summary>Replaces each value by its sum over all ranks.</summary>
    public abstract void Sum(Span<double> values);

    /// <summary>The same for a contiguous matrix of any size.</summary>
    public void Sum(Matrix matrix)
    {
        int height = Math.Max(1, (1 << 27) / Math.Max(1, matrix.Columns));
        for (int block = 0; block < Blocks.Count(matrix.Rows, height); block++)
        {
            var (first, rows) = Blocks.At(block, height, matrix.Rows);
            Sum(matrix.RowRange(first, rows).AsSpan());
        }
    }

    /// <summary>The same for the upper triangle of a symmetric matrix, which halves the message.</summary>
    public void SumUpper(Matrix symmetric)
    {
        if (count == 1)
        {
            return;
        }

        // Rows i and n − 1 − i of the triangle together fill one row of n + 1.
        int n = symmetric.Rows;
        var folded = Matrix.Zeros((n + 1) / 2, n + 1);
        Span<double> Place(int i) => i < folded.Rows ? folded.Row(i)[..(n - i)] : folded.Row(n - 1 - i)[(i + 1)..];
        for (int i = 0; i < n; i++)
        {
            symmetric.Row(i)[i..].CopyTo(Place(i));
        }

        Sum(folded);
        for (int i = 0; i < n; i++)
        {
            Place(i).CopyTo(symmetric.Row(i)[i..]);
        }
    }

    /// <summary>Every rank's values, a row for each rank. Adding zeros loses no digit.</summary>
    public Matrix Gather(params ReadOnlySpan<double> values)
    {
        var all = Matrix.Zeros(count, values.Length);
        values.CopyTo(all.Row(index));
        Sum(all);
        return all;
    }

    /// <summary>This rank's part of a range that is cut into near-equal parts.</summary>
    public (long First, long Count) PartOf(long length) =>
        (length * index / count, length * (index + 1) / count - length * index / count);

    private sealed class OneRank() : Ranks(0, 1)
    {
        public override void Sum(Span<double> values)
        {
        }
    }
}
