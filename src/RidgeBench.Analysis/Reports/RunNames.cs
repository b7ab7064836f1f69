using System.Globalization;
using System.Text.RegularExpressions;
using RidgeBench.Analysis.Pages;
using RidgeBench.Analysis.Runs;

namespace RidgeBench.Analysis.Reports;

/// <summary>Names runs by their labels, or else by what tells them apart.</summary>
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
        // A trait joins the name only if it splits runs that the traits before it left together.
        var unlabelled = runs.Where(run => run.Label is null).ToList();
        var telling = new List<Func<RunFile, string?>>();
        string Describe(RunFile run) => string.Join(", ", telling.Select(trait => trait(run)).OfType<string>());
        foreach (var trait in Traits)
        {
            if (unlabelled.GroupBy(Describe).Any(alike => alike.DistinctBy(trait).Count() > 1))
            {
                telling.Add(trait);
            }
        }

        string Name(RunFile run) => run.Label ?? (Describe(run) is { Length: > 0 } traits ? traits : ShortCpu(run.Machine));
        string[] names = [.. runs.Select(Name)];
        return [.. runs.Select(
            (run, i) => new MeasuredRun(run, names.Count(names[i].Equals) > 1 ? $"{names[i]} ({i + 1})" : names[i]))];
    }

    public static string? ShortCommit(Machine machine) => machine.Commit is { Length: 40 } hash ? hash[..7] : machine.Commit;

    private static string ShortCpu(Machine machine) => Trimmings().Replace(machine.Cpu, "");

    [GeneratedRegex(@"\((R|TM)\)|( CPU)? @ .*| \d+-Core Processor")]
    private static partial Regex Trimmings();
}
