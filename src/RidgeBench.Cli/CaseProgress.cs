using System.Diagnostics;
using RidgeBench.Benchmarks.Cases;

namespace RidgeBench.Cli;

/// <summary>
/// Progress on standard error: one line that is rewritten on a terminal, and a line every few seconds in a log.
/// </summary>
internal sealed class CaseProgress : IDisposable
{
    private static readonly TimeSpan LogInterval = TimeSpan.FromSeconds(10);

    private readonly Stopwatch clock = Stopwatch.StartNew();
    private TimeSpan nextLine;
    private int shown;

    public void Report(int done, int total, CaseSpec next)
    {
        string line = $"[{done + 1}/{total}] {clock.Elapsed:m\\:ss} {Terminal.Printable(next.Id)}";
        if (!Console.IsErrorRedirected)
        {
            line = line[..Math.Min(line.Length, Math.Max(40, Console.WindowWidth - 1))];
            Console.Error.Write($"\r{line.PadRight(shown)}");
            shown = line.Length;
        }
        else if (clock.Elapsed >= nextLine)
        {
            Terminal.Notice(line);
            nextLine = clock.Elapsed + LogInterval;
        }
    }

    public void Dispose() => Console.Error.Write(shown > 0 ? $"\r{new string(' ', shown)}\r" : "");
}
