/* Each call for coupling gives what the header says, in 3-D on a grid with three odd sizes. */

#include "check.h"

enum { NX = 7, NY = 9, NZ = 5, CELLS = NX * NY * NZ };

static const int SHAPE[3] = {NX, NY, NZ};
static const ldcu_box ALL = {{0}, {NX, NY, NZ}}, PART = {{2, 5, 1}, {3, 2, 4}};

#define EACH_CELL(box)                               \
    for (int k = 0, at = 0; k < (box).cells[2]; k++) \
        for (int j = 0; j < (box).cells[1]; j++)     \
            for (int i = 0; i < (box).cells[0]; i++, at++)

static void any_layout_holds_the_same_state(const ldcu_config *config) {
    /* z fastest, y reversed, a ghost layer all round, and the field in the middle. */
    static double padded[NX + 2][7][NY + 2][NZ + 2], copy[NX + 2][7][NY + 2][NZ + 2];
    ldcu_array a[7];
    for (int field = 0; field < 7; field++)
        a[field] = (ldcu_array){&padded[1][field][NY][1], {7 * (NY + 2) * (NZ + 2), -(NZ + 2), 1}};
    EACH_CELL(ALL) {
        const ldcu_state s = storm_at(3, i, j, k);
        const double values[7] = {s.density,  s.velocity[0], s.velocity[1], s.velocity[2],
                                  s.pressure, s.gamma,       s.pi_inf};
        for (int field = 0; field < 7; field++) padded[1 + i][field][NY - j][1 + k] = values[field];
    }
    ldcu_solver *expected = start_storm(config), *solver;
    OK(ldcu_create(config, &solver, NULL));
    OK(ldcu_set_primitive(solver, NULL,
                          &(ldcu_primitive){a[0], {a[1], a[2], a[3]}, a[4], a[5], a[6]}));
    CHECK(digest(solver) == digest(expected));

    /* Getting one field writes its cells and nothing else. */
    ldcu_state states[CELLS];
    memcpy(copy, padded, sizeof copy);
    OK(ldcu_step_stable(solver) || ldcu_get_states(solver, NULL, states, CELLS));
    OK(ldcu_get_primitive(solver, NULL, &(ldcu_primitive){.pressure = a[4]}));
    EACH_CELL(ALL) copy[1 + i][4][NY - j][1 + k] = states[at].pressure;
    CHECK(!memcmp(copy, padded, sizeof copy));
    ldcu_destroy(solver), ldcu_destroy(expected);
}

static void conserved_state_moves_bit_for_bit(ldcu_solver *solver) {
    static double whole[CELLS][7], part[CELLS][7], after[CELLS][7];
    const uint64_t before = digest(solver);
    const ldcu_conserved in_whole = interleaved(*whole, ALL), in_part = interleaved(*part, PART);
    OK(ldcu_get_conserved(solver, NULL, &in_whole) || ldcu_set_conserved(solver, NULL, &in_whole));
    CHECK(digest(solver) == before);

    OK(ldcu_get_conserved(solver, &PART, &in_part));
    EACH_CELL(PART) {
        double *cell = whole[((k + 1) * NY + j + 5) * NX + i + 2];
        CHECK(!memcmp(cell, part[at], sizeof part[at]));
        part[at][4] = cell[4] += 1e6;
    }
    const ldcu_conserved in_after = interleaved(*after, ALL);
    OK(ldcu_set_conserved(solver, &PART, &in_part) || ldcu_get_conserved(solver, NULL, &in_after));
    CHECK(!memcmp(after, whole, sizeof whole));

    ldcu_conserved v;
    OK(ldcu_view_conserved(solver, &v));
    const ldcu_array own[7] = {v.density, v.momentum[0],  v.momentum[1],  v.momentum[2],
                               v.energy,  v.energy_slope, v.energy_offset};
    EACH_CELL(ALL) for (int field = 0; field < 7; field++) {
        const int64_t *stride = own[field].stride;
        CHECK(own[field].data[i * stride[0] + j * stride[1] + k * stride[2]] == whole[at][field]);
    }

    ldcu_state least, greatest;
    ldcu_amounts totals;
    double mass = 0.0, lowest = INFINITY, highest = 0.0;
    EACH_CELL(ALL)
    mass += whole[at][0],
        lowest = fmin(lowest, whole[at][0]), highest = fmax(highest, whole[at][0]);
    OK(ldcu_get_extrema(solver, &least, &greatest) || ldcu_get_totals(solver, &totals));
    CHECK(least.density == lowest && greatest.density == highest);
    NEAR(totals.mass, mass, 1e-13 * mass);
}

