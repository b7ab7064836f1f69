using System.Globalization;
using System.Text.RegularExpressions;
using RidgeBench.Analysis.Pages;
using RidgeBench.Analysis.Runs;

namespace RidgeBench.Analysis.Reports;

/// <summary>Names runs by their labels, and by what tells apart those with the same label or none.</summary>
internal static partial class RunNames
{
    private static readonly Func<RunFile, string?>[] Traits =
    [
        run => ShortCpu(run.Machine),
        run => $"{run.Machine.VectorBits} bits",
        run => Format.Count(run.Cases.Select(result => result.Threads).DefaultIfEmpty(1).Max(), "thread"),
        run => ShortCommit(run.Machine),
        run => run.Started.UtcDateTime.ToString("yyyy-MM-dd HH:mm", CultureInfo.InvariantCulture),
    ];

    public static IReadOnlyList<MeasuredRun> Give(IReadOnlyList<RunFile> runs)
    {
        string[] names = [.. runs.Select(run => Name(run, [.. runs.Where(other => other.Label == run.Label)]))];
        return [.. runs.Select(
            (run, i) => new MeasuredRun(run, names.Count(names[i].Equals) > 1 ? $"{names[i]} ({i + 1})" : names[i]))];
    }

    public static string? ShortCommit(Machine machine) => machine.Commit is { Length: 40 } hash ? hash[..7] : machine.Commit;

    /// <summary>A trait joins the name only if it splits namesakes that the traits before it left together.</summary>
    private static string Name(RunFile run, IReadOnlyList<RunFile> namesakes)
    {
        List<Func<RunFile, string?>> telling = [file => file.Label];
        string Describe(RunFile file) => string.Join(", ", telling.Select(trait => trait(file)).OfType<string>());
        foreach (var trait in Traits)
        {
            if (namesakes.GroupBy(Describe).Any(alike => alike.DistinctBy(trait).Count() > 1))
            {
                telling.Add(trait);
            }
        }

        return Describe(run) is { Length: > 0 } name ? name : ShortCpu(run.Machine);
    }

    private static string ShortCpu(Machine machine) => Trimmings().Replace(machine.Cpu, "");

    [GeneratedRegex(@"\((R|TM)\)|( CPU)? @ .*| \d+-Core Processor")]
    private static partial Regex Trimmings();
}
