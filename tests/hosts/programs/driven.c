/* Boundaries that a host drives at second order in time, one that holds a pressure, and warnings. */

#include "check.h"

static const ldcu_state GAS = {1.4, {0.0}, 1.0, 1.4, 0.0};

/* The speed of sound is 1. */
static ldcu_solver *pipe_of(int cells, int low, int high, double pressure) {
    ldcu_config config = storm_config(1, (int[3]){cells}, HANCOCK);
    ldcu_solver *solver;
    config.high[0] = 1.0;
    config.boundary[LDCU_X_LOW] = low, config.boundary[LDCU_X_HIGH] = high;
    config.inflow[LDCU_X_HIGH].pressure = pressure;
    OK(ldcu_create(&config, &solver, NULL));
    ldcu_state states[400];
    for (int i = 0; i < cells; i++) states[i] = GAS;
    OK(ldcu_set_states(solver, NULL, states, cells));
    return solver;
}

static double loudspeaker(double time) { return time > 0 ? 1e-6 * pow(sin(2 * time), 4) : 0; }

static void drive(ldcu_solver *solver, double time) {
    ldcu_boundary held = {LDCU_PRESSURE, GAS};
    held.state.pressure += loudspeaker(time);
    OK(ldcu_set_side(solver, LDCU_X_LOW, &held, 1));
}

static double error_of(int cells) {
    ldcu_solver *solver = pipe_of(cells, LDCU_PATCHED, LDCU_FAR, 0.0);
    const double end = 0.7;
    for (double now = 0, dt, later; now < end; now = ldcu_time(solver)) {
        drive(solver, now);
        OK(ldcu_stable_dt(solver, &dt));
        drive(solver, now + dt);
        OK(ldcu_stable_dt(solver, &later));
        const double next = fmin(end, now + fmin(dt, later));
        drive(solver, (now + next) / 2);
        OK(ldcu_step_toward(solver, next));
    }
    double error = 0;
    for (int i = 0; i < cells; i++) {
        ldcu_state state;
        OK(ldcu_get_states(solver, &(ldcu_box){{i}, {1}}, &state, 1));
        error += fabs(state.pressure - 1.0 - loudspeaker(end - (i + 0.5) / cells)) / cells;
    }
    ldcu_destroy(solver);
    return error;
}

static int64_t warnings_of(int kind, ldcu_warning *first) {
    ldcu_solver *solver = pipe_of(20, LDCU_WALL, kind, 0.5);
    int64_t count, unseen;
    while (ldcu_time(solver) < 0.9) OK(ldcu_step_toward(solver, 0.9));
    OK(ldcu_get_warnings(solver, first, 1, &count));
    OK(ldcu_get_warnings(solver, NULL, 0, &unseen));
    CHECK(unseen == count);
    CHECK(ldcu_get_warnings(solver, NULL, 1, &unseen) == LDCU_ERROR_ARGUMENT);
    CHECK(ldcu_get_warnings(solver, first, -1, &unseen) == LDCU_ERROR_ARGUMENT);
    CHECK(ldcu_get_warnings(solver, first, 1, NULL) == LDCU_ERROR_ARGUMENT);
    ldcu_destroy(solver);
    return count;
}

int main(void) {
    ldcu_warning warning;
    /* The order of a single doubling swings from 1.6 to 2.9. */
    CHECK(log2(error_of(50) / error_of(400)) / 3 > 1.9);
    CHECK(warnings_of(LDCU_PRESSURE, &warning) == 0 && warnings_of(LDCU_OUTLET, &warning) == 1);
    CHECK(warning.kind == LDCU_WARNING_OUTLET_PRESSURE && warning.time == 0.9);
    CHECK(warning.cell[0] == 19 && warning.position[0] == 0.975);
    CHECK(!strcmp(warning.key, "boundary.x") && strstr(warning.message, "far from"));
    return puts("passed") < 0;
}
