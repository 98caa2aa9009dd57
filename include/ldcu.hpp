// ldcu for C++11: a solver that destroys itself, and exceptions for statuses.
// SPDX-License-Identifier: MIT
//
// ldcu.h documents each call. For one with no method: solver.check(ldcu_call(solver.get(), ...)).

#ifndef LDCU_HPP
#define LDCU_HPP

#include <array>
#include <cstdint>
#include <memory>
#include <stdexcept>
#include <utility>
#include <vector>

#include "ldcu.h"

namespace ldcu {

// A failed call. what() is its message.
class Error : public std::runtime_error {
public:
    explicit Error(const ldcu_error &error)
        : std::runtime_error(error.message),
          status(error.status),
          cell{{error.cell[0], error.cell[1], error.cell[2]}} {}

    int status;
    std::array<std::int64_t, 3> cell;
};

// A configuration that starts as the defaults.
struct Config : ldcu_config {
    Config() {
        ldcu_error error;
        if (ldcu_defaults(this, sizeof(ldcu_config), &error)) throw Error(error);
    }
};

// Owns one solver. It can be moved but not copied.
class Solver {
public:
    explicit Solver(const ldcu_config &config) {
        ldcu_solver *solver;
        ldcu_error error;
        if (ldcu_create(&config, &solver, &error)) throw Error(error);
        handle_.reset(solver);
    }

    // The buffer must outlive the solver.
    Solver(const ldcu_config &config, void *buffer, std::int64_t bytes) {
        ldcu_solver *solver;
        ldcu_error error;
        if (ldcu_create_in(&config, buffer, bytes, &solver, &error)) throw Error(error);
        handle_.reset(solver);
    }

    ldcu_solver *get() const noexcept { return handle_.get(); }

    void check(int status) const {
        if (status != LDCU_OK) throw Error(*ldcu_last_error(get()));
    }

    void set(const ldcu_primitive &arrays, const ldcu_box *box = nullptr) {
        check(ldcu_set_primitive(get(), box, &arrays));
    }
    void set(const ldcu_conserved &arrays, const ldcu_box *box = nullptr) {
        check(ldcu_set_conserved(get(), box, &arrays));
    }
    void set(const std::vector<ldcu_state> &states, const ldcu_box *box = nullptr) {
        check(ldcu_set_states(get(), box, states.data(), length(states)));
    }

    void add(double factor, const ldcu_conserved &arrays, const ldcu_box *box = nullptr) {
        check(ldcu_add_conserved(get(), box, factor, &arrays));
    }

    // Sets every cell to state_at(x, y, z) of its centre.
    template <class Function>
    void fill(Function state_at) {
        const ldcu_box all = block();
        std::vector<double> xs = room<double>(all.cells[0]), ys = room<double>(all.cells[1]),
                            zs = room<double>(all.cells[2]);
        check(ldcu_get_centers(get(), xs.data(), ys.data(), zs.data()));
        std::vector<ldcu_state> states;
        for (double z : zs)
            for (double y : ys)
                for (double x : xs) states.push_back(state_at(x, y, z));
        set(states);
    }

    void copy_to(const ldcu_primitive &arrays, const ldcu_box *box = nullptr) const {
        check(ldcu_get_primitive(get(), box, &arrays));
    }
    void copy_to(const ldcu_conserved &arrays, const ldcu_box *box = nullptr) const {
        check(ldcu_get_conserved(get(), box, &arrays));
    }

    // Every cell, x fastest.
    std::vector<ldcu_state> states() const {
        const ldcu_box all = block();
        auto states = room<ldcu_state>(all.cells[0] * all.cells[1] * all.cells[2]);
        check(ldcu_get_states(get(), nullptr, states.data(), length(states)));
        return states;
    }

    void set_scalar(int scalar, const ldcu_array &values, const ldcu_box *box = nullptr) {
        check(ldcu_set_scalar(get(), scalar, box, &values));
    }
    void add_scalar(int scalar, double factor, const ldcu_array &values,
                    const ldcu_box *box = nullptr) {
        check(ldcu_add_scalar(get(), scalar, box, factor, &values));
    }
    double scalar_total(int scalar) const {
        double total;
        check(ldcu_get_scalar_total(get(), scalar, &total));
        return total;
    }

