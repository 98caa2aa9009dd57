/* MPI ranks give the bits of the serial run, and when one fails all return its error. */

#include <ldcu_mpi.h>

#include "transport.h"

static const int SHAPES[3][3] = {{203, 1, 1}, {59, 31, 1}, {17, 15, 16}};
static int rank, ranks, fields, marks_sent, are_sends_broken, reductions;

/* Through MPI's profiling interface, sees troubled cells' marks leave in a halo's last field. */
int MPI_Isend(const void *halo, int count, MPI_Datatype type, int to, int tag, MPI_Comm comm,
              MPI_Request *request) {
    if (are_sends_broken) return MPI_ERR_OTHER;
    for (int at = count - count / fields; at < count; at++)
        marks_sent += ((const double *)halo)[at] > 0.0;
    return PMPI_Isend(halo, count, type, to, tag, comm, request);
}

int MPI_Allreduce(const void *own, void *all, int count, MPI_Datatype type, MPI_Op op,
                  MPI_Comm comm) {
    reductions++;
    return PMPI_Allreduce(own, all, count, type, op, comm);
}

static int64_t sum(int64_t value) {
    MPI_Allreduce(MPI_IN_PLACE, &value, 1, MPI_INT64_T, MPI_SUM, MPI_COMM_WORLD);
    return value;
}

/* `turn` moves the axis that has the most ranks. */
static int create(ldcu_mpi *grid, const ldcu_config *config, int dimensions, int turn,
                  ldcu_error *error) {
    int sorted[3] = {0}, shape[3], periods[3] = {0};
    MPI_Comm cart;
    MPI_Dims_create(ranks, dimensions, sorted);
    for (int axis = 0; axis < dimensions; axis++) shape[(axis + turn) % dimensions] = sorted[axis];
    MPI_Cart_create(MPI_COMM_WORLD, dimensions, shape, periods, 0, &cart);
    const int status = ldcu_mpi_create(grid, cart, config, error);
    MPI_Comm_free(&cart);
    fields = dimensions + 5;
    return status;
}

static ldcu_mpi start(const ldcu_config *config, int turn) {
    ldcu_mpi grid;
    ldcu_error error;
    hold(!create(&grid, config, (int)config->dimensions, turn, &error), "create", error.message,
         __LINE__);
    set_storm(grid.solver, (int)config->dimensions);
    return grid;
}

static void check_same(int (*get)(ldcu_solver *, const ldcu_box *, const ldcu_conserved *),
                       ldcu_mpi *grid, ldcu_solver *serial) {
    const ldcu_box block = block_of(grid->solver);
    const size_t count = 7 * (size_t)cells_in(block);
    double *values = malloc(2 * count * sizeof *values);
    const ldcu_conserved own = interleaved(values, block),
                         expected = interleaved(values + count, block);
    OK(get(grid->solver, NULL, &own) || get(serial, &block, &expected));
    CHECK(!memcmp(values, values + count, count * sizeof *values));
    CHECK(ldcu_time(grid->solver) == ldcu_time(serial) &&
          ldcu_steps(grid->solver) == ldcu_steps(serial));
    CHECK(sum(cells_in(block)) == cells_in(block_of(serial)));
    free(values);
}

static void check_run(const ldcu_config *whole, const ldcu_config *config, int turn) {
    ldcu_solver *serial = start_storm(whole);
    ldcu_mpi grid = start(config, turn);
    double dt, expected_dt;
    marks_sent = 0;
    OK(ldcu_mpi_stable_dt(&grid, &dt) || ldcu_stable_dt(serial, &expected_dt));
    CHECK(dt == expected_dt);
    OK(ldcu_mpi_finish(&grid, ldcu_begin_step(grid.solver, dt / 8)) || ldcu_step(serial, dt / 8));
    OK(ldcu_mpi_finish(&grid, ldcu_begin_step_stable(grid.solver)) || ldcu_step_stable(serial));
    OK(ldcu_mpi_advance_to(&grid, 2 * dt, 999) || ldcu_advance_to(serial, 2 * dt, 999));
    check_same(ldcu_get_conserved, &grid, serial);
    const int rated = config->scheme == LDCU_LD_HANCOCK ? LDCU_ERROR_UNSUPPORTED : LDCU_OK;
    CHECK(ldcu_mpi_finish(&grid, ldcu_begin_rate(grid.solver)) == rated);
    CHECK(ldcu_compute_rate(serial) == rated);
    if (rated == LDCU_OK) check_same(ldcu_get_rate, &grid, serial);

    for (int kind = LDCU_REPAIR_SECOND_ORDER; kind <= LDCU_REPAIR_DIVIDED; kind++)
        CHECK(sum(repairs(grid.solver, kind)) == repairs(serial, kind));
    if (ranks > 1 && config->dimensions > 1) CHECK(sum(marks_sent) > 0);

    ldcu_amounts totals, expected;
    ldcu_state ends[4];
    OK(ldcu_mpi_get_totals(&grid, &totals) || ldcu_get_totals(serial, &expected));
    NEAR(totals.mass / expected.mass, 1.0, 1e-14),
        NEAR(totals.energy / expected.energy, 1.0, 1e-14);
    OK(ldcu_mpi_get_extrema(&grid, ends, ends + 1) || ldcu_get_extrema(serial, ends + 2, ends + 3));
    CHECK(!memcmp(ends, ends + 2, 2 * sizeof *ends));
    ldcu_mpi_destroy(&grid), ldcu_destroy(serial);
}

