namespace RidgeBench.Data;

/// <summary>Bounds far above real use, which stop a damaged file before it takes the machine's memory.</summary>
internal static class DataLimits
{
    public const int LineBytes = 128 << 20;

    public const int Columns = 2_000_000;

    public static void RequireColumns(double columns, string where)
    {
        if (columns > Columns)
        {
            double mebibytes = columns * sizeof(double) / (1 << 20);
            var (size, unit) = mebibytes < 1024 ? (mebibytes, "MiB") : (mebibytes / 1024, "GiB");
            throw new InvalidDataException(FormattableString.Invariant(
                $"{where} has {columns:0} columns, and the limit is {Columns}. Each row needs {size:0.0} {unit} of memory."));
        }
    }
}
