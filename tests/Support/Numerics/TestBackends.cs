namespace RidgeBench.Tests;

internal static class TestBackends
{
    public static TheoryData<string> With(Abilities abilities) =>
        [.. Backends.All.Where(b => b.Has(abilities)).Select(b => b.Name)];
}
