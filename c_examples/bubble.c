/* A shock in air meets a bubble of helium: Example 4 of the paper, on a coarse grid.
 * Build: cc bubble.c $(pkg-config --cflags --libs ldcu)
 * Usage: bubble [END_TIME] */

#include <ldcu.h>
#include <stdio.h>
#include <stdlib.h>

enum { NX = 200, NY = 50 };

static double rho[NY][NX], u[NY][NX], v[NY][NX], p[NY][NX], gam[NY][NX], pi_inf[NY][NX];

/* An array is its first cell, and the distance between cells along x, y and z. */
static ldcu_array array(double field[NY][NX]) { return (ldcu_array){&field[0][0], {1, NX, 0}}; }

static void check(ldcu_solver *solver, int status) {
    if (status == LDCU_OK) return;
    fprintf(stderr, "ldcu: %s\n", ldcu_message(solver));
    ldcu_destroy(solver);
    exit(1);
}

int main(int argc, char **argv) {
    ldcu_config config;
    ldcu_defaults(&config, sizeof config, NULL);
    config.dimensions = 2;
    config.cells[0] = NX, config.low[0] = -3.0, config.high[0] = 1.0;
    config.cells[1] = NY, config.low[1] = -0.5, config.high[1] = 0.5;
    config.boundary[LDCU_Y_LOW] = config.boundary[LDCU_Y_HIGH] = LDCU_WALL;
    config.scheme = LDCU_LD_PCCU;
    config.fluid_count = 2;
    config.fluids[0].gamma = 1.4;
    config.fluids[1].gamma = 5.0 / 3.0;

    ldcu_solver *solver;
    ldcu_error error;
    if (ldcu_create(&config, &solver, &error)) {
        fprintf(stderr, "ldcu: %s\n", error.message);
        return 1;
    }

    double x[NX], y[NY];
    check(solver, ldcu_get_centers(solver, x, y, NULL));
    for (int j = 0; j < NY; j++) {
        for (int i = 0; i < NX; i++) {
            const int helium = x[i] * x[i] + y[j] * y[j] < 0.25 * 0.25;
            const int shocked = x[i] > 0.75;
            rho[j][i] = helium ? 4.0 / 29.0 : shocked ? 4.0 / 3.0 : 1.0;
            u[j][i] = shocked ? -0.3535 : 0.0;
            p[j][i] = shocked ? 1.5 : 1.0;
            gam[j][i] = config.fluids[helium].gamma;
        }
    }
    const ldcu_primitive arrays = {
        array(rho), {array(u), array(v)}, array(p), array(gam), array(pi_inf)};
    check(solver, ldcu_set_primitive(solver, NULL, &arrays));

    check(solver, ldcu_advance_to(solver, argc > 1 ? atof(argv[1]) : 3.0, 100000));

    check(solver, ldcu_get_primitive(solver, NULL, &arrays));
    printf("The helium at t = %g, computed with %s:\n", ldcu_time(solver),
           ldcu_isa_name(ldcu_isa(solver)));
    for (int j = NY - 2; j >= 0; j -= 2) {
        for (int i = NX / 4; i < 5 * NX / 8; i++) {
            const double mean = 0.5 * (gam[j][i] + gam[j + 1][i]);
            putchar(mean > 1.53 ? '#' : mean > 1.43 ? '+' : '.');
        }
        putchar('\n');
    }
    ldcu_state least, greatest;
    check(solver, ldcu_get_extrema(solver, &least, &greatest));
    printf("%d steps, density from %.16f to %.16f\n", (int)ldcu_steps(solver), least.density,
           greatest.density);

    ldcu_destroy(solver);
    return 0;
}
