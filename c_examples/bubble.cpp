// The problem of bubble.c through ldcu.hpp, on two threads.

#include <iostream>
#include <ldcu.hpp>

#include "bubble_problem.h"

int main() try {
    ldcu_config config = bubble_config();
    config.threads = 2;
    ldcu::Solver solver(config);
    solver.fill([](double x, double y, double) { return bubble_at(x, y); });

    // A failed call throws, and leaves the solver as it was.
    try {
        solver.step(10 * solver.stable_dt());
    } catch (const ldcu::Error &error) {
        if (error.status != LDCU_ERROR_UNSTABLE) throw;
        std::cout << "refused, as it should be: " << error.what() << std::endl;
    }

    solver.advance_to(END_TIME);
    const auto extrema = solver.extrema();
    report(solver.steps(), extrema[0].density, extrema[1].density);
} catch (const ldcu::Error &error) {
    std::cerr << "ldcu: " << error.what() << '\n';
    return 1;
}
