namespace RidgeBench.Numerics.Random;

/// <summary>
/// What a stream of random numbers is for. It is part of the counter, so one seed serves them all independently.
/// </summary>
internal enum Purpose : uint { Normals, Signs, Picks, SparseEntries, Folds, Seeds }

/// <summary>
/// Philox4x32-10 (Salmon, Moraes, Dror and Shaw, SC 2011): four random words as a function of a counter and a key.
/// Any part of a sketch can therefore be made on its own, on any thread, in any order.
/// </summary>
internal static class Philox
{
    public const int Rounds = 10;
    public const uint Multiplier0 = 0xD2511F53, Multiplier1 = 0xCD9E8D57;
    public const uint KeyStep0 = 0x9E3779B9, KeyStep1 = 0xBB67AE85;

    public static (uint, uint, uint, uint) Block(ulong seed, Purpose purpose, long stream, uint index)
    {
        uint x0 = index, x1 = (uint)stream, x2 = (uint)(stream >> 32), x3 = (uint)purpose;
        uint key0 = (uint)seed, key1 = (uint)(seed >> 32);
        for (int round = 0; round < Rounds; round++, key0 += KeyStep0, key1 += KeyStep1)
        {
            ulong first = (ulong)x0 * Multiplier0, second = (ulong)x2 * Multiplier1;
            (x0, x1, x2, x3) = ((uint)(second >> 32) ^ x1 ^ key0, (uint)second, (uint)(first >> 32) ^ x3 ^ key1, (uint)first);
        }

        return (x0, x1, x2, x3);
    }

    /// <summary>An unrelated seed for each <paramref name="index"/>.</summary>
    public static ulong DeriveSeed(ulong seed, long index)
    {
        var (low, high, _, _) = Block(seed, Purpose.Seeds, index, 0);
        return ((ulong)high << 32) | low;
    }
}
