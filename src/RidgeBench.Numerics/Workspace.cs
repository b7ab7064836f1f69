namespace RidgeBench.Numerics;

/// <summary>
/// A stack of scratch matrices, for one thread. Each level keeps its largest buffer, so a repeated sequence of
/// calls allocates only the first time.
/// </summary>
internal sealed class Workspace
{
    private readonly List<Matrix> buffers = [];
    private int depth;

    public long BytesHeld => buffers.Sum(buffer => buffer.Count) * sizeof(double);

    /// <summary>What is taken after this call is given back when the scope is disposed.</summary>
    public Scope Open() => new(this, depth);

    /// <summary>A contiguous matrix that starts on a cache line and holds leftovers.</summary>
    public Matrix Take(int rows, int columns)
    {
        if (depth == buffers.Count)
        {
            buffers.Add(default);
        }

        if (buffers[depth].Count < (long)rows * columns)
        {
            buffers[depth] = default;
            buffers[depth] = Matrix.Zeros(rows, columns);
        }

        return buffers[depth++].Reshape(rows, columns);
    }

    /// <summary>A row for each worker, on cache lines of its own.</summary>
    public Matrix TakePerWorker(int workers, int length) => Take(workers, Blocks.RoundUp(length, 8)).ColumnRange(0, length);

    internal readonly struct Scope(Workspace workspace, int depth) : IDisposable
    {
        public void Dispose() => workspace.depth = depth;
    }
}
