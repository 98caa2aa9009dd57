/* Runs the problem of drop.h, and prints every cell. */

#include "check.h"
#include "drop.h"

int main(int argc, char **argv) {
    static ldcu_state states[23 * 17 * 11];
    double x[23], y[17], z[11];
    ldcu_config config;
    ldcu_solver *solver;
    CHECK(argc == 4);
    OK(ldcu_defaults(&config, sizeof config, NULL));
    describe(&config, argv);
    OK(ldcu_create(&config, &solver, NULL) || ldcu_get_centers(solver, x, y, z));
    const int64_t count = cells_in(block_of(solver));
    for (int at = 0; at < count; at++)
        states[at] = drop_at(&config, x[at % 23], y[at / 23 % 17], z[at / 23 / 17]);
    OK(ldcu_set_states(solver, NULL, states, count));
    OK(ldcu_advance_to(solver, 0.2, 999));
    OK(ldcu_get_states(solver, NULL, states, count));
    for (int at = 0; at < count; at++) print(states[at]);
    ldcu_destroy(solver);
    return 0;
}
