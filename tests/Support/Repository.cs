namespace RidgeBench.Tests;

/// <summary>Finds the files that tests read.</summary>
internal static class Repository
{
    public static string Root { get; } = FindRoot();

    public static string File(string relativePath) => Path.Combine(Root, relativePath);

    /// <summary>A public data or timing file, which may not be redistributed. Skips the test where it is absent.</summary>
    public static string SharedFile(string relativePath)
    {
        var path = Path.GetFullPath(Path.Combine(Root, "..", "shared", relativePath));
        Assert.SkipUnless(Path.Exists(path), $"../shared/{relativePath} is absent.");
        return path;
    }

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!Path.Exists(Path.Combine(folder.FullName, "RidgeBench.sln")))
        {
            folder = folder.Parent ?? throw new DirectoryNotFoundException("Tests must run inside the repository.");
        }

        return folder.FullName;
    }
}
