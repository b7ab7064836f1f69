using System.ComponentModel;
using System.Diagnostics;
using System.Runtime.InteropServices;

namespace RidgeBench.Build;

internal sealed class StepFailedException(string message) : Exception(message);

/// <summary>Starts the programs that the targets are made of.</summary>
internal static class Shell
{
    /// <summary>The top of the repository: four folders above artifacts/bin/RidgeBench.Build/release.</summary>
    public static string Root { get; } = Path.GetFullPath(Path.Combine(AppContext.BaseDirectory, "../../../.."));

    public static string InRoot(string relativePath) => Path.GetFullPath(relativePath, Root);

    public static void Notice(string message) => Console.Error.WriteLine(message);

    public static bool IsOnPath(string program) => (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
        .Any(folder => File.Exists(Path.Combine(folder, OperatingSystem.IsWindows() ? program + ".exe" : program)));

    /// <summary>
    /// Shows a command and runs it in the root. Its output goes to standard error, which leaves results alone on standard output.
    /// </summary>
    public static bool Try(params string[] command)
    {
        Notice($"$ {string.Join(' ', command)}");
        return Read(command, Notice) == 0;
    }

    public static void Do(params string[] command)
    {
        if (!Try(command))
        {
            throw new StepFailedException($"'{string.Join(' ', command.Take(3))}' failed.");
        }
    }

    /// <summary>Runs a command in the root, and hands over each line that it prints.</summary>
    public static int Read(string[] command, Action<string> onLine)
    {
        var start = new ProcessStartInfo(command[0], command[1..]) { WorkingDirectory = Root, RedirectStandardOutput = true };
        using var process = Start(start);
        while (process?.StandardOutput.ReadLine() is { } line)
        {
            onLine(line);
        }

        process?.WaitForExit();
        return process?.ExitCode ?? 127;
    }

    /// <summary>Gives a program the terminal. One that saves its work on Ctrl+C needs this process to outlast it.</summary>
    public static int HandOver(ProcessStartInfo start, bool outlastInterrupt)
    {
        using var process = Start(start) ?? throw new StepFailedException($"Cannot start {start.FileName}.");
        using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, signal => signal.Cancel = outlastInterrupt);
        using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, _ => process.Kill(entireProcessTree: true));
        process.WaitForExit();
        return process.ExitCode;
    }

    private static Process? Start(ProcessStartInfo start)
    {
        // A built program looks for .NET only in the standard places, unless it is told where this one is.
        start.Environment.TryAdd("DOTNET_ROOT", Path.GetFullPath("../../..", RuntimeEnvironment.GetRuntimeDirectory()));
        start.Environment.TryAdd("DEBIAN_FRONTEND", "noninteractive");
        try
        {
            return Process.Start(start);
        }
        catch (Win32Exception)
        {
            Notice($"{start.FileName} is not installed.");
            return null;
        }
    }
}
