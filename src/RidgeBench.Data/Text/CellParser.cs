using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace RidgeBench.Data.Text;

/// <summary>
/// Malformed: meant as a number but unusable, such as an infinity, "$5", or a number with the other decimal mark.
/// </summary>
internal enum CellKind { Number, Missing, Malformed, Word }

/// <summary>Says what a cell holds. Thousands marks are read only once the decimal mark is known.</summary>
internal sealed partial class CellParser(char? decimalMark, IReadOnlyList<string> alsoMissing)
{
    private const int LongestDecoratedNumber = 64;

    private readonly HashSet<string> missing =
        new(["", "NA", "N/A", "#N/A", "<NA>", "NaN", "-NaN", "?", "null", .. alsoMissing], StringComparer.OrdinalIgnoreCase);

    /// <summary>A number such as -999 is missing however it is written.</summary>
    private readonly HashSet<double> missingNumbers = [.. alsoMissing.SelectMany(word =>
        double.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) ? new[] { number } : [])];

    public byte DecimalMark { get; } = (byte)(decimalMark ?? '.');

    /// <summary>False where the user calls a number, such as -999, missing.</summary>
    public bool NumbersAreValues { get; } = !alsoMissing.Any(word => word.Any(char.IsAsciiDigit));

    /// <summary>The cell as a name or a category.</summary>
    public static string Text(ReadOnlySpan<byte> cell) =>
        TextEncodings.Decode(cell).Replace("\"\"", "\"", StringComparison.Ordinal).Trim();

    public bool IsMissing(string text) => missing.Contains(text);

    public CellKind Parse(ReadOnlySpan<byte> cell, out double value)
    {
        if (PlainNumber.TryParse(cell, DecimalMark, out value) && NumbersAreValues)
        {
            return CellKind.Number;
        }

        string text = Text(cell);
        if (IsMissing(text))
        {
            return CellKind.Missing;
        }

        if (PlainNumber.TryParse(cell, DecimalMark, out value))
        {
            return missingNumbers.Contains(value) ? CellKind.Missing : CellKind.Number;
        }

        if (text.Length > LongestDecoratedNumber || !NumberLike().IsMatch(text))
        {
            return CellKind.Word;
        }

        return PlainNumber.TryParse(Encoding.UTF8.GetBytes(Plain(text)), DecimalMark, out value)
            ? CellKind.Number
            : CellKind.Malformed;
    }

    /// <summary>Reads a cell of a numeric column. False, and counted, where it is missing; anything else is an error.</summary>
    public bool TryValue(ReadOnlySpan<byte> cell, long line, int column, Omissions omissions, out double value)
    {
        var kind = Parse(cell, out value);
        if (kind == CellKind.Missing)
        {
            omissions.AddMissingCell(column);
        }
        else if (kind != CellKind.Number)
        {
            string name = omissions.Columns[column];
            string where = name == ColumnRoles.Unnamed(column) ? name : $"column {Phrase.Quote(name)}";
            throw new InvalidDataException($"In line {line}, {where}: {Complaint(cell)}");
        }

        return kind == CellKind.Number;
    }

    /// <summary>Why a cell is no number, and what settles it.</summary>
    private string Complaint(ReadOnlySpan<byte> cell)
    {
        string text = Text(cell);
        var (otherMark, otherName) = DecimalMark == '.' ? (',', "comma") : ('.', "point");
        if (text.TrimStart('-', '+').ToUpperInvariant() is "INF" or "INFINITY" or "∞"
            || (double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
                && double.IsInfinity(value)))
        {
            return $"{Phrase.Quote(text)} is infinite. Mend the cell, or leave such rows out with --missing.";
        }

        return new CellParser(otherMark, []).Parse(cell, out _) == CellKind.Number
            ? $"{Phrase.Quote(text)} is a number only with a decimal {otherName}. Give the file's decimal mark with --decimal."
            : $"{Phrase.Quote(text)} is not a number. Mend it, name it in --missing, or name the column in --drop or --one-hot.";
    }

    /// <summary>Without the typographic minus, accountants' (5) and 5-, Fortran's D exponent, and thousands marks.</summary>
    private string Plain(string text)
    {
        text = text.Replace('\u2212', '-').Replace('D', 'e').Replace('d', 'e');
        text = text switch
        {
            ['(', .. var amount, ')'] => "-" + amount,
            [.. var amount, '-'] => "-" + amount,
            _ => text,
        };
        string mark = Grouped().Match(text).Groups["mark"].Value;
        bool separatesThousands = mark is "." or "," ? decimalMark is { } known && mark[0] != known : mark != "";
        return separatesThousands ? text.Replace(mark, "", StringComparison.Ordinal) : text;
    }

    [GeneratedRegex(@"^[-+]?[1-9][0-9]{0,2}(?<mark>[.,'’\s])[0-9]{3}(\k<mark>[0-9]{3})*((?!\k<mark>)[.,][0-9]*)?$")]
    private static partial Regex Grouped();

    // A number in any dress: signs, brackets, a currency, thousands marks, an exponent, a short unit. Dates do not match.
    [GeneratedRegex("""
        ^[-+\u2212(]? ( (?i:inf|infinity) | ∞ |
            (\p{Sc}\s?-?)? (\d+([.,'’\s]\d{3})*([.,\uFF0E]\d*)? | [.,]\d+) ([eEdD][-+\u2212]?\d+)?
            (\s?[%\p{Sc}] | \s[\p{L}°/]{1,4})?
        ) [-)]?$
        """, RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex NumberLike();
}
