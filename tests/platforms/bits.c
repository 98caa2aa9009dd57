/* Prints a hash of each of many short runs on the instruction set that its argument names. Every
 * machine must print the same. The host rounds upwards and flushes denormals, and must get that
 * state back with its flags, so it does no inexact arithmetic of its own. */

#include <inttypes.h>
#include <termios.h>

#include "../hosts/programs/check.h"

#ifdef __aarch64__
/* FPCR, which also asks for default NaNs here, above FPSR. */
static const uint64_t UNUSUAL = (uint64_t)0x03400000 << 32 | 0x05;
static uint64_t get_mode(void) {
    return (uint64_t)__builtin_aarch64_get_fpcr() << 32 | __builtin_aarch64_get_fpsr();
}
static void set_mode(uint64_t mode) {
    __builtin_aarch64_set_fpcr((unsigned)(mode >> 32));
    __builtin_aarch64_set_fpsr((unsigned)mode);
}
#else
#include <xmmintrin.h>
static const uint64_t UNUSUAL = 0xdfc5;
static uint64_t get_mode(void) { return _mm_getcsr(); }
static void set_mode(uint64_t mode) { _mm_setcsr((unsigned)mode); }
#endif

enum { STORM, RIPPLES, CURVED, OPTIONS, KINDS };
static const char *const KIND_NAMES[KINDS] = {"storm", "ripples", "curved", "options"};

/* Takes the storm to a gentle flow that differs in every cell, with one denormal velocity. */
static void set_ripples(ldcu_solver *solver, int dimensions) {
    const int64_t count = cells_in(block_of(solver));
    ldcu_state *states = malloc((size_t)count * sizeof *states);
    uint64_t seed = 1;
    OK(ldcu_get_states(solver, NULL, states, count));
    for (int64_t at = 0; at < count; at++) {
        const double density = (states[at].density > 2 ? 1000 : 1) + draw(&seed, 16) / 64.0;
        const ldcu_fluid fluid = density > 2 ? (ldcu_fluid){4.4, 6e8} : (ldcu_fluid){1.4, 0.0};
        states[at] =
            (ldcu_state){density, {0.0}, 1e7 + draw(&seed, 99999), fluid.gamma, fluid.pi_inf};
        for (int axis = 0; axis < dimensions; axis++)
            states[at].velocity[axis] = draw(&seed, 41) - 20;
    }
    states[0].velocity[0] = 1e-310;
    OK(ldcu_set_states(solver, NULL, states, count));
    free(states);
}

/* Two scalars, mixed cells in equilibrium, open boundaries, and cells that widen along x. */
static void add_options(ldcu_config *config) {
    static double faces[132];
    for (int face = 0; face < LENGTH(faces); face++) faces[face] = face + face * face / 256.0;
    config->faces[0] = faces;
    config->scalar_count = 2;
    config->mixture = LDCU_EQUILIBRIUM;
    config->boundary[LDCU_X_HIGH] = LDCU_FAR;
    config->boundary[LDCU_Y_LOW] = LDCU_OUTLET;
    config->inflow[LDCU_Y_LOW].pressure = 1e7;
}

static void set_scalars(ldcu_solver *solver) {
    const ldcu_box block = block_of(solver);
    double *values = malloc((size_t)cells_in(block) * sizeof *values);
    const ldcu_array array = {values, {1, block.cells[0], block.cells[0] * block.cells[1]}};
    uint64_t seed = 2;
    for (int scalar = 0; scalar < 2; scalar++) {
        for (int64_t at = 0; at < cells_in(block); at++) values[at] = draw(&seed, 5) / 4.0;
        OK(ldcu_set_scalar(solver, scalar, NULL, &array));
    }
    free(values);
}

static void run(int isa, int dimensions, const int cells[3], int variant, int kind) {
    ldcu_config config = storm_config(dimensions, cells, variant);
    config.isa = isa;
    config.threads = 1 + variant % 2;
    config.boundary[LDCU_X_LOW] = LDCU_WALL;
    if (kind == CURVED) {
        if (dimensions < 3) config.geometry = dimensions == 1 ? LDCU_SPHERICAL : LDCU_AXISYMMETRIC;
        if (dimensions > 1) config.gravity[0] = -981.0;
        config.boundary[LDCU_Y_LOW] = LDCU_WALL;
        config.boundary[LDCU_Z_LOW] = config.boundary[LDCU_Z_HIGH] = LDCU_PERIODIC;
    }
    if (kind == OPTIONS) add_options(&config);
    ldcu_solver *solver = start_storm(&config);
    if (kind == OPTIONS) set_scalars(solver);
    if (kind == RIPPLES || kind == CURVED) set_ripples(solver, dimensions);
    CHECK(isa == LDCU_ISA_BEST || ldcu_isa(solver) == isa);
    uint64_t hash = digest(solver);
    for (int step = 0; step < 4; step++) OK(ldcu_step_stable(solver));
    CHECK(ldcu_step(solver, 1e308) == LDCU_ERROR_UNSTABLE);
    hash += digest(solver);
    ldcu_destroy(solver);
    CHECK(get_mode() == UNUSUAL);
    printf("%s, variant %d, %d x %d x %d: hash %016" PRIx64 "\n", KIND_NAMES[kind], variant,
           cells[0], cells[1], cells[2], hash);
}

int main(int argc, char **argv) {
    /* Rows that end below, at and above a whole vector. */
    static const int shapes[][4] = {{1, 7, 1, 1},   {1, 16, 1, 1}, {1, 131, 1, 1},
                                    {2, 25, 14, 1}, {2, 3, 20, 1}, {3, 10, 6, 5}};
    int isa = LDCU_ISA_BEST;
    CHECK(argc == 2);
    for (int known = LDCU_ISA_PORTABLE; known <= LDCU_ISA_AVX512; known++)
        if (!strcmp(argv[1], ldcu_isa_name(known))) isa = known;
    CHECK(isa != LDCU_ISA_BEST || !strcmp(argv[1], "best"));
    set_mode(UNUSUAL);
    for (int at = 0; at < LENGTH(shapes); at++)
        for (int variant = 0; variant < VARIANTS; variant++)
            for (int kind = 0; kind < KINDS; kind++)
                run(isa, shapes[at][0], shapes[at] + 1, variant, kind);
    /* As init, its end stops the machine, and with it the serial port. */
    fflush(stdout);
    tcdrain(1);
    return 0;
}
