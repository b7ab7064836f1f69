namespace RidgeBench.Numerics;

/// <summary>Consecutive rows of a problem: the features, and the target as one column. Both are read-only.</summary>
internal readonly record struct RowBlock(Matrix X, Matrix Y)
{
    public int Rows => X.Rows;

    public static RowBlock Zeros(int rows, int features) => new(Matrix.Zeros(rows, features), Matrix.Zeros(rows, 1));

    public RowBlock RowRange(int first, int count) => new(X.RowRange(first, count), Y.RowRange(first, count));

    public void CopyTo(RowBlock target)
    {
        X.CopyTo(target.X);
        Y.CopyTo(target.Y);
    }
}