    // These three give every cell or face, x fastest.
    std::vector<double> scalar(int which) const {
        Dense all(block());
        check(ldcu_get_scalar(get(), which, nullptr, &all.array));
        return std::move(all.values);
    }
    std::vector<double> volumes() const {
        Dense all(block());
        check(ldcu_get_volumes(get(), nullptr, &all.array));
        return std::move(all.values);
    }
    std::vector<double> mass_flux(int axis) const {
        ldcu_box faces = block();
        if (axis >= 0 && axis < 3) faces.cells[axis]++;
        Dense all(faces);
        check(ldcu_get_mass_flux(get(), axis, &all.array));
        return std::move(all.values);
    }

    void set_side(int side, const ldcu_boundary &all) { check(ldcu_set_side(get(), side, &all, 1)); }
    void set_side(int side, const std::vector<ldcu_boundary> &each) {
        check(ldcu_set_side(get(), side, each.data(), length(each)));
    }
    void set_side_scalar(int scalar, int side, const ldcu_array &values) {
        check(ldcu_set_side_scalar(get(), scalar, side, &values));
    }
    void reset_sides() { check(ldcu_reset_sides(get())); }

    void step(double dt) { check(ldcu_step(get(), dt)); }
    void step_stable() { check(ldcu_step_stable(get())); }
    void step_toward(double time) { check(ldcu_step_toward(get(), time)); }
    void advance_to(double time, std::int64_t max_steps = INT64_MAX) {
        check(ldcu_advance_to(get(), time, max_steps));
    }
    void set_time(double time) { check(ldcu_set_time(get(), time)); }

    double time() const noexcept { return ldcu_time(get()); }
    double last_dt() const noexcept { return ldcu_last_dt(get()); }
    std::int64_t steps() const noexcept { return ldcu_steps(get()); }
    double stable_dt() const { return ask(ldcu_stable_dt); }
    double courant_number(double dt) const {
        double courant;
        check(ldcu_courant_number(get(), dt, &courant));
        return courant;
    }
    ldcu_box block() const { return ask(ldcu_get_block); }
    ldcu_amounts totals() const { return ask(ldcu_get_totals); }

    // The least values, then the greatest.
    std::array<ldcu_state, 2> extrema() const {
        std::array<ldcu_state, 2> found;
        check(ldcu_get_extrema(get(), &found[0], &found[1]));
        return found;
    }

    std::vector<ldcu_warning> warnings() const {
        std::int64_t count;
        check(ldcu_get_warnings(get(), nullptr, 0, &count));
        auto found = room<ldcu_warning>(count);
        if (count > 0) check(ldcu_get_warnings(get(), found.data(), count, &count));
        return found;
    }

    std::vector<unsigned char> save() const {
        auto snapshot = room<unsigned char>(ask(ldcu_snapshot_bytes));
        check(ldcu_save(get(), snapshot.data(), length(snapshot)));
        return snapshot;
    }
    void restore(const std::vector<unsigned char> &snapshot) {
        check(ldcu_restore(get(), snapshot.data(), length(snapshot)));
    }

private:
    struct Destroy {
        void operator()(ldcu_solver *solver) const noexcept { ldcu_destroy(solver); }
    };

    struct Dense {
        explicit Dense(const ldcu_box &box)
            : values(room<double>(box.cells[0] * box.cells[1] * box.cells[2])),
              array{values.data(), {1, box.cells[0], box.cells[0] * box.cells[1]}} {}

        std::vector<double> values;
        ldcu_array array;
    };

    template <class T>
    T ask(int (*call)(ldcu_solver *, T *)) const {
        T answer;
        check(call(get(), &answer));
        return answer;
    }

    template <class T>
    static std::vector<T> room(std::int64_t count) {
        return std::vector<T>(static_cast<std::size_t>(count));
    }

    template <class T>
    static std::int64_t length(const std::vector<T> &values) {
        return static_cast<std::int64_t>(values.size());
    }

    std::unique_ptr<ldcu_solver, Destroy> handle_;
};

}  // namespace ldcu

#endif