static void blocks_give_the_bits_of_the_whole(int dimensions, int variant) {
    int cells[3];
    memcpy(cells, SHAPES[dimensions - 1], sizeof cells);
    if (dimensions == 3 && ranks == 3) cells[variant % 3] = 23;
    ldcu_config config = storm_config(dimensions, cells, variant);
    config.boundary[LDCU_X_LOW] = LDCU_INFLOW,
    config.inflow[LDCU_X_LOW] = (ldcu_state){3.0, {200.0}, 1e6, 1.4, 0.0};
    config.boundary[LDCU_X_HIGH] = config.boundary[LDCU_Y_LOW] = config.boundary[LDCU_Z_HIGH] =
        LDCU_WALL;
    config.gravity[0] = -1e3;
    if (dimensions == 2) config.geometry = LDCU_AXISYMMETRIC;
    check_run(&config, &config, variant);

    config.geometry = LDCU_PLANAR;
    for (int side = 0; side < 6; side++) config.boundary[side] = LDCU_PERIODIC;
    check_run(&config, &config, variant);

    /* The host's own split: blocks of 7, 8, 9... cells, and all the rest. */
    if (dimensions > 1) return;
    ldcu_config uneven = config;
    uneven.block.offset[0] = rank * (rank + 13) / 2;
    uneven.block.cells[0] = rank == ranks - 1 ? cells[0] - uneven.block.offset[0] : 7 + rank;
    check_run(&config, &uneven, 0);
}

/* With scalars, a stretched axis, and sides that vary in time. */
static void blocks_of_a_pipe_give_the_bits_of_the_whole(int variant, int mixture) {
    double faces[PIPE_X + 1], own[PIPE_CELLS], expected[PIPE_CELLS], totals[2];
    ldcu_config config = pipe_config(variant, faces);
    config.mixture = mixture;
    ldcu_solver *serial = start_storm(&config);
    ldcu_mpi grid = start(&config, variant);
    fill_pipe(serial), fill_pipe(grid.solver);
    for (int step = 0; step < 5; step++) {
        drive_pipe(serial, step), drive_pipe(grid.solver, step);
        OK(ldcu_mpi_finish(&grid, ldcu_begin_step_stable(grid.solver)) || ldcu_step_stable(serial));
    }
    check_same(ldcu_get_conserved, &grid, serial);
    const ldcu_box block = block_of(grid.solver);
    const ldcu_array arrays[2] = {dense(own, block), dense(expected, block)};
    for (int scalar = 0; scalar < 2; scalar++) {
        OK(ldcu_get_scalar(grid.solver, scalar, NULL, arrays) ||
           ldcu_get_scalar(serial, scalar, &block, arrays + 1));
        CHECK(!memcmp(own, expected, (size_t)cells_in(block) * sizeof *own));
        OK(ldcu_mpi_get_scalar_total(&grid, scalar, totals) ||
           ldcu_get_scalar_total(serial, scalar, totals + 1));
        NEAR(totals[0] / totals[1], 1.0, 1e-14);
    }
    ldcu_mpi_destroy(&grid), ldcu_destroy(serial);
}

static void check_error(int status, const ldcu_error *error, int wanted, const char *word,
                        int line) {
    hold(status == wanted && error->status == wanted && strstr(error->message, word), word,
         error->message, line);
}

