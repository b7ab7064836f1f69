using RidgeBench.Numerics;
using RidgeBench.Numerics.Simd;

namespace RidgeBench.Benchmarks.Cases;

/// <summary>n steps of multiply-adds in registers on each thread, at the simd back end's width.</summary>
internal sealed class PeakCase(CaseSpec spec) : Workload(spec)
{
    private const int Steps = 1 << 20;

    private readonly int bits = VectorWidth.Current;
    private readonly Matrix sums = Matrix.Zeros(spec.Parameters.Threads, 1);

    public static Operation Operation { get; } = new(
        "peak",
        [(Steps, 1)],
        [],
        (size, _) => [new Variant(size with { N = Steps, P = 1 }, 0) { OnlyOn = Backends.Default }],
        (spec, _) => new PeakCase(spec));

    public override double Flops => (double)Limits.FlopsPerStep(bits) * N * sums.Rows;

    public override double Bytes => 0;

    public override void Run() => Limits.MultiplyAdd(Backend.Team, bits, N, sums);

    protected override double RunAndCompare()
    {
        Run();
        return Math.Abs(2 * sums.AsSpan().ToArray().Sum() / Flops - 1);
    }
}
