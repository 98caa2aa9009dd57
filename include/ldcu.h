/*
 * ldcu: low-dissipation central-upwind schemes for compressible multifluid flow.
 * SPDX-License-Identifier: MIT
 *
 * make bindings writes this file from src/capi. It is C99 and C++11.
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
 *     units. gamma and pi_inf always mean these physical values. The solver advances the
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
 *     in ldcu_message(solver). A call with no solver writes it to its last argument, error,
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

#ifndef LDCU_H
#define LDCU_H

#include <stddef.h>
#include <stdint.h>

#define LDCU_VERSION_MAJOR 0
#define LDCU_VERSION_MINOR 2
#define LDCU_VERSION_PATCH 0

/** Status: success. */
#define LDCU_OK 0

/** Status: an argument is NULL, unknown or out of range. */
#define LDCU_ERROR_ARGUMENT 1

/** Status: the configuration is inconsistent or out of range. */
#define LDCU_ERROR_CONFIG 2

/** Status: a given state is not admissible. */
#define LDCU_ERROR_STATE 3

/** Status: a given time step has too large a Courant number. See ldcu_step. */
#define LDCU_ERROR_UNSTABLE 4

/** Status: a step could not reach an admissible state. The state from before it is kept. */
#define LDCU_ERROR_STEP_FAILED 5

/** Status: the step limit came before the target time. The last completed step is kept. */
#define LDCU_ERROR_STEP_LIMIT 6

/** Status: the call came out of order. */
#define LDCU_ERROR_SEQUENCE 7

/** Status: a buffer is too short or misaligned, or the system refused memory or a thread. */
#define LDCU_ERROR_RESOURCE 8

/** Status: a snapshot is damaged, or belongs to another grid. */
#define LDCU_ERROR_SNAPSHOT 9

/** Status: this CPU or this version of the library lacks what was asked for. */
#define LDCU_ERROR_UNSUPPORTED 10

/** Status: code around the library failed, such as MPI. See ldcu_set_error. */
#define LDCU_ERROR_HOST 100

/** Status: a bug in the library. The solver can only be destroyed. */
#define LDCU_ERROR_INTERNAL 101

/** The room for a message, with its closing NUL. */
#define LDCU_MESSAGE_BYTES 512

/**
 * Side: where x is least. The sides run from 0 to 5: the axis of one is side / 2, and the side
 * opposite is side ^ 1.
 */
#define LDCU_X_LOW 0

/** Side: where x is greatest. */
#define LDCU_X_HIGH 1

/** Side: where y is least. */
#define LDCU_Y_LOW 2

/** Side: where y is greatest. */
#define LDCU_Y_HIGH 3

/** Side: where z is least. */
#define LDCU_Z_LOW 4

/** Side: where z is greatest. */
#define LDCU_Z_HIGH 5

/** The most fluids that a configuration can declare. */
#define LDCU_MAX_FLUIDS 16

/** The most interfaces that a configuration can name. */
#define LDCU_MAX_INTERFACES 32

/** The most passive scalars. */
#define LDCU_MAX_SCALARS 32

/** Scheme: path-conservative central-upwind, second order. */
#define LDCU_PCCU 201

/** Scheme: the same with low dissipation, second order. */
#define LDCU_LD_PCCU 202

/** Scheme: the low-dissipation flux with Ai-WENO interpolation, fifth order. */
#define LDCU_AI_WENO 203

/**
 * Scheme: MUSCL-Hancock with Strang splitting and the low-dissipation flux, second order. It has
 * no dU/dt.
 */
#define LDCU_LD_HANCOCK 204

/** Projection: the subcell jump of the low-dissipation flux stays at the face. */
#define LDCU_FIXED 301

/** Projection: the jump moves with the contact. */
#define LDCU_MOVING 302

/** Geometry: Cartesian. */
#define LDCU_PLANAR 401

/** Geometry: 2-D, about the x axis; y is the radius. */
#define LDCU_AXISYMMETRIC 402

/** Geometry: 1-D; x is the radius. */
#define LDCU_SPHERICAL 403

/** Boundary: zero gradient. The ghost cells copy the last cell. */
#define LDCU_FREE 501

/** Boundary: a slip wall, a plane of symmetry, or the axis. */
#define LDCU_WALL 502

/** Boundary: periodic. The opposite boundary must be so too. */
#define LDCU_PERIODIC 503

/** Boundary: a Dirichlet condition. The ghost cells hold the boundary's inflow state. */
#define LDCU_INFLOW 504

/** Boundary: the host fills the ghost cells. See ldcu_poll. */
#define LDCU_HOST 505

/**
 * Boundary: a non-reflecting far field. Waves leave, and what enters is the state that each cell
 * on the boundary had at the first step or rate. This kind and the next four are the open
 * boundaries. See ldcu_set_side.
 */
#define LDCU_FAR 506

/**
 * Boundary: a partially reflecting outlet (Poinsot-Lele). Waves leave, and a steady flow settles
 * at the pressure of the boundary's inflow.
 */
#define LDCU_OUTLET 507

/**
 * Boundary: a subsonic velocity inlet. The boundary's inflow state is held, as by a piston, but
 * its pressure comes from inside. A step refuses one that is supersonic.
 */
#define LDCU_INLET 508

/** Boundary: a wall, until the host sets the conditions of its faces. */
#define LDCU_PATCHED 509

/**
 * Boundary: the faces hold the static pressure of the boundary's inflow, unless the flow through
 * them is choked or supersonic. It reflects all sound.
 */
#define LDCU_PRESSURE 510

/** Mixture: the five-equation model of Allaire. Compression keeps the volume fractions. */
#define LDCU_FROZEN 901

/**
 * Mixture: the five-equation model of Kapila. Each fluid yields by its own stiffness, at a common
 * pressure. It needs exactly two declared fluids, and has no dU/dt.
 */
