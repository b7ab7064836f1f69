using System.Buffers;
using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using System.Text.Unicode;

namespace RidgeBench.Analysis;

/// <summary>A parsed JSON file, in whichever Unicode encoding a tool, a shell or an editor saved it.</summary>
internal sealed partial record JsonFile(string Path, JsonElement Root)
{
    private const long MaxBytes = 512 << 20;

    private static readonly JsonReaderOptions Lenient =
        new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip };

    public static JsonFile Read(string path)
    {
        string text = WithPlainNumbers(Decode(path));
        byte[] utf8 = Encoding.UTF8.GetBytes(text);
        try
        {
            var options = new JsonDocumentOptions { AllowTrailingCommas = true, CommentHandling = Lenient.CommentHandling };
            return new JsonFile(path, JsonElement.Parse(utf8, options));
        }
        catch (JsonException error)
        {
            throw new InvalidDataException(
                string.IsNullOrWhiteSpace(text) ? $"'{path}' is empty."
                : EndsEarly(utf8) ? $"'{path}' is truncated: its JSON stops unfinished at line {error.LineNumber + 1}."
                : $"'{path}' is not valid JSON: see line {error.LineNumber + 1}, column {error.BytePositionInLine + 1}.");
        }
    }

    private static string Decode(string path)
    {
        if (!File.Exists(path))
        {
            throw new FileNotFoundException($"There is no file or folder '{path}'.");
        }

        if (new FileInfo(path).Length > MaxBytes)
        {
            throw new InvalidDataException($"'{path}' is larger than {MaxBytes >> 20} MB, the limit for a file of timings.");
        }

        // JSON opens with an ASCII character, so a zero beside it shows UTF-16 even without a byte-order mark.
        byte[] bytes = File.ReadAllBytes(path);
        Encoding unmarked = bytes switch
        {
            [0, not 0, ..] => Encoding.BigEndianUnicode,
            [not 0, 0, ..] => Encoding.Unicode,
            _ => new UTF8Encoding(encoderShouldEmitUTF8Identifier: false, throwOnInvalidBytes: true),
        };
        try
        {
            using var reader = new StreamReader(new MemoryStream(bytes), unmarked, detectEncodingFromByteOrderMarks: true);

            // A file that was saved twice may have two marks, and DOS tools end a file with Ctrl+Z.
            return reader.ReadToEnd().Trim('\uFEFF', '\u001A');
        }
        catch (DecoderFallbackException)
        {
            var status = Utf8.ToUtf16(
                bytes, new char[bytes.Length], out _, out _, replaceInvalidSequences: false, isFinalBlock: false);
            throw new InvalidDataException(status == OperationStatus.NeedMoreData
                ? $"'{path}' is truncated: it stops within a character."
                : $"'{path}' is not text in UTF-8 or UTF-16. Unpack it, or save it as UTF-8.");
        }
    }

    /// <summary>Google Benchmark writes NaN and Infinity bare, which JSON forbids. Scripts turn whole numbers into 2.0.</summary>
    private static string WithPlainNumbers(string text) => !OddNumber().IsMatch(text)
        ? text
        : StringOrOddNumber().Replace(text, match => match.Value[0] switch { '"' => match.Value, '.' => "", _ => "null" });

    /// <summary>Whether the text, which does not parse, would if it went on.</summary>
    private static bool EndsEarly(byte[] utf8)
    {
        var reader = new Utf8JsonReader(utf8, isFinalBlock: false, new JsonReaderState(Lenient));
        try
        {
            while (reader.Read())
            {
            }

            return true;
        }
        catch (JsonException)
        {
            return false;
        }
    }

    // A quick test that spares most files a match for every string.
    [GeneratedRegex(@"(?:NaN|nan|Infinity|inf|\.0+)(?:[\s,}\]]|$)")]
    private static partial Regex OddNumber();

    [GeneratedRegex(""" "(?>[^"\\]+|\\.)*"? | -?\b(?:NaN|nan|Infinity|inf)\b | \.0+\b """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex StringOrOddNumber();
}
