namespace RidgeBench.Analysis;

/// <summary>Writes a file so that a reader, or a crash, sees either the old contents or the new ones.</summary>
internal static class AtomicFile
{
    public static void WriteAllText(string path, string text)
    {
        string target = Path.GetFullPath(path);
        if (Directory.Exists(target))
        {
            throw new IOException($"Cannot write '{path}': it is a folder.");
        }

        // A device such as /dev/stdout is written to, and a link keeps pointing at its file. Neither is replaced.
        if (Path.GetDirectoryName(target) is "/dev" or "/dev/fd")
        {
            File.AppendAllText(target, text);
            return;
        }

        target = new FileInfo(target).LinkTarget is null ? target : File.ResolveLinkTarget(target, true)!.FullName;
        Directory.CreateDirectory(Path.GetDirectoryName(target)!);
        string draft = $"{target}.{Path.GetRandomFileName()}.tmp";
        try
        {
            File.WriteAllText(draft, text);
            File.Move(draft, target, overwrite: true);
        }
        finally
        {
            File.Delete(draft);
        }
    }
}
