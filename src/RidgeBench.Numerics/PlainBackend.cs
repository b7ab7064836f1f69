namespace RidgeBench.Numerics;

/// <summary>
/// A back end whose products take only plain matrices. A centred or scaled operand is cut along its longest side
/// until a piece is small enough to copy, so these back ends make no copy of a large X either.
/// </summary>
internal abstract class PlainBackend(string name, int threads) : Backend(name, threads)
{
    /// <summary>Large enough for a BLAS to run at full speed.</summary>
    private const long PieceElements = 1 << 20;

    protected internal sealed override void AddGram(in Operand a, Matrix c)
    {
        if (MustCut(a) && a.Rows > 512)
        {
            int half = a.Rows / 2;
            AddGram(a.RowRange(0, half), c);
            AddGram(a.RowRange(half, a.Rows - half), c);
            return;
        }

        Team.Cancellation.ThrowIfCancellationRequested();
        using var scope = Workspace.Open();
        AddPlainGram(a.ToPlain(Workspace), c);
    }

    protected internal sealed override void AddProduct(in Operand a, in Operand b, Matrix c, double alpha)
    {
        int longest = Math.Max(b.Rows, Math.Max(c.Rows, c.Columns)), half = longest / 2, rest = longest - half;
        if (!MustCut(a) && !MustCut(b))
        {
            Team.Cancellation.ThrowIfCancellationRequested();
            using var scope = Workspace.Open();
            AddPlainProduct(a.ToPlain(Workspace), b.ToPlain(Workspace), c, alpha);
        }
        else if (longest == b.Rows)
        {
            AddProduct(a.ColumnRange(0, half), b.RowRange(0, half), c, alpha);
            AddProduct(a.ColumnRange(half, rest), b.RowRange(half, rest), c, alpha);
        }
        else if (longest == c.Rows)
        {
            AddProduct(a.RowRange(0, half), b, c.RowRange(0, half), alpha);
            AddProduct(a.RowRange(half, rest), b, c.RowRange(half, rest), alpha);
        }
        else
        {
            AddProduct(a, b.ColumnRange(0, half), c.ColumnRange(0, half), alpha);
            AddProduct(a, b.ColumnRange(half, rest), c.ColumnRange(half, rest), alpha);
        }
    }

    protected virtual bool MustCopy(in Operand a) => !a.IsPlain;

    protected abstract void AddPlainGram(in Operand a, Matrix c);

    protected abstract void AddPlainProduct(in Operand a, in Operand b, Matrix c, double alpha);

    private bool MustCut(in Operand a) => MustCopy(a) && a.Source.Count > PieceElements;
}
