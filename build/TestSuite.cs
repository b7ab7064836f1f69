using System.Diagnostics;
using System.Xml.Linq;

namespace RidgeBench.Build;

/// <summary>Runs every test project, and those of the kernels again for each instruction set.</summary>
internal static class TestSuite
{
    private static readonly string[] KernelProjects = ["RidgeBench.Numerics.Tests", "RidgeBench.Regression.Tests"];

    /// <summary>A width that the CPU lacks is emulated by the runtime. The last setting is a CPU without AVX2 or FMA.</summary>
    private static readonly Setting[] InstructionSets =
    [
        new("RIDGEBENCH_VECTOR_BITS", "512"), new("RIDGEBENCH_VECTOR_BITS", "256"), new("RIDGEBENCH_VECTOR_BITS", "128"),
        new("DOTNET_EnableAVX2", "0"),
    ];

    public static bool Run()
    {
        var projects = Directory.GetDirectories(Shell.InRoot("tests"), "*.Tests").Select(folder => Path.GetFileName(folder));
        Tally[] tallies =
        [
            .. projects.Order(StringComparer.Ordinal).Select(project => Run(project, null)),
            .. InstructionSets.SelectMany(setting => KernelProjects.Select(project => Run(project, setting))),
        ];
        int failed = tallies.Sum(tally => tally.Failed);
        Console.WriteLine($"\n{tallies.Sum(tally => tally.Skipped)} skipped");
        Console.WriteLine($"{tallies.Sum(tally => tally.Passed)} passed, {failed} failed");
        return failed == 0;
    }

    private static Tally Run(string project, Setting? setting)
    {
        string name = setting is null ? project : $"{project} {setting.Name}={setting.Value}";
        string results = Path.Combine(Directory.CreateDirectory(Shell.InRoot("artifacts/test-results")).FullName, $"{name}.xml");
        File.Delete(results);

        string program = Shell.InRoot($"artifacts/bin/{project}/release/{project}.dll");
        var start = new ProcessStartInfo("dotnet", [program, "-noLogo", "-noColor", "-reporter", "quiet", "-xml", results]);
        if (setting is not null)
        {
            start.Environment[setting.Name] = setting.Value;
        }

        var clock = Stopwatch.StartNew();
        int exitCode = Shell.HandOver(start, outlastInterrupt: false);
        var assembly = File.Exists(results) && new FileInfo(results).Length > 0
            ? XDocument.Load(results).Root?.Element("assembly")
            : null;
        int Count(string outcome) => (int?)assembly?.Attribute(outcome) ?? 0;

        // A process that crashes, or finds no test, reports no failure of its own.
        bool broken = exitCode != 0 || Count("total") == 0;
        var tally = new Tally(Count("passed"), Math.Max(Count("failed"), broken ? 1 : 0), Count("skipped"));
        Console.WriteLine(
            $"{name}: passed {tally.Passed}, failed {tally.Failed}, skipped {tally.Skipped} ({clock.Elapsed.TotalSeconds:F0} s)");
        return tally;
    }

    private sealed record Setting(string Name, string Value);

    private sealed record Tally(int Passed, int Failed, int Skipped);
}
