/* A host that owns padded arrays: it adds sources from them, and its ghost cells are read there. */

#include "check.h"

enum { NX = 21, NY = 10, PAD = 4, WIDTH = 3, CELLS = NX * NY };

static const int SHAPE[3] = {NX, NY, 1};
static const ldcu_box ALL = {{0}, {NX, NY, 1}};

#define REFUSED(call, status, cause)                                                             \
    hold((call) == (status) && strstr(ldcu_message(solver), cause), #call, ldcu_message(solver), \
         __LINE__)

static void adding_is_getting_summing_and_setting(const ldcu_config *config) {
    static double cells[CELLS][7], heat[NY][NX];
    const ldcu_box part = {{2, 1, 0}, {17, 6, 1}};
    const ldcu_conserved in_cells = interleaved(*cells, ALL);
    ldcu_solver *solver = start_storm(config), *expected = start_storm(config);
    double rain = 0.125;
    OK(ldcu_get_conserved(expected, NULL, &in_cells));
    for (int j = 1; j < 7; j++)
        for (int i = 2; i < 19; i++) {
            heat[j][i] = 1000 * i + j;
            cells[i + NX * j][0] += 0.5 * rain;
            cells[i + NX * j][4] += 0.5 * heat[j][i];
        }
    OK(ldcu_set_conserved(expected, NULL, &in_cells));
    const ldcu_conserved source = {.density = {&rain, {0}}, .energy = {&heat[1][2], {1, NX}}};
    OK(ldcu_add_conserved(solver, &part, 0.5, &source));
    CHECK(digest(solver) == digest(expected));

    heat[3][5] = heat[4][2] = -1e30;
    REFUSED(ldcu_add_conserved(solver, &part, 0.5, &source), LDCU_ERROR_STATE, "cell [5, 3]");
    REFUSED(ldcu_add_conserved(solver, &part, INFINITY, &source), LDCU_ERROR_ARGUMENT, "factor");
    REFUSED(ldcu_add_conserved(solver, NULL, 1.0, NULL), LDCU_ERROR_ARGUMENT, "arrays is NULL");
    REFUSED(ldcu_add_conserved(solver, NULL, 1.0, &(ldcu_conserved){.density = {NULL, {0}}}),
            LDCU_ERROR_ARGUMENT, "every array is NULL");
    OK(ldcu_step_stable(solver) || ldcu_step_stable(expected));
    CHECK(digest(solver) == digest(expected));
    ldcu_destroy(solver), ldcu_destroy(expected);
}

static double padded[NY + 2 * PAD][NX + 2 * PAD][7];

/* The index in the block of a cell of a side's halo. */
static void locate(const ldcu_halo *halo, int side, int at, int cell[2]) {
    cell[0] = at % (int)halo->cells[0], cell[1] = at / (int)halo->cells[0];
    cell[side / 2] += side % 2 ? SHAPE[side / 2] : -WIDTH;
}

/* Sets the ghost cells side by side. `padded` gets their states, or their conserved variables. */
static void set_by_sides(ldcu_solver *solver, int is_conserved) {
    for (int side = 0; side < 4; side++) {
        ldcu_state states[NX * WIDTH];
        ldcu_halo halo;
        int cell[2];
        OK(ldcu_get_halo(solver, side, &halo));
        const int count = (int)(halo.cells[0] * halo.cells[1]);
        for (int at = 0; at < count; at++) {
            locate(&halo, side, at, cell);
            states[at] = (ldcu_state){2.0 + 0.25 * cell[0], {1.0 * cell[1], 3.0}, 1e6, 1.4, 0.0};
        }
        OK(ldcu_set_ghosts(solver, side, NULL, states, count));
        for (int at = 0; at < count; at++) {
            locate(&halo, side, at, cell);
            double *values = padded[PAD + cell[1]][PAD + cell[0]];
            memcpy(values, &states[at], sizeof states[at]);
            for (int field = 0; field < 6 && is_conserved; field++)
                values[field + (field > 2)] = halo.receive[field * count + at];
        }
    }
}

static void ghosts_come_from_padded_arrays(ldcu_config config) {
    for (int side = 0; side < 4; side++) config.boundary[side] = LDCU_HOST;
    ldcu_solver *solver = start_storm(&config), *expected = start_storm(&config);
    ldcu_array a[7], none = {NULL, {0}};
    for (int field = 0; field < 7; field++)
        a[field] = (ldcu_array){&padded[PAD][PAD][field], {7, 7 * (NX + 2 * PAD)}};
    const ldcu_primitive primitive = {a[0], {a[1], a[2], none}, a[4], a[5], a[6]};
    const ldcu_conserved conserved = {a[0], {a[1], a[2], none}, a[4], a[5], a[6]};
    const ldcu_conserved no_energy = {a[0], {a[1], a[2], none}, none, a[5], a[6]};
    REFUSED(ldcu_set_ghosts_primitive(solver, PAD, &primitive), LDCU_ERROR_SEQUENCE, "exchange");

    for (int is_conserved = 0; is_conserved < 2; is_conserved++) {
        OK(ldcu_begin_step_stable(solver) || ldcu_begin_step_stable(expected));
        for (int request = -1, other; request != LDCU_DONE;) {
            OK(ldcu_poll(solver, &request) || ldcu_poll(expected, &other));
            CHECK(request == other);
            if (request != LDCU_EXCHANGE) continue;
            set_by_sides(expected, is_conserved);
            OK(is_conserved ? ldcu_set_ghosts_conserved(solver, PAD, &conserved)
                            : ldcu_set_ghosts_primitive(solver, PAD, &primitive));

            padded[PAD][PAD - 1][0] = 1.0, padded[PAD - 2][PAD + 5][0] = NAN;
            REFUSED(is_conserved ? ldcu_set_ghosts_conserved(solver, PAD, &conserved)
                                 : ldcu_set_ghosts_primitive(solver, PAD, &primitive),
                    LDCU_ERROR_STATE, "at [5, -2] in the arrays, on the low y side");
            REFUSED(ldcu_set_ghosts_conserved(solver, 2, &conserved), LDCU_ERROR_ARGUMENT,
                    "padding is 2");
            REFUSED(ldcu_set_ghosts_conserved(solver, -1, &conserved), LDCU_ERROR_ARGUMENT,
                    "padding is -1");
            REFUSED(ldcu_set_ghosts_conserved(solver, PAD, &no_energy), LDCU_ERROR_ARGUMENT,
                    "energy is NULL");
        }
        CHECK(digest(solver) == digest(expected));
    }
    ldcu_destroy(solver), ldcu_destroy(expected);
}

int main(void) {
    const ldcu_config config = storm_config(2, SHAPE, 1);
    adding_is_getting_summing_and_setting(&config);
    ghosts_come_from_padded_arrays(config);
    puts("passed");
    return 0;
}
