using System.Numerics.Tensors;

namespace RidgeBench.Numerics;

/// <summary>
/// A matrix as a kernel should read it: element (i, j) of <c>Source</c> stands for (xᵢⱼ − shiftⱼ) · scaleⱼ, and the
/// result may be transposed. Kernels apply this as they load, so centring needs no copy of the data.
/// <c>Shift</c> and <c>Scale</c> are single rows, or empty.
/// </summary>
internal readonly record struct Operand(Matrix Source, Matrix Shift = default, Matrix Scale = default, bool IsTransposed = false)
{
    public int Rows => IsTransposed ? Source.Columns : Source.Rows;

    public int Columns => IsTransposed ? Source.Rows : Source.Columns;

    /// <summary>Whether the stored elements can be used as they are.</summary>
    public bool IsPlain => Shift.IsEmpty && Scale.IsEmpty;

    public Operand T => this with { IsTransposed = !IsTransposed };

    public static implicit operator Operand(Matrix matrix) => new(matrix);

    public Operand RowRange(int first, int count) => IsTransposed ? SourceColumns(first, count) : SourceRows(first, count);

    public Operand ColumnRange(int first, int count) => IsTransposed ? SourceRows(first, count) : SourceColumns(first, count);

    /// <summary>Writes one row of the source, shifted and scaled.</summary>
    public void ReadSourceRow(int row, Span<double> target)
    {
        if (Shift.IsEmpty)
        {
            Source.Row(row).CopyTo(target);
        }
        else
        {
            TensorPrimitives.Subtract(Source.Row(row), Shift.Row(0), target);
        }

        if (!Scale.IsEmpty)
        {
            TensorPrimitives.Multiply(target[..Source.Columns], Scale.Row(0), target);
        }
    }

    /// <summary>The same operand with its shift and scale worked into a copy, where it has any.</summary>
    public Operand ToPlain(Workspace workspace)
    {
        if (IsPlain)
        {
            return this;
        }

        var copy = workspace.Take(Source.Rows, Source.Columns);
        for (int i = 0; i < copy.Rows; i++)
        {
            ReadSourceRow(i, copy.Row(i));
        }

        return new Operand(copy, IsTransposed: IsTransposed);
    }

    private static Matrix Slice(Matrix row, int first, int count) => row.IsEmpty ? row : row.ColumnRange(first, count);

    private Operand SourceRows(int first, int count) => this with { Source = Source.RowRange(first, count) };

    private Operand SourceColumns(int first, int count) =>
        new(Source.ColumnRange(first, count), Slice(Shift, first, count), Slice(Scale, first, count), IsTransposed);
}
