namespace RidgeBench.Data.Text;

/// <summary>Reads a stream in full buffers, and names the file where its compression is damaged.</summary>
internal readonly record struct ByteReader(Stream Stream, string Name)
{
    /// <summary>Fills the buffer, unless the stream ends first.</summary>
    public int Read(Span<byte> buffer)
    {
        try
        {
            return Stream.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false);
        }
        catch (InvalidDataException error)
        {
            throw new InvalidDataException($"{Name} is a gzip file that is damaged or cut short.", error);
        }
    }
}