#define ALL_FAIL(call, kind, word) \
    check_error(call, ldcu_last_error(grid.solver), LDCU_ERROR_##kind, word, __LINE__)
#define NONE_CREATED(config, dimensions, kind, word)                                            \
    (check_error(create(&grid, config, dimensions, 0, &error), &error, LDCU_ERROR_##kind, word, \
                 __LINE__),                                                                     \
     CHECK(!grid.solver))

static void a_failed_step_is_that_of_the_serial_run(int variant) {
    ldcu_config config = storm_config(2, SHAPES[1], variant);
    config.guard = 0, config.cfl = 1.0, config.theta = 2.0, config.tau = -1.0;
    ldcu_solver *serial = start_storm(&config);
    ldcu_mpi grid = start(&config, 0);

    /* Only the last rank's corner is rough. */
    ldcu_state *states = malloc(sizeof *states * 59 * 31);
    ldcu_solver *both[2] = {serial, grid.solver};
    for (int which = 0; which < 2; which++) {
        const ldcu_box block = block_of(both[which]);
        for (int64_t at = 0; at < cells_in(block); at++) {
            const int64_t i = block.offset[0] + at % block.cells[0],
                          j = block.offset[1] + at / block.cells[0];
            states[at] =
                i >= 48 && j >= 20 ? storm_at(2, i, j, 0) : (ldcu_state){1.0, {0.0}, 1e5, 1.4, 0.0};
        }
        OK(ldcu_set_states(both[which], NULL, states, cells_in(block)));
    }
    CHECK(ldcu_advance_to(serial, 1.0, 99) == LDCU_ERROR_STEP_FAILED);
    ALL_FAIL(ldcu_mpi_advance_to(&grid, 1.0, 99), STEP_FAILED, ldcu_message(serial));
    CHECK(!memcmp(ldcu_last_error(grid.solver)->cell, ldcu_last_error(serial)->cell,
                  3 * sizeof(int64_t)));
    check_same(ldcu_get_conserved, &grid, serial);
    ldcu_mpi_destroy(&grid), ldcu_destroy(serial), free(states);
}

static int fill(ldcu_solver *solver, int side, void *calls_left) {
    CHECK(side == LDCU_X_HIGH);
    return --*(int *)calls_left
               ? LDCU_OK
               : ldcu_set_error(solver, LDCU_ERROR_HOST, NULL, "no data for the jet");
}

static void a_mistake_on_one_rank_stops_all(void) {
    const int is_last = rank == ranks - 1;
    const ldcu_config good = storm_config(1, SHAPES[0], 1);
    ldcu_config config = good;
    ldcu_mpi grid;
    ldcu_error error;
    check_error(ldcu_mpi_create(&grid, MPI_COMM_WORLD, &good, &error), &error, LDCU_ERROR_ARGUMENT,
                "Cartesian", __LINE__);
    NONE_CREATED(is_last ? NULL : &good, 1, ARGUMENT, "config is NULL");
    NONE_CREATED(&good, 2, CONFIG, "dimensions");
    NONE_CREATED((config = good, config.threads = !is_last, &config), 1, CONFIG, "threads");
    if (ranks > 1) {
        NONE_CREATED((config = good, config.scheme += is_last, &config), 1, CONFIG, "different");
        NONE_CREATED((config = good, config.block.cells[0] = is_last ? 9 : 0, &config), 1, CONFIG,
                     "tile");
        NONE_CREATED((config = good, config.cells[0] = 3 * ranks - 1, &config), 1, CONFIG, "halo");
        NONE_CREATED((config = good, config.cells[0] = 1, &config), 1, CONFIG, "");
        double faces[PIPE_X + 1];
        config = pipe_config(1, faces), faces[7] += is_last / 8.0;
        NONE_CREATED(&config, 2, CONFIG, "different");
    }

    config = good, config.boundary[LDCU_X_HIGH] = LDCU_HOST;
    grid = start(&config, 0);
    const uint64_t before = digest(grid.solver);
    const ldcu_state bad = {-1.0, {0.0}, 1.0, 1.4, 0.0};
    ALL_FAIL(
        ldcu_mpi_agree(&grid, is_last ? ldcu_set_states(grid.solver, &(ldcu_box){{0}, {1}}, &bad, 1)
                                      : LDCU_OK),
        STATE, "density");
    ALL_FAIL(ldcu_mpi_agree(&grid, is_last ? LDCU_ERROR_HOST : LDCU_OK), HOST, "the host failed");
    ALL_FAIL(ldcu_mpi_finish(&grid, ldcu_begin_step(grid.solver, is_last ? NAN : 1e-9)), ARGUMENT,
             "dt");
    ALL_FAIL(ldcu_mpi_finish(&grid, ldcu_begin_step(grid.solver, 1.0)), UNSTABLE, "Courant");
    ALL_FAIL(ldcu_mpi_advance_to(&grid, 1.0, 0), STEP_LIMIT, "limit");
    if (is_last) OK(ldcu_begin_rate(grid.solver));
    ALL_FAIL(ldcu_mpi_advance_to(&grid, 1.0, 9), SEQUENCE, "in progress");
    if (ranks > 1) ALL_FAIL(ldcu_mpi_advance_to(&grid, is_last ? 0.0 : 1.0, 9), ARGUMENT, "differ");
    int calls_left = 3;
    grid.fill = fill, grid.context = &calls_left;
    ALL_FAIL(ldcu_mpi_advance_to(&grid, 1.0, 9), HOST, "no data for the jet");
    CHECK(digest(grid.solver) == before);

    /* After all that, the run goes on. An unfilled side is a free one. */
    ldcu_solver *serial = start_storm(&good);
    ALL_FAIL(ldcu_mpi_advance_to(&grid, 1.0, 3), STEP_LIMIT, "limit");
    CHECK(ldcu_advance_to(serial, 1.0, 3) == LDCU_ERROR_STEP_LIMIT);
    check_same(ldcu_get_conserved, &grid, serial);
    ldcu_mpi_destroy(&grid), ldcu_destroy(serial);
}

static void a_calm_step_takes_few_reductions(int variant) {
    const ldcu_config config = storm_config(1, SHAPES[0], variant);
    ldcu_mpi grid = start(&config, 0);
    const ldcu_box block = block_of(grid.solver);
    ldcu_state states[203];
    for (int i = 0; i < block.cells[0]; i++)
        states[i] =
            (ldcu_state){2.0 + sin(0.1 * (double)(block.offset[0] + i)), {1.0}, 1.0, 1.4, 0.0};
    OK(ldcu_set_states(grid.solver, NULL, states, block.cells[0]));
    for (int step = 0; step < 3; step++) {
        reductions = 0;
        OK(ldcu_mpi_finish(&grid, ldcu_begin_step_stable(grid.solver)));
    }
    CHECK(reductions == (ranks == 1 ? 0 : variant == HANCOCK ? 1 : 2));

    /* Even so, a rank that cannot begin stops them all, and they can go on afterwards. */
    if (rank == ranks - 1) OK(ldcu_begin_rate(grid.solver));
    ALL_FAIL(ldcu_mpi_finish(&grid, ldcu_begin_step_stable(grid.solver)), SEQUENCE, "in progress");
    OK(ldcu_mpi_finish(&grid, ldcu_begin_step_stable(grid.solver)));
    CHECK(ldcu_steps(grid.solver) == 4);
    ldcu_mpi_destroy(&grid);
}

static void a_step_is_retried_on_all_ranks(void) {
    /* Under this gravity the flow ends a step far faster than it began. */
    ldcu_config config = storm_config(1, SHAPES[0], HANCOCK);
    config.gravity[0] = -1e9;
    ldcu_solver *serial = start_storm(&config);
    ldcu_mpi grid = start(&config, 0);
    OK(ldcu_mpi_finish(&grid, ldcu_begin_step_stable(grid.solver)) || ldcu_step_stable(serial));
    check_same(ldcu_get_conserved, &grid, serial);
    CHECK(repairs(serial, LDCU_REPAIR_RETRY) > 0);
    CHECK(sum(repairs(grid.solver, LDCU_REPAIR_RETRY)) == repairs(serial, LDCU_REPAIR_RETRY));
    ldcu_mpi_destroy(&grid), ldcu_destroy(serial);
}

/* A receive that was left would swallow the next message with its tag, and spoil the next step. */
static void a_failure_of_mpi_leaves_no_receive_pending(void) {
    const ldcu_config config = storm_config(1, SHAPES[0], 1);
    ldcu_solver *serial = start_storm(&config);
    ldcu_mpi grid = start(&config, 0);
    are_sends_broken = 1;
    ALL_FAIL(ldcu_mpi_finish(&grid, ldcu_begin_step_stable(grid.solver)), HOST, "MPI call failed");
    are_sends_broken = 0;
    OK(ldcu_mpi_finish(&grid, ldcu_begin_step_stable(grid.solver)) || ldcu_step_stable(serial));
    check_same(ldcu_get_conserved, &grid, serial);
    ldcu_mpi_destroy(&grid), ldcu_destroy(serial);
}

int main(int argc, char **argv) {
    MPI_Init(&argc, &argv);
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);
    MPI_Comm_size(MPI_COMM_WORLD, &ranks);
    for (int variant = 0; variant < VARIANTS; variant++) {
        /* Eight ranks are there to split all three axes at once. */
        for (int dimensions = ranks > 4 ? 3 : 1; dimensions <= 3; dimensions++)
            blocks_give_the_bits_of_the_whole(dimensions, variant);
        for (int mixture = LDCU_FROZEN; mixture <= LDCU_EQUILIBRIUM; mixture++)
            blocks_of_a_pipe_give_the_bits_of_the_whole(variant, mixture);
        a_failed_step_is_that_of_the_serial_run(variant);
        a_calm_step_takes_few_reductions(variant);
    }
    a_step_is_retried_on_all_ranks();
    a_mistake_on_one_rank_stops_all();
    if (ranks > 1) a_failure_of_mpi_leaves_no_receive_pending();
    if (rank == 0) puts("passed");
    return MPI_Finalize();
}
