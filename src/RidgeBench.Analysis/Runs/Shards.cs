using System.Globalization;

namespace RidgeBench.Analysis.Runs;

/// <summary>Joins the files of <c>run --shard I/K</c> into whole runs.</summary>
internal static class Shards
{
    /// <summary>
    /// Each shard goes to the first run that has its commit, label and K, and lacks its I. Whole runs pass through.
    /// </summary>
    public static IReadOnlyList<RunFile> Join(IEnumerable<RunFile> files)
    {
        var runs = new List<List<RunFile>>();
        foreach (var file in files)
        {
            if (runs.Find(shards => shards.TrueForAll(shard => AreSiblings(shard, file))) is { } run)
            {
                run.Add(file);
            }
            else
            {
                runs.Add([file]);
            }
        }

        return [.. runs.Select(shards => shards[0].Shard is null ? shards[0] : Merge([.. shards.OrderBy(Position)]))];
    }

    public static (int Index, int Count)? Position(RunFile run) =>
        run.Shard?.Split('/') is [var i, var k]
        && int.TryParse(i, CultureInfo.InvariantCulture, out int index)
        && int.TryParse(k, CultureInfo.InvariantCulture, out int count)
        && index >= 1 && index <= count
            ? (index, count)
            : null;

    private static bool AreSiblings(RunFile one, RunFile other) =>
        Position(one) is { } a && Position(other) is { } b && a.Count == b.Count && a.Index != b.Index
        && one.Machine.Commit == other.Machine.Commit && one.Label == other.Label;

    private static RunFile Merge(List<RunFile> shards)
    {
        var first = shards[0];
        int count = Position(first)!.Value.Count;
        List<string> warnings = [.. shards.SelectMany(shard => shard.Machine.Warnings).Distinct()];
        if (shards.Count < count)
        {
            warnings.Add(
                $"Only {shards.Count} of {count} shards were found: {string.Join(", ", shards.Select(shard => shard.Shard))}.");
        }

        var machines = shards.Select(shard => $"{shard.Machine.Cpu} ({shard.Machine.Cores} cores)").Distinct().ToList();
        if (machines.Count > 1)
        {
            warnings.Add(
                $"The shards ran on different machines: {string.Join("; ", machines)}. The limits shown are the first one's.");
        }

        // A case that several shards ran counts once, and a failure in any of them is kept.
        var cases = shards.SelectMany(shard => shard.Cases).GroupBy(result => result.Id)
            .Select(copies => copies.FirstOrDefault(copy => copy.Status == CaseStatus.Failed) ?? copies.First());
        var libraries = shards.SelectMany(shard => shard.Machine.Libraries).Distinct();
        return first with
        {
            Started = shards.Min(shard => shard.Started),
            Shard = shards.Count == 1 ? first.Shard : null,
            Arguments = shards.Count == 1 ? first.Arguments : WithoutShard(first.Arguments),
            Complete = shards.Count == count && shards.TrueForAll(shard => shard.Complete),
            Machine = first.Machine with { Warnings = warnings, Libraries = [.. libraries] },
            Cases = [.. cases],
            Checks = [.. shards.SelectMany(shard => shard.Checks).Distinct()],
        };
    }

    private static string[] WithoutShard(IReadOnlyList<string> arguments) =>
        [.. arguments.Where((word, i) =>
            !word.StartsWith("--shard", StringComparison.Ordinal) && (i == 0 || arguments[i - 1] != "--shard"))];
}
