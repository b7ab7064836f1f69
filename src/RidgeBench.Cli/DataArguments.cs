using System.CommandLine;
using RidgeBench.Data;
using RidgeBench.Data.Tables;
using RidgeBench.Data.Text;

namespace RidgeBench.Cli;

/// <summary>The options that say how a data file is read, the same for every command that reads one.</summary>
internal sealed class DataArguments
{
    private static readonly Dictionary<string, char> SeparatorNames =
        new() { ["comma"] = ',', ["tab"] = '\t', ["semicolon"] = ';', ["space"] = ' ', ["\\t"] = '\t' };

    private readonly Option<string> target =
        Text("--target", "COL", "The column to predict: a name, or a position from 1. Default: the last.");
    private readonly Option<string[]> drop = List("--drop", "COL,…", "Columns to leave out.");
    private readonly Option<string[]> oneHot = List("--one-hot", "COL,…", "Columns to turn into one 0/1 feature for each value.");
    private readonly Option<string[]> missing =
        List("--missing", "CELL,…", "Cells that mean no value, besides NA, NaN, ?, null, #N/A.");
    private readonly Option<string> format = Text("--format", "table|libsvm|npy", "The file's format. Default: detected.");
    private readonly Option<string> separator = Text("--separator", "comma|tab|semicolon|space|CHAR", "Default: detected.");
    private readonly Option<string> decimalMark = Text("--decimal", "point|comma", "The decimal mark. Default: detected.");
    private readonly Option<string> header = Text("--header", "yes|no", "Whether a line names the columns. Default: detected.");
    private readonly Option<string> skip = Text("--skip", "N", "Lines to pass over at the top of the file.");
    private readonly Option<string> encoding =
        Text("--encoding", "NAME", "The code page, such as windows-1251. Default: detected.");

    private Option[] All => [target, drop, oneHot, missing, format, separator, decimalMark, header, skip, encoding];

    public void AddTo(Command command) => Array.ForEach(All, command.Add);

    public string[] Given(ParseResult arguments) => arguments.Given(All);

    public DataOptions Read(ParseResult arguments) => new()
    {
        Target = arguments.GetValue(target),
        Drop = Items(arguments, drop),
        OneHot = Items(arguments, oneHot),
        Missing = Items(arguments, missing),
        Format = arguments.GetValue(format) is { } kind ? Choices.Pick<DataFormat>(format.Name, kind) : null,
        Separator = arguments.GetValue(separator) is { } word ? Separator(word) : null,
        DecimalMark = arguments.GetValue(decimalMark) switch
        {
            null => null,
            "." or "," => arguments.GetRequiredValue(decimalMark)[0],
            var mark => Choices.Pick(decimalMark.Name, mark, ["point", "comma"]) == "point" ? '.' : ',',
        },
        Header = arguments.GetValue(header) is { } answer ? Choices.Pick(header.Name, answer, ["yes", "no"]) == "yes" : null,
        Skip = arguments.GetValue(skip) is { } lines and not "0" ? Values.Count(skip.Name, lines) : 0,
        Encoding = arguments.GetValue(encoding) is { } name ? TextEncodings.Named(name) : null,
    };

    /// <summary>Reads the whole file, or standard input for "-", and prints the notices.</summary>
    public DataSet Load(ParseResult arguments, string path)
    {
        var data = DataSet.Read(path, Read(arguments));
        foreach (string notice in data.Notices)
        {
            Terminal.Notice(notice);
        }

        return data;
    }

    private static Option<string> Text(string name, string value, string description) =>
        new(name) { HelpName = value, Description = description };

    private static Option<string[]> List(string name, string value, string description) =>
        new(name) { HelpName = value, Description = description };

    private static string[] Items(ParseResult arguments, Option<string[]> option) =>
        [.. (arguments.GetValue(option) ?? []).SelectMany(Values.List)];

    private char Separator(string word) => word is [var only] && Separators.IsAllowed(only)
        ? only
        : SeparatorNames[Choices.Pick(separator.Name, word, SeparatorNames.Keys)];
}
