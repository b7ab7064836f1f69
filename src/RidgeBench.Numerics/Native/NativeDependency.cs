using System.Runtime.InteropServices;

namespace RidgeBench.Numerics.Native;

/// <summary>
/// A shared library that is loaded on first use. A path in <c>variable</c> replaces the usual names, with no falling back.
/// <c>inspect</c> may still reject a library that loaded, by returning the reason.
/// </summary>
internal sealed class NativeDependency(
    string name, string variable, string[] fileNames, string[] symbols, string remedy, Func<nint, string?>? inspect = null)
{
    private readonly Lock gate = new();
    private (nint Handle, string? Problem)? state;

    public string Name => name;

    public IReadOnlyList<string> FileNames => fileNames;

    /// <summary>The names tried, the loader's reasons and the remedy; null where the library loaded.</summary>
    public string? Problem => State.Problem;

    public nint Handle => Problem is null ? State.Handle : throw new DllNotFoundException(Problem);

    private (nint Handle, string? Problem) State
    {
        get
        {
            lock (gate)
            {
                return state ??= Load();
            }
        }
    }

    private (nint, string?) Load()
    {
        string? chosen = Environment.GetEnvironmentVariable(variable);
        var reasons = new List<string>();
        string[] files = string.IsNullOrEmpty(chosen) ? fileNames : [File.Exists(chosen) ? Path.GetFullPath(chosen) : chosen];
        foreach (string file in files)
        {
            try
            {
                // The usual names are also looked for beside the program and among a package's native files.
                nint handle = Path.IsPathRooted(file)
                    ? NativeLibrary.Load(file)
                    : NativeLibrary.Load(file, GetType().Assembly, null);
                string? missing = symbols.FirstOrDefault(symbol => !NativeLibrary.TryGetExport(handle, symbol, out _));
                if ((missing is null ? inspect?.Invoke(handle) : $"it has no {missing}") is not { } reason)
                {
                    return (handle, null);
                }

                reasons.Add($"{Path.GetFileName(file)} ({reason})");
            }
            catch (Exception error) when (error is DllNotFoundException or BadImageFormatException)
            {
                reasons.Add($"{Path.GetFileName(file)} ({LoaderReason(error)})");
            }
        }

        string source = string.IsNullOrEmpty(chosen) ? "" : $", from {variable}";
        return (0,
            $"{name} could not be loaded. Tried {string.Join(", ", reasons)}{source}. {remedy}, "
            + $"or set {variable} to the library's path.");
    }

    /// <summary>
    /// On Unix the runtime lists dlopen's words for each path that it probed. The telling one is any but "no such file".
    /// Paths are dropped, because the reason may end up in a run file.
    /// </summary>
    private static string LoaderReason(Exception error)
    {
        string[] lines = error.Message.Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        var attempts = lines.Length > 1 ? lines[1..] : lines;
        string line = attempts.FirstOrDefault(
            text => !text.Contains("No such file", StringComparison.OrdinalIgnoreCase)) ?? attempts[^1];
        return string.Join(": ", line.Split(": ").Where(part => part.AsSpan().IndexOfAny('/', '\\') < 0));
    }
}
