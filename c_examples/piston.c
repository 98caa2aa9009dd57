/* A coupled host: a heavy piston, pushed by a constant pressure, drives a shock into air.
 *
 * The host fills the ghost cells from the piston's velocity, and reads back the force on it. It
 * takes each step twice: once to predict the velocity, and again, from a snapshot, with the mean.
 * The grid does not move, so gas enters through the piston's face at the piston's speed. */

#include <ldcu.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum { CELLS = 400, MOST_GHOSTS = 7 };

static const double MASS = 0.05; /* per area */
static ldcu_solver *solver;

static void check(int status) {
    if (status == LDCU_OK) return;
    fprintf(stderr, "ldcu: %s\n", ldcu_message(solver));
    exit(1);
}

/* The ghost cells are the mirror image of the gas in a wall that moves. */
static void fill_ghosts(double velocity) {
    ldcu_state inner[MOST_GHOSTS], ghosts[MOST_GHOSTS];
    const int width = ldcu_ghost_width(solver);
    check(ldcu_get_inner(solver, LDCU_X_LOW, NULL, inner, width));
    for (int i = 0; i < width; i++) {
        ghosts[i] = inner[width - 1 - i];
        ghosts[i].velocity[0] = 2.0 * velocity - ghosts[i].velocity[0];
    }
    check(ldcu_set_ghosts(solver, LDCU_X_LOW, NULL, ghosts, width));
}

/* Steps the gas, and returns its mean pressure on the piston. */
static double step(double dt, double velocity) {
    int request;
    check(ldcu_begin_step(solver, dt));
    do {
        check(ldcu_poll(solver, &request));
        if (request == LDCU_EXCHANGE) fill_ghosts(velocity);
    } while (request != LDCU_DONE);
    ldcu_amounts flux;
    check(ldcu_get_boundary_flux(solver, LDCU_X_LOW, &flux, 1));
    return flux.momentum[0] - flux.mass * velocity;
}

int main(void) {
    ldcu_config config;
    ldcu_defaults(&config, sizeof config, NULL);
    config.dimensions = 1;
    config.cells[0] = CELLS;
    config.boundary[LDCU_X_LOW] = LDCU_HOST;
    config.boundary_flux = 1;

    /* With the pressure behind a Mach 1.3 shock, the piston must settle at that gas's velocity. */
    ldcu_state air = {1.0, {0.0}, 1.0, 1.4, 0.0}, behind;
    ldcu_error error;
    if (ldcu_behind_shock(&air, 1.3, &behind, NULL, &error) ||
        ldcu_create(&config, &solver, &error)) {
        fprintf(stderr, "ldcu: %s\n", error.message);
        return 1;
    }
    /* Strides of 0 give every cell the same value. */
    const ldcu_primitive still = {{&air.density, {0}},
                                  {{&air.velocity[0], {0}}},
                                  {&air.pressure, {0}},
                                  {&air.gamma, {0}},
                                  {&air.pi_inf, {0}}};
    check(ldcu_set_primitive(solver, NULL, &still));

    int64_t bytes;
    check(ldcu_snapshot_bytes(solver, &bytes));
    void *snapshot = malloc((size_t)bytes);
    double velocity = 0.0, dt;
    while (ldcu_time(solver) < 0.55) {
        check(ldcu_stable_dt(solver, &dt));
        check(ldcu_save(solver, snapshot, bytes));
        const double predicted = velocity + dt * (behind.pressure - step(dt, velocity)) / MASS;
        check(ldcu_restore(solver, snapshot, bytes));
        velocity += dt * (behind.pressure - step(dt, 0.5 * (velocity + predicted))) / MASS;
    }
    free(snapshot);
    ldcu_destroy(solver);

    printf("the piston moves at %.5f; the shock relations give %.5f\n", velocity,
           behind.velocity[0]);
    return !(fabs(velocity / behind.velocity[0] - 1.0) < 0.005);
}
