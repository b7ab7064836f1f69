namespace RidgeBench.Numerics.Random;

/// <summary>
/// The definition of a stream of standard normals, in plain code. Sixteen Philox blocks make a group of 64 words,
/// stored word by word. Word j gives a radius, and word 32 + j an angle and two signs, for normals j and 32 + j
/// (Box–Muller). The radius has 32 random bits, so no value lies beyond 6.8.
/// </summary>
internal static class NormalStream
{
    public const int GroupSize = 64;
    public const uint AngleMask = (1 << 30) - 1;

    public static void Fill(Span<double> target, ulong seed, long stream, int firstGroup = 0)
    {
        const int Half = GroupSize / 2;
        Span<uint> words = stackalloc uint[GroupSize];
        Span<double> normals = stackalloc double[GroupSize];
        for (int group = firstGroup; !target.IsEmpty; group++)
        {
            Words(words, seed, stream, group);
            for (int j = 0; j < Half; j++)
            {
                double radius = Math.Sqrt(-2 * Math.Log(Uniform(words[j])));
                var (sin, cos) = Math.SinCos(Angle(words[Half + j]));
                normals[j] = radius * cos * CosineSign(words[Half + j]);
                normals[Half + j] = radius * sin * SineSign(words[Half + j]);
            }

            target = Emit(normals, target);
        }
    }

    public static void Words(Span<uint> words, ulong seed, long stream, int group)
    {
        const int Quarter = GroupSize / 4;
        for (int j = 0; j < Quarter; j++)
        {
            (words[j], words[Quarter + j], words[2 * Quarter + j], words[3 * Quarter + j]) =
                Philox.Block(seed, Purpose.Normals, stream, (uint)(group * Quarter + j));
        }
    }

    public static double Uniform(uint word) => (word + 0.5) / (1L << 32);

    /// <summary>In the first quadrant.</summary>
    public static double Angle(uint word) => ((word & AngleMask) + 0.5) * (Math.PI / 2 / (1 << 30));

    public static double CosineSign(uint word) => 1 - 2 * (int)(word >> 31);

    public static double SineSign(uint word) => CosineSign(word << 1);

    /// <summary>Copies as much of a group as fits, and returns the rest of the target.</summary>
    public static Span<double> Emit(scoped ReadOnlySpan<double> group, Span<double> target)
    {
        int count = Math.Min(group.Length, target.Length);
        group[..count].CopyTo(target);
        return target[count..];
    }
}
