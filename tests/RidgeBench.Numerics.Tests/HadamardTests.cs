using System.Numerics;
using RidgeBench.Numerics.Scalar;

namespace RidgeBench.Numerics.Tests;

public class HadamardTests
{
    public static TheoryData<string> Transformers => TestBackends.With(Abilities.Hadamard);

    [Theory]
    [MemberData(nameof(Transformers))]
    public void Matches_the_definition(string name)
    {
        using var backend = Backends.Create(name, 1);
        for (int length = 1; length <= 512; length *= 2)
        {
            var h = Dense.Build(
                length, length, (i, j) => (1 - 2 * (BitOperations.PopCount((uint)(i & j)) & 1)) / Math.Sqrt(length));
            var input = Dense.Random(1, length, length);
            var x = new Guarded(input);
            backend.Hadamard(x.View.Row(0));
            Dense.AssertClose(Dense.Times(input, h), x.View, 1e-14);
            x.AssertBorderIntact();
        }
    }

    [Theory]
    [MemberData(nameof(Transformers))]
    public void Long_transforms_match_the_plain_loops(string name)
    {
        using var backend = Backends.Create(name, 1);
        for (int length = 1 << 10; length <= 1 << 19; length *= 2)
        {
            var expected = Dense.Random(1, length, length);
            var x = expected.Copy();
            backend.Hadamard(x.Row(0));
            ScalarBackend.Butterflies(expected.Row(0), 1 / Math.Sqrt(length));
            Dense.AssertClose(expected, x, 1e-14);
        }
    }

    [Fact]
    public void Values_stay_bounded_however_often_it_runs_in_place()
    {
        using var backend = Backends.Create();
        var input = Dense.Random(1, 2048, 1);
        var x = input.Copy();
        for (int i = 0; i < 2000; i++)
        {
            backend.Hadamard(x.Row(0));
        }

        Dense.AssertClose(input, x, 1e-11);
    }

    [Fact]
    public void Other_lengths_are_refused()
    {
        using var backend = Backends.Create();
        Assert.Throws<ArgumentException>(() => backend.Hadamard(new double[12]));
    }
}
