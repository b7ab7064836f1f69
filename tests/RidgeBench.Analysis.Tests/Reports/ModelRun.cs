using RidgeBench.Analysis.Runs;

namespace RidgeBench.Analysis.Tests.Reports;

/// <summary>
/// Runs of a model machine, whose figures are known: one core peaks at 50 GFLOP/s, simd uses 80% of that and OpenBLAS 40%.
/// </summary>
internal static class ModelRun
{
    public static CaseResult Case(string operation, string backend, CaseParameters parameters, double ns, double flops = 0)
    {
        object[] id =
            [operation, parameters.Method, parameters.Sketch, parameters.Ratio, $"{parameters.N}x{parameters.P}", backend];
        return new CaseResult
        {
            Id = $"{string.Join('/', id.OfType<object>())}/t{parameters.Threads}",
            Operation = operation,
            Backend = backend,
            Parameters = parameters,
            Status = CaseStatus.Ok,
            MedianNs = ns,
            Launches = [.. new[] { 0.99, 1, 1.01 }.Select(luck => new Launch([ns * luck]))],
            Flops = flops,
            Bytes = 8.0 * parameters.N * parameters.P,
            RelativeError = 2e-16,
        };
    }

    public static CaseParameters Size(int n, int p, int threads = 1) => new() { N = n, P = p, Threads = threads };

    public static CaseResult Failed(this CaseResult result, string reason) =>
        result with { Status = CaseStatus.Failed, Reason = reason, MedianNs = null, Launches = [] };

    /// <summary><paramref name="clock"/> scales the hardware, and <paramref name="tuning"/> simd's use of it.</summary>
    public static RunFile Of(string label = null, double clock = 1, double tuning = 1, int threads = 2, int sizes = 2) => new()
    {
        Label = label,
        Arguments = ["run", "--profile", "quick"],
        Machine = new Machine
        {
            Cpu = "Model CPU",
            Architecture = "X64",
            Cores = threads,
            VectorBits = 256,
            Os = "Linux",
            Runtime = ".NET 10",
            Libraries = [new("OpenBLAS", "0.3.21", "Haswell")],
            Peaks = [new(128, 1, 25 * clock), new(256, 1, 50 * clock), new(256, threads, 50 * clock * threads)],
            Bandwidths = [new("L1", 1, 200), new("L2", 1, 80), new("memory", 1, 15), new("memory", threads, 25)],
        },
        Cases =
        [
            .. from t in new[] { 1, threads }.Distinct()
               from step in Enumerable.Range(1, sizes)
               from backend in new[] { (Name: "simd", Share: 0.8 * tuning), (Name: "openblas", Share: 0.4) }
               from result in Workloads(backend.Name, Size(16384, 256 * step, t), 50 * clock * t * backend.Share)
               select result,
            .. Interop(),
        ],
        Checks = [new() { Name = "exact variance", Predicted = 0.2, Measured = 0.202, Tolerance = 0.01, Passed = true }],
    };

    private static IEnumerable<CaseResult> Workloads(string backend, CaseParameters size, double gflops)
    {
        CaseResult Timed(string operation, CaseParameters parameters, double flops) =>
            Case(operation, backend, parameters, flops / gflops, flops);
        CaseResult Solve(CaseParameters parameters, double sketch, double gram, double risk) =>
            Timed("solve", parameters, sketch + gram) with
            {
                Risk = risk,
                DistanceFromExact = parameters.Sketch is null ? 0 : 0.1,
                Phases = [new("sketch", sketch, sketch / gflops), new("gram", gram, gram / gflops)],
            };

        double gram = (double)size.N * size.P * size.P;
        yield return Timed("gram", size, gram);
        yield return Timed("cholesky", size with { N = size.P }, Math.Pow(size.P, 3) / 3);
        yield return Solve(size with { Method = "exact" }, 0, gram, 0.02);
        foreach (var (sketch, cost) in new[] { ("srht", 0.25), ("gaussian", 4) })
        {
            yield return Timed("sketch", size with { Method = "left", Sketch = sketch, Ratio = 0.25 }, cost * gram);
            yield return Solve(size with { Method = "primal", Sketch = sketch, Ratio = 0.25 }, cost * gram, gram / 4, 0.03);
        }
    }

    /// <summary>
    /// Native code costs 20 ns a call and 0.1 ns an element, and managed code 2 ns and 0.2 ns: they cross at 180.
    /// </summary>
    private static IEnumerable<CaseResult> Interop() =>
        from n in new[] { 1, 16, 128, 1024, 8192 }
        from route in new[] { (Name: "libraryimport", Ns: 20 + (0.1 * n)), (Name: "managed", Ns: 2 + (0.2 * n)) }
        select Case(
            "interop", route.Name == "managed" ? "simd" : "openblas", Size(n, 1) with { Method = route.Name }, route.Ns, 2 * n);
}
