namespace RidgeBench.Data;

/// <summary>Pieces of messages, kept short however large the file.</summary>
internal static class Phrase
{
    private const int MostItems = 20;
    private const int MostLetters = 60;

    public static string Count(long count, string noun) => $"{count} {noun}{(count == 1 ? "" : "s")}";

    public static string List<T>(IEnumerable<T> items, Func<T, string> describe)
    {
        var all = items.ToList();
        string shown = string.Join(", ", all.Take(MostItems).Select(item => Shorten(describe(item))));
        return all.Count > MostItems ? $"{shown} and {all.Count - MostItems} more" : shown;
    }

    public static string Quote(string text) => $"'{Shorten(text)}'";

    private static string Shorten(string text) =>
        string.Concat(text.Take(MostLetters).Select(c => char.IsControl(c) ? ' ' : c)) + (text.Length > MostLetters ? "…" : "");
}
