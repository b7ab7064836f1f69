using System.CommandLine;
using RidgeBench.Analysis.Comparison.History;
using RidgeBench.Analysis.Pages;
using RidgeBench.Analysis.Runs;

namespace RidgeBench.Cli.Commands;

internal sealed class HistoryCommand : ToolCommand
{
    private readonly Argument<string[]> paths =
        new("RUN") { Description = "Run files, or folders of them.", Arity = ArgumentArity.OneOrMore };

    private readonly Option<string> threshold = new("--threshold")
    {
        Description = "The smallest change that counts as a step.",
        DefaultValueFactory = _ => "5%",
    };

    private readonly Option<bool> keepOrder =
        new("--keep-order") { Description = "Take the runs in the order given, not by start time." };

    private readonly Option<string> output =
        new("--out") { Description = "Write the steps and charts to this .html or .md file.", HelpName = "FILE" };

    public HistoryCommand()
        : base("history", "Find the steps in a series of runs, and the commit where each began.",
            "ridgebench history nightly/ --out history.html")
    {
        Add(paths);
        Add(threshold);
        Add(keepOrder);
        Add(output);
    }

    protected override int Execute(ParseResult arguments)
    {
        double smallest = Values.Share(threshold.Name, arguments.GetRequiredValue(threshold));
        var runs = RunStore.ReadAll(arguments.GetRequiredValue(paths));
        var history = RunHistory.Of(arguments.GetValue(keepOrder) ? runs : [.. runs.OrderBy(run => run.Started)], smallest);
        var page = HistoryPage.Of(history);
        string? path = arguments.GetValue(output);
        if (path is not null)
        {
            PageFile.Write(path, page);
        }

        if (WantsJson(arguments))
        {
            Terminal.WriteJson(history);
        }
        else
        {
            Terminal.Write(page);
            Terminal.Notice(path is null ? "Add --out history.html for the charts." : $"Wrote {path}.");
        }

        return ExitCode.Fine;
    }
}
