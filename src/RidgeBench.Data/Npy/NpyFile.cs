using System.Numerics.Tensors;
using RidgeBench.Numerics;
using RidgeBench.Numerics.Native;

namespace RidgeBench.Data.Npy;

/// <summary>A 2-D NumPy array, with the target as one of its columns. NaN is a missing value.</summary>
internal sealed class NpyFile : DataFile
{
    private const int ValuesPerBlock = 1 << 20;

    private readonly NpyHeader header;

    public NpyFile(InputFile input, DataOptions options)
        : base(input)
    {
        header = NpyHeader.Read(input);
        string[] names = [.. Enumerable.Range(0, header.Columns).Select(ColumnRoles.Unnamed)];
        Columns = new ColumnPlan(names, ColumnRoles.Assign(names, options, Notify));
    }

    public override double EstimatedRows => header.Rows;

    protected override ColumnPlan Columns { get; }

    /// <summary>
    /// Maps the file where it already is the matrix: row-major doubles, adjacent features, and no missing value.
    /// </summary>
    public override RowBlock Load(int firstFeature, int features)
    {
        int first = Array.IndexOf(Columns.Roles, ColumnRole.Feature);
        if (header is { ValueBytes: sizeof(double), ColumnMajor: false, Rows: <= int.MaxValue }
            && header.DataOffset % sizeof(double) == 0
            && header.BigEndian != BitConverter.IsLittleEndian
            && Array.LastIndexOf(Columns.Roles, ColumnRole.Feature) - first < Features.Count)
        {
            var all = MappedMatrix.Map(Input.Stream, header.DataOffset, (int)header.Rows, header.Columns);
            var (x, y) = (all.ColumnRange(first, Features.Count), all.ColumnRange(Columns.TargetColumn, 1));
            if (Enumerable.Range(0, x.Rows).All(i => IsFinite(x.Row(i)) && double.IsFinite(y[i, 0])))
            {
                return new RowBlock(x.ColumnRange(firstFeature, features), y.Copy());
            }
        }

        return base.Load(firstFeature, features);
    }

    protected override long CountRowsAtMost() => header.Rows;

    protected override IEnumerable<RowBlock> Read(Ranks ranks, Omissions omissions)
    {
        // A column-major file takes one read for each column of a block, so its blocks must not be too low.
        int height = (int)Math.Min(header.Rows, Math.Max(header.ColumnMajor ? 64 : 1, ValuesPerBlock / header.Columns));
        var (values, raw, block) =
            (new NpyValues(Input, header), Matrix.Zeros(height, header.Columns), RowBlock.Zeros(height, Features.Count));
        var (start, count) = ranks.PartOf(header.Rows);
        for (long first = start; first < start + count; first += height)
        {
            var rows = raw.RowRange(0, (int)Math.Min(height, start + count - first));
            values.Read(first, rows);
            yield return Select(rows, first, block, omissions);
        }
    }

    // The sum is quick to take, and finite only if every term is.
    private static bool IsFinite(ReadOnlySpan<double> values) => double.IsFinite(TensorPrimitives.Sum(values));

    private RowBlock Select(Matrix rows, long firstRow, RowBlock block, Omissions omissions)
    {
        var roles = Columns.Roles;
        int kept = 0;
        for (int i = 0; i < rows.Rows; i++)
        {
            Span<double> row = rows.Row(i), x = block.X.Row(kept);
            for (int j = 0, feature = 0; j < roles.Length; j++)
            {
                if (roles[j] == ColumnRole.Feature)
                {
                    x[feature++] = row[j];
                }
            }

            block.Y[kept, 0] = row[Columns.TargetColumn];
            kept += omissions.Keep(IsFinite(row) || IsComplete(row, firstRow + i, omissions));
        }

        return block.RowRange(0, kept);
    }

    private bool IsComplete(ReadOnlySpan<double> row, long index, Omissions omissions)
    {
        bool complete = true;
        for (int j = 0; j < row.Length; j++)
        {
            if (Columns.Roles[j] != ColumnRole.Unused && !double.IsFinite(row[j]))
            {
                complete = double.IsNaN(row[j])
                    ? false
                    : throw new InvalidDataException($"In row {index + 1}, column {j + 1}: the value is infinite.");
                omissions.AddMissingCell(j);
            }
        }

        return complete;
    }
}
