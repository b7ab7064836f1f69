using System.Numerics;
using System.Runtime.InteropServices;
using RidgeBench.Numerics.Random;

namespace RidgeBench.Numerics.Transforms;

/// <summary>The orthogonal transform that spreads a vector out before it is sampled.</summary>
internal enum Mixer { None, Hadamard, Cosine }

/// <summary>
/// The random choices of a subsampled transform: flip signs, mix, and keep some entries, times <c>Gain</c>.
/// A Hadamard transform needs a power of two, and padding would spoil orthogonality. So it mixes the first
/// <see cref="Span"/> entries and then, if any remain, flips and mixes the last <see cref="Span"/>.
/// </summary>
internal readonly record struct SamplingPlan(Mixer Mixer, int Length, Matrix Signs, Matrix PickStorage, int Size, double Gain)
{
    /// <summary>The length of one transform. <c>Signs</c> has a row of this length for each.</summary>
    public int Span => Signs.Columns;

    /// <summary>The entries that are kept, in ascending order.</summary>
    public Span<int> Picks => MemoryMarshal.Cast<double, int>(PickStorage.Row(0))[..Size];

    /// <summary>The number of transforms for each vector, and their length.</summary>
    public static (int Rounds, int Span) Shape(Mixer mixer, int length) => mixer switch
    {
        Mixer.Hadamard => (BitOperations.IsPow2(length) ? 1 : 2, 1 << BitOperations.Log2((uint)length)),
        Mixer.Cosine => (1, length),
        _ => (0, 0),
    };

    /// <summary>The plan lives in the workspace, until the caller's scope ends.</summary>
    public static SamplingPlan Draw(Workspace workspace, Mixer mixer, int length, int size, ulong seed, double gain)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(size, length);
        var (rounds, span) = Shape(mixer, length);
        var plan = new SamplingPlan(mixer, length, workspace.Take(rounds, span), workspace.Take(1, size / 2 + 1), size, gain);
        DrawSigns(plan.Signs.AsSpan(), new WordStream(seed, Purpose.Signs));
        DrawPicks(plan.Picks, length, new WordStream(seed, Purpose.Picks));
        return plan;
    }

    private static void DrawSigns(Span<double> signs, WordStream random)
    {
        uint bits = 0;
        for (int i = 0; i < signs.Length; i++, bits >>= 1)
        {
            bits = i % 32 == 0 ? random.Next() : bits;
            signs[i] = 1 - 2 * (int)(bits & 1);
        }
    }

    /// <summary>Selection sampling: each entry is kept with probability (still wanted) / (still left).</summary>
    private static void DrawPicks(Span<int> picks, int length, WordStream random)
    {
        for (int i = 0, taken = 0; taken < picks.Length; i++)
        {
            picks[taken] = i;
            taken += random.Below(length - i) < picks.Length - taken ? 1 : 0;
        }
    }
}
