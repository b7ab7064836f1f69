namespace RidgeBench.Build;

/// <summary>One linter for each language, over every file of that language.</summary>
internal static class Linters
{
    public static IEnumerable<string[]> Commands(string solution)
    {
        string[] python = Sources(".py");
        (string[] Command, string[] Files)[] linters =
        [
            (["dotnet", "format", "--verify-no-changes", "--no-restore"], [solution]),
            (["cppcheck", "--quiet", "--enable=warning,portability,performance", "--error-exitcode=1"], Sources(".c")),
            (["shellcheck"], [".ci/run", .. Sources(".sh")]),
            (["npx", "--yes", "oxlint@1.97.0", "--deny-warnings"], Sources(".js")),
            (["flake8", "--max-line-length=130"], python),
            (["mypy", "--disallow-untyped-defs", "--ignore-missing-imports", "--cache-dir=artifacts/obj/mypy"],
                [.. python.Where(path => !path.StartsWith("tests", StringComparison.Ordinal))]),
        ];
        return linters.Where(linter => linter.Files.Length > 0).Select(linter => (string[])[.. linter.Command, .. linter.Files]);
    }

    private static string[] Sources(string extension) =>
    [
        .. Directory.EnumerateDirectories(Shell.Root).Where(folder => Path.GetFileName(folder) is not ("artifacts" or ".git"))
            .SelectMany(folder => Directory.EnumerateFiles(folder, $"*{extension}", SearchOption.AllDirectories))
            .Concat(Directory.EnumerateFiles(Shell.Root, $"*{extension}"))
            .Select(path => Path.GetRelativePath(Shell.Root, path)).Order(StringComparer.Ordinal),
    ];
}