#define LDCU_EQUILIBRIUM 902

/** Instruction set: the widest that this CPU has. All give the same bits. */
#define LDCU_ISA_BEST 0

/** Instruction set: what every CPU of the target has. */
#define LDCU_ISA_PORTABLE 601

/** Instruction set: AVX2. */
#define LDCU_ISA_AVX2 602

/** Instruction set: AVX-512 F and DQ. */
#define LDCU_ISA_AVX512 603

/** The alignment that ldcu_create_in needs, which any array of doubles has. */
#define LDCU_BUFFER_ALIGNMENT 8

/** Repair: a fifth-order face was made second order. */
#define LDCU_REPAIR_SECOND_ORDER 701

/** Repair: a second-order face value was replaced by its cell's. */
#define LDCU_REPAIR_CELL_VALUE 702

/** Repair: the faces of a cell were redone at first order. */
#define LDCU_REPAIR_FIRST_ORDER 703

/** Repair: a step was begun again with a shorter time step. */
#define LDCU_REPAIR_RETRY 704

/** Repair: a given step was too long for three stages, and was taken in six parts. */
#define LDCU_REPAIR_DIVIDED 705

/** Warning: the pressure at an outlet has remained far from the given one. */
#define LDCU_WARNING_OUTLET_PRESSURE 1001

/** Warning: the radius starts just off 0, at a boundary that is no wall. */
#define LDCU_WARNING_OPEN_AXIS 1002

/** Warning: a bubbly liquid bears tension, as only LDCU_FROZEN lets it. */
#define LDCU_WARNING_FROZEN_TENSION 1003

/** Warning: sound meets an interface between a liquid and a gas under LDCU_PCCU. */
#define LDCU_WARNING_SMEARED_INTERFACE 1004

/** Warning: a liquid meets a gas, but fluids does not declare them. */
#define LDCU_WARNING_UNDECLARED_FLUIDS 1005

/** Warning: fluid enters through a free boundary under the projection LDCU_FIXED. */
#define LDCU_WARNING_FIXED_PROJECTION 1006

/** Warning: the width of the cells changes suddenly. */
#define LDCU_WARNING_ROUGH_GRID 1007

/** Warning: the sweeps of LDCU_LD_HANCOCK strain a bubbly liquid so much that it cavitates. */
#define LDCU_WARNING_SPLIT_STRAIN 1008

/** The room for the key of a warning, with its closing NUL. */
#define LDCU_KEY_BYTES 64

/** Request: the step or the rate is complete. */
#define LDCU_DONE 0

/** Request: fill the halo of every side that has one. See ldcu_get_halo. */
#define LDCU_EXCHANGE 1

/** Request: take a maximum over all blocks. See ldcu_get_reduction. */
#define LDCU_REDUCE 2

/** Halo: the solver fills this side itself, the grid lacks it, or this exchange does not need it. */
#define LDCU_HALO_NONE 0

/** Halo: another block lies beyond this side, perhaps across a periodic boundary. */
#define LDCU_HALO_BLOCK 1

/** Halo: this side is an LDCU_HOST boundary. */
#define LDCU_HALO_HOST 2

/** Flux: central-upwind, as in LDCU_PCCU. */
#define LDCU_FLUX_PCCU 801

/** Flux: low-dissipation central-upwind, with the projection LDCU_FIXED. */
#define LDCU_FLUX_LD_PCCU 802

/** Flux: low-dissipation central-upwind, with the projection LDCU_MOVING. */
#define LDCU_FLUX_LD_PCCU_MOVING 803

/** Flux: HLLC, which troubled cells fall back on. */
#define LDCU_FLUX_HLLC 804

/** A solver for one block of a grid. */
typedef struct ldcu_solver ldcu_solver;

/** The state at a point. */
typedef struct ldcu_state {
    /** The density, above 0. */
    double density;
    /** The velocity along x, y and z; 0 along an axis that the grid lacks. */
    double velocity[3];
    /** The pressure, above -pi_inf: a liquid may be under tension. */
    double pressure;
    /** The ratio of specific heats of the fluid, or of the mixture, at this point. */
    double gamma;
    /** The stiffness of the fluid, or of the mixture, at this point. */
    double pi_inf;
} ldcu_state;

/** A stiffened gas. */
typedef struct ldcu_fluid {
    /** The ratio of specific heats, above 1: 1.4 for air. */
    double gamma;
    /** The stiffness, a pressure: 0 for an ideal gas. */
    double pi_inf;
} ldcu_fluid;

/** A box of cells. Along an axis that the grid lacks, the offset is 0 and cells is 0 or 1. */
typedef struct ldcu_box {
    /** How many cells come before the box along x, y and z. */
    int64_t offset[3];
    /** How many cells it has along x, y and z. */
    int64_t cells[3];
} ldcu_box;

/**
 * What to solve, and how. Fill it with ldcu_defaults, then set dimensions, cells, low,
 * high and whatever else differs. Entries for an axis that the grid lacks are not read, but
 * for those of gravity, which must be 0. Every number is 8 bytes wide, so there is no padding.
 */
