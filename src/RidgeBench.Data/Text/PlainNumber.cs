using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using csFastFloat;

namespace RidgeBench.Data.Text;

/// <summary>Reads a sign, digits, a decimal mark and an exponent, correctly rounded.</summary>
internal static class PlainNumber
{
    private const int Lanes = 16;

    private static ReadOnlySpan<double> PowersOfTen =>
        [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];

    /// <summary>
    /// The finite number with which the text starts; its length is 0 where there is none. A number's sign and length
    /// are as good as random, so a short one is read from one vector, without the branches that a loop would mispredict.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (int Length, double Value) Read(ReadOnlySpan<byte> text, byte decimalMark)
    {
        if (text.Length < Lanes + 2 || !BitConverter.IsLittleEndian)
        {
            return ReadAnyLength(text, decimalMark);
        }

        int sign = text[0] == '-' ? 1 : 0;
        var digits = Vector128.Create(text[sign..]) - Vector128.Create((byte)'0');
        uint others = Vector128.GreaterThan(digits, Vector128.Create((byte)9)).ExtractMostSignificantBits() | (3u << Lanes);
        int whole = BitOperations.TrailingZeroCount(others);
        int mark = text[sign + whole] == decimalMark ? 1 : 0;
        int length = BitOperations.TrailingZeroCount(others & (others - (uint)mark));
        int count = length - mark;
        if (count == 0 || length >= Lanes || (text[sign + length] | 0x20) == 'e')
        {
            return ReadAnyLength(text, decimalMark);
        }

        // Move the digits to the end of the vector, stepping over the mark. A negative index gives 0.
        var places = Vector128<sbyte>.Indices + Vector128.Create((sbyte)(count - Lanes));
        places -= Vector128.GreaterThanOrEqual(places, Vector128.Create((sbyte)whole));
        var halves = Vector128.Shuffle(digits, places.AsByte()).AsUInt64();
        long mantissa = EightDigits(halves[0]) * 100_000_000 + EightDigits(halves[1]);

        // Up to 15 digits and their power of ten are exact doubles, so one division rounds correctly (Clinger, 1990).
        return (sign + length, mantissa / PowersOfTen[count - whole] * (1 - 2 * sign));
    }

    public static bool TryParse(ReadOnlySpan<byte> cell, byte decimalMark, out double value)
    {
        (int length, value) = Read(cell, decimalMark);
        return length == cell.Length && length > 0;
    }

    /// <summary>Joins neighbouring digits into pairs, pairs into fours, and fours into the number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long EightDigits(ulong digits)
    {
        ulong pairs = (digits * 10 + (digits >> 8)) & 0x00FF_00FF_00FF_00FF;
        ulong fours = (pairs * 100 + (pairs >> 16)) & 0x0000_FFFF_0000_FFFF;
        return (uint)(fours * 10_000 + (fours >> 32));
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static (int Length, double Value) ReadAnyLength(ReadOnlySpan<byte> text, byte decimalMark)
    {
        // The library would skip line ends in search of a number, and would take "inf" and "nan".
        int first = text is [(byte)'-' or (byte)'+', ..] ? 1 : 0;
        first += first < text.Length && text[first] == decimalMark ? 1 : 0;
        return first < text.Length && char.IsAsciiDigit((char)text[first])
            && FastDoubleParser.TryParseDouble(text, out int length, out double value, NumberStyles.Float, decimalMark)
            && double.IsFinite(value) ? (length, value) : default;
    }
}
