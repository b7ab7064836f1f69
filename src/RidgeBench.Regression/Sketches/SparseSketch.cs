using RidgeBench.Numerics;
using RidgeBench.Numerics.Transforms;

namespace RidgeBench.Regression.Sketches;

/// <summary>A few random signs in each column.</summary>
internal sealed class SparseSketch(int size, ulong seed) : ColumnwiseSketch(size)
{
    public override void Add(Backend backend, in Operand block, Side side, long offset, Matrix result, int firstRow = 0)
    {
        var signs = new SparseSigns(Size, seed) { Window = side == Side.Left ? (firstRow, result.Rows) : (0, Size) };
        backend.AddSparse(signs, block, side, offset, result);
    }
}
