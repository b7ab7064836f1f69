using System.Diagnostics;
using System.Text.Json;

namespace RidgeBench.Cli.Tests;

internal sealed record Outcome(int ExitCode, string Output, string Error)
{
    public JsonElement Json => JsonDocument.Parse(Output).RootElement;
}

/// <summary>Runs the built program as a user would.</summary>
internal static class Tool
{
    public static string Program { get; } =
        Path.Combine(AppContext.BaseDirectory, OperatingSystem.IsWindows() ? "ridgebench.exe" : "ridgebench");

    public static Outcome Run(params string[] arguments) => Run(new ProcessStartInfo(Program, arguments));

    public static Outcome Run(ProcessStartInfo start, string input = "")
    {
        start.RedirectStandardInput = start.RedirectStandardOutput = start.RedirectStandardError = true;
        using var process = Process.Start(start);
        var (output, error) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        process.StandardInput.Write(input);
        process.StandardInput.Close();
        if (!process.WaitForExit(TimeSpan.FromMinutes(5)))
        {
            process.Kill(entireProcessTree: true);
            Assert.Fail($"{start.FileName} {string.Join(' ', start.ArgumentList)} hung.");
        }

        return new Outcome(process.ExitCode, output.Result, error.Result);
    }
}
