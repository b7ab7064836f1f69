using RidgeBench.Data.Npy;
using RidgeBench.Data.Tables;
using RidgeBench.Data.Text;
using RidgeBench.Numerics;

namespace RidgeBench.Data;

/// <summary>A data file whose columns are known, and whose rows can be read in blocks any number of times.</summary>
internal abstract class DataFile(InputFile input) : IDisposable
{
    private readonly List<string> notices = [];

    public IReadOnlyList<string> Features => Columns.Features;

    public string Target => Columns.Target;

    /// <summary>What was assumed and what was left out. Rows are counted by the first pass that reaches the end.</summary>
    public IReadOnlyList<string> Notices => notices;

    /// <summary>A guess that costs no pass over the file.</summary>
    public abstract double EstimatedRows { get; }

    protected InputFile Input => input;

    protected abstract ColumnPlan Columns { get; }

    /// <summary>Opens a file, or standard input for "-". The format is told from the contents, never from the name.</summary>
    public static DataFile Open(string path, DataOptions options)
    {
        var input = InputFile.Open(path);
        try
        {
            if (options.Format == DataFormat.Npy || input.StartsWith(NpyHeader.Magic))
            {
                return new NpyFile(input, options);
            }

            var text = new TextSource(input, options);
            bool sparse = options.Format is { } format ? format == DataFormat.LibSvm : LibSvmFile.Recognises(text.Sample.Span);
            return sparse ? new LibSvmFile(text, options) : new TableFile(text, options);
        }
        catch
        {
            input.Dispose();
            throw;
        }
    }

    /// <summary>The complete rows, in order. Each block is valid until the next is asked for.</summary>
    public IEnumerable<RowBlock> Blocks()
    {
        var omissions = new Omissions(Columns.Names);
        long rows = 0;
        foreach (var block in Read(omissions).Where(block => block.Rows > 0))
        {
            rows += block.Rows;
            yield return block;
        }

        omissions.Report(rows, input.Name, Notify);
    }

    /// <summary>All rows at once. A file that would not fit in memory is refused before its matrix is allocated.</summary>
    public virtual DataSet Load()
    {
        long capacity = CountRowsAtMost();
        MemoryBudget.Require((double)capacity * (Features.Count + 1) * sizeof(double), $"Loading {capacity} × {Features.Count} values");
        if (capacity > int.MaxValue)
        {
            throw new NotSupportedException($"{input.Name} has {capacity} rows. More than {int.MaxValue} can only be streamed.");
        }

        var all = RowBlock.Zeros((int)capacity, Features.Count);
        int rows = 0;
        foreach (var block in Blocks())
        {
            block.CopyTo(all.RowRange(rows, block.Rows));
            rows += block.Rows;
        }

        return new DataSet(all.X.RowRange(0, rows), all.Y.RowRange(0, rows), Features, Target, Notices);
    }

    public void Dispose() => input.Dispose();

    protected abstract IEnumerable<RowBlock> Read(Omissions omissions);

    protected abstract long CountRowsAtMost();

    protected void Notify(string notice)
    {
        if (!notices.Contains(notice))
        {
            notices.Add(notice);
        }
    }
}
