using System.Diagnostics;
using MathNet.Numerics.Statistics;
using RidgeBench.Analysis.Runs;
using RidgeBench.Benchmarks.Cases;
using RidgeBench.Benchmarks.Checks;
using RidgeBench.Numerics;
using RidgeBench.Numerics.Random;
using RidgeBench.Regression;
using RidgeBench.Regression.Distributed;
using RidgeBench.Regression.Problems;
using RidgeBench.Regression.Streaming;

namespace RidgeBench.Benchmarks.Scaling;

/// <summary>
/// One rank's part in a scaling case. BenchmarkDotNet cannot time it, because every rank must make the same number of
/// calls. Each rank makes its own part of the data, so no file is read.
/// </summary>
internal sealed class ScalingRank(MpiRanks ranks, Backend backend, CaseSpec spec)
{
    private const double Lambda = 0.5, Tolerance = 1e-10;

    private readonly int n = spec.Parameters.N, p = spec.Parameters.P;
    private readonly RidgeOptions options = SolveSettings.Options(spec with { Operation = SolveCase.Operation.Name });

    /// <summary>The first rank's result is the case's.</summary>
    public CaseResult Measure(int iterations)
    {
        if (ranks.Count != spec.Parameters.Ranks)
        {
            throw new ArgumentException($"The launcher started a job of {ranks.Count} ranks, not of {spec.Parameters.Ranks}.");
        }

        var (first, count) = ranks.PartOf(Math.Max(n, p));
        var own = n >= p ? Draw((int)first, (int)count, 0, p) : Draw(0, n, (int)first, (int)count);
        RidgeModel Fit() => n >= p
            ? new StreamedProblem(backend, new RowStream(ranks, p, [own]), options).Fit(Lambda)
            : new ColumnSplitProblem(backend, ranks, own, p, options).Fit(Lambda);

        var model = Fit();
        double error = ranks.Gather(ranks.Index == 0 ? DistanceFromOneProcess(model) : 0)[0, 0];
        if (!(error <= Tolerance))
        {
            return spec.Result(
                CaseStatus.Failed, FormattableString.Invariant($"The fit is {error:G3} away from that of one process."));
        }

        var samples = Enumerable.Range(0, iterations).Select(_ => Time(Fit)).ToList();
        var middle = samples.OrderBy(sample => sample.Total).ElementAt(iterations / 2);
        double flops = FlopCounts.Fit(options, n, p).Total;
        return spec.Result(CaseStatus.Ok) with
        {
            MedianNs = samples.Select(sample => sample.Total).Median(),
            Launches = [new Launch([.. samples.Select(sample => sample.Total)])],
            Flops = flops,
            Bytes = FlopCounts.FitBytes(options, n, p),
            RelativeError = error,
            Phases = [new("computation", flops, middle.Computation), new("communication", 0, middle.Total - middle.Computation)],
        };
    }

    /// <summary>The slowest rank's, so that waiting for it does not count as communication.</summary>
    private (double Total, double Computation) Time(Func<RidgeModel> fit)
    {
        ranks.Sum([]);
        var (start, before) = (Stopwatch.GetTimestamp(), ranks.Communication);
        fit();
        var total = Stopwatch.GetElapsedTime(start);
        var times = ranks.Gather(total.TotalNanoseconds, (total - (ranks.Communication - before)).TotalNanoseconds);
        var all = Enumerable.Range(0, ranks.Count);
        return (all.Max(rank => times[rank, 0]), all.Max(rank => times[rank, 1]));
    }

    private double DistanceFromOneProcess(RidgeModel model) =>
        Reference.Error(
            [.. new LoadedProblem(backend, Draw(0, n, 0, p), options).Fit(Lambda).Coefficients], [.. model.Coefficients]);

    /// <summary>A rectangle of one fixed matrix of standard normals, and the target of its rows.</summary>
    private RowBlock Draw(int firstRow, int rows, int firstColumn, int columns)
    {
        var (group, lead) = Math.DivRem(firstColumn, NormalStream.GroupSize);
        var block = RowBlock.Zeros(rows, lead + columns);
        backend.Normals(block.X, Philox.DeriveSeed(options.Seed, 0), firstRow, group);
        backend.Normals(block.Y, Philox.DeriveSeed(options.Seed, 1), firstRow);
        return block with { X = block.X.ColumnRange(lead, columns) };
    }
}