typedef struct ldcu_config {
    /**
     * The size of this struct in the host's header. ldcu_defaults sets it. Members beyond it
     * are not read and take their defaults.
     */
    int64_t struct_bytes;
    /** 1, 2 or 3. */
    int64_t dimensions;
    /** The number of cells of the whole grid along x, y and z, without ghost cells. */
    int64_t cells[3];
    /** Where the whole grid starts: the low face of its first cell. Default 0. */
    double low[3];
    /** Where the whole grid ends: the high face of its last cell. Default 1. */
    double high[3];
    /** LDCU_PLANAR (default), LDCU_AXISYMMETRIC or LDCU_SPHERICAL. */
    int64_t geometry;
    /**
     * The boundary condition on each side of the whole grid, from LDCU_X_LOW on: LDCU_FREE
     * (default), LDCU_WALL, LDCU_PERIODIC, LDCU_INFLOW, LDCU_HOST, LDCU_FAR,
     * LDCU_OUTLET, LDCU_INLET, LDCU_PATCHED or LDCU_PRESSURE.
     */
    int64_t boundary[6];
    /**
     * The state beyond each boundary that is LDCU_INFLOW. LDCU_OUTLET and LDCU_PRESSURE read
     * only the pressure, and LDCU_INLET all but that.
     */
    struct ldcu_state inflow[6];
    /** The acceleration of gravity along x, y and z. Default 0. */
    double gravity[3];
    /** LDCU_PCCU, LDCU_LD_PCCU (default), LDCU_AI_WENO or LDCU_LD_HANCOCK. */
    int64_t scheme;
    /** LDCU_MOVING (default) or LDCU_FIXED. It does not affect LDCU_PCCU. */
    int64_t projection;
    /** 1 makes LDCU_AI_WENO second order near interfaces. Default 0. */
    int64_t hybrid;
    /**
     * The a-posteriori (MOOD) fallback. 1 (default) redoes at a lower order what would leave a
     * cell inadmissible, and stays conservative. With 0, such a step fails.
     */
    int64_t guard;
    /**
     * The Courant number of a stable step, up to 1. The default, 0, is 0.45, 0.3 in 3-D, and 0.9
     * for LDCU_LD_HANCOCK, which takes 0.4 with LDCU_EQUILIBRIUM in 3-D.
     */
    double cfl;
    /**
     * The limiter's theta, from 1 to 2. Left as it is, it stands for 1.3, and for 2 under
     * LDCU_LD_HANCOCK. Any value that the host gives is kept, 1.3 too.
     */
    double theta;
    /**
     * The limiter's tau at interfaces, from -1 to 1; below 0 it sharpens them. Default -0.5.
     * It does not affect LDCU_LD_HANCOCK.
     */
    double tau;
    /** How many of fluids are set. Default 0. */
    int64_t fluid_count;
    /** The fluids whose interfaces are kept sharp. Cells may hold others too, and mixtures. */
    struct ldcu_fluid fluids[LDCU_MAX_FLUIDS];
    /**
     * How many of interfaces are set. The default, -1, pairs the fluids that are next to each
     * other in order of gamma.
     */
    int64_t interface_count;
    /** The pairs of fluids that meet, as indices into fluids. */
    int64_t interfaces[LDCU_MAX_INTERFACES][2];
    /**
     * The part of the whole grid that this solver holds. The default, all 0, means all of it.
     * Along an axis that is split, a block needs at least ldcu_ghost_width cells.
     */
    struct ldcu_box block;
    /**
     * How many threads share a step, the caller's included. They start at creation and sleep
     * between calls. Default 1.
     */
    int64_t threads;
    /** LDCU_ISA_BEST (default) or another LDCU_ISA_*. */
    int64_t isa;
    /** 1 records what ldcu_get_boundary_flux reads. Default 0. */
    int64_t boundary_flux;
    /** 1 records what ldcu_get_mass_flux reads. Default 0. */
    int64_t mass_flux;
    /** LDCU_FROZEN (default) or LDCU_EQUILIBRIUM. */
    int64_t mixture;
    /** How many passive scalars there are. Default 0. */
    int64_t scalar_count;
    /** The least and the greatest value of each scalar, which may be infinite. Default 0 and 1. */
    double scalar_bounds[LDCU_MAX_SCALARS][2];
    /**
     * For a stretched axis, the cells + 1 rising faces of the whole grid, which take the place
     * of its low and high. Creation copies them. The default, NULL, is a uniform axis.
     */
    const double *faces[3];
    /**
     * How many of the scalars, the last ones, are mass fractions of the fluids. They cross an
     * interface in the mixture that the flow carries there, and so agree with gamma and pi_inf.
     * Default 0.
     */
    int64_t mass_fraction_count;
} ldcu_config;

/** The outcome of a call. */
typedef struct ldcu_error {
    /** The status that the call returned. */
    int status;
    /** The cell at fault, as an index in the whole grid; all -1 if no cell is. */
    int64_t cell[3];
    /** The cause, in one line; empty after a success. */
    char message[LDCU_MESSAGE_BYTES];
} ldcu_error;

/**
 * One field in the host's memory. The value for cell (i, j, k) of a box is
 *
 *     data[i * stride[0] + j * stride[1] + k * stride[2]]
 *
 * so data points to the first cell of the box, past any ghost cells. Strides count doubles and
 * may be negative. This covers C and Fortran order, padding and interleaved fields. In an array
 * that is only read, strides of 0 give every cell the same value.
 */
typedef struct ldcu_array {
    double *data;
    int64_t stride[3];
} ldcu_array;

/** The arrays of the primitive variables, as in ldcu_state. */
typedef struct ldcu_primitive {
    struct ldcu_array density;
    struct ldcu_array velocity[3];
    struct ldcu_array pressure;
    struct ldcu_array gamma;
    struct ldcu_array pi_inf;
} ldcu_primitive;

/** The arrays of the variables that the solver advances, or of their rates of change. */
typedef struct ldcu_conserved {
    struct ldcu_array density;
    struct ldcu_array momentum[3];
    /** The total energy per volume. */
    struct ldcu_array energy;
    /** 1 / (gamma - 1). */
    struct ldcu_array energy_slope;
    /** gamma * pi_inf / (gamma - 1). */
    struct ldcu_array energy_offset;
} ldcu_conserved;

