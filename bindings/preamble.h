/*
 * ldcu: low-dissipation central-upwind schemes for compressible multifluid flow.
 * SPDX-License-Identifier: MIT
 *
 * `make bindings` writes this file from src/capi. It is C99 and C++11.
 *
 * The calling sequence
 *
 *     ldcu_defaults, then set the grid, the fluids and the scheme
 *     ldcu_create, or ldcu_buffer_bytes and ldcu_create_in
 *     ldcu_set_primitive, ldcu_set_conserved or ldcu_set_states
 *     ldcu_advance_to, or a loop of ldcu_stable_dt and ldcu_step
 *     ldcu_get_primitive, ldcu_get_conserved or ldcu_get_states
 *     ldcu_destroy
 *
 * A host that owns a boundary, or splits the grid into blocks, steps through ldcu_poll instead.
 *
 * The model
 *
 *     Each fluid is a stiffened gas, p = (gamma - 1) rho e - gamma pi_inf, in any consistent
 *     units. `gamma` and `pi_inf` always mean these physical values. The solver advances the
 *     density, the momentum, the total energy per volume E, and
 *
 *         energy_slope = 1 / (gamma - 1),    energy_offset = gamma pi_inf / (gamma - 1),
 *
 *     so that E = energy_slope p + energy_offset + rho |u|^2 / 2. A state is admissible when it is
 *     finite, with density > 0, gamma > 1 and pressure > -pi_inf. Values belong to cell centres.
 *
 * Errors
 *
 *     A call that can fail returns a status, which is LDCU_OK (0) or an LDCU_ERROR_*. The cause is
 *     in ldcu_message(solver). A call with no solver writes it to its last argument, `error`,
 *     which may be NULL. A failed call changes no state and no output, unless it says otherwise,
 *     and the solver stays usable. The library never aborts, prints or touches a file.
 *
 * Pointers
 *
 *     A pointer may be NULL only where that is stated, and is refused elsewhere. Any other must
 *     be valid for what the call reads or writes, and outputs must overlap nothing else. Pointers
 *     are borrowed for the call only, but for the buffer of ldcu_create_in.
 *
 * Indices
 *
 *     Indices count from 0, in messages too. Those in an ldcu_box count from the first cell of the
 *     solver's own block; those in an error count from the first cell of the whole grid.
 *
 * Memory
 *
 *     Only ldcu_create allocates, and ldcu_create_in when it starts threads.
 *
 * Threads
 *
 *     Solvers share no state, so separate ones may run at once on separate threads. One solver
 *     takes one call at a time, from any thread. Its workers block every signal but those of their
 *     own faults, such as SIGSEGV. After fork(), the child may go on with any solver that was
 *     between calls; having none of the workers, it does their work itself.
 *
 * Floating point
 *
 *     On x86-64 and AArch64, every call computes with traps off, rounding to nearest and
 *     denormals kept, and then restores the host's modes and sticky flags. The result is the same,
 *     bit for bit, for any instruction set, thread count, split into blocks or restart point.
 *
 * Compatibility
 *
 *     Functions, constants and structs never change, except that ldcu_config grows at its end. A
 *     host that was built with an older header runs with a newer library.
 */
