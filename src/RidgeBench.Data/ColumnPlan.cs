namespace RidgeBench.Data;

/// <summary>Where each column of a file goes: to the target, to one feature, to one feature for each level, or nowhere.</summary>
internal sealed class ColumnPlan
{
    /// <summary>Takes the sorted values of each one-hot column, by column.</summary>
    public ColumnPlan(IReadOnlyList<string> names, ColumnRole[] roles, IReadOnlyDictionary<int, string[]>? levels = null)
    {
        (Names, Roles, FirstFeature) = (names, roles, new int[roles.Length]);
        var features = new List<string>();
        for (int j = 0; j < roles.Length; j++)
        {
            FirstFeature[j] = features.Count;
            if (roles[j] == ColumnRole.Feature)
            {
                features.Add(names[j]);
            }
            else if (roles[j] == ColumnRole.OneHot)
            {
                features.AddRange(levels?[j].Select(level => $"{names[j]}={level}")
                    ?? throw new NotSupportedException("--one-hot works on tables only, not on LIBSVM or .npy files."));
            }
        }

        TargetColumn = Array.IndexOf(roles, ColumnRole.Target);
        Features = features.Count > 0 || roles.Contains(ColumnRole.OneHot)
            ? features
            : throw new InvalidDataException($"No numeric column is left besides the target, {Phrase.Quote(Target)}. "
                + "A text column is used only where --one-hot names it.");
    }

    public IReadOnlyList<string> Names { get; }

    public ColumnRole[] Roles { get; }

    /// <summary>For each column, its place among the features.</summary>
    public int[] FirstFeature { get; }

    public IReadOnlyList<string> Features { get; }

    public int TargetColumn { get; }

    public string Target => Names[TargetColumn];
}