/** Mass, momentum and total energy: amounts of them, or their fluxes. */
typedef struct ldcu_amounts {
    double mass;
    /** The momentum along x, y and z. */
    double momentum[3];
    double energy;
} ldcu_amounts;

/** A known way for a run to go wrong without failing, which the flow has met. */
typedef struct ldcu_warning {
    /** An LDCU_WARNING_*. Later versions may add others. */
    int64_t kind;
    /** The time of the state that shows it. */
    double time;
    /** The block's first cell that shows it, as an index in the whole grid. */
    int64_t cell[3];
    /** The centre of that cell. */
    double position[3];
    /** The setting to change, as a case file names it. */
    char key[LDCU_KEY_BYTES];
    /** All of that in one line, with the remedy. */
    char message[LDCU_MESSAGE_BYTES];
} ldcu_warning;

/** The boundary condition of one face of an open boundary. */
typedef struct ldcu_boundary {
    /**
     * LDCU_FREE, LDCU_WALL, LDCU_INFLOW, LDCU_FAR, LDCU_OUTLET, LDCU_INLET or
     * LDCU_PRESSURE.
     */
    int64_t kind;
    /** The values of the condition, as in inflow of the configuration. */
    struct ldcu_state state;
} ldcu_boundary;

/**
 * The halo at one side of a block, during an LDCU_EXCHANGE. Corners are not needed, so all sides
 * can be served at once.
 *
 * send and receive are dense arrays [field][z][y][x], whose indices rise with the
 * coordinates. The fields are the density, a momentum for each dimension, the energy,
 * energy_slope, energy_offset, and the mark of a troubled cell.
 *
 * Passive scalars travel in exchanges of their own, with other fields and another count. Those
 * have no LDCU_HALO_HOST side.
 */
typedef struct ldcu_halo {
    /** An LDCU_HALO_*. With LDCU_HALO_NONE, the other members are 0. */
    int64_t kind;
    /** The layers of cells just inside the side. */
    const double *send;
    /** The layers of ghost cells just outside the side. */
    double *receive;
    /** The number of doubles in each of send and receive. */
    int64_t count;
    /**
     * The cells of each along x, y and z: ldcu_ghost_width across the side, the block's along
     * it.
     */
    int64_t cells[3];
    /** The time that the cells stand for. */
    double time;
} ldcu_halo;

/** The states of a row of cells, or on one side of a row of faces: a dense array for each variable. */
typedef struct ldcu_face_states {
    const double *density;
    /**
     * The velocities. The first is normal to the faces, so a direction is an order of the
     * pointers. Those beyond the dimensions are not read.
     */
    const double *velocity[3];
    const double *pressure;
    /** 1 / (gamma - 1). */
    const double *energy_slope;
    /** gamma * pi_inf / (gamma - 1). */
    const double *energy_offset;
} ldcu_face_states;

/** As ldcu_face_states, for states that a kernel writes. */
typedef struct ldcu_face_values {
    double *density;
    double *velocity[3];
    double *pressure;
    double *energy_slope;
    double *energy_offset;
} ldcu_face_values;

/**
 * What crosses a row of faces: a dense array for each flux.
 *
 * energy_slope and energy_offset are carried along, not conserved. For either one, g, a face
 * adds -leftward * (g_right - g_left) / dx to dg/dt in its left cell, and the same with
 * rightward in its right cell. A cell adds -u * (g_high - g_low) / dx for its own slope.
 */
typedef struct ldcu_face_fluxes {
    double *mass;
    /**
     * The momentum fluxes, in the order of the velocities. Those beyond the dimensions are not
     * written.
     */
    double *momentum[3];
    double *energy;
    double *leftward;
    double *rightward;
} ldcu_face_fluxes;

/** What lies between the two waves of a Riemann problem. */
typedef struct ldcu_star {
    /** The star pressure. With a vacuum, -pi_inf of the softer fluid. */
    double pressure;
    /** The velocity of the contact, or of the middle of the vacuum. */
    double velocity;
    /** The densities to the left and to the right of the contact or the vacuum. */
    double density[2];
    /** 1 if the two sides move apart too fast to stay in contact, else 0. */
    int64_t has_vacuum;
} ldcu_star;

