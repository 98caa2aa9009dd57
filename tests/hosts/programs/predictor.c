/* The predictor on a host's rows: with the flux kernel it makes the solver's own step, it steepens
 * an interface as its formula says, and it refuses what it cannot take. */

#include "check.h"

enum { N = 21 };

/* Five fields of N cells with two ghost cells at each end, and their face states. */
static double cells[5][N + 4], low[5][N + 2], high[5][N + 2], flux[5][N + 1], band[N + 4];
static const ldcu_face_states CELLS = {cells[0], {cells[1]}, cells[2], cells[3], cells[4]};
static const ldcu_face_values LOW = {low[0], {low[1]}, low[2], low[3], low[4]},
                              HIGH = {high[0], {high[1]}, high[2], high[3], high[4]};
static ldcu_error error;

static int predict(int isa, double ratio, int count, const double *sharp) {
    return ldcu_row_predict(isa, 1, 2.0, ratio, count, &CELLS, sharp, &LOW, &HIGH, &error);
}

static void with_the_flux_it_makes_a_step(void) {
    ldcu_config config = storm_config(1, (int[3]){N}, HANCOCK);
    config.boundary[LDCU_X_LOW] = config.boundary[LDCU_X_HIGH] = LDCU_PERIODIC;
    ldcu_solver *solver = start_storm(&config);
    ldcu_state states[N];
    double conserved[2][N][7];
    for (int i = 0; i < N; i++)
        states[i] = (ldcu_state){2 + sin(i) / 4, {cos(2 * i) / 4}, 2 + sin(3 * i) / 4, 1.5, 0.0};
    for (int i = 0; i < N + 4; i++) {
        const ldcu_state state = states[(i + N - 2) % N];
        cells[0][i] = state.density, cells[1][i] = state.velocity[0], cells[2][i] = state.pressure;
        cells[3][i] = 2.0;
    }
    const ldcu_conserved before = interleaved(conserved[0][0], block_of(solver)),
                         after = interleaved(conserved[1][0], block_of(solver));
    OK(ldcu_set_states(solver, NULL, states, N) || ldcu_get_conserved(solver, NULL, &before));
    OK(ldcu_step(solver, 0.4) || ldcu_get_conserved(solver, NULL, &after));
    ldcu_destroy(solver);

    const ldcu_face_states left = {high[0], {high[1]}, high[2], high[3], high[4]},
                           right = {low[0] + 1, {low[1] + 1}, low[2] + 1, low[3] + 1, low[4] + 1};
    const ldcu_face_fluxes fluxes = {flux[0], {flux[1]}, flux[2], flux[3], flux[4]};
    OK(predict(LDCU_ISA_BEST, 0.4, N + 2, NULL));
    OK(ldcu_row_flux(0, LDCU_FLUX_LD_PCCU_MOVING, 1, N + 1, &left, &right, &fluxes, NULL));
    for (int i = 0; i < N; i++)
        for (int field = 0, slot = 0; field < 3; field++, slot = field * field)
            NEAR(conserved[1][i][slot],
                 conserved[0][i][slot] - 0.4 * (flux[field][i + 1] - flux[field][i]), 1e-14);
}

/* Energy slopes of 1, 2 and 4 move by a quarter of a cell. */
static void the_band_has_the_steeper_profile(int isa, int count) {
    for (int i = 0; i < N + 4; i++) {
        cells[0][i] = cells[1][i] = cells[2][i] = 1.0;
        cells[3][i] = i < count ? 1.0 : i == count ? 2.0 : 4.0;
        band[i] = i == count;
    }
    OK(predict(isa, 0.25, count, NULL));
    CHECK(high[3][count - 1] == 2.0 + 0.75 * 0.75 && low[3][count - 1] == 2.0 - 0.75 * 1.25);
    OK(predict(isa, 0.25, count, band));
    NEAR(high[3][count - 1], 2.0 + 0.75 * 6.0 / 5.0, 1e-15);
    NEAR(low[3][count - 1], 2.0 - 6.0 / 7.0, 1e-15);
    for (int i = 0; i < count; i++) CHECK(high[2][i] == 1.0 && low[1][i] == 1.0);
}

