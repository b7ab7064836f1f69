using BenchmarkDotNet.Attributes;
using RidgeBench.Benchmarks.Cases;
using RidgeBench.Numerics.Native;

namespace RidgeBench.Benchmarks;

/// <summary>
/// The class that BenchmarkDotNet sees. Under its own switcher it offers every case of the full profile; in a worker,
/// only the case that has just been checked.
/// </summary>
public class RidgeCases
{
    private Workload? workload;

    /// <summary>The ids on offer.</summary>
    public static IEnumerable<string> Ids => Prepared is { } prepared ? [prepared.Id] : Catalogue.Select(spec => spec.Id);

    /// <summary>The id of the case to run.</summary>
    [ParamsSource(nameof(Ids))]
    public string Case { get; set; } = "";

    internal static (string Id, Workload Workload)? Prepared { get; set; }

    private static IEnumerable<CaseSpec> Catalogue =>
        new CaseSelection { Profile = Profile.Full }.Cases().Where(spec => spec.Skip is null);

    /// <summary>Makes the case and checks it. A wrong result throws, so it gets no time.</summary>
    [GlobalSetup]
    public void Setup()
    {
        FftwPlans.Measure = true;
        workload = Prepared?.Workload ?? Operation.Prepare(Catalogue.Single(spec => spec.Id == Case), new Inputs());
        if (Prepared is null)
        {
            workload.Check();
        }
    }

    /// <summary>The timed call.</summary>
    [Benchmark]
    public void Run() => workload!.Run();
}
