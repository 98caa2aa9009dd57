/*
 * ldcu on a Cartesian MPI communicator, one block for each rank. It is C99 and C++11.
 * SPDX-License-Identifier: MIT
 *
 *     ldcu_mpi grid;
 *     ldcu_mpi_create(&grid, cart, &config, &error);
 *     ldcu_mpi_agree(&grid, ldcu_set_primitive(grid.solver, NULL, &arrays));
 *     ldcu_mpi_advance_to(&grid, end, max_steps);
 *     ldcu_mpi_destroy(&grid);
 *
 * Every call here is collective, with the same numbers on every rank. When one rank fails, all
 * return its status and have its message in ldcu_message(grid.solver). A failure of MPI itself goes
 * to the communicator's error handler; if that returns, the status on that rank is LDCU_ERROR_HOST,
 * and no transfer is left on the solver's memory. The other ranks may be waiting, so call
 * MPI_Abort.
 *
 * With config.threads above 1, start MPI by MPI_Init_thread with MPI_THREAD_FUNNELED or more. Only
 * the thread that calls this header calls MPI; at that level it must be the one that started MPI.
 *
 * The library links no MPI: this header is compiled with the host's.
 */

#ifndef LDCU_MPI_H
#define LDCU_MPI_H

#include <limits.h>
#include <mpi.h>
#include <stdio.h>
#include <string.h>

#include "ldcu.h"

typedef struct ldcu_mpi {
    /** This rank's block, for every call of ldcu.h that does not step. */
    ldcu_solver *solver;
    /** A duplicate of the host's communicator, so that no message meets one of the host's. */
    MPI_Comm comm;
    /** The rank beyond each side, wrapping around the grid. */
    int beyond[6];
    /**
     * Fills the ghost cells of an LDCU_HOST side, and returns 0 or the status of a failed call
     * (see ldcu_set_error), which ends the step on every rank. Set it on all ranks or on none.
     */
    int (*fill)(ldcu_solver *solver, int side, void *context);
    void *context;
} ldcu_mpi;

/* Names that end in _ are private to this header. */

static inline int ldcu_mpi_refuse_(ldcu_error *error, int status, const char *message) {
    error->status = status;
    error->cell[0] = error->cell[1] = error->cell[2] = -1;
    snprintf(error->message, sizeof error->message, "%s", message);
    return status;
}

static inline int ldcu_mpi_status_(const ldcu_mpi *grid, int code) {
    return code ? ldcu_set_error(grid->solver, LDCU_ERROR_HOST, NULL, "an MPI call failed")
                : LDCU_OK;
}

/* Gives every rank the error of the first rank that has one. */
static inline int ldcu_mpi_share_(MPI_Comm comm, ldcu_error *error) {
    int rank = 0, first = INT_MAX, code = MPI_Comm_rank(comm, &rank);
    int own = error->status ? rank : INT_MAX;
    if (!code) code = MPI_Allreduce(&own, &first, 1, MPI_INT, MPI_MIN, comm);
    if (!code && first != INT_MAX) code = MPI_Bcast(error, sizeof *error, MPI_BYTE, first, comm);
    return code ? ldcu_mpi_refuse_(error, LDCU_ERROR_HOST, "an MPI call failed") : error->status;
}

/* The error behind a status of this rank's. */
static inline void ldcu_mpi_recall_(const ldcu_mpi *grid, int status, ldcu_error *error) {
    *error = *ldcu_last_error(grid->solver);
    if (error->status != status)
        ldcu_mpi_refuse_(error, status, "the host failed on one of the ranks");
}

/** Turns the status of a call that each rank made alone into that of the first rank that failed. */
static inline int ldcu_mpi_agree(const ldcu_mpi *grid, int status) {
    ldcu_error error;
    if (!grid || !grid->solver) return LDCU_ERROR_ARGUMENT;
    ldcu_mpi_recall_(grid, status, &error);
    if (!ldcu_mpi_share_(grid->comm, &error)) return LDCU_OK;
    return ldcu_set_error(grid->solver, error.status, error.cell, error.message);
}