#ifdef __cplusplus
extern "C" {
#endif // __cplusplus

/** The version of the library, such as "1.2.3". LDCU_VERSION_* give that of the header. */
const char *ldcu_version(void);

/** The name of a status, such as "LDCU_ERROR_STATE", or "unknown". */
const char *ldcu_status_name(int status);

/** Fills config with the defaults. bytes is sizeof(ldcu_config). */
int ldcu_defaults(struct ldcu_config *config, int64_t bytes, struct ldcu_error *error);

/** 1 if this CPU can run the instruction set, else 0. */
int ldcu_isa_available(int isa);

/** "portable", "avx2", "avx512" or "unknown". LDCU_ISA_BEST gives the name of this CPU's widest. */
const char *ldcu_isa_name(int isa);

/**
 * Creates a solver that owns its memory, at time 0 and with no state yet. On failure *solver is
 * set to NULL. A freestanding build of the library refuses it.
 */
int ldcu_create(const struct ldcu_config *config,
                struct ldcu_solver **solver,
                struct ldcu_error *error);

/**
 * Checks a configuration, and gives the size of the buffer that ldcu_create_in needs for it: a
 * multiple of 8, and about what ldcu_create allocates. It may differ between versions.
 */
int ldcu_buffer_bytes(const struct ldcu_config *config, int64_t *bytes, struct ldcu_error *error);

/**
 * As ldcu_create, but the whole solver lives in the bytes bytes at buffer, which need not
 * be initialised. With one thread, nothing is ever allocated. The host must not move, change or
 * free the buffer before ldcu_destroy.
 */
int ldcu_create_in(const struct ldcu_config *config,
                   void *buffer,
                   int64_t bytes,
                   struct ldcu_solver **solver,
                   struct ldcu_error *error);

/** Stops the solver's threads and frees the memory that it owns. solver may be NULL. */
void ldcu_destroy(struct ldcu_solver *solver);

/**
 * The cause of the solver's last failure, or "" if there was none. It is never NULL: for a NULL
 * solver it says so. The text belongs to the solver, and the next failure replaces it.
 */
const char *ldcu_message(const struct ldcu_solver *solver);

/** As ldcu_message, with the status and the cell at fault. */
const struct ldcu_error *ldcu_last_error(const struct ldcu_solver *solver);

/**
 * For wrappers and callbacks: records a failure of their own as the solver's last, and returns
 * its status. cell points to three indices, or is NULL. A long message is cut.
 */
int ldcu_set_error(struct ldcu_solver *solver,
                   int status,
                   const int64_t *cell,
                   const char *message);

/**
 * Sets the state in box, which is the solver's whole block if NULL. The first state must cover
 * the whole block. Every array is needed, but for velocities along axes that the grid lacks. If a
 * cell is inadmissible, the error names the first one and no cell is set. The time stays as it is.
 */
int ldcu_set_primitive(struct ldcu_solver *solver,
                       const struct ldcu_box *box,
                       const struct ldcu_primitive *arrays);

/**
 * Copies out the state in box, which is the solver's whole block if NULL. An array whose data
 * is NULL is skipped. The values are computed from the conserved ones, so a round trip rounds.
 */
int ldcu_get_primitive(struct ldcu_solver *solver,
                       const struct ldcu_box *box,
                       const struct ldcu_primitive *arrays);

/** As ldcu_set_primitive, but the values are stored bit for bit. */
int ldcu_set_conserved(struct ldcu_solver *solver,
                       const struct ldcu_box *box,
                       const struct ldcu_conserved *arrays);

/**
 * Adds a source between steps: U += factor * arrays in box, which is the solver's whole
 * block if NULL. The product is rounded before the sum. A field whose data is NULL keeps its
 * bits. If a cell would be inadmissible, the error names the first one and no cell is changed.
 */
int ldcu_add_conserved(struct ldcu_solver *solver,
                       const struct ldcu_box *box,
                       double factor,
                       const struct ldcu_conserved *arrays);

/** As ldcu_get_primitive, but gives the stored values bit for bit. */
int ldcu_get_conserved(struct ldcu_solver *solver,
                       const struct ldcu_box *box,
                       const struct ldcu_conserved *arrays);

/**
 * As ldcu_set_primitive, from one struct for each cell of the box, x fastest. count is the
 * number of those cells.
 */
int ldcu_set_states(struct ldcu_solver *solver,
                    const struct ldcu_box *box,
                    const struct ldcu_state *states,
                    int64_t count);

/**
 * As ldcu_get_primitive, into one struct for each cell of the box, x fastest. count is the
 * number of those cells.
 */
int ldcu_get_states(struct ldcu_solver *solver,
                    const struct ldcu_box *box,
                    struct ldcu_state *states,
                    int64_t count);

/**
 * Describes the solver's own arrays for its whole block, with no copy. They are only to be read,
 * and only until the next call that sets, adds, restores or steps. Any axis may have stride 1. A
 * momentum that the grid lacks is NULL.
 */
int ldcu_view_conserved(struct ldcu_solver *solver, struct ldcu_conserved *arrays);

/**
 * Computes dU/dt of the present state, sources included, for a host with its own integrator. The
 * state and the time stay as they are. The fallback (guard) replaces inadmissible face values,
 * but cannot see the host's step.
 */
int ldcu_compute_rate(struct ldcu_solver *solver);

/** As ldcu_get_conserved, for the dU/dt that was computed since the state last changed. */
int ldcu_get_rate(struct ldcu_solver *solver,
                  const struct ldcu_box *box,
                  const struct ldcu_conserved *arrays);

/**
 * Gives the stable time step of this block: cfl over the greatest (|u| + c) / dx of any cell,
 * inflow state and axis. For the three-stage schemes it also keeps the sum of the Courant numbers
 * over the axes at 1 or less.
 */
int ldcu_stable_dt(struct ldcu_solver *solver, double *dt);

/** Gives the Courant number of a step of dt in this block: dt times that greatest (|u| + c) / dx. */
int ldcu_courant_number(struct ldcu_solver *solver,
                        double dt,
                        double *courant);

/**
 * Takes one step of exactly dt. A Courant number above 1 gives LDCU_ERROR_UNSTABLE, and so
 * does one above 0.9 under LDCU_LD_HANCOCK on a curved grid. If only the sum over the axes is above
 * 1, a three-stage scheme takes the step in six parts: see LDCU_REPAIR_DIVIDED.
 * LDCU_ERROR_STEP_FAILED names the first bad cell; a shorter step may work.
 *
 * A solver with an LDCU_HOST boundary or with part of a grid refuses this call, the next three
 * and ldcu_compute_rate. See ldcu_poll.
 */
int ldcu_step(struct ldcu_solver *solver,
              double dt);

/** Takes one stable step, which is shortened if it must be. ldcu_last_dt gives its length. */
int ldcu_step_stable(struct ldcu_solver *solver);

/**
 * As ldcu_step_stable, but a step that would pass time is shortened to land exactly on it.
 * Loop while ldcu_time(solver) < time.
 */
int ldcu_step_toward(struct ldcu_solver *solver, double time);

/**
 * Repeats ldcu_step_toward until the time is exactly time. After max_steps steps it stops
 * with LDCU_ERROR_STEP_LIMIT. Any failure keeps the last completed step.
 */
int ldcu_advance_to(struct ldcu_solver *solver, double time, int64_t max_steps);

/** Sets the time, and nothing else. */
int ldcu_set_time(struct ldcu_solver *solver, double time);

/** The time of the state; NaN for a NULL solver. */
double ldcu_time(const struct ldcu_solver *solver);

/** The length of the last completed step; 0 before the first, and NaN for a NULL solver. */
double ldcu_last_dt(const struct ldcu_solver *solver);

/** The number of completed steps; -1 for a NULL solver. */
int64_t ldcu_steps(const struct ldcu_solver *solver);

/** The instruction set in use, never LDCU_ISA_BEST; -1 for a NULL solver. */
int ldcu_isa(const struct ldcu_solver *solver);

/**
 * How many ghost cells the scheme reads beyond a boundary: 3 at second order, 5 for LDCU_AI_WENO
 * and 7 with hybrid; -1 for a NULL solver.
 */
int ldcu_ghost_width(const struct ldcu_solver *solver);

/** Gives the solver's part of the whole grid. It has one cell along an axis that the grid lacks. */
int ldcu_get_block(struct ldcu_solver *solver, struct ldcu_box *block);

/**
 * Gives the coordinates of the cell centres of the solver's block: x[i] for each of its cells
 * along x, and likewise y and z. Any of the three may be NULL. The values do not depend on the
 * split into blocks, and on a grid that is symmetric about 0 they are exact opposites.
 */
int ldcu_get_centers(struct ldcu_solver *solver, double *x, double *y, double *z);

/**
 * Gives the coordinates of the faces of the whole grid along axis, which is 0, 1 or 2, stretched
 * or not. count is their number: one more than the cells.
 */
int ldcu_get_faces(const struct ldcu_config *config,
                   int axis,
                   double *faces,
                   int64_t count,
                   struct ldcu_error *error);

/** Gives the volume that each cell of box stands for in the totals. NULL is the whole block. */
int ldcu_get_volumes(struct ldcu_solver *solver,
                     const struct ldcu_box *box,
                     const struct ldcu_array *values);

/**
 * Gives the mass, momentum and energy in the solver's block: sums of value times cell volume.
 * Volumes are whole rings in axisymmetry and whole shells in spherical geometry.
 */
int ldcu_get_totals(struct ldcu_solver *solver, struct ldcu_amounts *totals);

/** Gives the least and the greatest value of each primitive variable in the solver's block. */
int ldcu_get_extrema(struct ldcu_solver *solver,
                     struct ldcu_state *least,
                     struct ldcu_state *greatest);

/**
 * Gives how often the guard, the a-posteriori fallback, has made one kind of repair, an
 * LDCU_REPAIR_*, in completed steps. The counts of a grid's blocks add up to those of a single
 * block.
 */
int ldcu_get_repairs(struct ldcu_solver *solver, int kind, int64_t *count);

/**
 * Gives the flux through each face on one side of the solver's block in the last step, per area
 * and time, toward rising coordinate. It needs boundary_flux in the configuration.
 *
 * There is a face for each cell along that side, x fastest, and count is their number. At a wall
 * the normal momentum flux is the pressure on it. The values are the Runge-Kutta mean after
 * repairs: with no source, they balance the change in the totals to rounding.
 */
int ldcu_get_boundary_flux(struct ldcu_solver *solver,
                           int side,
                           struct ldcu_amounts *faces,
                           int64_t count);

/**
 * Gives the mass flux of ldcu_get_boundary_flux at every face across axis, which is 0, 1 or 2.
 * It needs mass_flux in the configuration. values has the shape of the block, with one more
 * along axis: face i is the low face of cell i. They balance each cell's mass to rounding.
 */
int ldcu_get_mass_flux(struct ldcu_solver *solver, int axis, const struct ldcu_array *values);

/**
 * Looks for known weaknesses in the present state of the solver's block. count becomes the
 * number that it finds, at most one of each kind, and the first room of them go to warnings.
 * That may be NULL if room is 0. It costs up to a few steps, so ask now and then.
 */
int ldcu_get_warnings(struct ldcu_solver *solver,
                      struct ldcu_warning *warnings,
                      int64_t room,
                      int64_t *count);

/**
 * Between steps, changes an open boundary: one that was created as LDCU_FAR, LDCU_OUTLET,
 * LDCU_INLET, LDCU_PATCHED or LDCU_PRESSURE. There is an entry for each of the block's faces
 * on that side, x fastest, or one for all, and count is their number. If one is refused, none is
 * set. A block that does not reach that boundary of the grid does nothing.
 *
 * The conditions hold until they are set again and, like the configuration, are in no snapshot.
 * For second order in time, give the values of the middle of the next step.
 */
int ldcu_set_side(struct ldcu_solver *solver,
                  int side,
                  const struct ldcu_boundary *boundaries,
                  int64_t count);

/**
 * Makes far fields and outlets take their exterior states anew, from the state at the next step or
 * rate. Setting the state alone does not.
 */
int ldcu_reset_sides(struct ldcu_solver *solver);

/**
 * The number of passive scalars; -1 for a NULL solver. Each is an amount Y per mass, and starts at
 * 0, or at the bound nearest to that. Setting the flow, or adding to it, keeps Y.
 */
int ldcu_scalar_count(const struct ldcu_solver *solver);

/**
 * Sets Y of one scalar in box, which is the solver's whole block if NULL. If a value is out of
 * its bounds, the error names the first such cell and no cell is set.
 */
int ldcu_set_scalar(struct ldcu_solver *solver,
                    int scalar,
                    const struct ldcu_box *box,
                    const struct ldcu_array *values);

/** Copies out Y of one scalar in box, which is the solver's whole block if NULL. */
int ldcu_get_scalar(struct ldcu_solver *solver,
                    int scalar,
                    const struct ldcu_box *box,
                    const struct ldcu_array *values);

/** As ldcu_set_scalar, but adds a source: rho Y += factor * values. */
int ldcu_add_scalar(struct ldcu_solver *solver,
                    int scalar,
                    const struct ldcu_box *box,
                    double factor,
                    const struct ldcu_array *values);

/** As ldcu_get_rate, for d(rho Y)/dt of one scalar. */
int ldcu_get_scalar_rate(struct ldcu_solver *solver,
                         int scalar,
                         const struct ldcu_box *box,
                         const struct ldcu_array *values);

/** As ldcu_get_totals, for rho Y of one scalar. */
int ldcu_get_scalar_total(struct ldcu_solver *solver, int scalar, double *total);

/**
 * As ldcu_get_boundary_flux, for rho Y of one scalar. values is a box of the block's cells on
 * that side, so its stride across the side is not used.
 */
int ldcu_get_scalar_boundary_flux(struct ldcu_solver *solver,
                                  int scalar,
                                  int side,
                                  const struct ldcu_array *values);

/**
 * Sets Y of what enters through an inflow, an open boundary or an LDCU_HOST boundary. values
 * is as in ldcu_get_scalar_boundary_flux. Until then Y is what the scalar starts at, but at a
 * boundary of the host's it is the cell's own, and a far field keeps the one that the cell had at
 * the start. A block that does not reach that boundary of the grid does nothing.
 */
int ldcu_set_side_scalar(struct ldcu_solver *solver,
                         int scalar,
                         int side,
                         const struct ldcu_array *values);

/** Gives the size of a snapshot, which is the same for the solver's whole life. */
int ldcu_snapshot_bytes(struct ldcu_solver *solver, int64_t *bytes);

/**
 * Writes the state, the time and the counts to the start of buffer, which has bytes bytes and
 * any alignment. The snapshot has a version and a checksum, and may be kept in a file.
 */
int ldcu_save(struct ldcu_solver *solver, void *buffer, int64_t bytes);

/**
 * Goes back to a snapshot of the same block of the same grid. The run then goes on with the bits
 * of an unbroken one; the scheme, the boundaries and the threads may also differ. A short, damaged
 * or foreign snapshot gives LDCU_ERROR_SNAPSHOT.
 */
int ldcu_restore(struct ldcu_solver *solver, const void *buffer, int64_t bytes);

/**
 * Begins ldcu_step, for ldcu_poll to carry out. The four ldcu_begin_* calls fail only when
 * another step is in progress; any other error comes from ldcu_poll, on all blocks together.
 */
int ldcu_begin_step(struct ldcu_solver *solver, double dt);

/** Begins ldcu_step_stable, with the least stable step of all blocks. */
int ldcu_begin_step_stable(struct ldcu_solver *solver);

/** Begins ldcu_step_toward, with the least stable step of all blocks. */
int ldcu_begin_step_toward(struct ldcu_solver *solver, double time);

/** Begins ldcu_compute_rate. */
int ldcu_begin_rate(struct ldcu_solver *solver);

/**
 * Works until the step needs something from the host, and says what in *request:
 *
 *     status = ldcu_begin_step_stable(solver);
 *     while (!status && !(status = ldcu_poll(solver, &request)) && request != LDCU_DONE) {
 *         if (request == LDCU_EXCHANGE) { for each side: ldcu_get_halo, then fill it }
 *         if (request == LDCU_REDUCE)   { ldcu_get_reduction, then take maxima }
 *     }
 *
 * Every block of a grid makes the same requests in the same order. When one fails, all return
 * its error from the same call, so none is left waiting. A failure ends the step, keeps the
 * earlier state and sets *request to LDCU_DONE. Until the step ends, the state cannot be set.
 *
 * Under LDCU_LD_HANCOCK an exchange is along one axis, and a block goes by the last step of all
 * blocks. So those of a grid must be created together: none can be replaced alone.
 */
int ldcu_poll(struct ldcu_solver *solver, int *request);

/**
 * During an LDCU_EXCHANGE, computes what reads no halo, so that the next ldcu_poll has less to
 * do. Call it while the messages travel, or not at all: it leaves the halos alone, and no bit
 * depends on it.
 */
int ldcu_compute_interior(struct ldcu_solver *solver);

/**
 * Gives up the step in progress, if any, and keeps the state from before it. All blocks of a grid
 * must do so at the same request.
 */
int ldcu_cancel(struct ldcu_solver *solver);

/**
 * During an LDCU_EXCHANGE, describes the halo of a side. Its pointers hold until the next
 * ldcu_poll, and any thread may use them.
 *
 * For LDCU_HALO_BLOCK, copy to receive the send of the next block's opposite side. For
 * LDCU_HALO_HOST, receive is already filled as for LDCU_FREE: change it with
 * ldcu_set_ghosts, or in place, leaving the marks.
 */
int ldcu_get_halo(struct ldcu_solver *solver, int side, struct ldcu_halo *halo);

/**
 * During an LDCU_EXCHANGE, gives the send cells of an LDCU_HOST boundary as states, x
 * fastest. box is a part of the halo's cells, or NULL for all, and count is the number of
 * its cells.
 */
int ldcu_get_inner(struct ldcu_solver *solver,
                   int side,
                   const struct ldcu_box *box,
                   struct ldcu_state *states,
                   int64_t count);

/**
 * As ldcu_get_inner, but sets the receive cells. Across the side, ghost cell i is the mirror
 * image of inner cell ldcu_ghost_width - 1 - i. If a state is inadmissible none is set, and the
 * step stays in progress.
 */
int ldcu_set_ghosts(struct ldcu_solver *solver,
                    int side,
                    const struct ldcu_box *box,
                    const struct ldcu_state *states,
                    int64_t count);

/**
 * During an LDCU_REDUCE, points to *count numbers, none of them NaN and as many on every
 * block. Replace each by its maximum over all blocks before the next ldcu_poll. With one block
 * there is nothing to do.
 */
int ldcu_get_reduction(struct ldcu_solver *solver, double **values, int64_t *count);

/**
 * During an LDCU_EXCHANGE, sets the ghost cells of every LDCU_HOST boundary of the block,
 * straight from the host's padded arrays. LDCU_HALO_BLOCK halos are left to the host.
 *
 * As for ldcu_set_primitive of the whole block, data points to the block's first cell, so the
 * ghost cells of a low side have negative indices. padding is how many the arrays have beyond
 * each such side, and must be ldcu_ghost_width or more. Only that many layers are read, and no
 * corner or inner cell. If a ghost cell is inadmissible none is set, and the step stays in
 * progress.
 */
int ldcu_set_ghosts_primitive(struct ldcu_solver *solver,
                              int64_t padding,
                              const struct ldcu_primitive *arrays);

/** As ldcu_set_ghosts_primitive, but the values are taken bit for bit. */
int ldcu_set_ghosts_conserved(struct ldcu_solver *solver,
                              int64_t padding,
                              const struct ldcu_conserved *arrays);

/**
 * Reconstructs one variable with the SBM limiter. cells has count + 2 finite values. low[i] and
 * high[i] become the values at the two faces of cells[i + 1], for i below count.
 *
 * theta is from 1 to 2, and tau from -1 to 1: 0.5 is the generalised minmod limiter, and -0.5
 * sharpens jumps. isa is an LDCU_ISA_*.
 */
int ldcu_row_limit(int isa,
                   double theta,
                   double tau,
                   int64_t count,
                   const double *cells,
                   double *low,
                   double *high,
                   struct ldcu_error *error);

/**
 * Interpolates one variable with fifth-order Ai-WENO-Z. cells has count + 4 finite point values.
 * low[i] and high[i] become the values at the two faces of cells[i + 2], for i below
 * count.
 */
int ldcu_row_interpolate(int isa,
                         int64_t count,
                         const double *cells,
                         double *low,
                         double *high,
                         struct ldcu_error *error);

/**
 * Gives the face states of LDCU_LD_HANCOCK, half a step ahead, on a planar grid with no gravity.
 * cells has count + 2 admissible states with dimensions velocities. Entry i of low and of
 * high belongs to cell i + 1. theta is from 1 to 2, and the scheme's own is 2.
 *
 * band is NULL, or has a value for each of cells. Where that is above 0, the cell takes the
 * steeper profile of an interface. The scheme gives it to two cells on each side of one.
 */
int ldcu_row_predict(int isa,
                     int dimensions,
                     double theta,
                     double dt_over_dx,
                     int64_t count,
                     const struct ldcu_face_states *cells,
                     const double *band,
                     const struct ldcu_face_values *low,
                     const struct ldcu_face_values *high,
                     struct ldcu_error *error);

/** As ldcu_row_predict, for the two fluids of the mixture LDCU_EQUILIBRIUM. */
int ldcu_row_predict_in_equilibrium(int isa,
                                    int dimensions,
                                    double theta,
                                    double dt_over_dx,
                                    const struct ldcu_fluid *fluids,
                                    int64_t count,
                                    const struct ldcu_face_states *cells,
                                    const double *band,
                                    const struct ldcu_face_values *low,
                                    const struct ldcu_face_values *high,
                                    struct ldcu_error *error);

/**
 * Computes the flux of one kind, an LDCU_FLUX_*, at count faces, from the states to their
 * left and right, which have dimensions velocities. An inadmissible state is refused, naming its
 * face.
 */
int ldcu_row_flux(int isa,
                  int kind,
                  int dimensions,
                  int64_t count,
                  const struct ldcu_face_states *left,
                  const struct ldcu_face_states *right,
                  const struct ldcu_face_fluxes *fluxes,
                  struct ldcu_error *error);

/**
 * Computes the flux of LDCU_LD_HANCOCK at count faces that border the band of an interface.
 * Face i lies between entries i and i + 1 of cells, which has count + 1 states: those from
 * before the predictor. Otherwise it is as ldcu_row_flux.
 *
 * At such a face, the half of each cell beside it moves energy_slope and energy_offset at
 * leftward + rightward, not at its own velocity.
 */
int ldcu_row_interface_flux(int isa,
                            int dimensions,
                            int64_t count,
                            const struct ldcu_face_states *cells,
                            const struct ldcu_face_states *left,
                            const struct ldcu_face_states *right,
                            const struct ldcu_face_fluxes *fluxes,
                            struct ldcu_error *error);

/** Solves exactly the Riemann problem of two states, of any two fluids, that meet at x = 0. */
int ldcu_riemann_star(const struct ldcu_state *left,
                      const struct ldcu_state *right,
                      struct ldcu_star *star,
                      struct ldcu_error *error);

/**
 * Solves the problem of ldcu_riemann_star, and gives the state at each of count values of x /
 * t. In a vacuum the density is 0.
 */
int ldcu_riemann_sample(const struct ldcu_state *left,
                        const struct ldcu_state *right,
                        int64_t count,
                        const double *x_over_t,
                        struct ldcu_state *states,
                        struct ldcu_error *error);

/**
 * Gives the state behind a plane shock that runs into ahead at a Mach number relative to that
 * fluid: toward +x if mach is at least 1, and toward -x if it is at most -1. behind may be
 * ahead. speed, which may be NULL, gets the shock's velocity.
 */
int ldcu_behind_shock(const struct ldcu_state *ahead,
                      double mach,
                      struct ldcu_state *behind,
                      double *speed,
                      struct ldcu_error *error);

#ifdef __cplusplus
}  // extern "C"
#endif  // __cplusplus

#endif  /* LDCU_H */
