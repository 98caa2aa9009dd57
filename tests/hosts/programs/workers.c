/* Starting workers survives the failure of any allocation, and they take only their own signals. */

#define _GNU_SOURCE

#include <dirent.h>
#include <errno.h>
#include <signal.h>
#include <sys/resource.h>
#include <sys/syscall.h>
#include <time.h>
#include <unistd.h>

#include "check.h"

/* glibc's allocator, but for the request at which the count reaches 0, and all after it. */
static int allowed = -1;
void *__libc_malloc(size_t), *__libc_calloc(size_t, size_t), *__libc_realloc(void *, size_t),
    *__libc_memalign(size_t, size_t);

static int is_granted(void) {
    if (allowed == 0) return errno = ENOMEM, 0;
    return allowed -= allowed > 0, 1;
}

void *malloc(size_t bytes) { return is_granted() ? __libc_malloc(bytes) : NULL; }
void *calloc(size_t count, size_t each) { return is_granted() ? __libc_calloc(count, each) : NULL; }
void *realloc(void *old, size_t bytes) { return is_granted() ? __libc_realloc(old, bytes) : NULL; }
int posix_memalign(void **place, size_t alignment, size_t bytes) {
    return is_granted() && (*place = __libc_memalign(alignment, bytes)) ? 0 : ENOMEM;
}

static ldcu_config threaded(int threads) {
    ldcu_config config = storm_config(2, (int[3]){64, 64}, 1);
    config.threads = threads;
    return config;
}

static void any_allocation_may_fail(void) {
    const ldcu_config config = threaded(4);
    ldcu_solver *solver = NULL;
    ldcu_error error;
    int granted = 0;
    for (; !solver; granted++) {
        allowed = granted;
        const int status = ldcu_create(&config, &solver, &error);
        allowed = -1;
        CHECK(solver || (status == LDCU_ERROR_RESOURCE && strstr(error.message, "refused")));
    }
    CHECK(granted > 4);
    ldcu_destroy(solver);
}

static void stacks_may_run_out(void) {
    const ldcu_config config = threaded(300);
    ldcu_solver *solver;
    ldcu_error error;
    struct rlimit before, tight;
    int64_t bytes;
    OK(ldcu_buffer_bytes(&config, &bytes, NULL) || getrlimit(RLIMIT_AS, &before));
    tight = before, tight.rlim_cur = (rlim_t)bytes + (100 << 20);
    OK(setrlimit(RLIMIT_AS, &tight));
    CHECK(ldcu_create(&config, &solver, &error) == LDCU_ERROR_RESOURCE);
    CHECK(strstr(error.message, "refused thread") && !setrlimit(RLIMIT_AS, &before));
}

static volatile sig_atomic_t heard[NSIG];
static void hear(int number) { heard[number] = 1; }

static void a_worker_takes_only_the_signals_of_faults(void) {
    static const int faults[] = {SIGSEGV, SIGBUS, SIGFPE, SIGILL};
    const ldcu_config config = threaded(2);
    ldcu_solver *solver = start_storm(&config);
    DIR *tasks = opendir("/proc/self/task");
    int worker = 0;
    for (struct dirent *task; (task = readdir(tasks));) worker = atoi(task->d_name);
    CHECK(!closedir(tasks) && worker != getpid());

    /* A pending SIGINT would be taken along with the first of the others. */
    signal(SIGINT, hear);
    OK((int)syscall(SYS_tgkill, getpid(), worker, SIGINT));
    for (int at = 0; at < LENGTH(faults); at++) {
        signal(faults[at], hear);
        OK((int)syscall(SYS_tgkill, getpid(), worker, faults[at]));
        while (!heard[faults[at]]) nanosleep(&(struct timespec){0, 1000000}, NULL);
    }
    OK(ldcu_step_stable(solver));
    ldcu_destroy(solver);
    CHECK(!heard[SIGINT]);
}

int main(void) {
    alarm(120);
    any_allocation_may_fail();
    stacks_may_run_out();
    a_worker_takes_only_the_signals_of_faults();
    return puts("passed") < 0;
}
