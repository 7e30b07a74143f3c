/* Times CHOLMOD for the benchmark, which compiles and runs this program.
 *
 * usage: cholmod ORDERING supernodal|simplicial
 *
 * Standard input starts with a matrix, in the machine's byte order: its size and
 * number of entries, then the upper triangle by rows as starts and columns (all
 * int32), then the values (double). Each later byte asks for one factorisation
 * and solve. The answer to each is a line: seconds of analysis, factorisation
 * and solve, the factor's entries and operations, and the largest error in a
 * solution that should be all ones. */
#include <cholmod.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

static cholmod_common common;

static void require(int ok, const char *what) {
    if (!ok) {
        fprintf(stderr, "%s failed (CHOLMOD status %d)\n", what, common.status);
        exit(1);
    }
}

static double now(void) {
    struct timespec t;
    clock_gettime(CLOCK_MONOTONIC, &t);
    return t.tv_sec + 1e-9 * t.tv_nsec;
}

static void receive(void *to, size_t size, size_t count) {
    require(fread(to, size, count, stdin) == count, "reading the matrix");
}

/* CHOLMOD is quickest with the upper triangle by columns. */
static cholmod_sparse *receive_matrix(void) {
    int32_t size[2];
    receive(size, 4, 2);
    cholmod_sparse *lower = cholmod_allocate_sparse(size[0], size[0], size[1], 1, 1, -1, CHOLMOD_REAL, &common);
    require(lower != NULL, "allocation");
    receive(lower->p, 4, size[0] + 1);
    receive(lower->i, 4, size[1]);
    receive(lower->x, 8, size[1]);
    cholmod_sparse *upper = cholmod_transpose(lower, 1, &common);
    require(upper != NULL, "transposition");
    cholmod_free_sparse(&lower, &common);
    return upper;
}

int main(int argc, char **argv) {
    cholmod_start(&common);
    require(argc == 3, "reading the arguments");
    common.print = 0;
    common.nmethods = 1;
    common.method[0].ordering = !strcmp(argv[1], "METIS")    ? CHOLMOD_METIS
                                : !strcmp(argv[1], "NESDIS") ? CHOLMOD_NESDIS
                                                             : CHOLMOD_AMD;
    common.supernodal = !strcmp(argv[2], "simplicial") ? CHOLMOD_SIMPLICIAL : CHOLMOD_SUPERNODAL;

    cholmod_sparse *a = receive_matrix();
    cholmod_dense *ones = cholmod_ones(a->nrow, 1, CHOLMOD_REAL, &common);
    cholmod_dense *b = cholmod_zeros(a->nrow, 1, CHOLMOD_REAL, &common);
    double one[2] = {1, 0}, zero[2] = {0, 0};
    require(cholmod_sdmult(a, 0, one, zero, ones, b, &common), "multiplication");

    cholmod_factor *factor = NULL;
    double start, analysis = INFINITY;
    for (int i = 0; i < 2; i++) {
        cholmod_free_factor(&factor, &common);
        start = now();
        factor = cholmod_analyze(a, &common);
        analysis = fmin(analysis, now() - start);
        require(factor != NULL, "analysis");
    }

    /* The factor and the solve's workspace are reused, as ours are. */
    cholmod_dense *x = NULL, *y = NULL, *e = NULL;
    while (getchar() != EOF) {
        start = now();
        require(cholmod_factorize(a, factor, &common) && common.status == CHOLMOD_OK, "factorisation");
        double factorised = now();
        require(cholmod_solve2(CHOLMOD_A, factor, b, NULL, &x, NULL, &y, &e, &common), "solve");
        double solved = now(), error = 0;
        for (size_t i = 0; i < a->nrow; i++) {
            double miss = fabs(((double *)x->x)[i] - 1);
            error = isnan(miss) ? INFINITY : fmax(error, miss);
        }
        printf("%g %g %g %g %g %g\n", analysis, factorised - start, solved - factorised, common.lnz, common.fl, error);
        fflush(stdout);
    }
    return 0;
}
