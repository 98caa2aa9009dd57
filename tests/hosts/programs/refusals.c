/* Bad input gives a status and a message that names the cause, and changes nothing. */

#include "check.h"

enum { NX = 9, NY = 7, CELLS = NX * NY };

static const int SHAPE[3] = {NX, NY, 1};
static const ldcu_state AIR = {1.0, {0.0}, 1e5, 1.4, 0.0};
static ldcu_solver *solver;
static ldcu_error error;
static uint64_t before;

/* Where calls write. A refusal must leave it all 0. */
static struct {
    double values[7 * CELLS], number, *pointer;
    int64_t count;
    ldcu_state states[CELLS];
    ldcu_amounts faces[NX];
    ldcu_conserved view;
    ldcu_halo halo;
    ldcu_star star;
    ldcu_box box;
} out, untouched;

static void expect(int status, const ldcu_error *found, int wanted, const char *word, int line) {
    hold(status == wanted && found->status == wanted, ldcu_status_name(status), found->message,
         line);
    hold(strstr(found->message, word) != NULL, word, found->message, line);
    hold(!memcmp(&out, &untouched, sizeof out), "an output was written", found->message, line);
    hold(!before || digest(solver) == before, "the solver changed", found->message, line);
}

#define REFUSED(call, kind, word) \
    expect(call, ldcu_last_error(solver), LDCU_ERROR_##kind, word, __LINE__)
#define REFUSED_ALONE(call, kind, word) expect(call, &error, LDCU_ERROR_##kind, word, __LINE__)

static void replace_solver(ldcu_solver *next, int has_state) {
    ldcu_destroy(solver);
    solver = next;
    before = has_state ? digest(solver) : 0;
}

static ldcu_primitive primitive_in(ldcu_state *states) {
    const ldcu_conserved a = interleaved(&states->density, (ldcu_box){{0}, {NX, NY, 1}});
    return (ldcu_primitive){a.density,
                            {a.momentum[0], a.momentum[1], a.momentum[2]},
                            a.energy,
                            a.energy_slope,
                            a.energy_offset};
}

static void no_solver(ldcu_solver *none) {
    const ldcu_primitive primitive = primitive_in(out.states);
    const ldcu_conserved conserved = interleaved(out.values, (ldcu_box){{0}, {NX, NY, 1}});
    int request = LDCU_REDUCE;
    const int statuses[] = {ldcu_set_primitive(none, NULL, &primitive),
                            ldcu_get_primitive(none, NULL, &primitive),
                            ldcu_set_conserved(none, NULL, &conserved),
                            ldcu_get_conserved(none, NULL, &conserved),
                            ldcu_set_states(none, NULL, out.states, CELLS),
                            ldcu_get_states(none, NULL, out.states, CELLS),
                            ldcu_view_conserved(none, &out.view),
                            ldcu_compute_rate(none),
                            ldcu_get_rate(none, NULL, &conserved),
                            ldcu_stable_dt(none, &out.number),
                            ldcu_step(none, 1.0),
                            ldcu_step_stable(none),
                            ldcu_step_toward(none, 1.0),
                            ldcu_advance_to(none, 1.0, 1),
                            ldcu_set_time(none, 1.0),
                            ldcu_get_block(none, &out.box),
                            ldcu_get_centers(none, out.values, NULL, NULL),
                            ldcu_get_totals(none, out.faces),
                            ldcu_get_extrema(none, out.states, out.states + 1),
                            ldcu_get_repairs(none, LDCU_REPAIR_RETRY, &out.count),
                            ldcu_get_boundary_flux(none, 0, out.faces, NY),
                            ldcu_snapshot_bytes(none, &out.count),
                            ldcu_save(none, out.values, 8),
                            ldcu_restore(none, out.values, 8),
                            ldcu_begin_step(none, 1.0),
                            ldcu_begin_step_stable(none),
                            ldcu_begin_step_toward(none, 1.0),
                            ldcu_begin_rate(none),
                            ldcu_poll(none, &request),
                            ldcu_cancel(none),
                            ldcu_get_halo(none, 0, &out.halo),
                            ldcu_get_inner(none, 0, NULL, out.states, 1),
                            ldcu_set_ghosts(none, 0, NULL, out.states, 1),
                            ldcu_get_reduction(none, &out.pointer, &out.count),
                            ldcu_set_error(none, LDCU_ERROR_HOST, NULL, "")};
    for (int at = 0; at < LENGTH(statuses); at++)
        expect(statuses[at], ldcu_last_error(none), LDCU_ERROR_ARGUMENT, "solver is NULL",
               __LINE__);
    CHECK(request == LDCU_DONE && strstr(ldcu_message(none), "NULL"));
    CHECK(isnan(ldcu_time(none)) && isnan(ldcu_last_dt(none)));
    CHECK(ldcu_steps(none) == -1 && ldcu_isa(none) == -1 && ldcu_ghost_width(none) == -1);
    ldcu_destroy(none);
}

static void refuse_config(const ldcu_config *config, int wanted, const char *word, int line) {
    ldcu_solver *made = solver;
    expect(ldcu_buffer_bytes(config, &out.count, &error), &error, wanted, word, line);
    expect(ldcu_create_in(config, out.values, sizeof out.values, &made, &error), &error, wanted,
           word, line);
    expect(ldcu_create(config, &made, &error), &error, wanted, word, line);
    CHECK(!made && ldcu_create(config, &made, NULL) == wanted);
}

#define BAD_CONFIG(change, kind, word)                             \
    do {                                                           \
        ldcu_config config = storm_config(2, SHAPE, 1);            \
        change;                                                    \
        refuse_config(&config, LDCU_ERROR_##kind, word, __LINE__); \
    } while (0)

static void configurations(void) {
    refuse_config(NULL, LDCU_ERROR_ARGUMENT, "config is NULL", __LINE__);
    BAD_CONFIG(memset(&config, 0, sizeof config), ARGUMENT, "ldcu_defaults");
    BAD_CONFIG(config.struct_bytes = -8, ARGUMENT, "struct_bytes");
    BAD_CONFIG(config.struct_bytes -= 3, ARGUMENT, "struct_bytes");
    BAD_CONFIG(config.struct_bytes += 8, UNSUPPORTED, "newer");
    BAD_CONFIG(ldcu_defaults(&config, sizeof config, NULL), CONFIG, "dimensions");
    BAD_CONFIG(config.dimensions = 4, CONFIG, "dimensions");
    BAD_CONFIG(config.cells[1] = 0, CONFIG, "cells");
    BAD_CONFIG(config.cells[1] = -7, CONFIG, "cells[1]");
    BAD_CONFIG(config.cells[0] = config.cells[1] = INT64_MAX, CONFIG, "cells");
    BAD_CONFIG(config.cells[0] = config.cells[1] = INT64_C(1) << 32, CONFIG, "cells");
    BAD_CONFIG(config.high[0] = NAN, CONFIG, "bounds");
    BAD_CONFIG(config.geometry = 0, CONFIG, "LDCU_PLANAR");
    BAD_CONFIG(config.geometry = LDCU_SPHERICAL, CONFIG, "spherical");
    BAD_CONFIG(config.boundary[LDCU_Y_HIGH] = LDCU_PCCU, CONFIG, "boundary[LDCU_Y_HIGH]");
    BAD_CONFIG(config.boundary[LDCU_X_LOW] = LDCU_PERIODIC, CONFIG, "periodic");
    BAD_CONFIG(config.boundary[LDCU_X_LOW] = LDCU_INFLOW, CONFIG, "inflow");
    BAD_CONFIG(config.gravity[0] = INFINITY, CONFIG, "gravity");
    BAD_CONFIG(config.gravity[2] = 1.0, CONFIG, "gravity");
    BAD_CONFIG(config.scheme = LDCU_PCCU + (INT64_C(1) << 32), CONFIG, "LDCU_AI_WENO");
    BAD_CONFIG(config.projection = -1, CONFIG, "projection");
    BAD_CONFIG(config.hybrid = 2, CONFIG, "hybrid");
    BAD_CONFIG(config.guard = -1, CONFIG, "guard");
    BAD_CONFIG(config.cfl = NAN, CONFIG, "cfl");
    BAD_CONFIG(config.theta = NAN, CONFIG, "theta");
    BAD_CONFIG(config.tau = 2.0, CONFIG, "tau");
    BAD_CONFIG(config.fluid_count = LDCU_MAX_FLUIDS + 1, CONFIG, "fluid_count");
    BAD_CONFIG(config.fluids[1].gamma = 0.4, CONFIG, "gamma");
    BAD_CONFIG(config.interface_count = LDCU_MAX_INTERFACES + 1, CONFIG, "interface_count");
    BAD_CONFIG(config.interface_count = -2, CONFIG, "interface_count");
    BAD_CONFIG((config.interface_count = 1, config.interfaces[0][1] = 2), CONFIG, "interfaces");
    BAD_CONFIG((config.interface_count = 1, config.interfaces[0][1] = -1), CONFIG, "interfaces[0]");
    BAD_CONFIG(config.block.offset[0] = 1, CONFIG, "block");
    BAD_CONFIG(config.block = ((ldcu_box){{INT64_MAX}, {INT64_MAX, NY}}), CONFIG, "block");
    BAD_CONFIG(config.block = ((ldcu_box){{0}, {2, NY}}), CONFIG, "halo");
    BAD_CONFIG(config.threads = 0, CONFIG, "threads");
    BAD_CONFIG(config.threads = INT64_MAX, CONFIG, "threads");
    BAD_CONFIG(config.isa = 1, CONFIG, "isa");
    BAD_CONFIG(config.boundary_flux = 2, CONFIG, "boundary_flux");

    ldcu_config config = storm_config(2, SHAPE, 1);
    ldcu_solver *made;
    REFUSED_ALONE(ldcu_defaults(NULL, sizeof config, &error), ARGUMENT, "config is NULL");
    REFUSED_ALONE(ldcu_defaults((ldcu_config *)&out, sizeof &config, &error), ARGUMENT, "bytes");
    REFUSED_ALONE(ldcu_create(&config, NULL, &error), ARGUMENT, "solver is NULL");
    REFUSED_ALONE(ldcu_buffer_bytes(&config, NULL, &error), ARGUMENT, "bytes is NULL");
    for (config.isa = LDCU_ISA_PORTABLE; config.isa <= LDCU_ISA_AVX512; config.isa++)
        if (!ldcu_isa_available((int)config.isa))
            REFUSED_ALONE(ldcu_create(&config, &made, &error), UNSUPPORTED,
                          ldcu_isa_name((int)config.isa));
    CHECK(!ldcu_isa_available(1) && !strcmp(ldcu_isa_name(1), "unknown"));
    CHECK(!strcmp(ldcu_status_name(-1), "unknown"));

    /* More than any address space. */
    config.isa = LDCU_ISA_BEST, config.cells[0] = config.cells[1] = 1 << 26;
    REFUSED_ALONE(ldcu_create(&config, &made, &error), RESOURCE, "memory");
}

/* Each is in an allocation of its own size, so that valgrind sees any access beyond it. */
static void shorter_configurations_get_defaults(void) {
    const ldcu_config full = storm_config(2, SHAPE, 1);
    for (size_t bytes = offsetof(ldcu_config, geometry); bytes < sizeof full; bytes += 8) {
        if (bytes > offsetof(ldcu_config, fluid_count) &&
            bytes < offsetof(ldcu_config, interface_count))
            continue;
        ldcu_config *old = malloc(bytes);
        OK(ldcu_defaults(old, (int64_t)bytes, NULL));
        memcpy((char *)old + 8, (const char *)&full + 8, bytes - 8);
        ldcu_config same = full;
        if (bytes <= offsetof(ldcu_config, fluid_count)) same.fluid_count = 0;
        ldcu_solver *found, *expected = start_storm(&same);
        OK(ldcu_create(old, &found, NULL));
        set_storm(found, 2);
        OK(ldcu_step_stable(found) || ldcu_step_stable(expected));
        CHECK(digest(found) == digest(expected));
        ldcu_destroy(found), ldcu_destroy(expected), free(old);
    }
}

static void buffers(void) {
    const ldcu_config config = storm_config(2, SHAPE, 1);
    ldcu_solver *made;
    int64_t bytes;
    OK(ldcu_buffer_bytes(&config, &bytes, NULL));
    CHECK(bytes % 8 == 0);
    char *buffer = calloc(2, (size_t)bytes + 64);
    REFUSED_ALONE(ldcu_create_in(&config, NULL, bytes, &made, &error), ARGUMENT, "buffer is NULL");
    REFUSED_ALONE(ldcu_create_in(&config, buffer, bytes, NULL, &error), ARGUMENT, "solver is NULL");
    REFUSED_ALONE(ldcu_create_in(&config, buffer, -1, &made, &error), ARGUMENT, "bytes");
    REFUSED_ALONE(ldcu_create_in(&config, buffer, bytes - 1, &made, &error), RESOURCE, "needed");
    for (int shift = 1; shift < 8; shift++)
        REFUSED_ALONE(ldcu_create_in(&config, buffer + shift, bytes, &made, &error), RESOURCE,
                      "aligned");
    CHECK(!buffer[0] && !memcmp(buffer, buffer + 1, (size_t)bytes));

    /* Any alignment of a double works, and stays within the stated size. */
    for (int shift = 0; shift < 64; shift += 8) {
        memset(buffer, 0xff, 2 * (size_t)bytes);
        OK(ldcu_create_in(&config, buffer + shift, bytes, &made, &error));
        CHECK(error.status == LDCU_OK && !error.message[0] && !ldcu_message(made)[0]);
        set_storm(made, 2);
        CHECK(digest(made) == before);
        OK(ldcu_step_stable(made));
        for (int at = 0; at < 64; at++)
            CHECK(buffer[shift + bytes + at] == (char)0xff &&
                  (at >= shift || buffer[at] == (char)0xff));
        memcpy(buffer + shift + bytes, buffer + shift, (size_t)bytes);
        no_solver((ldcu_solver *)((char *)made + bytes));
        ldcu_destroy(made);
        no_solver(made);
    }
    free(buffer);
}

static void null_pointers_and_unknown_constants(void) {
    REFUSED(ldcu_set_primitive(solver, NULL, NULL), ARGUMENT, "arrays is NULL");
    REFUSED(ldcu_get_primitive(solver, NULL, NULL), ARGUMENT, "arrays is NULL");
    REFUSED(ldcu_set_conserved(solver, NULL, NULL), ARGUMENT, "arrays is NULL");
    REFUSED(ldcu_get_conserved(solver, NULL, NULL), ARGUMENT, "arrays is NULL");
    REFUSED(ldcu_get_rate(solver, NULL, NULL), ARGUMENT, "arrays is NULL");
    REFUSED(ldcu_view_conserved(solver, NULL), ARGUMENT, "arrays is NULL");
    REFUSED(ldcu_set_states(solver, NULL, NULL, CELLS), ARGUMENT, "states is NULL");
    REFUSED(ldcu_get_states(solver, NULL, NULL, CELLS), ARGUMENT, "states is NULL");
    REFUSED(ldcu_stable_dt(solver, NULL), ARGUMENT, "dt is NULL");
    REFUSED(ldcu_get_block(solver, NULL), ARGUMENT, "block is NULL");
    REFUSED(ldcu_get_totals(solver, NULL), ARGUMENT, "totals is NULL");
    REFUSED(ldcu_get_extrema(solver, NULL, out.states), ARGUMENT, "least is NULL");
    REFUSED(ldcu_get_extrema(solver, out.states, NULL), ARGUMENT, "greatest is NULL");
    REFUSED(ldcu_get_repairs(solver, LDCU_REPAIR_RETRY, NULL), ARGUMENT, "count is NULL");
    REFUSED(ldcu_get_repairs(solver, 0, &out.count), ARGUMENT, "LDCU_REPAIR_RETRY");
    REFUSED(ldcu_get_boundary_flux(solver, LDCU_X_LOW, NULL, NY), ARGUMENT, "faces is NULL");
    REFUSED(ldcu_get_boundary_flux(solver, 6, out.faces, NY), ARGUMENT, "LDCU_X_LOW");
    REFUSED(ldcu_get_boundary_flux(solver, LDCU_Z_LOW, out.faces, NY), ARGUMENT, "2-D");
    REFUSED(ldcu_get_boundary_flux(solver, LDCU_X_LOW, out.faces, NX), ARGUMENT, "count");
    REFUSED(ldcu_snapshot_bytes(solver, NULL), ARGUMENT, "bytes is NULL");
    REFUSED(ldcu_save(solver, NULL, 9999), ARGUMENT, "buffer is NULL");
    REFUSED(ldcu_restore(solver, NULL, 9999), ARGUMENT, "buffer is NULL");
    REFUSED(ldcu_poll(solver, NULL), ARGUMENT, "request is NULL");
    REFUSED(ldcu_get_halo(solver, 0, NULL), ARGUMENT, "halo is NULL");
    REFUSED(ldcu_get_halo(solver, -1, &out.halo), ARGUMENT, "side");
    REFUSED(ldcu_get_reduction(solver, NULL, &out.count), ARGUMENT, "values is NULL");
    REFUSED(ldcu_get_reduction(solver, &out.pointer, NULL), ARGUMENT, "count is NULL");
    REFUSED(ldcu_set_error(solver, LDCU_ERROR_HOST, NULL, NULL), ARGUMENT, "message is NULL");

    char long_text[2 * LDCU_MESSAGE_BYTES] = {0};
    memset(long_text, 'x', sizeof long_text - 1);
    REFUSED(ldcu_set_error(solver, LDCU_ERROR_HOST, NULL, long_text), HOST, "xxx");
    CHECK(strlen(ldcu_message(solver)) == LDCU_MESSAGE_BYTES - 1);
}

static void arrays_and_boxes(void) {
    ldcu_state states[CELLS];
    for (int at = 0; at < CELLS; at++) states[at] = AIR;
    const ldcu_primitive in = primitive_in(states), to = primitive_in(out.states);
    ldcu_primitive bad;
    REFUSED(ldcu_set_primitive(solver, NULL, (bad = in, bad.velocity[1].data = NULL, &bad)),
            ARGUMENT, "velocity[1] is NULL");
    REFUSED(ldcu_set_primitive(solver, NULL, (bad = in, bad.pi_inf.data = NULL, &bad)), ARGUMENT,
            "pi_inf is NULL");
    REFUSED(ldcu_set_primitive(solver, NULL, (bad = in, bad.gamma.stride[1] = INT64_MIN, &bad)),
            ARGUMENT, "gamma overflows");
    REFUSED(ldcu_get_primitive(solver, NULL, (bad = to, bad.gamma.stride[0] = INT64_MAX / 8, &bad)),
            ARGUMENT, "gamma overflows");
    REFUSED(ldcu_get_primitive(solver, NULL, (bad = to, bad.pressure.stride[1] = 0, &bad)),
            ARGUMENT, "pressure.stride[1]");
    REFUSED(ldcu_get_primitive(solver, NULL, (memset(&bad, 0, sizeof bad), &bad)), ARGUMENT,
            "every array is NULL");
    bad = to, bad.pi_inf.data = (double *)((uintptr_t)out.values + 4);
    REFUSED(ldcu_get_primitive(solver, NULL, &bad), RESOURCE, "pi_inf is not aligned");
    REFUSED(ldcu_get_centers(solver, out.values, bad.pi_inf.data, NULL), RESOURCE,
            "y is not aligned");

    const ldcu_box boxes[] = {{{-1, 0}, {1, 1}},
                              {{0, 0}, {1, -1}},
                              {{1, 0}, {NX, 1}},
                              {{0, NY}, {1, 1}},
                              {{INT64_MAX, 0}, {INT64_MAX, 1}},
                              {{0, 0, 1}, {1, 1, 1}},
                              {{0}, {1, 1, 2}}};
    for (int at = 0; at < LENGTH(boxes); at++) {
        REFUSED(ldcu_set_primitive(solver, &boxes[at], &in), ARGUMENT, "box");
        REFUSED(ldcu_get_primitive(solver, &boxes[at], &to), ARGUMENT, "box");
    }
    REFUSED(ldcu_set_states(solver, NULL, states, CELLS - 1), ARGUMENT, "count");
    REFUSED(ldcu_get_states(solver, NULL, out.states, -CELLS), ARGUMENT, "count");

    const ldcu_conserved same = interleaved(&states->density, (ldcu_box){{0}, {NX, NY, 1}});
    const char *const names[7] = {"density",  "velocity", "velocity", "velocity",
                                  "pressure", "gamma",    "pi_inf"};
    for (int field = 0; field < 7; field++) {
        const double numbers[] = {NAN, INFINITY, -INFINITY};
        for (int at = 0; at < LENGTH(numbers); at++) {
            memcpy((char *)&states[5 * NX + 3] + 8 * field, &numbers[at], 8);
            REFUSED(ldcu_set_primitive(solver, NULL, &in), STATE, names[field]);
            REFUSED(ldcu_set_states(solver, NULL, states, CELLS), STATE, names[field]);
            REFUSED(ldcu_set_conserved(solver, NULL, &same), STATE, "cell");
            CHECK(ldcu_last_error(solver)->cell[0] == 3 && ldcu_last_error(solver)->cell[1] == 5);
        }
        states[5 * NX + 3] = AIR;
    }
    states[0].velocity[2] = 1.0;
    REFUSED(ldcu_set_states(solver, NULL, states, CELLS), STATE, "2-D");
}

static void steps(void) {
    double dt;
    OK(ldcu_stable_dt(solver, &dt));
    const double numbers[] = {NAN, INFINITY, -1.0};
    for (int at = 0; at < LENGTH(numbers); at++) {
        REFUSED(ldcu_step(solver, numbers[at]), ARGUMENT, "dt");
        REFUSED(ldcu_step_toward(solver, numbers[at]), ARGUMENT, "time");
        REFUSED(ldcu_advance_to(solver, numbers[at], 9), ARGUMENT, "time");
    }
    REFUSED(ldcu_step(solver, 0.0), ARGUMENT, "dt");
    REFUSED(ldcu_courant_number(solver, NAN, &dt), ARGUMENT, "dt is NaN");
    REFUSED(ldcu_courant_number(solver, 1.0, NULL), ARGUMENT, "courant is NULL");
    REFUSED(ldcu_compute_interior(solver), SEQUENCE, "exchange");
    REFUSED(ldcu_step(solver, 3.0 * dt), UNSTABLE, "Courant");
    CHECK(ldcu_last_error(solver)->cell[0] == -1);
    REFUSED(ldcu_set_time(solver, NAN), ARGUMENT, "time");
    REFUSED(ldcu_advance_to(solver, 1.0, -1), ARGUMENT, "max_steps");
    REFUSED(ldcu_advance_to(solver, 1.0, 0), STEP_LIMIT, "limit");

    ldcu_config config = storm_config(2, SHAPE, 2);
    config.guard = 0;
    ldcu_solver *unguarded = start_storm(&config);
    CHECK(ldcu_advance_to(unguarded, 1.0, 99) == LDCU_ERROR_STEP_FAILED);
    replace_solver(unguarded, 1);
    REFUSED(ldcu_step_stable(solver), STEP_FAILED, "cell");
    CHECK(ldcu_last_error(solver)->cell[0] >= 0);
}

static void snapshots(void) {
    int64_t bytes;
    const ldcu_config config = storm_config(2, SHAPE, 1),
                      turned = storm_config(2, (int[]){NY, NX, 1}, 1);
    ldcu_solver *later = start_storm(&config), *foreign = start_storm(&turned);
    OK(ldcu_step_stable(later) || ldcu_snapshot_bytes(later, &bytes));
    REFUSED(ldcu_save(solver, out.values, sizeof out.values / 2), RESOURCE, "needs");
    REFUSED(ldcu_save(solver, out.values, -1), ARGUMENT, "bytes");
    REFUSED(ldcu_restore(solver, out.values, -1), ARGUMENT, "bytes");

    unsigned char *snapshot = malloc((size_t)bytes);
    OK(ldcu_save(later, snapshot, bytes));
    for (int64_t at = 0; at < bytes; at += at < 256 || at > bytes - 64 ? 1 : 37) {
        REFUSED(ldcu_restore(solver, snapshot, at), SNAPSHOT, "snapshot");
        snapshot[at] ^= (unsigned char)(1 << at % 8);
        REFUSED(ldcu_restore(solver, snapshot, bytes), SNAPSHOT, "snapshot");
        snapshot[at] ^= (unsigned char)(1 << at % 8);
    }
    OK(ldcu_save(foreign, snapshot, bytes));
    REFUSED(ldcu_restore(solver, snapshot, bytes), SNAPSHOT, "cells");
    ldcu_destroy(later), ldcu_destroy(foreign), free(snapshot);
}

static void calls_out_of_order(void) {
    ldcu_config config = storm_config(2, SHAPE, 1);
    const ldcu_conserved arrays = interleaved(out.values, (ldcu_box){{0}, {NX, NY, 1}});
    const ldcu_box corner = {{0}, {1, 1}}, pair = {{0}, {2, 1}};
    ldcu_solver *empty;
    int request;
    OK(ldcu_create(&config, &empty, NULL));
    replace_solver(empty, 0);
    REFUSED(ldcu_step_stable(solver), SEQUENCE, "no state");
    REFUSED(ldcu_stable_dt(solver, &out.number), SEQUENCE, "no state");
    REFUSED(ldcu_get_conserved(solver, NULL, &arrays), SEQUENCE, "no state");
    REFUSED(ldcu_view_conserved(solver, &out.view), SEQUENCE, "no state");
    REFUSED(ldcu_get_totals(solver, out.faces), SEQUENCE, "no state");
    REFUSED(ldcu_save(solver, out.values, sizeof out.values), SEQUENCE, "no state");
    REFUSED(ldcu_set_states(solver, &corner, &AIR, 1), SEQUENCE, "no state");

    config.boundary[LDCU_X_LOW] = LDCU_HOST, config.boundary_flux = 1;
    replace_solver(start_storm(&config), 1);
    REFUSED(ldcu_get_rate(solver, NULL, &arrays), SEQUENCE, "rate");
    REFUSED(ldcu_get_boundary_flux(solver, LDCU_X_LOW, out.faces, NY), SEQUENCE, "step");
    REFUSED(ldcu_step_stable(solver), SEQUENCE, "poll");
    REFUSED(ldcu_poll(solver, &request), SEQUENCE, "no step");
    REFUSED(ldcu_get_halo(solver, LDCU_X_LOW, &out.halo), SEQUENCE, "LDCU_EXCHANGE");
    REFUSED(ldcu_set_ghosts(solver, LDCU_X_LOW, &corner, &AIR, 1), SEQUENCE, "LDCU_EXCHANGE");

    OK(ldcu_begin_step_stable(solver) || ldcu_poll(solver, &request));
    CHECK(request == LDCU_EXCHANGE);
    REFUSED(ldcu_begin_rate(solver), SEQUENCE, "in progress");
    REFUSED(ldcu_set_states(solver, &corner, &AIR, 1), SEQUENCE, "in progress");
    REFUSED(ldcu_set_time(solver, 1.0), SEQUENCE, "in progress");
    REFUSED(ldcu_get_reduction(solver, &out.pointer, &out.count), SEQUENCE, "LDCU_REDUCE");
    REFUSED(ldcu_get_inner(solver, LDCU_X_HIGH, &corner, out.states, 1), ARGUMENT, "LDCU_HOST");
    REFUSED(ldcu_get_inner(solver, LDCU_X_LOW, NULL, out.states, 1), ARGUMENT, "count");
    REFUSED(ldcu_get_inner(solver, LDCU_X_LOW, &(ldcu_box){{3}, {1, 1}}, out.states, 1), ARGUMENT,
            "box");
    REFUSED(ldcu_set_ghosts(solver, LDCU_X_LOW, &corner, NULL, 1), ARGUMENT, "states is NULL");

    ldcu_halo halo;
    OK(ldcu_get_halo(solver, LDCU_X_LOW, &halo));
    const double first = halo.receive[0];
    const ldcu_state ghosts[2] = {{2.0, {0.0}, 1e5, 1.4, 0.0}, {1.0, {0.0}, NAN, 1.4, 0.0}};
    REFUSED(ldcu_set_ghosts(solver, LDCU_X_LOW, &pair, ghosts, 2), STATE, "ghost state 1");
    CHECK(halo.receive[0] == first);
    for (int64_t at = 0; at < halo.count / 7 * 6; at++) {
        OK(ldcu_cancel(solver) || ldcu_begin_step_stable(solver) || ldcu_poll(solver, &request));
        OK(ldcu_get_halo(solver, LDCU_X_LOW, &halo));
        halo.receive[at] = NAN;
        REFUSED(ldcu_poll(solver, &request), STATE, "ghost");
        CHECK(request == LDCU_DONE && ldcu_last_error(solver)->cell[1] == at / 3 % NY);
    }

    OK(ldcu_begin_step_stable(solver) || ldcu_poll(solver, &request) ||
       ldcu_poll(solver, &request));
    OK(ldcu_cancel(solver));
    REFUSED(ldcu_poll(solver, &request), SEQUENCE, "no step");
}

static void calls_without_a_solver(void) {
    double ones[12] = {1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1}, holed[8] = {1, 1, 1, 1, 1, NAN, 1, 1};
    double *low = out.values, *high = low + 8;
    REFUSED_ALONE(ldcu_row_limit(LDCU_FLUX_HLLC, 1.3, 0.5, 8, ones, low, high, &error), ARGUMENT,
                  "isa");
    CHECK(ldcu_row_limit(0, NAN, 0.5, 8, ones, low, high, &error) &&
          strstr(error.message, "theta"));
    REFUSED_ALONE(ldcu_row_limit(0, 1.3, 0.5, -1, ones, low, high, &error), ARGUMENT, "count");
    REFUSED_ALONE(ldcu_row_limit(0, 1.3, 0.5, INT64_MAX, ones, low, high, &error), ARGUMENT,
                  "overflows");
    REFUSED_ALONE(ldcu_row_limit(0, 1.3, 0.5, 8, NULL, low, high, &error), ARGUMENT,
                  "cells is NULL");
    REFUSED_ALONE(ldcu_row_limit(0, 1.3, 0.5, 8, ones, low, low + 7, &error), ARGUMENT,
                  "high overlaps");
    REFUSED_ALONE(ldcu_row_interpolate(0, 8, ones, NULL, high, &error), ARGUMENT, "low is NULL");
    REFUSED_ALONE(ldcu_row_interpolate(0, 8, low, low + 11, high + 20, &error), ARGUMENT,
                  "low overlaps");
    REFUSED_ALONE(ldcu_row_limit(0, 1.3, 0.5, 6, holed, low, high, &error), ARGUMENT, "cells[5]");
    REFUSED_ALONE(ldcu_row_interpolate(0, 4, holed, low, high, &error), ARGUMENT, "cells[5]");

    const ldcu_face_states good = {ones, {ones}, ones, ones, ones},
                           bad = {ones, {ones}, holed, ones, ones};
    const ldcu_face_fluxes to = {low, {low + 8}, low + 16, low + 24, low + 32},
                           twice = {low, {low}, low, low, low};
    REFUSED_ALONE(ldcu_row_flux(0, LDCU_PCCU, 1, 8, &good, &good, &to, &error), ARGUMENT,
                  "LDCU_FLUX_PCCU");
    REFUSED_ALONE(ldcu_row_flux(0, LDCU_FLUX_HLLC, 4, 8, &good, &good, &to, &error), ARGUMENT,
                  "dimensions");
    REFUSED_ALONE(ldcu_row_flux(0, LDCU_FLUX_HLLC, 2, 8, &good, &good, &to, &error), ARGUMENT,
                  "left.velocity[1] is NULL");
    REFUSED_ALONE(ldcu_row_flux(0, LDCU_FLUX_HLLC, 1, 8, &good, NULL, &to, &error), ARGUMENT,
                  "right is NULL");
    REFUSED_ALONE(ldcu_row_flux(0, LDCU_FLUX_HLLC, 1, 8, &good, &good, NULL, &error), ARGUMENT,
                  "fluxes is NULL");
    REFUSED_ALONE(ldcu_row_flux(0, LDCU_FLUX_HLLC, 1, 8, &good, &good, &twice, &error), ARGUMENT,
                  "overlaps");
    REFUSED_ALONE(ldcu_row_flux(0, LDCU_FLUX_HLLC, 1, 8, &good, &bad, &to, &error), STATE,
                  "face 5");

    const ldcu_state void_state = {0.0, {0.0}, 1.0, 1.4, 0.0};
    REFUSED_ALONE(ldcu_riemann_star(NULL, &AIR, &out.star, &error), ARGUMENT, "left is NULL");
    REFUSED_ALONE(ldcu_riemann_star(&AIR, &AIR, NULL, &error), ARGUMENT, "star is NULL");
    REFUSED_ALONE(ldcu_riemann_star(&AIR, &void_state, &out.star, &error), STATE, "right");
    REFUSED_ALONE(ldcu_riemann_sample(&AIR, &AIR, 8, holed, out.states, &error), ARGUMENT,
                  "x_over_t[5]");
    REFUSED_ALONE(ldcu_riemann_sample(&AIR, &AIR, 8, ones, NULL, &error), ARGUMENT,
                  "states is NULL");
    REFUSED_ALONE(ldcu_behind_shock(NULL, 2.0, out.states, &out.number, &error), ARGUMENT,
                  "ahead is NULL");
    REFUSED_ALONE(ldcu_behind_shock(&AIR, 2.0, NULL, &out.number, &error), ARGUMENT,
                  "behind is NULL");
    REFUSED_ALONE(ldcu_behind_shock(&AIR, NAN, out.states, &out.number, &error), ARGUMENT, "Mach");
}

int main(void) {
    const ldcu_config config = storm_config(2, SHAPE, 1);
    replace_solver(start_storm(&config), 1);
    no_solver(NULL);
    configurations();
    shorter_configurations_get_defaults();
    buffers();
    null_pointers_and_unknown_constants();
    arrays_and_boxes();
    snapshots();
    steps();
    calls_out_of_order();
    calls_without_a_solver();
    ldcu_destroy(solver);
    return puts("passed") < 0;
}
