/* Runs the dependent crate, the library's own C interface beside it, and then its panic handler. */

#include <stdio.h>
#include <stdlib.h>

#include "ldcu.h"

double sod_velocity(size_t cells);

/* The prebuilt `core` of a target with unwinding names this, though nothing here unwinds. */
void rust_eh_personality(void) {}

void host_panicked(void) {
    puts("the host's handler ran");
    exit(0);
}

int main(void) {
    printf("%.2f\n%s\n", sod_velocity(100), ldcu_status_name(LDCU_OK));
    sod_velocity(0);
    return 1;
}
