/* The problem of bubble.c on any number of MPI ranks, with the same bits. */

#include <ldcu_mpi.h>

#include "bubble_problem.h"

static ldcu_state states[NX * NY];

int main(int argc, char **argv) {
    int ranks, rank, shape[2] = {0, 0}, periods[2] = {0, 0};
    MPI_Comm cart;
    MPI_Init(&argc, &argv);
    MPI_Comm_size(MPI_COMM_WORLD, &ranks);
    MPI_Dims_create(ranks, 2, shape);
    MPI_Cart_create(MPI_COMM_WORLD, 2, shape, periods, 1, &cart);
    MPI_Comm_rank(cart, &rank);

    /* Every rank describes the whole grid, and gets a block of it. */
    const ldcu_config config = bubble_config();
    ldcu_mpi grid;
    ldcu_error error;
    int failed = ldcu_mpi_create(&grid, cart, &config, &error);
    if (failed) {
        if (rank == 0) fprintf(stderr, "ldcu: %s\n", error.message);
    } else {
        /* All ranks get the same statuses, so they take the same path. */
        ldcu_state least, greatest;
        failed = ldcu_mpi_agree(&grid, set_bubble(grid.solver, states)) ||
                 ldcu_mpi_advance_to(&grid, END_TIME, 100000) ||
                 ldcu_mpi_get_extrema(&grid, &least, &greatest);
        if (rank == 0 && failed) fprintf(stderr, "ldcu: %s\n", ldcu_message(grid.solver));
        if (rank == 0 && !failed) report(ldcu_steps(grid.solver), least.density, greatest.density);
        ldcu_mpi_destroy(&grid);
    }
    MPI_Comm_free(&cart);
    MPI_Finalize();
    return failed;
}
