namespace RidgeBench.Tests;

internal static class TestBackends
{
    public static TheoryData<string> With(Abilities abilities) =>
        [.. Backends.All.Where(b => b.Has(abilities)).Select(b => b.Name)];

    public static Backend Eager(string name, int threads)
    {
        var backend = Backends.Create(name, threads);
        backend.Team.IsEager = true;
        return backend;
    }
}