/* Impedances of 2 and 6 share a jump in pressure. */
static void the_kernels_for_interfaces_follow_their_formulas(void) {
    for (int i = 0; i < N + 4; i++) {
        cells[0][i] = i % 2 ? 18.0 : 2.0, cells[1][i] = 0.0, cells[3][i] = 1.0, cells[4][i] = 0.0;
        cells[2][i] = 1.0, low[0][i % N] = 1.0, low[1][i % N] = 0.0, low[2][i % N] = 1.0 + 8e-9;
        low[3][i % N] = 1.0, low[4][i % N] = 0.0;
    }
    const ldcu_face_states left = {low[0], {low[1]}, low[2], low[3], low[4]};
    const ldcu_face_fluxes fluxes = {flux[0], {flux[1]}, flux[2], flux[3], flux[4]};
    OK(ldcu_row_interface_flux(0, 1, N, &CELLS, &left, &CELLS, &fluxes, NULL));
    for (int i = 0; i < N; i++) {
        NEAR(flux[4][i], 1e-9, 1e-15);
        NEAR(flux[1][i], 1.0 + (i % 2 ? 2e-9 : 6e-9), 1e-15);
    }
    CHECK(ldcu_row_interface_flux(0, 1, N, NULL, &left, &CELLS, &fluxes, NULL) != LDCU_OK);

    /* Equal parts of two gases, whose stiffnesses are 2 and 3, are stretched by 0.01. */
    const ldcu_fluid gases[2] = {{2.0, 0.0}, {3.0, 0.0}};
    for (int i = 0; i < N + 4; i++) cells[0][i] = 1.0, cells[1][i] = 0.2 * (i - 1), cells[3][i] = 0.75;
    OK(ldcu_row_predict_in_equilibrium(0, 1, 2.0, 0.1, gases, N, &CELLS, NULL, &LOW, &HIGH, NULL));
    NEAR(low[2][0], 1.0 - 0.01 * 2.4, 1e-15);
    NEAR(high[3][0], 0.75 + 0.5 * (0.01 * 0.5 * 0.2), 1e-15);
    CHECK(ldcu_row_predict_in_equilibrium(0, 1, 2.0, 0.1, NULL, N, &CELLS, NULL, &LOW, &HIGH, NULL));
}

#define REFUSED(call, words) CHECK((call) != LDCU_OK && strstr(error.message, words))

static void mistakes_change_nothing(void) {
    ldcu_face_values other = HIGH;
    low[0][0] = -7.0;
    REFUSED(predict(0, NAN, N, NULL), "dt_over_dx is NaN");
    REFUSED(predict(0, -1.0, N, NULL), "dt_over_dx is -1");
    REFUSED(predict(0, 0.1, N, high[4]), "high.energy_offset overlaps");
    REFUSED(ldcu_row_predict(0, 1, 3.0, 0.1, N, &CELLS, NULL, &LOW, &HIGH, &error), "theta");
    REFUSED(ldcu_row_predict(0, 2, 2.0, 0.1, N, &CELLS, NULL, &LOW, &HIGH, &error),
            "cells.velocity[1] is NULL");
    other.pressure = low[0] + N - 1;
    REFUSED(ldcu_row_predict(0, 1, 2.0, 0.1, N, &CELLS, NULL, &LOW, &other, &error),
            "high.pressure overlaps");
    cells[0][N + 1] = 0.0;
    REFUSED(predict(0, 0.1, N, NULL), "cell 22");
    CHECK(low[0][0] == -7.0);
}

int main(void) {
    with_the_flux_it_makes_a_step();
    for (int isa = LDCU_ISA_PORTABLE; isa <= LDCU_ISA_AVX512; isa++)
        for (int count = 1; count <= N && ldcu_isa_available(isa); count++)
            the_band_has_the_steeper_profile(isa, count);
    the_kernels_for_interfaces_follow_their_formulas();
    mistakes_change_nothing();
    return puts("passed") < 0;
}
