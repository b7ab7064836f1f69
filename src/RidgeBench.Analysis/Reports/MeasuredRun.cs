using RidgeBench.Analysis.Pages;
using RidgeBench.Analysis.Runs;

namespace RidgeBench.Analysis.Reports;

/// <summary>A run, with the figures that set one case against another or against the machine.</summary>
internal sealed class MeasuredRun
{
    /// <summary>Stands beside every ratio against a library that has a warning.</summary>
    public const string Flag = "(!)";

    private readonly ILookup<(string Operation, string Backend, CaseParameters Parameters), CaseResult> timed;

    public MeasuredRun(RunFile file, string? name = null)
    {
        File = file;
        Name = name ?? file.Label ?? file.Machine.Cpu;
        Timed = [.. file.Cases.Where(result => result is { Status: CaseStatus.Ok, MedianNs: > 0 })];
        timed = Timed.ToLookup(result => (result.Operation, result.Backend, result.Parameters));
    }

    public RunFile File { get; }

    public string Name { get; }

    public Machine Machine => File.Machine;

    public IReadOnlyList<CaseResult> Timed { get; }

    /// <summary>
    /// The FMA rate at the machine's best vector width, which any library is free to use, before or after the run.
    /// </summary>
    public double? Peak(int threads) =>
        Limit(Machine.Peaks.Append(Machine.PeakAtEnd).OfType<PeakRate>().Select(peak => (peak.Threads, peak.Gflops)), threads);

    /// <summary>The read rate of a cache level or of memory, in GB/s.</summary>
    public double? Bandwidth(string level, int threads) => Limit(
        Machine.Bandwidths.Where(rate => rate.Level == level).Select(rate => (rate.Threads, rate.GigabytesPerSecond)), threads);

    public double? ShareOfPeak(CaseResult result) => result.Gflops / Peak(result.Threads);

    /// <summary>How many times as fast the case is as the same task on another back end.</summary>
    public double? SpeedOver(string backend, CaseResult result) => backend == result.Backend
        ? null
        : timed[(result.Operation, backend, result.Parameters)].FirstOrDefault()?.MedianNs / result.Ns;

    /// <summary>Formats a ratio against a back end, flagged where a library under it has a warning in either run.</summary>
    public string TimesOver(string backend, double ratio, MeasuredRun? other = null)
    {
        bool Underlies(NativeLibraryInfo library) => library.Name.Equals("FFTW", StringComparison.OrdinalIgnoreCase)
            ? backend == "fftw"
            : library.Name.Equals("OpenBLAS", StringComparison.OrdinalIgnoreCase)
                ? backend is "openblas" or "mathnet" or "sklearn" or "numpy"
                : backend is "sklearn" or "numpy";

        var libraries = Machine.Libraries.Concat(other?.Machine.Libraries ?? []);
        bool doubtful = libraries.Any(library => library.Warning is not null && Underlies(library));
        return doubtful ? $"{Format.Times(ratio)} {Flag}" : Format.Times(ratio);
    }

    /// <summary>What each <see cref="Flag"/> means.</summary>
    public IEnumerable<string> LibraryWarnings() =>
        Machine.Libraries.Where(library => library.Warning is not null)
            .Select(library => $"{Flag} {library.Name}: {library.Warning}");

    /// <summary>
    /// A thread count that the probe skipped gets the bound that its neighbours give: linear from below, flat from above.
    /// </summary>
    private double? Limit(IEnumerable<(int Threads, double Rate)> measured, int threads)
    {
        int cores = Math.Min(threads, Math.Max(1, Machine.Cores));
        var best = measured.Where(m => m is { Threads: > 0, Rate: > 0 })
            .GroupBy(m => m.Threads).ToDictionary(team => team.Key, team => team.Max(m => m.Rate));
        return best.TryGetValue(threads, out double rate)
            ? rate
            : best.Min(m => (double?)m.Value * Math.Max(1, (double)cores / m.Key));
    }
}
