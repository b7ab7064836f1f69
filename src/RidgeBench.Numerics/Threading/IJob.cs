namespace RidgeBench.Numerics.Threading;

/// <summary>Work made of independent tasks. A job is a struct, so that starting one allocates nothing.</summary>
internal interface IJob
{
    /// <summary>
    /// Any worker may get any task, so a result that is to repeat bit for bit must not depend on
    /// <paramref name="worker"/>, which only picks scratch memory.
    /// </summary>
    void Run(int task, int worker);
}
