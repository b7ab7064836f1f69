using RidgeBench.Numerics;

namespace RidgeBench.Data;

/// <summary>Counts what one pass leaves out. Several threads may add to it.</summary>
internal sealed class Omissions(IReadOnlyList<string> columns)
{
    private readonly long[] cells = new long[columns.Count];
    private long rows;
    private long comments;

    public IReadOnlyList<string> Columns => columns;

    public void AddMissingCell(int column) => Interlocked.Increment(ref cells[column]);

    /// <summary>1 for a complete row, and 0 for one that is left out.</summary>
    public int Keep(bool complete)
    {
        if (!complete)
        {
            Interlocked.Increment(ref rows);
        }

        return complete ? 1 : 0;
    }

    public void AddComments(int lines) => Interlocked.Add(ref comments, lines);

    /// <summary>Tells the user the totals over all ranks, or throws where no row was kept.</summary>
    public void Report(Ranks ranks, long keptHere, string file, Action<string> notify)
    {
        double[] totals = [.. cells.Select(count => (double)count), keptHere, rows];
        ranks.Sum(totals);
        var (kept, lost) = ((long)totals[^2], (long)totals[^1]);
        string Culprits() => Phrase.List(
            Enumerable.Range(0, cells.Length).Where(j => totals[j] > 0).OrderByDescending(j => totals[j]),
            j => $"{columns[j]} ({(long)totals[j]})");

        if (kept == 0)
        {
            throw new InvalidDataException(lost == 0
                ? $"{file} has no data rows."
                : $"{file} has no complete row: values are missing in {Culprits()}. Leave such columns out with --drop.");
        }

        if (lost > 0)
        {
            notify($"Left out {lost} of {Phrase.Count(lost + kept, "row")} for missing values in {Culprits()}.");
        }

        if (comments > 0)
        {
            notify($"Skipped {Phrase.Count(comments, "comment line")} among the rows.");
        }
    }
}
