/* The problem of bubble.c with no C library and no heap, on a stack of its own. Only `_start`,
 * `put` and `halt` know the machine, here x86-64 Linux. After `make freestanding` in the checkout:
 *
 *     cc -O2 -ffreestanding -fno-stack-protector -nostdlib -static -Wl,--gc-sections -Iinclude \
 *         c_examples/freestanding.c target/c/freestanding/libldcu.a */

#include "bubble_problem.h"

/* The library needs these, as does any freestanding C. Volatile keeps them from calling themselves.
 */

void *memmove(void *to, const void *from, size_t count) {
    volatile unsigned char *target = to;
    const unsigned char *source = from;
    if ((uintptr_t)to < (uintptr_t)from)
        for (size_t at = 0; at < count; at++) target[at] = source[at];
    else
        while (count--) target[count] = source[count];
    return to;
}

void *memcpy(void *to, const void *from, size_t count) { return memmove(to, from, count); }

void *memset(void *to, int value, size_t count) {
    while (count--) ((volatile unsigned char *)to)[count] = (unsigned char)value;
    return to;
}

int memcmp(const void *a, const void *b, size_t count) {
    for (const volatile unsigned char *x = a, *y = b; count--; x++, y++)
        if (*x != *y) return *x - *y;
    return 0;
}

int bcmp(const void *a, const void *b, size_t count) { return memcmp(a, b, count); }

size_t strlen(const char *text) {
    size_t length = 0;
    while (((const volatile char *)text)[length]) length++;
    return length;
}

static void put(const char *text) {
    long call = 1;
    __asm__ volatile("syscall"
                     : "+a"(call)
                     : "D"(1), "S"(text), "d"(strlen(text))
                     : "rcx", "r11", "memory");
}

static void halt(int status) { __asm__ volatile("syscall" : : "a"(60), "D"(status)); }

static void put_number(const char *name, uint64_t number) {
    char digits[22] = {[20] = '\n'}, *first = digits + 20;
    do *--first = (char)('0' + number % 10);
    while (number /= 10);
    put(name), put(first);
}

static uint64_t bits(double value) {
    uint64_t found;
    memcpy(&found, &value, sizeof found);
    return found;
}

/* The stack starts out painted, which shows how much of it gets used. */
unsigned char stack[131072] __attribute__((aligned(16)));
__asm__(
    ".text; .globl _start; _start: lea stack(%rip), %rdi; mov $131072, %ecx; mov $0xa5, %al;"
    "rep stosb; mov %rdi, %rsp; call run");

static double memory[1000000];
static ldcu_state states[NX * NY];

void run(void) {
    const ldcu_config config = bubble_config();
    ldcu_solver *solver;
    ldcu_error error;
    ldcu_state least, greatest;
    if (ldcu_create_in(&config, memory, sizeof memory, &solver, &error))
        put(error.message), halt(1);
    if (set_bubble(solver, states) || ldcu_advance_to(solver, END_TIME, 100000) ||
        ldcu_get_extrema(solver, &least, &greatest))
        put(ldcu_message(solver)), halt(1);

    size_t untouched = 0;
    while (stack[untouched] == 0xa5) untouched++;
    put("computed with "), put(ldcu_isa_name(ldcu_isa(solver))), put("\n");
    put_number("steps: ", (uint64_t)ldcu_steps(solver));
    put_number("bits of the least density: ", bits(least.density));
    put_number("bits of the greatest density: ", bits(greatest.density));
    put_number("bytes of stack: ", sizeof stack - untouched);
    halt(0);
}
