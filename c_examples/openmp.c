/* The problem of bubble.c with a block on each of the host's own threads, and the same bits.
 * A host that only wants speed sets config.threads instead. */

#include <math.h>
#include <omp.h>
#include <stdlib.h>
#include <string.h>

#include "bubble_problem.h"

enum { MOST_THREADS = 8 };

/* What each thread shows the others. */
static ldcu_halo halos[MOST_THREADS][2];
static double *numbers[MOST_THREADS];
static ldcu_state states[NX * NY];

static void check(ldcu_solver *solver, int status) {
    if (status == LDCU_OK) return;
    fprintf(stderr, "ldcu: %s\n", ldcu_message(solver));
    _Exit(1);
}

static void exchange(ldcu_solver *solver, int me, int threads) {
    for (int side = LDCU_X_LOW; side <= LDCU_X_HIGH; side++)
        check(solver, ldcu_get_halo(solver, side, &halos[me][side]));
#pragma omp barrier
    for (int side = LDCU_X_LOW; side <= LDCU_X_HIGH; side++) {
        const ldcu_halo *halo = &halos[me][side];
        const int next = (me + (side == LDCU_X_LOW ? threads - 1 : 1)) % threads;
        if (halo->kind == LDCU_HALO_BLOCK)
            memcpy(halo->receive, halos[next][side ^ 1].send, (size_t)halo->count * sizeof(double));
    }
#pragma omp barrier
}

static void take_maxima(ldcu_solver *solver, int me, int threads) {
    int64_t count;
    check(solver, ldcu_get_reduction(solver, &numbers[me], &count));
#pragma omp barrier
#pragma omp single
    for (int64_t at = 0; at < count; at++) {
        for (int other = 1; other < threads; other++)
            numbers[0][at] = fmax(numbers[0][at], numbers[other][at]);
        for (int other = 1; other < threads; other++) numbers[other][at] = numbers[0][at];
    }
}

int main(void) {
    double lowest = INFINITY, highest = 0.0;
    int64_t steps = 0;
    if (omp_get_max_threads() > MOST_THREADS) omp_set_num_threads(MOST_THREADS);

#pragma omp parallel reduction(min : lowest) reduction(max : highest, steps)
    {
        const int me = omp_get_thread_num(), threads = omp_get_num_threads();
        const int first = me * NX / threads, end = (me + 1) * NX / threads;
        ldcu_config config = bubble_config();
        config.block = (ldcu_box){{first, 0, 0}, {end - first, NY, 1}};

        ldcu_solver *solver;
        ldcu_error error;
        if (ldcu_create(&config, &solver, &error)) {
            fprintf(stderr, "ldcu: %s\n", error.message);
            _Exit(1);
        }
        check(solver, set_bubble(solver, &states[first * NY]));

        while (ldcu_time(solver) < END_TIME) {
            int request;
            check(solver, ldcu_begin_step_toward(solver, END_TIME));
            do {
                check(solver, ldcu_poll(solver, &request));
                if (request == LDCU_EXCHANGE) exchange(solver, me, threads);
                if (request == LDCU_REDUCE) take_maxima(solver, me, threads);
            } while (request != LDCU_DONE);
        }

        ldcu_state least, greatest;
        check(solver, ldcu_get_extrema(solver, &least, &greatest));
        lowest = least.density, highest = greatest.density, steps = ldcu_steps(solver);
        ldcu_destroy(solver);
    }
    report(steps, lowest, highest);
    return 0;
}
