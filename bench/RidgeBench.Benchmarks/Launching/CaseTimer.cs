using System.Diagnostics;
using System.Globalization;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Exporters.Json;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Loggers;
using BenchmarkDotNet.Reports;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.NoEmit;
using MathNet.Numerics.Statistics;
using RidgeBench.Analysis.Runs;
using RidgeBench.Benchmarks.Cases;

namespace RidgeBench.Benchmarks.Launching;

/// <summary>Checks one case, and then times it with BenchmarkDotNet's in-process toolchain, which needs no SDK.</summary>
internal static class CaseTimer
{
    /// <summary>The toolchain's own limit of five minutes would end a large case.</summary>
    public static readonly TimeSpan Timeout = TimeSpan.FromHours(12);

    public static SummaryStyle WholeIds { get; } = SummaryStyle.Default.WithMaxParameterColumnWidth(200)
        .WithCultureInfo(CultureInfo.InvariantCulture);

    /// <summary>The result, and BenchmarkDotNet's own JSON where details are wanted.</summary>
    public static (CaseResult Result, string? Report) Measure(CaseSpec spec, Inputs inputs, Timing timing)
    {
        using var workload = Operation.Prepare(spec, inputs);
        double error = workload.Check();
        var (callMs, allocated) = WarmUp(workload, timing.IterationMs);
        var summary = Time(spec.Id, workload, timing, callMs);
        double[] samples = [.. summary.Reports.SelectMany(report => report.GetResultRuns())
            .Select(run => Rounded(run.Nanoseconds / run.Operations))];
        if (samples.Length == 0)
        {
            throw new InvalidOperationException(
                $"BenchmarkDotNet took no measurement. {string.Join(' ', summary.ValidationErrors.Select(e => e.Message))}");
        }

        var result = spec.Result(CaseStatus.Ok) with
        {
            MedianNs = samples.Median(),
            Launches = [new Launch(samples)],
            Flops = workload.Flops,
            Bytes = workload.Bytes,
            RelativeError = error,
            AllocatedBytes = allocated,
        };
        if (!timing.Details)
        {
            return (result, null);
        }

        var json = new AccumulationLogger();
        JsonExporter.FullCompressed.ExportToLog(summary, json);
        return (workload.Describe(result), json.GetLog());
    }

    /// <summary>Six digits are beyond any timer's accuracy, and keep run files small.</summary>
    public static double Rounded(double value) =>
        double.Parse(value.ToString("G6", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    /// <summary>Stands in for BenchmarkDotNet's pilot and warm-up stages, which take seconds for each case.</summary>
    public static (double CallMs, double AllocatedBytes) WarmUp(Workload workload, double iterationMs)
    {
        for (long calls = 1; ; calls *= 4)
        {
            long bytes = GC.GetAllocatedBytesForCurrentThread(), start = Stopwatch.GetTimestamp();
            for (long call = 0; call < calls; call++)
            {
                workload.Run();
            }

            double elapsedMs = Stopwatch.GetElapsedTime(start).TotalMilliseconds;
            if (elapsedMs >= iterationMs / 2)
            {
                return (elapsedMs / calls, (GC.GetAllocatedBytesForCurrentThread() - bytes) / calls);
            }
        }
    }

    private static Summary Time(string id, Workload workload, Timing timing, double callMs)
    {
        int unroll = callMs < 1e-3 ? 16 : 1;
        var job = Job.Default.WithId("RidgeBench")
            .WithToolchain(new InProcessNoEmitToolchain(Timeout, logOutput: false))
            .WithUnrollFactor(unroll)
            .WithInvocationCount(unroll * (long)Math.Max(1, Math.Round(timing.IterationMs / callMs / unroll)))
            .WithWarmupCount(0)
            .WithIterationCount(timing.IterationsFor(callMs))
            .WithEvaluateOverhead(false)
            .WithGcForce(false)
            .WithOutlierMode(Perfolizer.Mathematics.OutlierDetection.OutlierMode.DontRemove);
        var artifacts = Directory.CreateTempSubdirectory("ridgebench-");
        try
        {
            RidgeCases.Prepared = (id, workload);
            return BenchmarkRunner.Run<RidgeCases>(ManualConfig.CreateEmpty()
                .AddJob(job)
                .AddLogger(NullLogger.Instance)
                .WithSummaryStyle(WholeIds)
                .WithArtifactsPath(artifacts.FullName)
                .WithOptions(ConfigOptions.DisableLogFile));
        }
        finally
        {
            RidgeCases.Prepared = null;
            artifacts.Delete(recursive: true);
        }
    }
}
