/* Solvers run at once on the host's threads, within the stated stack, and after a fork. */

#define _POSIX_C_SOURCE 200809L

#include <pthread.h>
#include <sys/wait.h>
#include <unistd.h>

#include "check.h"

enum { JOBS = 3 * VARIANTS, STACK_BYTES = 128 * 1024 };

static pthread_barrier_t together;

typedef struct {
    int number, waits;
    uint64_t digest;
} job;

static ldcu_solver *start(int number, int threads) {
    static const int shapes[3][3] = {{3001}, {91, 67}, {17, 19, 15}};
    ldcu_config config = storm_config(1 + number % 3, shapes[number % 3], number / 3);
    config.threads = threads;
    config.isa = number % 2 ? LDCU_ISA_PORTABLE : LDCU_ISA_BEST;
    return start_storm(&config);
}

static void *run(void *argument) {
    job *own = argument;
    char word[32];
    ldcu_solver *solver = start(own->number, own->waits ? 1 + own->number % 2 : 1);
    sprintf(word, "-%d.0", own->number + 1);
    for (int step = 0; step < 4; step++) {
        CHECK(ldcu_step(solver, -1.0 - own->number) == LDCU_ERROR_ARGUMENT);
        if (own->waits) pthread_barrier_wait(&together);
        OK(ldcu_step_stable(solver));
        CHECK(strstr(ldcu_message(solver), word) != NULL);
    }
    own->digest = digest(solver);
    ldcu_destroy(solver);
    return NULL;
}

static void solvers_share_nothing(void) {
    job jobs[JOBS];
    pthread_t threads[JOBS];
    pthread_attr_t small;
    CHECK(!pthread_attr_init(&small) && !pthread_attr_setstacksize(&small, STACK_BYTES));
    CHECK(!pthread_barrier_init(&together, NULL, JOBS));
    for (int at = 0; at < JOBS; at++) {
        jobs[at] = (job){at, 1, 0};
        CHECK(!pthread_create(&threads[at], &small, run, &jobs[at]));
    }
    for (int at = 0; at < JOBS; at++) {
        job alone = {at, 0, 0};
        run(&alone);
        CHECK(!pthread_join(threads[at], NULL) && jobs[at].digest == alone.digest);
    }
}

static void a_child_goes_on_without_the_workers(void) {
    ldcu_solver *single = start(1, 1), *threaded = start(1, 3);
    OK(ldcu_step_stable(single) || ldcu_step_stable(threaded));
    const pid_t child = fork();
    if (child == 0) {
        alarm(120);
        CHECK(digest(threaded) == digest(single));
        OK(ldcu_step_stable(single) || ldcu_step_stable(threaded));
        CHECK(digest(threaded) == digest(single));
        ldcu_destroy(threaded);
        _exit(0);
    }
    int outcome;
    CHECK(waitpid(child, &outcome, 0) == child && outcome == 0);
    OK(ldcu_step_stable(single) || ldcu_step_stable(threaded));
    CHECK(digest(threaded) == digest(single));
    ldcu_destroy(single), ldcu_destroy(threaded);
}

int main(void) {
    solvers_share_nothing();
    a_child_goes_on_without_the_workers();
    return puts("passed") < 0;
}