/* Finds the ranks around this one, and its block unless the host has chosen it. */
static inline int ldcu_mpi_place_(ldcu_mpi *grid, ldcu_config *config, int *ranks, int *place) {
    int wraps[3], code = MPI_Cart_get(grid->comm, (int)config->dimensions, ranks, wraps, place);
    const int is_chosen = config->block.cells[0] != 0;
    for (int side = 0; side < 2 * config->dimensions && !code; side++) {
        const int axis = side / 2, count = ranks[axis], at = place[axis];
        const int64_t each = config->cells[axis] / count, extra = config->cells[axis] % count;
        int next[3] = {place[0], place[1], place[2]};
        next[axis] = (at + (side % 2 ? 1 : count - 1)) % count;
        code = MPI_Cart_rank(grid->comm, next, &grid->beyond[side]);
        if (is_chosen) continue;
        config->block.offset[axis] = at * each + (at < extra ? at : extra);
        config->block.cells[axis] = each + (at < extra);
    }
    return code;
}

/* Stands for the faces of an axis, whose addresses differ between ranks. */
static inline int64_t ldcu_mpi_hash_(const double *faces, int64_t count) {
    uint64_t hash = 0, bits;
    for (int64_t at = 0; faces && at < count; at++) {
        memcpy(&bits, &faces[at], sizeof bits);
        hash = (hash ^ bits) * UINT64_C(0x9e3779b97f4a7c15);
        hash ^= hash >> 32;
    }
    return (int64_t)(hash >> 1);
}

/* Ranks that differ in their configurations, or whose blocks do not meet, would wait for ever. */
static inline int ldcu_mpi_fit_(ldcu_mpi *grid, ldcu_config config, const int *ranks,
                                const int *place, ldcu_error *error) {
    ldcu_config first;
    ldcu_box own, next;
    int fits = 1, code = ldcu_get_block(grid->solver, &own);
    for (int axis = 0; axis < config.dimensions && !code; axis++) {
        const int64_t end = own.offset[axis] + own.cells[axis];
        const int is_last = place[axis] == ranks[axis] - 1;
        code = MPI_Sendrecv(&own, 6, MPI_INT64_T, grid->beyond[2 * axis], 0, &next, 6, MPI_INT64_T,
                            grid->beyond[2 * axis + 1], 0, grid->comm, MPI_STATUS_IGNORE);
        fits &=
            is_last ? end == config.cells[axis] && !next.offset[axis] : end == next.offset[axis];
        next.offset[axis] = own.offset[axis];
        next.cells[axis] = own.cells[axis];
        fits &= !memcmp(&own, &next, sizeof own);
    }
    memset(&config.block, 0, sizeof config.block);
    for (int axis = 0; axis < config.dimensions; axis++)
        config.block.cells[axis] = ldcu_mpi_hash_(config.faces[axis], config.cells[axis] + 1);
    config.threads = config.isa = config.boundary_flux = 0;
    first = config;
    if (code || MPI_Bcast(&first, sizeof first, MPI_BYTE, 0, grid->comm))
        ldcu_mpi_refuse_(error, LDCU_ERROR_HOST, "an MPI call failed");
    else if (memcmp(&first, &config, offsetof(ldcu_config, faces)))
        ldcu_mpi_refuse_(error, LDCU_ERROR_CONFIG, "the ranks have different configurations");
    else if (!fits)
        ldcu_mpi_refuse_(error, LDCU_ERROR_CONFIG,
                         "the blocks do not tile the grid in the order of the ranks' coordinates");
    return ldcu_mpi_share_(grid->comm, error);
}

/** Destroys the solver and frees the communicator. Call it before MPI_Finalize. */
static inline void ldcu_mpi_destroy(ldcu_mpi *grid) {
    if (!grid) return;
    ldcu_destroy(grid->solver);
    grid->solver = NULL;
    if (grid->comm != MPI_COMM_NULL) MPI_Comm_free(&grid->comm);
}

/**
 * Creates this rank's solver. Dimension d of `cart` splits axis d of the grid. Its periods are not
 * read: the boundaries in `config` decide. The cells are shared out evenly, unless the host has set
 * config.block. Only block, threads, isa and boundary_flux may differ between ranks. `error` may be
 * NULL. After a failure there is nothing to destroy.
 */
