using System.Globalization;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace RidgeBench.Analysis.Runs;

/// <summary>Reads and writes run files.</summary>
internal static class RunStore
{
    public const string FileName = "run.json";

    private static readonly JsonSerializerOptions Reading = new(Json.Compact)
    {
        RespectRequiredConstructorParameters = true,
        NumberHandling = JsonNumberHandling.AllowReadingFromString,
        Converters = { new AnyIsoDate() },
        AllowTrailingCommas = true,
        ReadCommentHandling = JsonCommentHandling.Skip,
    };

    /// <summary>Reads one run: a run file, or a folder that holds one, or a folder that holds the shards of one.</summary>
    public static RunFile Read(string path) => ReadAll([path]) switch
    {
        [var run] => run,
        var runs => throw new InvalidDataException($"'{path}' holds {runs.Count} runs; name one of them."),
    };

    /// <summary>Reads every run in these files and folders, in their order. Shards are joined into runs.</summary>
    public static IReadOnlyList<RunFile> ReadAll(IEnumerable<string> paths) => Shards.Join(paths.SelectMany(RunsAt));

    public static void Write(string path, RunFile run) =>
        AtomicFile.WriteAllText(path, JsonSerializer.Serialize(run, Json.Indented));

    public static bool IsRun(JsonFile file) => file.Root.Field("schemaVersion").IsPresent();

    public static RunFile Parse(JsonFile file)
    {
        CheckVersion(file);
        try
        {
            var run = file.Root.Deserialize<RunFile>(Reading)!;
            return RunFaults.In(run).FirstOrDefault() is { } fault ? throw Malformed(file, fault) : run;
        }
        catch (JsonException error)
        {
            throw Malformed(file, RunFaults.Describe(error));
        }
    }

    private static IEnumerable<RunFile> RunsAt(string path)
    {
        List<RunFile> runs = [.. ResultFiles.At(path).Where(file => file.Path == path || IsRun(file)).Select(Parse)];
        return runs.Count > 0 ? runs : throw new FileNotFoundException($"The folder '{path}' holds no {FileName}.");
    }

    /// <summary>Comes before any other check, since a newer file may differ in every other field.</summary>
    private static void CheckVersion(JsonFile file)
    {
        if (!int.TryParse(file.Root.Field("schemaVersion").Text(), CultureInfo.InvariantCulture, out int version) || version < 1)
        {
            throw new InvalidDataException($"'{file.Path}' is not a run file: it has no schemaVersion of 1 or more.");
        }

        if (version > RunFile.CurrentSchemaVersion)
        {
            throw new InvalidDataException($"'{file.Path}' was written by a newer RidgeBench: its schema version is {version}, "
                + $"and this one reads up to {RunFile.CurrentSchemaVersion}. Update RidgeBench.");
        }
    }

    private static InvalidDataException Malformed(JsonFile file, string fault) =>
        new($"'{file.Path}' is not a valid run file: {fault}.");

    /// <summary>
    /// Also takes the forms that <c>date</c> and Python write, with a space for the T or no colon in the offset.
    /// </summary>
    private sealed class AnyIsoDate : JsonConverter<DateTimeOffset>
    {
        public override DateTimeOffset Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            reader.GetString() is [_, _, _, _, '-', ..] text
            && DateTimeOffset.TryParse(text, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out var date)
                ? date
                : throw new JsonException();

        public override void Write(Utf8JsonWriter writer, DateTimeOffset value, JsonSerializerOptions options) =>
            writer.WriteStringValue(value);
    }
}
