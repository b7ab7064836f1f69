/*
 * The three MPI operations that RidgeBench needs, behind plain C types. MPI's handles and constants differ between
 * implementations, so managed code cannot call the library directly. A failing call ends the whole job with MPI's
 * own message, because MPI_ERRORS_ARE_FATAL is left in place.
 */
#include <mpi.h>
#include <stddef.h>

#ifdef _WIN32
#define EXPORT __declspec(dllexport)
#else
#define EXPORT __attribute__((visibility("default")))
#endif

EXPORT void ridgebench_mpi_start(int *rank, int *count)
{
    /* Other threads compute, but only the one that starts MPI calls it. */
    int provided;
    MPI_Init_thread(NULL, NULL, MPI_THREAD_FUNNELED, &provided);
    MPI_Comm_rank(MPI_COMM_WORLD, rank);
    MPI_Comm_size(MPI_COMM_WORLD, count);
}

EXPORT void ridgebench_mpi_sum(double *values, int length)
{
    MPI_Allreduce(MPI_IN_PLACE, values, length, MPI_DOUBLE, MPI_SUM, MPI_COMM_WORLD);
}

EXPORT void ridgebench_mpi_stop(void)
{
    MPI_Finalize();
}
