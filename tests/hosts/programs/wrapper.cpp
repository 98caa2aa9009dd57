// Every method of ldcu.hpp, and its exceptions.

#include <cassert>
#include <cmath>
#include <ldcu.hpp>
#include <string>
#include <type_traits>
#include <utility>

static_assert(!std::is_copy_constructible<ldcu::Solver>::value, "a solver has one owner");
static_assert(std::is_nothrow_move_assignable<ldcu::Solver>::value, "and can be moved");

template <class Call>
static ldcu::Error thrown(Call call, int status, const char *word) {
    try {
        call();
    } catch (const ldcu::Error &error) {
        assert(error.status == status && std::string(error.what()).find(word) != std::string::npos);
        return error;
    }
    throw std::logic_error(word);
}

static void scalars_and_sides() {
    const double faces[] = {0.0, 1.0, 3.0, 6.0};
    const ldcu_state air = {2.0, {1.0}, 4.0, 2.0, 0.0};
    ldcu::Config config;
    config.dimensions = 1, config.cells[0] = 3, config.faces[0] = faces;
    config.boundary[LDCU_X_LOW] = config.boundary[LDCU_X_HIGH] = LDCU_PATCHED;
    config.scalar_count = config.mass_flux = 1;
    ldcu::Solver solver(config);
    solver.fill([&](double, double, double) { return air; });
    double quarter = 0.25;
    solver.set_scalar(0, {&quarter, {0}}), solver.add_scalar(0, 2.0, {&quarter, {0}});
    assert(solver.scalar_total(0) == 6.0 && solver.volumes()[2] == 3.0);
    solver.set_side(LDCU_X_LOW, ldcu_boundary{LDCU_INLET, air});
    solver.set_side(LDCU_X_HIGH, std::vector<ldcu_boundary>{{LDCU_FAR, {}}});
    solver.set_side_scalar(0, LDCU_X_LOW, {&quarter, {0}});
    solver.reset_sides(), solver.step_stable();
    assert(solver.scalar(0)[0] < 0.5 && std::abs(solver.mass_flux(0).at(3) - 2.0) < 1e-14);
    thrown([&] { solver.mass_flux(7); }, LDCU_ERROR_ARGUMENT, "axis");
}

int main() {
    scalars_and_sides();
    ldcu::Config config;
    thrown([&] { ldcu::Solver{config}; }, LDCU_ERROR_CONFIG, "dimensions");
    config.dimensions = 1, config.cells[0] = 8;
    std::vector<double> memory(1000000);
    thrown([&] { ldcu::Solver(config, memory.data(), 64); }, LDCU_ERROR_RESOURCE, "needed");

    ldcu::Solver first(config), solver(config, memory.data(), 8000000);
    first.fill([](double x, double, double) { return ldcu_state{1.0 + x, {1.0}, 1.0, 1.5, 0.0}; });
    solver = std::move(first);
    thrown([&] { first.step_stable(); }, LDCU_ERROR_ARGUMENT, "NULL");
    assert(solver.block().cells[0] == 8 && solver.totals().mass == 1.5);
    assert(solver.warnings().empty());
    assert(solver.extrema()[0].density == 1.0625 && solver.extrema()[1].density == 1.9375);

    auto states = solver.states();
    states[5].density = NAN;
    assert(thrown([&] { solver.set(states); }, LDCU_ERROR_STATE, "density").cell[0] == 5);

    const auto snapshot = solver.save();
    const double dt = solver.stable_dt();
    assert(std::abs(solver.courant_number(dt) - 0.45) < 1e-15);
    solver.step(dt), solver.step_stable(), solver.step_toward(9.0);
    assert(solver.steps() == 3 && solver.time() > dt + solver.last_dt());
    thrown([&] { solver.advance_to(9.0, 1); }, LDCU_ERROR_STEP_LIMIT, "limit");
    solver.restore(snapshot);

    double q[5][8];
    auto field = [&](int at) { return ldcu_array{q[at], {1, 0, 0}}; };
    const ldcu_conserved conserved = {field(0), {field(1)}, field(2), field(3), field(4)};
    const ldcu_primitive primitive = {field(0), {field(1)}, field(2), field(3), field(4)};
    solver.copy_to(conserved), solver.set(conserved);
    assert(solver.save() == snapshot && q[3][7] == 2.0);
    solver.add(1.0, ldcu_conserved{field(0), {}, field(2), {}, {}});
    assert(solver.totals().mass == 3.0);
    solver.restore(snapshot);
    const ldcu_box last = {{7}, {1}};
    solver.copy_to(primitive), solver.set(primitive, &last), solver.set_time(2.0);
    assert(q[3][7] == 1.5 && solver.states()[7].density == 1.0625 && solver.time() == 2.0);
}
