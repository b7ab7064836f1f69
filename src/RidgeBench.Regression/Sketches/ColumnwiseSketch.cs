using RidgeBench.Numerics;
using RidgeBench.Numerics.Transforms;

namespace RidgeBench.Regression.Sketches;

/// <summary>
/// A sketch whose column j depends on the seed and j alone, so that X may come in blocks, from a file or from many
/// machines.
/// </summary>
internal abstract class ColumnwiseSketch(int size) : Sketch(size)
{
    public sealed override void Apply(Backend backend, in Operand x, Side side, Matrix result)
    {
        result.Clear();
        Add(backend, x, side, 0, result);
    }

    /// <summary>
    /// Adds the share of a block of X that starts at row <paramref name="offset"/>, or from the right at that column.
    /// From the left, the result may be a slab of the sketch: its rows from <paramref name="firstRow"/>, a multiple of 64, on.
    /// </summary>
    public abstract void Add(Backend backend, in Operand block, Side side, long offset, Matrix result, int firstRow = 0);
}