static void boundary_fluxes_balance_the_totals(ldcu_solver *solver) {
    ldcu_amounts sum, after, faces[NX * NY];
    OK(ldcu_get_totals(solver, &sum));
    OK(ldcu_step_stable(solver) || ldcu_get_totals(solver, &after));
    for (int side = 0; side < 6; side++) {
        const int count = CELLS / SHAPE[side / 2];
        const double inward = side % 2 ? -ldcu_last_dt(solver) : ldcu_last_dt(solver);
        OK(ldcu_get_boundary_flux(solver, side, faces, count));
        for (int at = 0; at < count; at++) {
            sum.mass += inward * faces[at].mass, sum.energy += inward * faces[at].energy;
            for (int axis = 0; axis < 3; axis++)
                sum.momentum[axis] += inward * faces[at].momentum[axis];
        }
    }
    NEAR(after.mass, sum.mass, 1e-13 * sum.mass);
    NEAR(after.energy, sum.energy, 1e-13 * sum.energy);
    for (int axis = 0; axis < 3; axis++)
        NEAR(after.momentum[axis], sum.momentum[axis], 1e-13 * sqrt(sum.mass * sum.energy));
}

static void a_restored_run_goes_on_as_before(ldcu_solver *solver) {
    int64_t bytes;
    OK(ldcu_snapshot_bytes(solver, &bytes));
    char *room = malloc((size_t)bytes + 1);
    const double end = ldcu_time(solver) + 1.7 * ldcu_last_dt(solver);
    OK(ldcu_save(solver, room + 1, bytes) || ldcu_advance_to(solver, end, 99));
    const uint64_t expected = digest(solver);
    OK(ldcu_restore(solver, room + 1, bytes));
    while (ldcu_time(solver) < end) OK(ldcu_step_toward(solver, end));
    CHECK(digest(solver) == expected && ldcu_time(solver) == end);
    free(room);
}

/* In a uniform flow only gravity acts. */
static void the_rate_of_a_uniform_flow_is_its_weight(ldcu_config config) {
    static double rate[CELLS][7];
    double rho = 2.0, u = 3.0, zero = 0.0, gam = 1.4;
    ldcu_solver *solver;
    config.gravity[0] = -10.0;
    OK(ldcu_create(&config, &solver, NULL));
    const ldcu_array none = {&zero, {0}};
    OK(ldcu_set_primitive(
        solver, NULL,
        &(ldcu_primitive){{&rho, {0}}, {{&u, {0}}, none, none}, {&rho, {0}}, {&gam, {0}}, none}));
    const ldcu_conserved arrays = interleaved(*rate, PART);
    OK(ldcu_compute_rate(solver) || ldcu_get_rate(solver, &PART, &arrays));
    EACH_CELL(PART)
    for (int field = 0; field < 7; field++) NEAR(rate[at][field],
                                                 field == 1   ? -20.0
                                                 : field == 4 ? -60.0
                                                              : 0.0,
                                                 1e-12);

    OK(ldcu_set_time(solver, 5.0) || ldcu_step(solver, 0.0625));
    CHECK(ldcu_time(solver) == 5.0625 && ldcu_last_dt(solver) == 0.0625 && ldcu_steps(solver) == 1);
    ldcu_destroy(solver);
}