static inline int ldcu_mpi_create(ldcu_mpi *grid, MPI_Comm cart, const ldcu_config *config,
                                  ldcu_error *error) {
    ldcu_error unread;
    ldcu_config own;
    int topology = MPI_UNDEFINED, dimensions = 0, ranks[3] = {1, 1, 1}, place[3] = {0, 0, 0};
    if (!error) error = &unread;
    if (!grid) return ldcu_mpi_refuse_(error, LDCU_ERROR_ARGUMENT, "grid is NULL");
    memset(grid, 0, sizeof *grid);
    grid->comm = MPI_COMM_NULL;
    if (cart == MPI_COMM_NULL || MPI_Topo_test(cart, &topology) || topology != MPI_CART)
        return ldcu_mpi_refuse_(error, LDCU_ERROR_ARGUMENT, "cart is not a Cartesian communicator");
    if (MPI_Cartdim_get(cart, &dimensions) || MPI_Comm_dup(cart, &grid->comm))
        return ldcu_mpi_refuse_(error, LDCU_ERROR_HOST, "an MPI call failed");

    if (!config) {
        ldcu_mpi_refuse_(error, LDCU_ERROR_ARGUMENT, "config is NULL");
    } else if (config->dimensions != dimensions || dimensions > 3) {
        ldcu_mpi_refuse_(error, LDCU_ERROR_CONFIG, "cart and config differ in their dimensions");
    } else {
        own = *config;
        if (ldcu_mpi_place_(grid, &own, ranks, place))
            ldcu_mpi_refuse_(error, LDCU_ERROR_HOST, "an MPI call failed");
        else
            ldcu_create(&own, &grid->solver, error);
    }
    if (ldcu_mpi_share_(grid->comm, error) || ldcu_mpi_fit_(grid, own, ranks, place, error))
        ldcu_mpi_destroy(grid);
    return error->status;
}

/* Ends the transfers that a failure has left. The sends come first, since the next rank may be
 * doing the same, and its sends need this one's receives. */
static inline int ldcu_mpi_abandon_(const ldcu_mpi *grid, MPI_Request *transfers, int started) {
    while (started--) {
        MPI_Status outcome;
        if (transfers[started] == MPI_REQUEST_NULL) continue;
        MPI_Cancel(&transfers[started]);
        MPI_Wait(&transfers[started], &outcome);
    }
    return ldcu_mpi_status_(grid, 1);
}

/* The tag of a message is the side that it leaves by, since two sides may face the same rank. */
static inline int ldcu_mpi_exchange_(const ldcu_mpi *grid) {
    MPI_Request transfers[12];
    MPI_Status outcomes[12];
    ldcu_halo halos[6];
    int started = 0, status = LDCU_OK;
    for (int side = 0; side < 6; side++) {
        if ((status = ldcu_get_halo(grid->solver, side, &halos[side]))) return status;
        if (halos[side].kind == LDCU_HALO_BLOCK && halos[side].count > INT_MAX)
            return ldcu_set_error(grid->solver, LDCU_ERROR_HOST, NULL,
                                  "a halo has more numbers than one MPI message can count");
    }
    for (int turn = 0; turn < 12; turn++) {
        const int side = turn % 6, rank = grid->beyond[side];
        const ldcu_halo *halo = &halos[side];
        if (halo->kind != LDCU_HALO_BLOCK) continue;
        if (turn < 6 ? MPI_Irecv(halo->receive, (int)halo->count, MPI_DOUBLE, rank, side ^ 1,
                                 grid->comm, &transfers[started])
                     : MPI_Isend(halo->send, (int)halo->count, MPI_DOUBLE, rank, side, grid->comm,
                                 &transfers[started]))
            return ldcu_mpi_abandon_(grid, transfers, started);
        started++;
    }
    if (started) status = ldcu_compute_interior(grid->solver);
    if (MPI_Waitall(started, transfers, outcomes))
        return ldcu_mpi_abandon_(grid, transfers, started);
    if (!grid->fill) return status;
    for (int side = 0; side < 6 && !status; side++)
        if (halos[side].kind == LDCU_HALO_HOST)
            status = grid->fill(grid->solver, side, grid->context);
    return ldcu_mpi_agree(grid, status);
}

static inline int ldcu_mpi_reduce_(const ldcu_mpi *grid) {
    double *values;
    int64_t count;
    const int status = ldcu_get_reduction(grid->solver, &values, &count);
    if (status) return status;
    return ldcu_mpi_status_(
        grid, MPI_Allreduce(MPI_IN_PLACE, values, (int)count, MPI_DOUBLE, MPI_MAX, grid->comm));
}

static inline int ldcu_mpi_serve_(const ldcu_mpi *grid, int status) {
    int request;
    while (!status && !(status = ldcu_poll(grid->solver, &request)) && request != LDCU_DONE)
        status = request == LDCU_EXCHANGE ? ldcu_mpi_exchange_(grid) : ldcu_mpi_reduce_(grid);
    if (status) ldcu_cancel(grid->solver);
    return status;
}

