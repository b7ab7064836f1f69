using RidgeBench.Numerics;
using RidgeBench.Numerics.Random;
using RidgeBench.Numerics.Transforms;

namespace RidgeBench.Regression.Sketches;

/// <summary>Independent N(0, 1/m) entries. Column j is normal stream j, and only one block of columns exists at a time.</summary>
internal sealed class GaussianSketch(int size, ulong seed) : ColumnwiseSketch(size)
{
    /// <summary>Deep enough for a product to run at full speed.</summary>
    private const int BlockColumns = 384;

    /// <summary>Bounds the block of normals, however large the sketch.</summary>
    private const int BlockRows = 8192;

    public override void Add(Backend backend, in Operand block, Side side, long offset, Matrix result, int firstRow = 0)
    {
        int size = side == Side.Left ? result.Rows : Size;
        for (int index = 0; index < Blocks.Count(size, BlockRows); index++)
        {
            var (first, count) = Blocks.At(index, BlockRows, size);
            var part = side == Side.Left ? result.RowRange(first, count) : result.ColumnRange(first, count);
            AddRows(backend, block, side, offset, part, firstRow + first);
        }
    }

    private void AddRows(Backend backend, in Operand block, Side side, long offset, Matrix result, int firstRow)
    {
        int length = side == Side.Left ? block.Rows : block.Columns;
        using var scope = backend.Workspace.Open();
        var storage = backend.Workspace.Take(Math.Min(length, BlockColumns), side == Side.Left ? result.Rows : result.Columns);
        for (int index = 0; index < Blocks.Count(length, BlockColumns); index++)
        {
            var (first, count) = Blocks.At(index, BlockColumns, length);
            var columns = storage.RowRange(0, count);
            backend.Normals(columns, seed, offset + first, firstRow / NormalStream.GroupSize);
            var (left, right) = side == Side.Left
                ? (columns.T, block.RowRange(first, count))
                : (block.ColumnRange(first, count), columns);
            backend.Multiply(left, right, result, 1 / Math.Sqrt(Size), add: true);
        }
    }
}
