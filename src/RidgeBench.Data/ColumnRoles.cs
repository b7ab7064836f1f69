using System.Globalization;

namespace RidgeBench.Data;

internal enum ColumnRole : byte { Feature, Target, OneHot, Unused }

/// <summary>Gives each column the role that the user's options ask for.</summary>
internal static class ColumnRoles
{
    /// <summary>The name of a column that has none in the file.</summary>
    public static string Unnamed(int index) => $"column {index + 1}";

    public static ColumnRole[] Assign(IReadOnlyList<string> names, DataOptions options, Action<string> notify)
    {
        var roles = new ColumnRole[names.Count];
        void Give(ColumnRole role, string option, IEnumerable<string> wanted)
        {
            foreach (int column in wanted.Select(word => Find(names, option, word, notify)))
            {
                roles[column] = roles[column] == ColumnRole.Feature || roles[column] == role
                    ? role
                    : throw new ArgumentException(
                        $"{Phrase.Quote(names[column])} is named by more than one of --target, --drop and --one-hot.");
            }
        }

        Give(ColumnRole.Unused, "--drop", options.Drop);
        Give(ColumnRole.OneHot, "--one-hot", options.OneHot);
        if (options.Target is { } target)
        {
            Give(ColumnRole.Target, "--target", [target]);
            return roles;
        }

        int last = Array.LastIndexOf(roles, ColumnRole.Feature);
        if (last < 0)
        {
            throw new ArgumentException("No column is left to be the target.");
        }

        roles[last] = ColumnRole.Target;
        notify($"The target is the last column, {Phrase.Quote(names[last])}. Choose another with --target.");
        return roles;
    }

    private static int Find(IReadOnlyList<string> names, string option, string word, Action<string> notify)
    {
        int[] Matches(StringComparison comparison) =>
            [.. Enumerable.Range(0, names.Count).Where(j => names[j].Equals(word.Trim(), comparison))];

        bool isPosition = int.TryParse(word, NumberStyles.Integer, CultureInfo.InvariantCulture, out int position)
            && position >= 1 && position <= names.Count;
        switch (Matches(StringComparison.Ordinal) is [_, ..] exact ? exact : Matches(StringComparison.OrdinalIgnoreCase))
        {
            case [int only]:
                if (isPosition && position != only + 1)
                {
                    notify($"{option} {word} means the column named '{names[only]}', which stands at position {only + 1}.");
                }

                return only;
            case [] when isPosition:
                return position - 1;
            case []:
                throw new ArgumentException($"{option}: there is no column {Phrase.Quote(word)}. "
                    + $"Give a position from 1 to {names.Count}, or one of {Phrase.List(names, name => name)}.");
            case var several:
                throw new ArgumentException($"{option}: {several.Length} columns are named {Phrase.Quote(word)}. "
                    + $"Give a position: {Phrase.List(several, j => $"{j + 1}")}.");
        }
    }
}
