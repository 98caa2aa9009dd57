/* What halos cost a rank, apart from the network. It times a periodic cube of N^3 cells alone, and
 * as one of eight equal blocks, whose neighbours are then copies of itself.
 * Usage: halo_cost [N] */

#include <ldcu.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum { STEPS = 20 };

static const char *const NAMES[] = {"ld-pccu", "ai-weno", "ld-hancock"};

static void check(ldcu_solver *solver, int status) {
    if (status == LDCU_OK) return;
    fprintf(stderr, "ldcu: %s\n", ldcu_message(solver));
    exit(1);
}

static ldcu_solver *start(int scheme, int n, int blocks, const ldcu_state *states) {
    ldcu_config config;
    ldcu_solver *solver;
    ldcu_error error;
    ldcu_defaults(&config, sizeof config, NULL);
    config.dimensions = 3, config.scheme = scheme;
    for (int axis = 0; axis < 3; axis++)
        config.cells[axis] = blocks * n, config.high[axis] = blocks, config.block.cells[axis] = n;
    for (int side = 0; side < 6; side++) config.boundary[side] = LDCU_PERIODIC;
    if (ldcu_create(&config, &solver, &error))
        fprintf(stderr, "ldcu: %s\n", error.message), exit(1);
    check(solver, ldcu_set_states(solver, NULL, states, (int64_t)n * n * n));
    return solver;
}

/* Returns the step's processor time in seconds. */
static double step(ldcu_solver *solver) {
    const clock_t begun = clock();
    int request;
    check(solver, ldcu_begin_step_stable(solver));
    do {
        check(solver, ldcu_poll(solver, &request));
        for (int side = 0; side < 6 && request == LDCU_EXCHANGE; side++) {
            ldcu_halo own, opposite;
            check(solver,
                  ldcu_get_halo(solver, side, &own) || ldcu_get_halo(solver, side ^ 1, &opposite));
            if (own.kind == LDCU_HALO_NONE) continue;
            memcpy(own.receive, opposite.send, (size_t)own.count * sizeof(double));
        }
    } while (request != LDCU_DONE);
    return (double)(clock() - begun) / CLOCKS_PER_SEC;
}

int main(int argc, char **argv) {
    const int n = argc > 1 ? atoi(argv[1]) : 64;
    if (n < 1 || n > 512) return fputs("N must be from 1 to 512\n", stderr), 2;
    const int cells = n * n * n;
    ldcu_state *states = malloc((size_t)cells * sizeof *states);
    if (!states) return fputs("out of memory\n", stderr), 1;
    for (int at = 0; at < cells; at++) {
        const double wave = sin(6.283185307179586 * (at % n + at / n % n + at / n / n) / n);
        states[at] = (ldcu_state){2.0 + wave, {wave, 0.3, 0.2}, 2.0 - wave, 1.5 + 0.1 * wave, 0.0};
    }

    for (int scheme = LDCU_LD_PCCU; scheme <= LDCU_LD_HANCOCK; scheme++) {
        ldcu_solver *solvers[2] = {start(scheme, n, 1, states), start(scheme, n, 2, states)};
        double best[2] = {INFINITY, INFINITY};
        ldcu_amounts totals[2];
        for (int turn = 0; turn < 2 * STEPS; turn++)
            best[turn % 2] = fmin(best[turn % 2], step(solvers[turn % 2]));
        printf("%s, %d^3: %.2f ms a step alone, %.2f ms with halos\n", NAMES[scheme - LDCU_LD_PCCU],
               n, 1e3 * best[0], 1e3 * best[1]);
        for (int which = 0; which < 2; which++) {
            check(solvers[which], ldcu_get_totals(solvers[which], &totals[which]));
            ldcu_destroy(solvers[which]);
        }
        if (memcmp(&totals[0], &totals[1], sizeof totals[0]))
            return puts("The two runs differ."), 1;
    }
    free(states);
    return 0;
}