/* A host that gives a side its inflow state in two parts, and leaves another free. */
static void a_host_side_can_stand_in_for_a_built_in_one(ldcu_config config) {
    const ldcu_state jet = {2.0, {0.0, -40.0, 0.0}, 2e5, 1.4, 0.0};
    ldcu_state ghosts[CELLS], inner[CELLS];
    EACH_CELL(ALL) ghosts[at] = jet;
    config.boundary[LDCU_Y_HIGH] = LDCU_INFLOW, config.inflow[LDCU_Y_HIGH] = jet;
    ldcu_solver *expected = start_storm(&config);
    config.boundary[LDCU_Y_HIGH] = config.boundary[LDCU_X_LOW] = LDCU_HOST;
    ldcu_solver *solver = start_storm(&config);

    const int width = ldcu_ghost_width(solver), count = NX * width * NZ;
    const ldcu_box parts[2] = {{{0}, {2, width, NZ}}, {{2}, {NX - 2, width, NZ}}};
    int request, exchanges = 0;
    ldcu_halo halo;
    OK(ldcu_begin_step(solver, 1e-6));
    for (OK(ldcu_poll(solver, &request)); request != LDCU_DONE; OK(ldcu_poll(solver, &request))) {
        OK(ldcu_get_halo(solver, LDCU_Y_LOW, &halo));
        CHECK(halo.kind == LDCU_HALO_NONE && !halo.count);
        OK(ldcu_get_halo(solver, LDCU_Y_HIGH, &halo) ||
           ldcu_get_inner(solver, LDCU_Y_HIGH, NULL, inner, count));
        CHECK(halo.kind == LDCU_HALO_HOST && halo.count == 8 * count && halo.cells[1] == width);
        CHECK(halo.time == 0.0 || halo.time == 1e-6 || halo.time == 0.5e-6);
        if (!exchanges++)
            EACH_CELL(halo)
            CHECK(inner[at].density == storm_at(3, i, NY - width + j, k).density &&
                  inner[at].density == halo.send[at]);
        for (int part = 0; part < 2; part++)
            OK(ldcu_set_ghosts(solver, LDCU_Y_HIGH, &parts[part], ghosts, cells_in(parts[part])));
    }
    OK(ldcu_step(expected, 1e-6));
    CHECK(exchanges >= 3 && digest(solver) == digest(expected));
    ldcu_destroy(solver), ldcu_destroy(expected);
}

static void a_step_too_long_for_three_stages_is_divided(ldcu_config config) {
    ldcu_solver *solver = start_storm(&config);
    double rate;
    OK(ldcu_courant_number(solver, 1.0, &rate));
    CHECK(ldcu_step(solver, 1.01 / rate) == LDCU_ERROR_UNSTABLE);
    OK(ldcu_step(solver, 0.7 / rate));
    CHECK(repairs(solver, LDCU_REPAIR_DIVIDED) == (config.scheme != LDCU_LD_HANCOCK));
    ldcu_destroy(solver);
}

static void theta_is_that_of_the_scheme_unless_it_is_given(void) {
    uint64_t digests[3];
    for (int given = 0; given < 3; given++) {
        ldcu_config config = storm_config(1, (int[]){61, 1, 1}, HANCOCK);
        if (given) config.theta = given == 1 ? 2.0 : 1.3;
        ldcu_solver *solver = start_storm(&config);
        for (int step = 0; step < 5; step++) OK(ldcu_step_stable(solver));
        digests[given] = digest(solver);
        ldcu_destroy(solver);
    }
    CHECK(digests[0] == digests[1] && digests[0] != digests[2]);
}

static void every_option_reaches_the_solver(void) {
    uint64_t digests[10];
    for (int option = 0; option < LENGTH(digests); option++) {
        ldcu_config config = storm_config(1, (int[]){61, 1, 1}, 2);
        if (option == 1) config.projection = LDCU_FIXED;
        if (option == 2) config.hybrid = 1;
        if (option == 3) config.cfl = 0.2;
        if (option == 4) config.theta = 1.9;
        if (option == 5) config.tau = 0.1;
        if (option == 6) config.interface_count = 0;
        if (option == 7) config.boundary[LDCU_X_HIGH] = LDCU_WALL;
        if (option == 8) config.scheme = LDCU_LD_PCCU;
        if (option == 9)
            config.interface_count = config.interfaces[0][0] = 1, config.isa = LDCU_ISA_PORTABLE;
        ldcu_solver *solver = start_storm(&config);
        for (int step = 0; step < 5; step++) OK(ldcu_step_stable(solver));
        digests[option] = digest(solver);
        for (int other = 0; other < option; other++)
            CHECK((digests[other] == digests[option]) == (option == 9 && !other));
        CHECK(!strcmp(ldcu_isa_name(ldcu_isa(solver)),
                      option == 9 ? "portable" : ldcu_isa_name(LDCU_ISA_BEST)));
        ldcu_destroy(solver);
    }
}

