using System.Text;
using System.Text.Json;
using RidgeBench.Analysis.Runs;
using static RidgeBench.Analysis.Tests.Runs.MadeUp;

namespace RidgeBench.Analysis.Tests.Runs;

public sealed class RunStoreTests : IDisposable
{
    private static readonly string Sound = JsonSerializer.Serialize(
        Run(Case("a", 10), Case("b", 20)) with { Label = "Zoë" }, Json.Compact);
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("\"schemaVersion\":1", "\"schemaVersion\":2,\"cases\":7", "newer RidgeBench")]
    [InlineData("\"schemaVersion\":1,", "", "not a run file")]
    [InlineData("\"cpu\":\"Test CPU\",", "", "machine lacks 'cpu'")]
    [InlineData("\"status\":\"ok\"", "\"status\":\"fine\"", "cases[0].status has a value of the wrong kind")]
    [InlineData("\"cases\":[", "\"cases\":[null,", "a list holds null")]
    [InlineData("{\"samplesNs\":[10]}", "{}", "lacks 'samplesNs'")]
    [InlineData("[10]", "[-10]", "'a' is marked ok")]
    [InlineData("\"id\":\"b\"", "\"id\":\"a\"", "'a' occurs twice")]
    [InlineData("\"complete\"", "\"shard\":\"3/2\",\"complete\"", "I/K")]
    [InlineData("\"complete\"", "complete", "not valid JSON: see line 1")]
    public void A_faulty_file_is_refused_with_its_name_and_the_cause(string part, string replacement, string cause)
    {
        string path = folder.Write("faulty.json", Sound.Replace(part, replacement, StringComparison.Ordinal));

        var error = Assert.Throws<InvalidDataException>(() => RunStore.Read(path));

        Assert.Contains(path, error.Message);
        Assert.Contains(cause, error.Message);
    }

    [Fact]
    public void Writing_through_a_link_keeps_the_link()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Links need a privilege there.");
        File.CreateSymbolicLink(folder["latest.json"], folder.Write("real.json", "old"));

        RunStore.Write(folder["latest.json"], Run(Case("a", 1)));

        Assert.NotNull(new FileInfo(folder["latest.json"]).LinkTarget);
        Assert.Single(RunStore.Read(folder["real.json"]).Cases);
    }

    [Fact]
    public void A_file_cut_at_any_byte_is_called_truncated()
    {
        byte[] bytes = Encoding.UTF8.GetBytes(Sound);
        for (int length = 1; length < bytes.Length; length++)
        {
            File.WriteAllBytes(folder["cut.json"], bytes[..length]);
            Assert.Contains("truncated", Assert.Throws<InvalidDataException>(() => RunStore.Read(folder["cut.json"])).Message);
        }
    }

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", false)]
    [InlineData("utf-32", true)]
    public void Every_unicode_encoding_is_read(string name, bool marked)
    {
        var encoding = Encoding.GetEncoding(name);
        File.WriteAllBytes(folder["run.json"], [.. marked ? encoding.GetPreamble() : [], .. encoding.GetBytes(Sound)]);

        Assert.Equal("Zoë", RunStore.Read(folder.Root).Label);
    }

    [Fact]
    public void A_file_that_a_script_rewrote_is_read()
    {
        folder.Write("run.json", Sound.Replace("\"schemaVersion\":1", "\"schemaVersion\":1.0").Replace("\"n\":64", "\"n\":\"64\"")
            .Replace("0001-01-01T00:00:00+00:00", "2026-03-04 05:06:07+0100").Replace("[10]", "[10.05,]"));

        var run = RunStore.Read(folder.Root);

        Assert.Equal((64, 10.05), (run.Cases[0].Parameters.N, run.Cases[0].Launches[0].SamplesNs[0]));
        Assert.Equal(new DateTimeOffset(2026, 3, 4, 4, 6, 7, TimeSpan.Zero), run.Started);
    }

    [Fact]
    public void A_code_page_is_not_guessed()
    {
        File.WriteAllBytes(folder["run.json"], Encoding.Latin1.GetBytes(Sound));

        Assert.Contains("save it as UTF-8", Assert.Throws<InvalidDataException>(() => RunStore.Read(folder.Root)).Message);
    }

    [Fact]
    public void Shards_are_read_back_as_one_run()
    {
        RunStore.Write(folder["x/run.json"],
            Run(Case("b", 2), Case("peak", 3)) with { Shard = "2/2", Arguments = ["run", "--shard", "2/2"] });
        RunStore.Write(folder["y/run.json"],
            Run(Case("a", 1), Case("peak", 3)) with { Shard = "1/2", Arguments = ["run", "--shard", "1/2"] });

        var run = RunStore.Read(folder.Root);

        Assert.Equal(["a", "peak", "b"], run.Cases.Select(result => result.Id));
        Assert.Equal(["run"], run.Arguments);
        Assert.True(run.Complete);
        Assert.Null(run.Shard);
        Assert.Single(RunStore.ReadAll([folder["x"], folder["y/run.json"]]));
    }

    [Fact]
    public void An_absent_shard_and_a_second_machine_are_pointed_out()
    {
        RunStore.Write(folder["1.json"], Run(Case("a", 1)) with { Shard = "1/3" });
        RunStore.Write(
            folder["3.json"], Run(Case("c", 1)) with { Shard = "3/3", Machine = MadeUp.Machine with { Cpu = "Other" } });

        var run = RunStore.Read(folder.Root);

        Assert.False(run.Complete);
        Assert.Collection(
            run.Machine.Warnings, w => Assert.Contains("2 of 3 shards", w), w => Assert.Contains("different machines", w));
    }

    [Fact]
    public void A_lost_shard_is_not_filled_in_from_the_next_night()
    {
        RunFile Shard(string shard, int minute) =>
            Run(Case(shard, 1)) with { Shard = shard, Started = DateTimeOffset.UnixEpoch.AddMinutes(minute) };

        var runs = Shards.Join([Shard("1/2", 0), Shard("2/2", 1440), Shard("1/2", 1441)]);

        Assert.Equal([1, 2], runs.Select(run => run.Cases.Count));
        Assert.Equal(2, Shards.Join([Shard("1/2", 0), Shard("2/2", 0) with { Arguments = ["run", "--peers"] }]).Count);
    }

    [Fact]
    public void Shards_of_different_commits_stay_apart()
    {
        RunStore.Write(folder["1.json"], Run(Case("a", 1)) with { Shard = "1/2" });
        RunStore.Write(
            folder["2.json"], Run(Case("b", 1)) with { Shard = "2/2", Machine = MadeUp.Machine with { Commit = "abc" } });

        Assert.Contains("holds 2 runs", Assert.Throws<InvalidDataException>(() => RunStore.Read(folder.Root)).Message);
    }
}
