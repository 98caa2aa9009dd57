/* The problem of bubble.c, for the hosts that show other ways to run it. */

#ifndef BUBBLE_PROBLEM_H
#define BUBBLE_PROBLEM_H

#include <ldcu.h>
#if __STDC_HOSTED__
#include <stdio.h>
#endif

enum { NX = 200, NY = 50 };

#ifndef END_TIME
#define END_TIME 3.0
#endif

static ldcu_config bubble_config(void) {
    ldcu_config config;
    ldcu_defaults(&config, sizeof config, NULL);
    config.dimensions = 2;
    config.cells[0] = NX, config.low[0] = -3.0, config.high[0] = 1.0;
    config.cells[1] = NY, config.low[1] = -0.5, config.high[1] = 0.5;
    config.boundary[LDCU_Y_LOW] = config.boundary[LDCU_Y_HIGH] = LDCU_WALL;
    config.fluid_count = 2;
    config.fluids[0].gamma = 1.4;
    config.fluids[1].gamma = 5.0 / 3.0;
    return config;
}

static ldcu_state bubble_at(double x, double y) {
    const ldcu_state air = {1.0, {0.0}, 1.0, 1.4, 0.0};
    const ldcu_state helium = {4.0 / 29.0, {0.0}, 1.0, 5.0 / 3.0, 0.0};
    const ldcu_state shocked = {4.0 / 3.0, {-0.3535}, 1.5, 1.4, 0.0};
    return x * x + y * y < 0.25 * 0.25 ? helium : x > 0.75 ? shocked : air;
}

/* Sets the solver's block, whichever part of the grid that is. `states` has room for it. */
static inline int set_bubble(ldcu_solver *solver, ldcu_state *states) {
    double x[NX], y[NY];
    ldcu_box block;
    int64_t count = 0;
    int status = ldcu_get_block(solver, &block);
    if (status || (status = ldcu_get_centers(solver, x, y, NULL))) return status;
    for (int j = 0; j < block.cells[1]; j++)
        for (int i = 0; i < block.cells[0]; i++) states[count++] = bubble_at(x[i], y[j]);
    return ldcu_set_states(solver, NULL, states, count);
}

#if __STDC_HOSTED__
static void report(int64_t steps, double least_density, double greatest_density) {
    printf("%d steps, density from %.16f to %.16f\n", (int)steps, least_density, greatest_density);
}
#endif

#endif
