/* The problem that same_bits.rs gives the command. Arguments: DIMENSIONS GEOMETRY SCHEME. */

#include <ldcu.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const ldcu_state AIR = {1.0, {0.0}, 1.0, 1.4, 0.0}, LIQUID = {3.0, {0.4}, 2.0, 2.5, 0.8},
                        STREAM = {1.5, {-0.5}, 1.75, 1.4, 0.0};

static void describe(ldcu_config *config, char **argv) {
    config->dimensions = atoi(argv[1]);
    if (!strcmp(argv[2], "axisymmetric")) config->geometry = LDCU_AXISYMMETRIC;
    if (!strcmp(argv[2], "spherical")) config->geometry = LDCU_SPHERICAL;
    if (!strcmp(argv[3], "pccu")) config->scheme = LDCU_PCCU;
    if (!strcmp(argv[3], "ai-weno")) config->scheme = LDCU_AI_WENO;
    if (!strcmp(argv[3], "ld-hancock")) config->scheme = LDCU_LD_HANCOCK;
    config->cells[0] = 23, config->cells[1] = 17, config->cells[2] = 11;
    config->high[0] = 1.5, config->high[2] = 0.75;
    config->boundary[LDCU_X_LOW] = config->boundary[LDCU_Y_LOW] = LDCU_WALL;
    config->boundary[LDCU_X_HIGH] = LDCU_INFLOW, config->inflow[LDCU_X_HIGH] = STREAM;
    config->boundary[LDCU_Z_LOW] = config->boundary[LDCU_Z_HIGH] = LDCU_PERIODIC;
    if (config->geometry != LDCU_SPHERICAL) config->gravity[0] = -0.7;
    if (config->dimensions == 3) config->gravity[2] = 0.3;
    config->fluid_count = 2;
    config->fluids[0].gamma = AIR.gamma;
    config->fluids[1].gamma = LIQUID.gamma, config->fluids[1].pi_inf = LIQUID.pi_inf;
}

static ldcu_state drop_at(const ldcu_config *config, double x, double y, double z) {
    const double depth = config->dimensions == 3 ? z - 0.3 : 0.0;
    return (x - 0.6) * (x - 0.6) + y * y + depth * depth < 0.09 ? LIQUID : AIR;
}

static void print(ldcu_state s) {
    printf("%.17g %.17g %.17g %.17g %.17g %.17g %.17g\n", s.density, s.velocity[0], s.velocity[1],
           s.velocity[2], s.pressure, s.gamma, s.pi_inf);
}
