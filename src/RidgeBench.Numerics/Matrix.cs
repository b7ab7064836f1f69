using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using RidgeBench.Numerics.Native;

namespace RidgeBench.Numerics;

/// <summary>
/// A view of a row-major matrix in memory that does not move. Copies of the view share the elements.
/// Offsets are 64-bit, so a matrix may hold more than 2³¹ elements; each row is a span.
/// </summary>
internal readonly unsafe struct Matrix
{
    private readonly double* data;
    private readonly object? owner;

    /// <summary>Views pinned, native or mapped memory, which the caller keeps valid while the view is used.</summary>
    public Matrix(double* data, int rows, int columns, long stride, object? owner = null)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(rows);
        ArgumentOutOfRangeException.ThrowIfNegative(columns);
        ArgumentOutOfRangeException.ThrowIfLessThan(stride, columns);
        this.data = data;
        this.owner = owner;
        (Rows, Columns, Stride) = (rows, columns, stride);
    }

    public int Rows { get; }

    public int Columns { get; }

    /// <summary>The distance between rows, in elements.</summary>
    public long Stride { get; }

    public long Count => (long)Rows * Columns;

    public bool IsEmpty => Count == 0;

    public bool IsContiguous => Stride == Columns || Rows <= 1;

    public Operand T => new(this, IsTransposed: true);

    /// <summary>A reference into the owner keeps it alive, but the bare pointer before it does not.</summary>
    private ref double First
    {
        get
        {
            ref double first = ref *data;
            GC.KeepAlive(owner);
            return ref first;
        }
    }

    public ref double this[int row, int column] => ref Row(row)[column];

    /// <summary>A contiguous, zeroed matrix that starts on a cache line. The garbage collector frees it.</summary>
    /// <exception cref="InsufficientMemoryException">It would not fit in memory.</exception>
    public static Matrix Zeros(int rows, int columns)
    {
        double count = (double)rows * columns;
        MemoryBudget.Require(count * sizeof(double), $"A {rows} × {columns} matrix");
        var lines = GC.AllocateArray<CacheLine>(checked((int)(count / 8) + 2), pinned: true);
        var start = ((nuint)Unsafe.AsPointer(ref lines[0]) + 63) & ~(nuint)63;
        HugePages.Request(start, (nuint)count * sizeof(double));
        return new Matrix((double*)start, rows, columns, columns, lines);
    }

    /// <summary>A copy of <paramref name="values"/>, read row after row.</summary>
    public static Matrix From(ReadOnlySpan<double> values, int rows, int columns)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(values.Length, (long)rows * columns);
        var matrix = Zeros(rows, columns);
        values.CopyTo(matrix.AsSpan());
        return matrix;
    }

    /// <summary>
    /// Pins the caller's memory for the length of <paramref name="use"/>, which must neither keep nor write it.
    /// </summary>
    public static TResult Borrow<TResult>(ReadOnlySpan<double> values, int rows, int columns, Func<Matrix, TResult> use)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(values.Length, (long)rows * columns);
        fixed (double* first = values)
        {
            return use(new Matrix(first, rows, columns, columns));
        }
    }

    public static Matrix Identity(int size)
    {
        var identity = Zeros(size, size);
        identity.AddToDiagonal(1);
        return identity;
    }

    /// <summary>
    /// Lets kernels write <c>fixed (double* p = matrix)</c>, which also keeps the memory alive.
    /// As with a span, an empty matrix gives a null pointer.
    /// </summary>
    public ref double GetPinnableReference() => ref IsEmpty ? ref Unsafe.NullRef<double>() : ref First;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<double> Row(int row)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)row, (uint)Rows);
        return MemoryMarshal.CreateSpan(ref Unsafe.Add(ref First, (nint)(row * Stride)), Columns);
    }

    /// <summary>All elements of a contiguous matrix that has fewer than 2³¹ of them.</summary>
    public Span<double> AsSpan() => IsContiguous
        ? MemoryMarshal.CreateSpan(ref First, checked((int)Count))
        : throw new InvalidOperationException("A strided matrix is not one span.");

    public Matrix Block(int firstRow, int rows, int firstColumn, int columns)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan((long)(uint)firstRow + rows, Rows);
        ArgumentOutOfRangeException.ThrowIfGreaterThan((long)(uint)firstColumn + columns, Columns);
        return new Matrix(data + firstRow * Stride + firstColumn, rows, columns, Stride, owner);
    }

    public Matrix RowRange(int first, int count) => Block(first, count, 0, Columns);

    public Matrix ColumnRange(int first, int count) => Block(0, Rows, first, count);

    /// <summary>The leading elements of a contiguous matrix, under another shape.</summary>
    public Matrix Reshape(int rows, int columns) => IsContiguous && (long)rows * columns <= Count
        ? new Matrix(data, rows, columns, columns, owner)
        : throw new InvalidOperationException($"This {Rows} × {Columns} matrix cannot be viewed as {rows} × {columns}.");

    [InlineArray(8)]
    private struct CacheLine
    {
        private double element;
    }
}
