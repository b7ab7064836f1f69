using System.IO.Compression;
using System.Text;

namespace RidgeBench.Data.Text;

/// <summary>The text of an input, unzipped, and in UTF-8 or in a code page that agrees with it on ASCII.</summary>
internal sealed class TextSource
{
    private const int SampleLines = 200;
    private const int SampleBytes = 8 << 20;

    // Digits shrink to about this share of their size.
    private const double GzipRatio = 0.4;

    private readonly bool zipped;
    private readonly Encoding? encoding;
    private readonly int markLength;

    // Without this switch GZipStream takes a file that was cut short for a whole one.
    static TextSource() => AppContext.SetSwitch("System.IO.Compression.UseStrictValidation", true);

    public TextSource(InputFile input, DataOptions options)
    {
        Input = input;
        zipped = input.StartsWith([0x1F, 0x8B]);
        byte[] head = new byte[1024];
        int length = new ByteReader(Open(), input.Name).Read(head);
        (encoding, markLength) = TextEncodings.Detect(head.AsSpan(0, length), options.Encoding, input.Name);

        var sample = new MemoryStream();
        long lines = 0;
        foreach (var chunk in Chunks(options.Skip, separator: null))
        {
            if (lines >= SampleLines || (lines > 2 && sample.Length >= SampleBytes))
            {
                EstimatedLines = lines * (input.Stream.Length / (zipped ? GzipRatio : 1)) / sample.Length;
                break;
            }

            sample.Write(chunk.Text);
            lines += chunk.Lines;
        }

        EstimatedLines = Math.Max(EstimatedLines, lines);
        Sample = sample.ToArray();
    }

    public InputFile Input { get; }

    /// <summary>The first lines after those that the user skips, from which the layout is told.</summary>
    public ReadOnlyMemory<byte> Sample { get; }

    public double EstimatedLines { get; }

    /// <summary>Starts a pass. With a separator, no chunk ends inside a quoted cell.</summary>
    public ChunkReader Start(long skipLines, byte? separator, int maxLines = int.MaxValue) =>
        new(new ByteReader(Open(), Input.Name), skipLines, separator, maxLines);

    /// <summary>A pass on one thread. Each chunk is valid until the next is asked for.</summary>
    public IEnumerable<TextChunk> Chunks(long skipLines, byte? separator)
    {
        var (reader, chunk) = (Start(skipLines, separator), new TextChunk());
        while (reader.Fill(chunk))
        {
            yield return chunk;
        }
    }

    private Stream Open()
    {
        Input.Stream.Position = 0;
        Stream bytes = zipped ? new GZipStream(Input.Stream, CompressionMode.Decompress, leaveOpen: true) : Input.Stream;
        bytes.ReadExactly(new byte[markLength]);
        return encoding is null ? bytes : Encoding.CreateTranscodingStream(bytes, encoding, Encoding.UTF8, leaveOpen: true);
    }
}