/**
 * Carries out a step or a rate, given the status of the call that began it on this rank:
 *
 *     ldcu_mpi_finish(&grid, ldcu_begin_step(grid.solver, dt));
 *     ldcu_mpi_finish(&grid, ldcu_begin_step_stable(grid.solver));
 *     ldcu_mpi_finish(&grid, ldcu_begin_rate(grid.solver));
 */
static inline int ldcu_mpi_finish(const ldcu_mpi *grid, int status) {
    ldcu_error own;
    if (!grid || !grid->solver) return LDCU_ERROR_ARGUMENT;
    ldcu_mpi_recall_(grid, status, &own);
    /* A rank that could not begin asks for a step that the solver refuses on all ranks. So only a
     * failure needs a message of its own. */
    if (status && !(status = ldcu_cancel(grid->solver)))
        status = ldcu_begin_step(grid->solver, -1.0);
    status = ldcu_mpi_serve_(grid, status);
    if (!status || status == LDCU_ERROR_HOST || !ldcu_mpi_share_(grid->comm, &own)) return status;
    return ldcu_set_error(grid->solver, own.status, own.cell, own.message);
}

/** As ldcu_advance_to. */
static inline int ldcu_mpi_advance_to(const ldcu_mpi *grid, double time, int64_t max_steps) {
    int status = LDCU_OK;
    if (!grid || !grid->solver) return LDCU_ERROR_ARGUMENT;
    if (max_steps < 0)
        return ldcu_set_error(grid->solver, LDCU_ERROR_ARGUMENT, NULL, "max_steps is negative");
    /* The first step shows that all ranks are idle and have one time, so the rest need not. */
    if (max_steps > 0) status = ldcu_mpi_finish(grid, ldcu_begin_step_toward(grid->solver, time));
    for (int64_t steps = 1; !status && ldcu_time(grid->solver) != time; steps++) {
        if (steps >= max_steps)
            return ldcu_set_error(grid->solver, LDCU_ERROR_STEP_LIMIT, NULL,
                                  "the step limit came before the target time");
        status = ldcu_mpi_serve_(grid, ldcu_begin_step_toward(grid->solver, time));
    }
    return status;
}

/** As ldcu_stable_dt, for the whole grid. */
static inline int ldcu_mpi_stable_dt(const ldcu_mpi *grid, double *dt) {
    const int status = ldcu_mpi_agree(grid, ldcu_stable_dt(grid ? grid->solver : NULL, dt));
    if (status) return status;
    return ldcu_mpi_status_(grid,
                            MPI_Allreduce(MPI_IN_PLACE, dt, 1, MPI_DOUBLE, MPI_MIN, grid->comm));
}

/** As ldcu_get_totals, for the whole grid. The last bits of a sum depend on the split. */
static inline int ldcu_mpi_get_totals(const ldcu_mpi *grid, ldcu_amounts *totals) {
    const int status = ldcu_mpi_agree(grid, ldcu_get_totals(grid ? grid->solver : NULL, totals));
    if (status) return status;
    return ldcu_mpi_status_(
        grid, MPI_Allreduce(MPI_IN_PLACE, totals, 5, MPI_DOUBLE, MPI_SUM, grid->comm));
}

/** As ldcu_get_scalar_total, for the whole grid. The last bits depend on the split. */
static inline int ldcu_mpi_get_scalar_total(const ldcu_mpi *grid, int scalar, double *total) {
    const int status =
        ldcu_mpi_agree(grid, ldcu_get_scalar_total(grid ? grid->solver : NULL, scalar, total));
    if (status) return status;
    return ldcu_mpi_status_(grid,
                            MPI_Allreduce(MPI_IN_PLACE, total, 1, MPI_DOUBLE, MPI_SUM, grid->comm));
}

/** As ldcu_get_extrema, for the whole grid. */
static inline int ldcu_mpi_get_extrema(const ldcu_mpi *grid, ldcu_state *least,
                                       ldcu_state *greatest) {
    const int status =
        ldcu_mpi_agree(grid, ldcu_get_extrema(grid ? grid->solver : NULL, least, greatest));
    if (status) return status;
    return ldcu_mpi_status_(
        grid, MPI_Allreduce(MPI_IN_PLACE, least, 7, MPI_DOUBLE, MPI_MIN, grid->comm) ||
                  MPI_Allreduce(MPI_IN_PLACE, greatest, 7, MPI_DOUBLE, MPI_MAX, grid->comm));
}

#endif
