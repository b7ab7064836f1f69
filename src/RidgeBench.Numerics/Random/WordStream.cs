namespace RidgeBench.Numerics.Random;

/// <summary>One Philox stream, read a word at a time.</summary>
internal struct WordStream(ulong seed, Purpose purpose, long stream = 0)
{
    private uint nextBlock, second, third, fourth;
    private int left;

    public uint Next()
    {
        uint word;
        if (left-- == 0)
        {
            (word, second, third, fourth) = Philox.Block(seed, purpose, stream, nextBlock++);
            left = 3;
        }
        else
        {
            (word, second, third) = (second, third, fourth);
        }

        return word;
    }

    /// <summary>Exactly uniform on 0 … bound − 1, by Lemire's multiplication and rejection.</summary>
    public int Below(int bound)
    {
        while (true)
        {
            ulong product = (ulong)Next() * (uint)bound;
            if ((uint)product >= (uint)bound || (uint)product >= (0u - (uint)bound) % (uint)bound)
            {
                return (int)(product >> 32);
            }
        }
    }
}
