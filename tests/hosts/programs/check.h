/* Assertions and problems for the programs that check themselves. */

#ifndef CHECK_H
#define CHECK_H

#include <ldcu.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static inline void hold(int holds, const char *what, const char *detail, int line) {
    if (holds) return;
    fprintf(stderr, "line %d: %s\n%s\n", line, what, detail);
    exit(1);
}

static inline void succeed(int status, const char *call, int line) {
    hold(status == LDCU_OK, call, ldcu_status_name(status), line);
}

#define CHECK(condition) hold(condition, #condition, "does not hold", __LINE__)
#define OK(call) succeed(call, #call, __LINE__)
#define NEAR(found, expected, tolerance) CHECK(fabs((found) - (expected)) <= (tolerance))
#define LENGTH(array) ((int)(sizeof(array) / sizeof(array)[0]))

enum { HYBRID = 3, HANCOCK, VARIANTS };

/* Water and air on cells of width 1. The variants are the paper's three schemes, and those two. */
static inline ldcu_config storm_config(int dimensions, const int cells[3], int variant) {
    static const int schemes[VARIANTS] = {LDCU_PCCU, LDCU_LD_PCCU, LDCU_AI_WENO, LDCU_AI_WENO,
                                          LDCU_LD_HANCOCK};
    ldcu_config config;
    OK(ldcu_defaults(&config, sizeof config, NULL));
    config.dimensions = dimensions;
    for (int axis = 0; axis < dimensions; axis++)
        config.high[axis] = (double)(config.cells[axis] = cells[axis]);
    config.scheme = schemes[variant];
    config.hybrid = variant == HYBRID;
    /* With its defaults, this scheme would need no repair. */
    if (variant == 0) config.cfl = 1.0, config.theta = 2.0, config.tau = -1.0;
    config.fluid_count = 2;
    config.fluids[0] = (ldcu_fluid){1.4, 0.0};
    config.fluids[1] = (ldcu_fluid){4.4, 6e8};
    return config;
}

static inline int draw(uint64_t *seed, int below) {
    *seed = (*seed ^ *seed >> 29) * 6364136223846793005u + 1442695040888963407u;
    return (int)((*seed >> 33) % (uint64_t)below);
}

/* Patches that collide and tear apart, so that the guard repairs all over. Every number is exact,
 * whatever the host's floating-point state. */
static inline ldcu_state storm_at(int dimensions, int64_t i, int64_t j, int64_t k) {
    uint64_t seed = (uint64_t)(i / 3 + 1009 * (j / 3 + 1013 * (k / 3)));
    draw(&seed, 2);
    ldcu_state state = draw(&seed, 2) ? (ldcu_state){1000.0, {0.0}, 0.0, 4.4, 6e8}
                                      : (ldcu_state){1.0, {0.0}, 0.0, 1.4, 0.0};
    for (int axis = 0; axis < dimensions; axis++)
        state.velocity[axis] = 100 * (draw(&seed, 1001) - 500);
    state.pressure = 10000 << draw(&seed, 14);
    return state;
}

static inline ldcu_box block_of(ldcu_solver *solver) {
    ldcu_box block;
    OK(ldcu_get_block(solver, &block));
    return block;
}

static inline int64_t cells_in(ldcu_box box) { return box.cells[0] * box.cells[1] * box.cells[2]; }

static inline void set_storm(ldcu_solver *solver, int dimensions) {
    const ldcu_box block = block_of(solver);
    ldcu_state *states = malloc((size_t)cells_in(block) * sizeof *states), *next = states;
    for (int64_t k = 0; k < block.cells[2]; k++)
        for (int64_t j = 0; j < block.cells[1]; j++)
            for (int64_t i = 0; i < block.cells[0]; i++)
                *next++ = storm_at(dimensions, block.offset[0] + i, block.offset[1] + j,
                                   block.offset[2] + k);
    OK(ldcu_set_states(solver, NULL, states, cells_in(block)));
    free(states);
}

static inline ldcu_solver *start_storm(const ldcu_config *config) {
    ldcu_solver *solver;
    ldcu_error error;
    hold(!ldcu_create(config, &solver, &error), "ldcu_create", error.message, __LINE__);
    set_storm(solver, (int)config->dimensions);
    return solver;
}

/* A hash of the state, the time and the counts. */
static inline uint64_t digest(ldcu_solver *solver) {
    int64_t bytes;
    uint64_t hash = 0;
    OK(ldcu_snapshot_bytes(solver, &bytes));
    unsigned char *snapshot = malloc((size_t)bytes);
    OK(ldcu_save(solver, snapshot, bytes));
    for (int64_t at = 0; at < bytes; at++)
        hash = (hash ^ hash >> 31 ^ snapshot[at]) * 1099511628211u;
    free(snapshot);
    return hash;
}

/* Seven interleaved doubles for each cell of a box, x fastest. */
static inline ldcu_conserved interleaved(double *values, ldcu_box box) {
    ldcu_array a[7];
    for (int field = 0; field < 7; field++)
        a[field] =
            (ldcu_array){values + field, {7, 7 * box.cells[0], 7 * box.cells[0] * box.cells[1]}};
    return (ldcu_conserved){a[0], {a[1], a[2], a[3]}, a[4], a[5], a[6]};
}

static inline int64_t repairs(ldcu_solver *solver, int kind) {
    int64_t count;
    OK(ldcu_get_repairs(solver, kind, &count));
    return count;
}

#endif
