/* Scalars, mass fluxes, open boundaries, stretched grids and the mixture reach a C host. */

#include "transport.h"

static ldcu_solver *solver;
static double x[PIPE_X + 1];

#define REFUSED(call, kind, word)                                                              \
    (hold((call) == LDCU_ERROR_##kind, #call, ldcu_message(solver), __LINE__),                 \
     hold(strstr(ldcu_message(solver), word) != NULL, word, ldcu_message(solver), __LINE__))

/* The faces are freed at once, since the solver has its own. */
static void start(ldcu_config config) {
    ldcu_error error;
    double *faces = memcpy(malloc(sizeof x), x, sizeof x);
    config.faces[0] = faces;
    hold(!ldcu_create(&config, &solver, &error), "ldcu_create", error.message, __LINE__);
    free(faces);
    fill_pipe(solver), drive_pipe(solver, 0);
}

static void get_density(double *values) {
    const ldcu_conserved arrays = {.density = dense(values, block_of(solver))};
    OK(ldcu_get_conserved(solver, NULL, &arrays));
}

static void fluxes_balance_each_cell_and_each_scalar(int variant) {
    static double before[PIPE_CELLS], after[PIPE_CELLS], volume[PIPE_CELLS], y[2][PIPE_CELLS];
    static double along[PIPE_Y][PIPE_X + 1], across[PIPE_X][PIPE_Y + 1];
    double totals[2], through[4][PIPE_X], entered = 0.0;
    start(pipe_config(variant, x));
    const ldcu_box block = block_of(solver);
    const ldcu_array volumes = dense(volume, block);
    OK(ldcu_get_volumes(solver, NULL, &volumes) || ldcu_step_stable(solver));
    get_density(before), drive_pipe(solver, 1);
    OK(ldcu_get_scalar_total(solver, 1, totals) || ldcu_step_stable(solver));
    get_density(after);
    OK(ldcu_get_scalar_total(solver, 1, totals + 1));
    OK(ldcu_get_mass_flux(solver, 0, &(ldcu_array){along[0], {1, PIPE_X + 1}}));
    OK(ldcu_get_mass_flux(solver, 1, &(ldcu_array){across[0], {PIPE_Y + 1, 1}}));
    for (int scalar = 0; scalar < 2; scalar++)
        OK(ldcu_get_scalar(solver, scalar, NULL, &(ldcu_array){y[scalar], {1, PIPE_X}}));

    /* Cells are 1 high, so the volume of one is the area of its faces across y. */
    const double dt = ldcu_last_dt(solver);
    for (int at = 0; at < PIPE_CELLS; at++) {
        const int i = at % PIPE_X, j = at / PIPE_X;
        NEAR(after[at] - before[at],
             dt * ((along[j][i] - along[j][i + 1]) / volume[at] + across[i][j] - across[i][j + 1]),
             1e-13);
        NEAR(y[0][at] + y[1][at], 1.0, 1e-12);
        if (variant < 2) NEAR(volume[at], x[i + 1] - x[i], 1e-14);
    }
    for (int side = 0; side < 4; side++) {
        OK(ldcu_get_scalar_boundary_flux(solver, 1, side, &(ldcu_array){through[side], {1, 1}}));
        for (int at = 0; at < block.cells[side < 2]; at++)
            entered += (side % 2 ? -dt : dt) * through[side][at] * (side < 2 ? 1.0 : volume[at]);
    }
    NEAR(totals[1] - totals[0], entered, 1e-14 * totals[0]);
    CHECK(through[LDCU_X_LOW][7] > 0.0 && across[20][0] > 0.0 && across[5][0] == 0.0);
    ldcu_destroy(solver);
}

static void sources_and_rates_are_those_of_rho_y(void) {
    static double rates[3][PIPE_CELLS];
    const ldcu_box cell = {{6, 10}, {1, 1}};
    double y, source = 0.75;
    start(pipe_config(1, x));
    const ldcu_conserved flow = {.density = {rates[2], {1, PIPE_X}}};
    OK(ldcu_compute_rate(solver) || ldcu_get_rate(solver, NULL, &flow));
    for (int scalar = 0; scalar < 2; scalar++)
        OK(ldcu_get_scalar_rate(solver, scalar, NULL, &(ldcu_array){rates[scalar], {1, PIPE_X}}));
    for (int at = 0; at < PIPE_CELLS; at++) NEAR(rates[0][at] + rates[1][at], rates[2][at], 1e-10);
    CHECK(rates[0][45] != rates[1][45]);

    /* That cell has a density of 3, and Y = 1. */
    OK(ldcu_add_scalar(solver, 0, &cell, -2.0, &(ldcu_array){&source, {0}}));
    OK(ldcu_get_scalar(solver, 0, &cell, &(ldcu_array){&y, {0}}));
    CHECK(y == 0.5 && ldcu_scalar_count(solver) == 2 && ldcu_scalar_count(NULL) == -1);
    ldcu_destroy(solver);
}

/* The digest after two steps. A reset between them makes the far field forget the start. */
static uint64_t outcome(ldcu_config config, int is_reset) {
    start(config);
    OK(ldcu_step_stable(solver) || (is_reset && ldcu_reset_sides(solver)) ||
       ldcu_step_stable(solver));
    const uint64_t found = digest(solver);
    ldcu_destroy(solver);
    return found;
}

static void each_choice_reaches_the_solver(void) {
    const ldcu_config plain = pipe_config(1, x);
    ldcu_config mixed = plain, outlet = plain, unread = plain;
    mixed.mixture = LDCU_EQUILIBRIUM, outlet.inflow[LDCU_X_HIGH].pressure = 8e4;
    unread.inflow[LDCU_X_LOW].pressure = unread.inflow[LDCU_X_HIGH].density = unread.high[0] = NAN;
    const uint64_t expected = outcome(plain, 0);
    CHECK(outcome(unread, 0) == expected && outcome(plain, 1) != expected);
    CHECK(outcome(mixed, 0) != expected && outcome(outlet, 0) != expected);

    double found[PIPE_X + 1];
    OK(ldcu_get_faces(&plain, 0, found, PIPE_X + 1, NULL));
    CHECK(!memcmp(found, x, sizeof x));
    OK(ldcu_get_faces(&plain, 1, found, PIPE_Y + 1, NULL));
    CHECK(found[0] == 0.0 && found[7] == 7.0 && found[PIPE_Y] == PIPE_Y);
    CHECK(ldcu_get_faces(&plain, 1, found, PIPE_Y, NULL) == LDCU_ERROR_ARGUMENT);
    CHECK(ldcu_get_faces(&plain, 2, found, 2, NULL) == LDCU_ERROR_ARGUMENT);
}

#define BAD_CONFIG(change, word)                                                   \
    (config = pipe_config(1, x), change,                                           \
     CHECK(ldcu_create(&config, &solver, &error) == LDCU_ERROR_CONFIG && !solver), \
     hold(strstr(error.message, word) != NULL, word, error.message, __LINE__))

static void mistakes_are_named_and_change_nothing(void) {
    ldcu_config config;
    ldcu_error error;
    BAD_CONFIG(config.mixture = 1, "LDCU_EQUILIBRIUM");
    BAD_CONFIG((config.mixture = LDCU_EQUILIBRIUM, config.fluid_count = 1), "exactly two");
    BAD_CONFIG(config.scalar_count = LDCU_MAX_SCALARS + 1, "scalar_count");
    BAD_CONFIG(config.scalar_bounds[1][0] = 2.0, "scalar 1");
    BAD_CONFIG(config.mass_fraction_count = 3, "mass_fraction_count");
    BAD_CONFIG(config.mass_flux = 2, "mass_flux");
    BAD_CONFIG(x[9] = x[8], "face 9");
    BAD_CONFIG(config.cells[0] = INT64_MAX, "overflows");
    BAD_CONFIG(config.inflow[LDCU_X_LOW].density = 0.0, "inlet");
    BAD_CONFIG(config.inflow[LDCU_X_HIGH].pressure = NAN, "outlet");

    config = pipe_config(1, x);
    const uint64_t expected = outcome(config, 0);
    start(config);
    double two = 2.0;
    const ldcu_array twos = {&two, {0}};
    ldcu_boundary each[PIPE_Y];
    for (int j = 0; j < PIPE_Y; j++) each[j] = (ldcu_boundary){LDCU_WALL, PIPE_AIR};
    REFUSED(ldcu_set_scalar(solver, 0, NULL, &twos), STATE, "within");
    REFUSED(ldcu_add_scalar(solver, 0, NULL, NAN, &twos), STATE, "finite");
    REFUSED(ldcu_set_side_scalar(solver, 0, LDCU_X_LOW, &twos), STATE, "within");
    REFUSED(ldcu_get_scalar(solver, 2, NULL, &twos), ARGUMENT, "no scalar 2");
    REFUSED(ldcu_get_scalar_total(solver, -1, &two), ARGUMENT, "scalar is -1");
    REFUSED(ldcu_get_scalar(solver, 0, NULL, NULL), ARGUMENT, "values is NULL");
    REFUSED(ldcu_get_volumes(solver, NULL, &(ldcu_array){NULL, {0}}), ARGUMENT, "values is NULL");
    REFUSED(ldcu_get_volumes(solver, &(ldcu_box){{39}, {2, 1}}, &twos), ARGUMENT, "beyond");
    REFUSED(ldcu_get_scalar_rate(solver, 0, NULL, &twos), SEQUENCE, "");
    REFUSED(ldcu_get_mass_flux(solver, 0, &twos), SEQUENCE, "no step");
    REFUSED(ldcu_get_mass_flux(solver, 2, &twos), ARGUMENT, "axis is 2");
    REFUSED(ldcu_get_scalar_boundary_flux(solver, 0, LDCU_Z_LOW, &twos), ARGUMENT, "lacks");
    REFUSED(ldcu_set_side(solver, LDCU_X_LOW, NULL, 1), ARGUMENT, "boundaries is NULL");
    REFUSED(ldcu_set_side(solver, LDCU_X_LOW, each, 2), ARGUMENT, "count is 2");
    each[9].kind = 0;
    REFUSED(ldcu_set_side(solver, LDCU_X_LOW, each, PIPE_Y), ARGUMENT, "entry 9");
    each[9].kind = LDCU_PERIODIC;
    REFUSED(ldcu_set_side(solver, LDCU_X_LOW, each, PIPE_Y), ARGUMENT, "periodic");
    CHECK(ldcu_last_error(solver)->cell[1] == 9 && two == 2.0);
    OK(ldcu_step_stable(solver) || ldcu_step_stable(solver));
    CHECK(digest(solver) == expected);
    each[0] = (ldcu_boundary){LDCU_INLET, {1.0, {900.0}, 0.0, 1.4, 0.0}};
    OK(ldcu_set_side(solver, LDCU_X_LOW, each, 1));
    REFUSED(ldcu_step_stable(solver), CONFIG, "supersonic");
    ldcu_destroy(solver);
}

int main(void) {
    for (int variant = 0; variant < VARIANTS; variant++)
        fluxes_balance_each_cell_and_each_scalar(variant);
    sources_and_rates_are_those_of_rho_y();
    each_choice_reaches_the_solver();
    mistakes_are_named_and_change_nothing();
    puts("passed");
}
