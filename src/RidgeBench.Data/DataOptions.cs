using System.Text;

namespace RidgeBench.Data;

internal enum DataFormat { Table, LibSvm, Npy }

/// <summary>Which columns to use, and answers to what a file leaves ambiguous. What is null is detected.</summary>
internal sealed record DataOptions
{
    /// <summary>A name in any letter case, or a position from 1; the last column where absent.</summary>
    public string? Target { get; init; }

    public IReadOnlyList<string> Drop { get; init; } = [];

    /// <summary>Columns that become one 0/1 feature for each of their values.</summary>
    public IReadOnlyList<string> OneHot { get; init; } = [];

    public DataFormat? Format { get; init; }

    /// <summary>An ASCII character. A space stands for any run of spaces and tabs.</summary>
    public char? Separator { get; init; }

    /// <summary>'.' or ','.</summary>
    public char? DecimalMark { get; init; }

    public bool? Header { get; init; }

    /// <summary>Lines to pass over at the top of the file.</summary>
    public int Skip { get; init; }

    /// <summary>Cells that mean "no value", besides the usual ones.</summary>
    public IReadOnlyList<string> Missing { get; init; } = [];

    public Encoding? Encoding { get; init; }

    public int Threads { get; init; } = Environment.ProcessorCount;
}
