/* Does for any program that links it what gfortran's -ffpe-trap=invalid,zero,overflow does. */

#define _GNU_SOURCE
#include <fenv.h>

__attribute__((constructor)) static void trap(void) {
    feenableexcept(FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW);
}
