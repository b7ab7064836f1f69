using System.CommandLine;

namespace RidgeBench.Cli;

/// <summary>Matches a word against the ones allowed, and suggests the nearest for a mistyped one.</summary>
internal static class Choices
{
    public static string Pick(string option, string word, IReadOnlyCollection<string> allowed) =>
        allowed.FirstOrDefault(choice => choice.Equals(word, StringComparison.OrdinalIgnoreCase))
        ?? throw new ArgumentException($"{option} takes {string.Join(", ", allowed)}; not '{word}'.{Suggest(word, allowed)}");

    /// <summary>The member of <typeparamref name="T"/> that has this name, in any letter case.</summary>
    public static T Pick<T>(string option, string word)
        where T : struct, Enum => Enum.Parse<T>(Pick(option, word, NamesOf<T>()), ignoreCase: true);

    /// <summary>An option that takes a member of <typeparamref name="T"/>.</summary>
    public static Option<string> Option<T>(string name, string description)
        where T : struct, Enum => new(name) { HelpName = string.Join('|', NamesOf<T>()), Description = description };

    public static T Pick<T>(ParseResult arguments, Option<string> option, T byDefault)
        where T : struct, Enum => arguments.GetValue(option) is { } word ? Pick<T>(option.Name, word) : byDefault;

    public static string[] NamesOf<T>()
        where T : struct, Enum => [.. Enum.GetValues<T>().Select(NameOf)];

    public static string NameOf<T>(T member)
        where T : struct, Enum => member.ToString().ToLowerInvariant();

    /// <summary>A sentence to append to an error, or nothing where no choice is near.</summary>
    public static string Suggest(string word, IEnumerable<string> allowed)
    {
        string? nearest = allowed.MinBy(choice => EditDistance(word, choice));
        return nearest is not null && EditDistance(word, nearest) <= Math.Max(2, word.Length / 3)
            ? $" Did you mean '{nearest}'?"
            : "";
    }

    private static int EditDistance(string from, string to)
    {
        int[] row = [.. Enumerable.Range(0, to.Length + 1)];
        foreach (char letter in from.ToLowerInvariant())
        {
            int diagonal = row[0]++;
            for (int j = 1; j <= to.Length; j++)
            {
                int replace = diagonal + (letter == to[j - 1] ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.Min(replace, Math.Min(row[j], row[j - 1]) + 1);
            }
        }

        return row[^1];
    }
}
