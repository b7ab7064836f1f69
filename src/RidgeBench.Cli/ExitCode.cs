namespace RidgeBench.Cli;

internal static class ExitCode
{
    public const int Fine = 0;

    /// <summary>A failed check or case, a regression, or a refuted claim.</summary>
    public const int Failed = 1;

    public const int BadInput = 2;

    /// <summary>What a shell reports for Ctrl+C.</summary>
    public const int Interrupted = 130;
}
