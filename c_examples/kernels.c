/* Times the row kernels, which need no solver, on each instruction set of this CPU: for
 * each value of a long row, and for a whole call on rows of 0 and of 8 values. The check of the
 * outputs takes longer when they do not follow each other in memory, so that is timed too.
 * Usage: kernels [SECONDS for each] */

#define _POSIX_C_SOURCE 199309L

#include <ldcu.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum { N = 256, KERNELS = 7, PREDICTOR = 6 };

static const char *const NAMES[KERNELS] = {"limiter",   "Ai-WENO", "PCCU",     "LD PCCU",
                                           "LD moving", "HLLC",    "predictor"};
static const int FLUXES[] = {LDCU_FLUX_PCCU, LDCU_FLUX_LD_PCCU, LDCU_FLUX_LD_PCCU_MOVING,
                             LDCU_FLUX_HLLC};
static double rho[N + 4], u[N + 4], p[N + 4], slope[N + 4], offset[N + 4], out[10][N], first[10][N];
static const ldcu_face_states left = {rho, {u}, p, slope, offset};
static const ldcu_face_states right = {rho + 1, {u + 1}, p + 1, slope + 1, offset + 1};
static ldcu_face_fluxes fluxes = {out[0], {out[1]}, out[2], out[3], out[4]};
static ldcu_face_values low = {out[0], {out[1]}, out[2], out[3], out[4]};
static const ldcu_face_values high = {out[5], {out[6]}, out[7], out[8], out[9]};

static void run(int kernel, int isa, int count) {
    ldcu_error error;
    if (kernel == PREDICTOR)
        ldcu_row_predict(isa, 1, 2.0, 0.5, count, &left, NULL, &low, &high, &error);
    else if (kernel == 0)
        ldcu_row_limit(isa, 1.3, 0.5, count, rho, out[0], out[1], &error);
    else if (kernel == 1)
        ldcu_row_interpolate(isa, count, rho, out[0], out[1], &error);
    else
        ldcu_row_flux(isa, FLUXES[kernel - 2], 1, count, &left, &right, &fluxes, &error);
    if (error.status == LDCU_OK) return;
    fprintf(stderr, "ldcu: %s\n", error.message);
    exit(1);
}

static void swap_two_outputs(void) {
    double *const last = fluxes.rightward;
    fluxes.rightward = low.energy_offset = fluxes.leftward;
    fluxes.leftward = low.energy_slope = last;
}

/* The row is smooth, so each kernel must come close to the value at the face. */
static double density_at(double i) { return 1.0 + 0.5 * sin(0.01 * i); }

static int is_right(int kernel) {
    for (int i = 0; i < N; i++) {
        const double exact = kernel == PREDICTOR ? density_at(i + 0.5 - 0.25 * u[i])
                             : kernel < 2        ? density_at(i + kernel + 0.5)
                                                 : density_at(i + 0.5) * u[i];
        if (!(fabs(out[0][i] - exact) < (kernel % PREDICTOR == 0 ? 1e-4
                                         : kernel == 1           ? 1e-10
                                                                 : 1e-2)))
            return 0;
    }
    return !memcmp(out, first, sizeof out);
}

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

/* The nanoseconds of a call, in the fastest of many batches. */
static double cost(int kernel, int isa, int count, double seconds) {
    double least = INFINITY, start = now();
    const double end = start + seconds;
    do {
        for (int repeat = 0; repeat < 1000; repeat++) run(kernel, isa, count);
        const double stop = now();
        least = fmin(least, stop - start), start = stop;
    } while (start < end);
    return 1e6 * least;
}

int main(int argc, char **argv) {
    const double seconds = argc > 1 ? atof(argv[1]) : 0.2;
    for (int i = 0; i < N + 4; i++)
        rho[i] = density_at(i), u[i] = 0.3, p[i] = 1.0, slope[i] = 2.5 - 0.001 * i,
        offset[i] = 0.001 * i;

    for (int kernel = 0; kernel < KERNELS; kernel++) {
        run(kernel, LDCU_ISA_PORTABLE, N);
        memcpy(first, out, sizeof out);
        printf("%-10s", NAMES[kernel]);
        for (int isa = LDCU_ISA_PORTABLE; isa <= LDCU_ISA_AVX512; isa++) {
            if (!ldcu_isa_available(isa)) continue;
            printf("  %s %5.2f ns", ldcu_isa_name(isa), cost(kernel, isa, N, seconds) / N);
            if (!is_right(kernel)) return puts("  WRONG"), 1;
        }
        printf("  per %s;  a call with 8 %5.1f ns, with none %4.1f ns",
               kernel % PREDICTOR < 2 ? "cell" : "face", cost(kernel, LDCU_ISA_BEST, 8, seconds),
               cost(kernel, LDCU_ISA_BEST, 0, seconds));
        swap_two_outputs();
        printf(", out of order %4.1f ns\n", cost(kernel, LDCU_ISA_BEST, 0, seconds));
        swap_two_outputs();
    }
    return 0;
}
