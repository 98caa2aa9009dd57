// Runs the problem of drop.h, and prints every cell.

#include "drop.h"

#include <ldcu.hpp>

int main(int, char **argv) {
    ldcu::Config config;
    describe(&config, argv);
    ldcu::Solver solver(config);
    solver.fill([&](double x, double y, double z) { return drop_at(&config, x, y, z); });
    solver.advance_to(0.2);
    for (const ldcu_state &state : solver.states()) print(state);
}
