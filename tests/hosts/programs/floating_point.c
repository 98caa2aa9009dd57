/* Whatever the host's floating-point state, it gets the same bits and that state back. The host
 * does no inexact arithmetic of its own here. */

#include <xmmintrin.h>

#include "check.h"

enum {
    DEFAULT = 0x1f80,
    MASKS = 0x1f80,
    FLUSH = 0x8040,
    ROUND_UP = 0x4000,
    INVALID_ZERO_OVERFLOW = 0x0680,
    SOME_FLAGS = 0x15
};

static unsigned mode;
static uint64_t hash;

static void mix(const void *data, size_t bytes, int line) {
    hold(_mm_getcsr() == mode, "the floating-point state changed", "", line);
    for (size_t at = 0; at < bytes; at++)
        hash = (hash ^ hash >> 31 ^ ((const unsigned char *)data)[at]) * 1099511628211u;
}

/* Makes a call, and takes its status and its result into the hash. */
#define TAKE(call, wanted, result) \
    (CHECK((call) == (wanted)), mix(&(result), sizeof(result), __LINE__))

static void solve(int dimensions, const int cells[3], int variant) {
    ldcu_config config = storm_config(dimensions, cells, variant);
    config.threads = 1 + variant % 2;
    config.isa = cells[0] % 4 == 1 ? LDCU_ISA_PORTABLE : LDCU_ISA_BEST;
    ldcu_solver *solver = start_storm(&config);
    ldcu_state pair[2] = {{1.0, {1e-310}, 1e5, 1.4, 0.0}};
    const ldcu_box corner = {{0}, {1, 1, 1}};
    ldcu_amounts totals;
    double dt;
    uint64_t state;

    /* A denormal velocity must survive, and so must a run that has one. */
    OK(ldcu_set_states(solver, &corner, pair, 1));
    TAKE(ldcu_get_states(solver, &corner, pair + 1, 1), LDCU_OK, pair);
    CHECK(!memcmp(pair[0].velocity, pair[1].velocity, sizeof(double)));
    TAKE(ldcu_stable_dt(solver, &dt), LDCU_OK, dt);
    if (variant != HANCOCK) OK(ldcu_compute_rate(solver));
    OK(ldcu_step_stable(solver) || ldcu_step_stable(solver));
    TAKE(ldcu_get_totals(solver, &totals), LDCU_OK, totals);
    TAKE(ldcu_get_extrema(solver, pair, pair + 1), LDCU_OK, pair);

    pair[0].pressure = NAN;
    TAKE(ldcu_set_states(solver, &corner, pair, 1), LDCU_ERROR_STATE,
         ldcu_last_error(solver)->message);
    TAKE(ldcu_step(solver, NAN), LDCU_ERROR_ARGUMENT, ldcu_last_error(solver)->message);
    TAKE(ldcu_step(solver, 1e308), LDCU_ERROR_UNSTABLE, ldcu_last_error(solver)->message);
    state = digest(solver);
    ldcu_destroy(solver);
    mix(&state, sizeof state, __LINE__);
}

static void without_a_solver(void) {
    const double cells[11] = {0.0, 1e-310, 3e-310, 4e-310, 0.0, 0.0, 0.0, 0.0, 1e12, 3.0, 7.0};
    const double rho[3] = {1.0, 3.0, 7.0};
    const ldcu_state air = {1.0, {-1e4}, 1e5, 1.4, 0.0}, water = {1e3, {1e4}, 1e9, 4.4, 6e8};
    double to[5][7] = {{0.0}};
    const ldcu_face_states side = {rho, {cells}, rho, rho, cells};
    const ldcu_face_fluxes fluxes = {to[0], {to[1]}, to[2], to[3], to[4]};
    ldcu_state behind;
    ldcu_star star;
    TAKE(ldcu_row_limit(0, 1.3, 0.5, 7, cells, to[0], to[1], NULL), LDCU_OK, to);
    TAKE(ldcu_row_interpolate(0, 7, cells, to[0], to[1], NULL), LDCU_OK, to);
    for (int kind = LDCU_FLUX_PCCU; kind <= LDCU_FLUX_HLLC; kind++)
        TAKE(ldcu_row_flux(0, kind, 1, 3, &side, &side, &fluxes, NULL), LDCU_OK, to);
    const ldcu_face_values low = {to[0], {to[1]}, to[2], to[3], to[4]},
                           high = {to[0] + 1, {to[1] + 1}, to[2] + 1, to[3] + 1, to[4] + 1};
    TAKE(ldcu_row_predict(0, 1, 2.0, 0.1, 1, &side, rho, &low, &high, NULL), LDCU_OK, to);
    TAKE(ldcu_riemann_star(&air, &water, &star, NULL), LDCU_OK, star);
    TAKE(ldcu_behind_shock(&water, 1.1, &behind, NULL, NULL), LDCU_OK, behind);

    ldcu_config config = storm_config(1, (int[]){5, 1, 1}, 0);
    int64_t bytes;
    config.cfl = NAN;
    TAKE(ldcu_buffer_bytes(&config, &bytes, NULL), LDCU_ERROR_CONFIG, config);
    CHECK(isnan(ldcu_time(NULL)));
}

static uint64_t run_in(unsigned wanted) {
    static const int shapes[][4] = {{1, 1},    {1, 3},       {1, 37},     {1, 2051},
                                    {2, 5, 3}, {2, 67, 131}, {3, 7, 5, 9}};
    _mm_setcsr(mode = wanted);
    hash = 0;
    for (int at = 0; at < LENGTH(shapes); at++)
        for (int variant = 0; variant < VARIANTS; variant++)
            solve(shapes[at][0], shapes[at] + 1, variant);
    without_a_solver();
    _mm_setcsr(DEFAULT);
    return hash;
}

int main(void) {
    const uint64_t expected = run_in(DEFAULT);
    CHECK(run_in(DEFAULT & ~INVALID_ZERO_OVERFLOW) == expected);
    CHECK(run_in(DEFAULT & ~MASKS) == expected);
    CHECK(run_in(DEFAULT | FLUSH) == expected);
    CHECK(run_in(DEFAULT | ROUND_UP | SOME_FLAGS) == expected);
    return puts("passed") < 0;
}
