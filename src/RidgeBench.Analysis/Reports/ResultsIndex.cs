using RidgeBench.Analysis.Pages;
using RidgeBench.Analysis.Reports.Topics;
using RidgeBench.Analysis.Runs;

namespace RidgeBench.Analysis.Reports;

/// <summary>The index of a folder of published runs, which has one folder for each CPU.</summary>
internal static class ResultsIndex
{
    public const string FileName = "README.md";
    public const string Title = "Published runs";

    public static Page Of(string folder)
    {
        var found = ResultFiles.At(folder).Where(RunStore.IsRun)
            .Select(file => (Path: Path.GetRelativePath(folder, file.Path).Replace('\\', '/'), Run: RunStore.Parse(file)))
            .OrderBy(entry => entry.Run.Machine.Cpu, StringComparer.Ordinal)
            .ThenByDescending(entry => entry.Run.Machine.VectorBits)
            .ToList();
        if (found.Count == 0)
        {
            throw new FileNotFoundException($"The folder '{folder}' holds no run files.");
        }

        var overview = new Table(
            ["Run", "CPU", "Cores", "Vector bits", "Peak GFLOP/s", "Best simd gram, GFLOP/s", "At", "Of peak", "vs OpenBLAS"],
            [.. found.Select(entry => Row(entry.Path, new MeasuredRun(entry.Run)))]);
        var introduction =
            new Paragraph("This page is generated from the run files beside it. To rebuild it, and to draw the runs:");
        var commands = new Code("ridgebench report results --index\nridgebench report results --out report.html");
        return new Page(Title,
        [
            new Section("Overview", [overview.WithoutEmptyColumns(), introduction, commands]),
            .. found.Select(entry => new Section(entry.Path, Summary(entry.Run))),
        ]);
    }

    private static Block[] Summary(RunFile run) => [new Bullets(new RunReport(run).Findings), Repeating.Command(run)];

    private static Cell[] Row(string path, MeasuredRun run)
    {
        var gram = run.Timed.Where(result => result is { Operation: "gram", Backend: "simd" }).MaxBy(result => result.Gflops);
        return
        [
            new Cell(path, Link: path),
            run.Machine.Cpu,
            Cell.Of(run.Machine.Cores, Format.Count),
            Cell.Of(run.Machine.VectorBits, Format.Count),
            Cell.Of(run.Peak(run.Machine.Cores), Format.Number),
            Cell.Of(gram?.Gflops, Format.Number),
            gram?.Size ?? "",
            Cell.Of(gram is null ? null : run.ShareOfPeak(gram), Format.Percent),
            Cell.Of(gram is null ? null : run.SpeedOver("openblas", gram), ratio => run.TimesOver("openblas", ratio)),
        ];
    }
}
