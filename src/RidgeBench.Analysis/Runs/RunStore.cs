using System.Text.Json;

namespace RidgeBench.Analysis.Runs;

/// <summary>Reads and writes run files.</summary>
internal static class RunStore
{
    public const string FileName = "run.json";

    /// <summary>Reads a run file, or the <c>run.json</c> of a folder.</summary>
    public static RunFile Read(string path) =>
        JsonSerializer.Deserialize<RunFile>(File.ReadAllText(Directory.Exists(path) ? Path.Combine(path, FileName) : path), Json.Compact)
        ?? throw new InvalidDataException($"'{path}' is not a run file.");

    public static void Write(string path, RunFile run) => AtomicFile.WriteAllText(path, JsonSerializer.Serialize(run, Json.Indented));
}
