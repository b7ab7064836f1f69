namespace RidgeBench.Data.Text;

/// <summary>Whole records of a file, each line ending in a line feed: one thread's share of the parsing.</summary>
internal sealed class TextChunk
{
    /// <summary>Small enough to stay in a core's cache. A chunk grows where one record is longer.</summary>
    public const int UsualBytes = 128 << 10;

    public byte[] Buffer { get; set; } = [];

    public int Length { get; set; }

    /// <summary>The number of the first line in the file, from 1.</summary>
    public long FirstLine { get; set; }

    public int Lines { get; set; }

    public ReadOnlySpan<byte> Text => Buffer.AsSpan(0, Length);
}