static void row_kernels_are_exact_on_simple_data(void) {
    enum { N = 11 };
    double line[N + 4], low[N], high[N], in[7][N], to[7][N];
    for (int i = 0; i < N + 4; i++) line[i] = 2.0 * i;
    OK(ldcu_row_limit(LDCU_ISA_BEST, 1.3, 0.5, N, line, low, high, NULL));
    for (int i = 0; i < N; i++) CHECK(low[i] == 2 * i + 1 && high[i] == 2 * i + 3);
    OK(ldcu_row_interpolate(LDCU_ISA_BEST, N, line, low, high, NULL));
    for (int i = 0; i < N; i++) NEAR(low[i], 2 * i + 3, 1e-13), NEAR(high[i], 2 * i + 5, 1e-13);

    /* Between equal states, every flux is the physical one. */
    const double state[7] = {2.0, 3.0, 4.0, 5.0, 60.0, 2.5, 7.0},
                 flux[5] = {6.0, 78.0, 24.0, 30.0, 801.0};
    const ldcu_face_states states = {in[0], {in[1], in[2], in[3]}, in[4], in[5], in[6]};
    const ldcu_face_fluxes fluxes = {to[0], {to[1], to[2], to[3]}, to[4], to[5], to[6]};
    for (int field = 0; field < 7; field++)
        for (int i = 0; i < N; i++) in[field][i] = state[field];
    for (int kind = LDCU_FLUX_PCCU; kind <= LDCU_FLUX_HLLC; kind++) {
        OK(ldcu_row_flux(LDCU_ISA_BEST, kind, 3, N, &states, &states, &fluxes, NULL));
        for (int i = 0; i < N; i++) {
            for (int field = 0; field < 5; field++) NEAR(to[field][i], flux[field], 1e-12);
            NEAR(to[5][i] + to[6][i], 3.0, 1e-13);
            CHECK(to[5][i] <= 0.0 && to[6][i] > 0.0);
        }
    }
}

static void exact_solutions_have_their_textbook_values(void) {
    const ldcu_state left = {1.0, {0.0}, 1.0, 1.4, 0.0}, right = {0.125, {0.0}, 0.1, 1.4, 0.0};
    ldcu_state states[3], shocked = left;
    ldcu_star star;
    double speed;
    OK(ldcu_riemann_star(&left, &right, &star, NULL));
    NEAR(star.pressure, 0.30313, 1e-5), NEAR(star.velocity, 0.92745, 1e-5);
    NEAR(star.density[0], 0.42632, 1e-5), NEAR(star.density[1], 0.26557, 1e-5);
    OK(ldcu_riemann_sample(&left, &right, 3, (double[]){-2.0, 1.0, 2.0}, states, NULL));
    CHECK(!star.has_vacuum && states[0].density == 1.0 && states[1].density == star.density[1] &&
          states[2].pressure == 0.1);
    OK(ldcu_behind_shock(&shocked, -2.0, &shocked, &speed, NULL));
    NEAR(shocked.pressure, 4.5, 1e-14), NEAR(shocked.density, 8.0 / 3.0, 1e-14),
        NEAR(speed, -2.0 * sqrt(1.4), 1e-14);
}

int main(void) {
    char version[32];
    sprintf(version, "%d.%d.%d", LDCU_VERSION_MAJOR, LDCU_VERSION_MINOR, LDCU_VERSION_PATCH);
    CHECK(!strcmp(version, ldcu_version()));

    for (int variant = 0; variant < VARIANTS; variant++) {
        ldcu_config config = storm_config(3, SHAPE, variant);
        config.boundary_flux = 1;
        ldcu_solver *solver = start_storm(&config);
        for (int step = 0; step < 3; step++) boundary_fluxes_balance_the_totals(solver);
        CHECK(repairs(solver, LDCU_REPAIR_FIRST_ORDER) > 0);
        conserved_state_moves_bit_for_bit(solver);
        a_restored_run_goes_on_as_before(solver);
        ldcu_destroy(solver);
        any_layout_holds_the_same_state(&config);
        if (variant != HANCOCK) the_rate_of_a_uniform_flow_is_its_weight(config);
        a_host_side_can_stand_in_for_a_built_in_one(config);
        a_step_too_long_for_three_stages_is_divided(config);
    }
    every_option_reaches_the_solver();
    theta_is_that_of_the_scheme_unless_it_is_given();
    row_kernels_are_exact_on_simple_data();
    exact_solutions_have_their_textbook_values();
    return puts("passed") < 0;
}
