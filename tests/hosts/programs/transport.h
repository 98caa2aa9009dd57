/* A stretched pipe with open boundaries and two scalars, whose sum is 1. */

#ifndef TRANSPORT_H
#define TRANSPORT_H

#include "check.h"

enum { PIPE_X = 40, PIPE_Y = 30, PIPE_CELLS = PIPE_X * PIPE_Y };

static const ldcu_state PIPE_AIR = {1.0, {50.0}, 1e5, 1.4, 0.0};

/* `faces` has room for those of x. */
static inline ldcu_config pipe_config(int variant, double *faces) {
    ldcu_config config = storm_config(2, (const int[]){PIPE_X, PIPE_Y, 1}, variant);
    for (int i = 0; i <= PIPE_X; i++) faces[i] = i + i * i / 64.0;
    config.faces[0] = faces, config.cfl = 0.0;
    config.fluids[1] = (ldcu_fluid){2.0, 0.0};
    config.boundary[LDCU_X_LOW] = LDCU_INLET, config.inflow[LDCU_X_LOW] = PIPE_AIR;
    config.boundary[LDCU_X_HIGH] = LDCU_OUTLET, config.inflow[LDCU_X_HIGH].pressure = 9e4;
    config.boundary[LDCU_Y_LOW] = LDCU_PATCHED, config.boundary[LDCU_Y_HIGH] = LDCU_FAR;
    config.scalar_count = 2, config.mass_flux = config.boundary_flux = 1;
    return config;
}

static inline ldcu_array dense(double *values, ldcu_box box) {
    return (ldcu_array){values, {1, box.cells[0], box.cells[0] * box.cells[1]}};
}

static inline void fill_pipe(ldcu_solver *solver) {
    const ldcu_box block = block_of(solver);
    static ldcu_state states[PIPE_CELLS];
    double pairs[2 * PIPE_CELLS];
    for (int64_t at = 0; at < cells_in(block); at++) {
        const int64_t i = block.offset[0] + at % block.cells[0],
                      j = block.offset[1] + at / block.cells[0];
        states[at] = (i / 6 + j / 5) % 3 ? PIPE_AIR : (ldcu_state){3.0, {50.0}, 2e5, 2.0, 0.0};
        pairs[2 * at] = (double)((i + 2 * j) % 9) / 8, pairs[2 * at + 1] = 1.0 - pairs[2 * at];
    }
    OK(ldcu_set_states(solver, NULL, states, cells_in(block)));
    for (int scalar = 0; scalar < 2; scalar++)
        OK(ldcu_set_scalar(solver, scalar, NULL,
                           &(ldcu_array){pairs + scalar, {2, 2 * block.cells[0]}}));
}

/* The inlet speeds up, and a jet in the wall moves along it. */
static inline void drive_pipe(ldcu_solver *solver, int step) {
    const ldcu_box block = block_of(solver);
    ldcu_boundary inlet = {LDCU_INLET, PIPE_AIR}, wall[PIPE_X];
    double dye[2][PIPE_X];
    inlet.state.velocity[0] += step;
    for (int i = 0; i < block.cells[0]; i++) {
        const int64_t place = block.offset[0] + i - step;
        wall[i] = (ldcu_boundary){place > 12 && place < 24 ? LDCU_INLET : LDCU_WALL,
                                  {2.0, {0.0, 80.0}, 0.0, 1.4, 0.0}};
        dye[0][i] = (double)(place & 3) / 4, dye[1][i] = 1.0 - dye[0][i];
    }
    OK(ldcu_set_side(solver, LDCU_X_LOW, &inlet, 1));
    OK(ldcu_set_side(solver, LDCU_Y_LOW, wall, block.cells[0]));
    for (int scalar = 0; scalar < 2; scalar++) {
        OK(ldcu_set_side_scalar(solver, scalar, LDCU_Y_LOW, &(ldcu_array){dye[scalar], {1}}));
        for (int side = LDCU_X_LOW; side <= LDCU_X_HIGH; side++)
            OK(ldcu_set_side_scalar(solver, scalar, side, &(ldcu_array){&(double){scalar}, {0}}));
    }
}

#endif
