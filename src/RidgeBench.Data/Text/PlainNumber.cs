using System.Globalization;
using System.Runtime.CompilerServices;
using csFastFloat;

namespace RidgeBench.Data.Text;

/// <summary>Reads a sign, digits, a decimal mark and an exponent, correctly rounded.</summary>
internal static class PlainNumber
{
    private static ReadOnlySpan<double> PowersOfTen =>
        [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];

    /// <summary>The length of the finite number with which the text starts, or 0 where there is none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Read(ReadOnlySpan<byte> text, byte decimalMark, out double value)
    {
        int sign = text.Length > 0 && text[0] == '-' ? 1 : 0;
        long mantissa = 0;
        int at = AddDigits(text, sign, ref mantissa);
        int digits = at - sign, decimals = 0;
        if (at < text.Length && text[at] == decimalMark)
        {
            decimals = AddDigits(text, at + 1, ref mantissa) - at - 1;
            at += decimals + 1;
            digits += decimals;
        }

        if (digits is 0 or > 15 || (at < text.Length && (text[at] | 0x20) == 'e'))
        {
            return ReadAnyLength(text, decimalMark, out value);
        }

        // Up to 15 digits and their power of ten are exact doubles, so one division rounds correctly (Clinger, 1990).
        value = mantissa / PowersOfTen[decimals] * (1 - 2 * sign);
        return at;
    }

    public static bool TryParse(ReadOnlySpan<byte> cell, byte decimalMark, out double value) =>
        Read(cell, decimalMark, out value) == cell.Length && !cell.IsEmpty;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int AddDigits(ReadOnlySpan<byte> text, int at, ref long mantissa)
    {
        for (uint digit; (uint)at < (uint)text.Length && (digit = (uint)(text[at] - '0')) <= 9; at++)
        {
            mantissa = mantissa * 10 + digit;
        }

        return at;
    }

    private static int ReadAnyLength(ReadOnlySpan<byte> text, byte decimalMark, out double value)
    {
        // The library would skip line ends in search of a number, and would take "inf" and "nan".
        value = 0;
        int first = text is [(byte)'-' or (byte)'+', ..] ? 1 : 0;
        first += first < text.Length && text[first] == decimalMark ? 1 : 0;
        return first < text.Length && char.IsAsciiDigit((char)text[first])
            && FastDoubleParser.TryParseDouble(text, out int length, out value, NumberStyles.Float, decimalMark)
            && double.IsFinite(value) ? length : 0;
    }
}
