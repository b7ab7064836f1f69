using System.Text.RegularExpressions;

namespace RidgeBench.Cli.Tests;

public class HelpTests
{
    [Fact]
    public void Every_command_has_an_example_that_uses_only_its_own_options()
    {
        string listing = Tool.Run("--help").Output.Split("Commands:")[1];
        string[] commands = [.. Regex.Matches(listing, @"^  ([a-z]+)", RegexOptions.Multiline).Select(m => m.Groups[1].Value)];
        Assert.Contains("history", commands);

        foreach (string command in commands)
        {
            string[] help = Tool.Run(command, "--help").Output.Split("Example:");
            Assert.Contains($"ridgebench {command}", help[1]);
            Assert.All(Regex.Matches(help[1], "--[a-z-]+"), option => Assert.Contains($"{option.Value} ", help[0]));
        }
    }
}
