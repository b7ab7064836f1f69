using System.Text.Json;

namespace RidgeBench.Cli.Tests;

public class TheoryCommandTests
{
    [Theory]
    [InlineData("--gamma 5 --lambda 1.5", 1.5, 7.33704659342, 0.122841098903)]
    [InlineData("--gamma 1.5 --lambda 1.5 --method dual --sketch dct --ratio 0.25 --rescale", 1.5, 5.7, 0.35)]
    [InlineData("--gamma 5 --lambda optimal --method primal --sketch sparse --ratio 0.25", 6.175692, 7.69957487, 0.0966965)]
    public void Json_holds_the_reference_values(string options, double lambda, double bias, double variance)
    {
        var json = Theory($"{options} --alpha 3 --json").Json;
        Assert.Equal(lambda, json.GetProperty("lambda").GetDouble(), 1e-5);
        Assert.Equal(bias, json.GetProperty("biasSquared").GetDouble(), 1e-6);
        Assert.Equal(variance, json.GetProperty("variance").GetDouble(), 1e-6);
        Assert.Equal(bias + variance, json.GetProperty("mse").GetDouble(), 1e-6);
    }

    [Fact]
    public void A_missing_formula_is_null_and_is_said()
    {
        var outcome = Theory("--gamma 1 --lambda 1 --method full --sketch gaussian --json");
        Assert.Equal(0, outcome.ExitCode);
        Assert.Equal(JsonValueKind.Null, outcome.Json.GetProperty("variance").ValueKind);
        Assert.Contains("No formula", outcome.Error);
    }

    [Theory]
    [InlineData("--gamma 0 --lambda 1", "gamma must be positive")]
    [InlineData("--gamma 1 --lambda 1 --method dual --ratio 2", "at most 1")]
    [InlineData("--gamma 1 --lambda 1 --method primel", "Did you mean 'primal'")]
    [InlineData("--gamma 1 --lambda optimal --method full --sketch sparse", "No formula")]
    public void Bad_input_names_its_cause(string options, string cause)
    {
        var outcome = Theory(options);
        Assert.Equal((2, ""), (outcome.ExitCode, outcome.Output));
        Assert.Contains(cause, outcome.Error);
    }

    private static Outcome Theory(string options) => Tool.Run(["theory", .. options.Split(' ')]);
}
