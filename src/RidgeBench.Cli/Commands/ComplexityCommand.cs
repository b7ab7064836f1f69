using System.CommandLine;
using RidgeBench.Analysis.Complexity;
using RidgeBench.Analysis.Pages;
using RidgeBench.Analysis.Runs;
using RidgeBench.Analysis.Timings;

namespace RidgeBench.Cli.Commands;

internal sealed class ComplexityCommand : ToolCommand
{
    private readonly Argument<string?> file = new("FILE")
    {
        Description = "A run file, BenchmarkDotNet JSON or Google Benchmark JSON, or a folder of them. Without it, a sweep is timed.",
        Arity = ArgumentArity.ZeroOrOne,
    };

    private readonly Option<string> claim = new("--claim")
    {
        Description = "A tight bound in FILE's parameters, such as 'N*P^2 + N*log(N)'. Without it, the paper's claims are judged.",
        HelpName = "EXPR",
    };

    private readonly Option<string> only = new("--only")
    {
        Description = "With --claim, judge only the benchmarks whose name contains one of these.",
        HelpName = "TEXT,…",
    };

    private readonly Option<string> output = new("--out") { Description = "The folder for report.html, and a sweep's run.json.", HelpName = "DIR" };

    public ComplexityCommand()
        : base(
            "complexity",
            "Judge claims about how time grows: the paper's on a sweep of this machine, or your own on a timing file.",
            "ridgebench complexity results.json --claim 'N*P^2'")
    {
        Add(file);
        foreach (Option option in (Option[])[claim, only, output])
        {
            Add(option);
        }
    }

    protected override int Execute(ParseResult arguments)
    {
        string? path = arguments.GetValue(file);
        if (arguments.GetValue(claim) is { } text)
        {
            return JudgeClaim(Claim.Parse(text), path ?? throw new ArgumentException("--claim needs a FILE of timings to judge."), arguments);
        }

        if (arguments.GetValue(only) is not null)
        {
            throw new ArgumentException("--only needs --claim.");
        }

        var run = ReadSweep(path ?? throw new ArgumentException("Give a FILE."));
        Print(PaperClaims.Judge(run), arguments);
        return run.Cases.Any(result => result.Status == CaseStatus.Failed) ? ExitCode.Failed : ExitCode.Fine;
    }

    private static RunFile ReadSweep(string path)
    {
        // Any timing file passes here, so that one from another tool gets the advice below, and a broken one its own message.
        var cases = TimingFiles.Read(path).Cases;
        return cases.Any(timed => timed.Family.Contains($"/{SweepCases.Features}/"))
            ? RunStore.Read(path)
            : throw new ArgumentException($"'{path}' holds no sweep of 'ridgebench complexity'. Say what to judge, as in --claim 'N*P^2'.");
    }

    private int JudgeClaim(Claim bound, string path, ParseResult arguments)
    {
        var timings = TimingFiles.Read(path);
        string[] wanted = Values.List(arguments.GetValue(only));
        var cases = timings.Cases
            .Where(timed => wanted.Length == 0 || wanted.Any(part => timed.Family.Contains(part, StringComparison.OrdinalIgnoreCase))).ToList();
        if (cases.Count == 0 && wanted.Length > 0)
        {
            throw new ArgumentException($"--only matches no benchmark. The file has {Format.List(timings.Cases.Select(timed => timed.Family).Distinct())}.");
        }

        var results = FileClaims.Judge(bound, cases);
        timings.Warnings.ToList().ForEach(Terminal.Notice);
        Print(results, arguments);
        if (arguments.GetValue(output) is { } folder)
        {
            PageFile.Write(Path.Combine(folder, "report.html"), new Page($"Does time grow as {bound.Text}?", [ComplexitySection.Of(results)]));
        }

        return results.Any(result => result.Verdict == Verdict.Refuted) ? ExitCode.Failed : ExitCode.Fine;
    }

    private void Print(List<ClaimResult> results, ParseResult arguments)
    {
        if (WantsJson(arguments))
        {
            Terminal.WriteJson(new { Claims = results });
            return;
        }

        foreach (var result in results)
        {
            Terminal.Line($"{result.Name}: {ClaimTables.Word(result.Verdict)}");
            Terminal.Line(string.Concat(result.Notes.Prepend(result.Finding).Prepend($"Claim: {result.Claim}").Select(line => $"  {line}\n")));
        }

        foreach (var table in new[] { ClaimTables.Exponents(results), ClaimTables.Quantities(results) }.Where(table => table.Rows.Count > 0))
        {
            Terminal.Write(table);
            Terminal.Line();
        }

        Terminal.Line($"{ComplexitySection.Tally(results)}. Intervals are 95%.");
    }
}
