using System.CommandLine;

namespace RidgeBench.Cli;

internal static class GivenOptions
{
    /// <summary>Those of the options that the user gave, as arguments that give them again.</summary>
    public static string[] Given(this ParseResult arguments, params Option[] options) =>
        [.. options.SelectMany(option => arguments.GetResult(option) switch
        {
            null or { Implicit: true } => [],
            { Tokens: [] } => [option.Name],
            var given => given.Tokens.SelectMany(token => new[] { option.Name, token.Value }),
        })];
}
