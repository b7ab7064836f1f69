/*
 * The native half of MathNet.Numerics.Providers.OpenBLAS, whose package has no Linux binary.
 * It exports only the entry points that RidgeBench calls. Matrices are column-major and contiguous.
 */
#include <stddef.h>
#include <string.h>

#ifdef _WIN32
#define EXPORT __declspec(dllexport)
#else
#define EXPORT __attribute__((visibility("default")))
#endif

enum { COLUMN_MAJOR = 102, NO_TRANSPOSE = 111 };
enum { PROBE_MINUS_ONE = 1, REVISION = 64, LINEAR_ALGEBRA_MAJOR = 128 };

typedef double (*dot_routine)(int, const double *, int, const double *, int);
typedef void (*gemm_routine)(int, int, int, int, int, int, double, const double *, int, const double *, int, double,
                             double *, int);
typedef void (*potrf_routine)(const char *, const int *, double *, const int *, int *, size_t);
typedef void (*potrs_routine)(const char *, const int *, const int *, const double *, const int *, double *,
                              const int *, int *, size_t);

static dot_routine ddot;
static gemm_routine dgemm;
static potrf_routine dpotrf;
static potrs_routine dpotrs;

/* The caller has loaded a BLAS already, and hands over its routines before any other call. */
EXPORT void ridgebench_bind(dot_routine dot, gemm_routine gemm, potrf_routine potrf, potrs_routine potrs)
{
    ddot = dot;
    dgemm = gemm;
    dpotrf = potrf;
    dpotrs = potrs;
}

/*
 * The provider's handshake. It fails until the routines are bound: Math.NET looks for native providers on its own,
 * and must not adopt this partial one. Threading is not offered, because RidgeBench sets the thread count itself.
 */
EXPORT int query_capability(int capability)
{
    if (capability == PROBE_MINUS_ONE) {
        return -1;
    }
    return dgemm != NULL && (capability == REVISION || capability == LINEAR_ALGEBRA_MAJOR);
}

EXPORT double d_dot_product(int n, const double *x, const double *y)
{
    return ddot(n, x, 1, y, 1);
}

EXPORT void d_matrix_multiply(int transpose_a, int transpose_b, int m, int n, int k, double alpha, const double *a,
                              const double *b, double beta, double *c)
{
    const int rows_a = transpose_a == NO_TRANSPOSE ? m : k;
    const int rows_b = transpose_b == NO_TRANSPOSE ? k : n;
    dgemm(COLUMN_MAJOR, transpose_a, transpose_b, m, n, k, alpha, a, rows_a, b, rows_b, beta, c, m);
}

/* Math.NET expects the lower factor, with zeros above the diagonal. */
EXPORT int d_cholesky_factor(int n, double *a)
{
    int info = 0;
    dpotrf("L", &n, a, &n, &info, 1);
    for (size_t column = 1; column < (size_t)n; column++) {
        memset(a + column * (size_t)n, 0, column * sizeof(double));
    }
    return info;
}

EXPORT int d_cholesky_solve_factored(int n, int sides, const double *factor, double *b)
{
    int info = 0;
    dpotrs("L", &n, &sides, factor, &n, b, &n, &info, 1);
    return info;
}
