/* Debian's MPICH polls UCX while it waits, and so holds its core against the rank that it waits
 * for. Preloaded, this gives the core up after each poll that found nothing. */

#define _GNU_SOURCE
#include <dlfcn.h>
#include <sched.h>

unsigned ucp_worker_progress(void *worker) {
    static unsigned (*poll)(void *);
    if (!poll) *(void **)&poll = dlsym(RTLD_NEXT, "ucp_worker_progress");
    const unsigned events = poll(worker);
    if (!events) sched_yield();
    return events;
}
