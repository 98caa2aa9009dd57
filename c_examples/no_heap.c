/* The problem of bubble.c with no heap at all: valgrind counts 0 allocations. */

#include "bubble_problem.h"

static double memory[1000000];
static ldcu_state states[NX * NY];
static char output[BUFSIZ];

int main(void) {
    setvbuf(stdout, output, _IOLBF, sizeof output); /* or printf would allocate */

    const ldcu_config config = bubble_config();
    ldcu_solver *solver;
    ldcu_error error;
    int64_t needed;
    if (ldcu_buffer_bytes(&config, &needed, &error) ||
        ldcu_create_in(&config, memory, sizeof memory, &solver, &error)) {
        fprintf(stderr, "ldcu: %s\n", error.message);
        return 1;
    }
    printf("the solver takes %d of the %d bytes\n", (int)needed, (int)sizeof memory);

    ldcu_state least, greatest;
    const int failed = set_bubble(solver, states) || ldcu_advance_to(solver, END_TIME, 100000) ||
                       ldcu_get_extrema(solver, &least, &greatest);
    if (failed)
        fprintf(stderr, "ldcu: %s\n", ldcu_message(solver));
    else
        report(ldcu_steps(solver), least.density, greatest.density);
    ldcu_destroy(solver);
    return failed;
}
