! ldcu for Fortran 2003. Compile this file with the host, and link with -lldcu.
! SPDX-License-Identifier: MIT
!
! The names are those of ldcu.h, which documents each call. These things differ:
!
! - Fields are ordinary arrays or sections of the grid's rank, with x first, and are not copied:
!
!       status = ldcu_set_primitive(solver, rho(1:nx, 1:ny), u(1:nx, 1:ny), v(1:nx, 1:ny), ...)
!
!   They have the shape of the solver's block. With `offset`, the number of cells before them along
!   each axis, they are a box within it. When getting, all but the density are optional.
! - An array that C takes with its length comes alone, except that arrays of structs have any rank
!   and are followed by their count and an optional box.
! - Text is a Fortran string. ldcu_message takes a solver or an error. `error` is not optional.
! - ldcu_defaults and ldcu_destroy are subroutines.
!
! Sides, the cell of an error and the fluids in `interfaces` count from 0, as in C.

module ldcu
  use, intrinsic :: iso_c_binding
  implicit none
  private

  public :: ldcu_isa_available, ldcu_create, ldcu_buffer_bytes, ldcu_view_conserved, &
    ldcu_compute_rate, ldcu_stable_dt, ldcu_step, ldcu_step_stable, ldcu_step_toward, &
    ldcu_set_time, ldcu_time, ldcu_last_dt, ldcu_steps, ldcu_isa, ldcu_ghost_width, &
    ldcu_get_block, ldcu_get_totals, ldcu_get_extrema, ldcu_get_repairs, ldcu_snapshot_bytes, &
    ldcu_begin_step, ldcu_begin_step_stable, ldcu_begin_step_toward, ldcu_begin_rate, ldcu_poll, &
    ldcu_cancel, ldcu_riemann_star, ldcu_behind_shock, ldcu_version, ldcu_status_name, &
    ldcu_isa_name, ldcu_defaults, ldcu_create_in, ldcu_destroy, ldcu_message, ldcu_last_error, &
    ldcu_set_error, ldcu_set_primitive, ldcu_get_primitive, ldcu_set_conserved, &
    ldcu_get_conserved, ldcu_get_rate, ldcu_set_states, ldcu_get_states, ldcu_value, &
    ldcu_advance_to, ldcu_get_centers, ldcu_get_boundary_flux, ldcu_save, ldcu_restore, &
    ldcu_get_halo, ldcu_get_inner, ldcu_set_ghosts, ldcu_get_reduction, ldcu_row_limit, &
    ldcu_row_interpolate, ldcu_row_flux, ldcu_riemann_sample

  ! Version
  integer(c_int), parameter, public :: LDCU_VERSION_MAJOR = 0, LDCU_VERSION_MINOR = 1, &
    LDCU_VERSION_PATCH = 0
  ! Statuses
  integer(c_int), parameter, public :: LDCU_OK = 0, LDCU_ERROR_ARGUMENT = 1, &
    LDCU_ERROR_CONFIG = 2, LDCU_ERROR_STATE = 3, LDCU_ERROR_UNSTABLE = 4, &
    LDCU_ERROR_STEP_FAILED = 5, LDCU_ERROR_STEP_LIMIT = 6, LDCU_ERROR_SEQUENCE = 7, &
    LDCU_ERROR_RESOURCE = 8, LDCU_ERROR_SNAPSHOT = 9, LDCU_ERROR_UNSUPPORTED = 10, &
    LDCU_ERROR_HOST = 100, LDCU_ERROR_INTERNAL = 101
  ! Limits
  integer(c_int), parameter, public :: LDCU_MESSAGE_BYTES = 512, LDCU_MAX_FLUIDS = 16, &
    LDCU_MAX_INTERFACES = 32, LDCU_BUFFER_ALIGNMENT = 8
  ! Sides
  integer(c_int), parameter, public :: LDCU_X_LOW = 0, LDCU_X_HIGH = 1, LDCU_Y_LOW = 2, &
    LDCU_Y_HIGH = 3, LDCU_Z_LOW = 4, LDCU_Z_HIGH = 5
  ! Schemes
  integer(c_int), parameter, public :: LDCU_PCCU = 201, LDCU_LD_PCCU = 202, LDCU_AI_WENO = 203
  ! Projections
  integer(c_int), parameter, public :: LDCU_FIXED = 301, LDCU_MOVING = 302
  ! Geometries
  integer(c_int), parameter, public :: LDCU_PLANAR = 401, LDCU_AXISYMMETRIC = 402, &
    LDCU_SPHERICAL = 403
  ! Boundaries
  integer(c_int), parameter, public :: LDCU_FREE = 501, LDCU_WALL = 502, LDCU_PERIODIC = 503, &
    LDCU_INFLOW = 504, LDCU_HOST = 505
  ! Instruction sets
  integer(c_int), parameter, public :: LDCU_ISA_BEST = 0, LDCU_ISA_PORTABLE = 601, &
    LDCU_ISA_AVX2 = 602, LDCU_ISA_AVX512 = 603
  ! Repairs
  integer(c_int), parameter, public :: LDCU_REPAIR_SECOND_ORDER = 701, &
    LDCU_REPAIR_CELL_VALUE = 702, LDCU_REPAIR_FIRST_ORDER = 703, LDCU_REPAIR_RETRY = 704
  ! Requests
  integer(c_int), parameter, public :: LDCU_DONE = 0, LDCU_EXCHANGE = 1, LDCU_REDUCE = 2
  ! Halos
  integer(c_int), parameter, public :: LDCU_HALO_NONE = 0, LDCU_HALO_BLOCK = 1, LDCU_HALO_HOST = 2
  ! Fluxes
  integer(c_int), parameter, public :: LDCU_FLUX_PCCU = 801, LDCU_FLUX_LD_PCCU = 802, &
    LDCU_FLUX_LD_PCCU_MOVING = 803, LDCU_FLUX_HLLC = 804

  type, public :: ldcu_solver
    ! What C knows as `ldcu_solver *`, for a host that is written in both languages.
    type(c_ptr) :: handle = c_null_ptr
  end type

  type, bind(C), public :: ldcu_error
    integer(c_int) :: status
    integer(c_int64_t) :: cell(3)
    character(kind=c_char) :: message(LDCU_MESSAGE_BYTES)
  end type

  type, bind(C), public :: ldcu_fluid
    real(c_double) :: gamma, pi_inf
  end type

  type, bind(C), public :: ldcu_state
    real(c_double) :: density, velocity(3), pressure, gamma, pi_inf
  end type

  type, bind(C), public :: ldcu_amounts
    real(c_double) :: mass, momentum(3), energy
  end type

  type, bind(C), public :: ldcu_box
    integer(c_int64_t) :: offset(3), cells(3)
  end type

  type, bind(C), public :: ldcu_config
    integer(c_int64_t) :: struct_bytes, dimensions, cells(3)
    real(c_double) :: low(3), high(3)
    integer(c_int64_t) :: geometry, boundary(LDCU_X_LOW:LDCU_Z_HIGH)
    type(ldcu_state) :: inflow(LDCU_X_LOW:LDCU_Z_HIGH)
    real(c_double) :: gravity(3)
    integer(c_int64_t) :: scheme, projection, hybrid, guard
    real(c_double) :: cfl, theta, tau
    integer(c_int64_t) :: fluid_count
    type(ldcu_fluid) :: fluids(LDCU_MAX_FLUIDS)
    integer(c_int64_t) :: interface_count, interfaces(2, LDCU_MAX_INTERFACES)
    type(ldcu_box) :: block
    integer(c_int64_t) :: threads, isa, boundary_flux
  end type

  type, bind(C), public :: ldcu_array
    type(c_ptr) :: data
    integer(c_int64_t) :: stride(3)
  end type

  type, bind(C), public :: ldcu_conserved
    type(ldcu_array) :: density, momentum(3), energy, energy_slope, energy_offset
  end type

  type, bind(C), public :: ldcu_halo
    integer(c_int64_t) :: kind
    type(c_ptr) :: send, receive
    integer(c_int64_t) :: count, cells(3)
    real(c_double) :: time
  end type

  type, bind(C), public :: ldcu_star
    real(c_double) :: pressure, velocity, density(2)
    integer(c_int64_t) :: has_vacuum
  end type

  type, bind(C) :: ldcu_primitive
    type(ldcu_array) :: density, velocity(3), pressure, gamma, pi_inf
  end type

  type, bind(C) :: ldcu_face_states
    type(c_ptr) :: density, velocity(3), pressure, energy_slope, energy_offset
  end type

  type, bind(C) :: ldcu_face_fluxes
    type(c_ptr) :: mass, momentum(3), energy, leftward, rightward
  end type

  ! Where an array or a section lies, and its shape.
  type :: field
    type(ldcu_array) :: array
    integer :: cells(3)
  end type

  type(field), parameter :: ABSENT = field(ldcu_array(c_null_ptr, 0), -1)
  integer, parameter :: SET_PRIMITIVE = 1, GET_PRIMITIVE = 2, SET_CONSERVED = 3, &
    GET_CONSERVED = 4, GET_RATE = 5
  integer(c_int64_t), parameter :: NO_CELL(3) = -1

  interface ldcu_set_primitive
    module procedure set_primitive_1, set_primitive_2, set_primitive_3
  end interface
  interface ldcu_get_primitive
    module procedure get_primitive_1, get_primitive_2, get_primitive_3
  end interface
  interface ldcu_set_conserved
    module procedure set_conserved_1, set_conserved_2, set_conserved_3
  end interface
  interface ldcu_get_conserved
    module procedure get_conserved_1, get_conserved_2, get_conserved_3
  end interface
  interface ldcu_get_rate
    module procedure get_rate_1, get_rate_2, get_rate_3
  end interface
  interface ldcu_message
    module procedure solver_message, error_message
  end interface

  ! The calls that Fortran makes as they are.
  interface
    integer(c_int) function ldcu_isa_available(isa) bind(C)
      import
      integer(c_int), value :: isa
    end function

    integer(c_int) function ldcu_buffer_bytes(config, bytes, error) bind(C)
      import
      type(ldcu_config), intent(in) :: config
      integer(c_int64_t), intent(out) :: bytes
      type(ldcu_error), intent(out) :: error
    end function

    integer(c_int) function ldcu_riemann_star(left, right, star, error) bind(C)
      import
      type(ldcu_state), intent(in) :: left, right
      type(ldcu_star), intent(out) :: star
      type(ldcu_error), intent(out) :: error
    end function

    integer(c_int) function ldcu_behind_shock(ahead, mach, behind, speed, error) bind(C)
      import
      type(ldcu_state), intent(in) :: ahead
      real(c_double), value :: mach
      type(ldcu_state), intent(out) :: behind
      real(c_double), intent(out) :: speed
      type(ldcu_error), intent(out) :: error
    end function
  end interface

  ! The calls that this module wraps. A struct of pointers has no INTENT(IN), which a compiler
  ! could take to cover what they point to.
  interface
    type(c_ptr) function c_version() bind(C, name='ldcu_version')
      import
    end function

    type(c_ptr) function c_status_name(status) bind(C, name='ldcu_status_name')
      import
      integer(c_int), value :: status
    end function

    type(c_ptr) function c_isa_name(isa) bind(C, name='ldcu_isa_name')
      import
      integer(c_int), value :: isa
    end function

    integer(c_int) function c_defaults(config, bytes, error) bind(C, name='ldcu_defaults')
      import
      type(ldcu_config), intent(inout) :: config
      integer(c_int64_t), value :: bytes
      type(ldcu_error), intent(out) :: error
    end function

    integer(c_int) function c_create_in(config, buffer, bytes, solver, error) &
        bind(C, name='ldcu_create_in')
      import
      type(ldcu_config), intent(in) :: config
      type(c_ptr), value :: buffer
      integer(c_int64_t), value :: bytes
      type(c_ptr), intent(out) :: solver
      type(ldcu_error), intent(out) :: error
    end function

    subroutine c_destroy(solver) bind(C, name='ldcu_destroy')
      import
      type(c_ptr), value :: solver
    end subroutine

    type(c_ptr) function c_message(solver) bind(C, name='ldcu_message')
      import
      type(c_ptr), value :: solver
    end function

    type(c_ptr) function c_last_error(solver) bind(C, name='ldcu_last_error')
      import
      type(c_ptr), value :: solver
    end function

    integer(c_int) function c_set_error(solver, status, cell, message) &
        bind(C, name='ldcu_set_error')
      import
      type(c_ptr), value :: solver
      integer(c_int), value :: status
      integer(c_int64_t), intent(in) :: cell(3)
      character(kind=c_char), intent(in) :: message(*)
    end function

    integer(c_int) function c_set_primitive(solver, box, arrays) bind(C, name='ldcu_set_primitive')
      import
      type(c_ptr), value :: solver
      type(ldcu_box), intent(in) :: box
      type(ldcu_primitive) :: arrays
    end function

    integer(c_int) function c_get_primitive(solver, box, arrays) bind(C, name='ldcu_get_primitive')
      import
      type(c_ptr), value :: solver
      type(ldcu_box), intent(in) :: box
      type(ldcu_primitive) :: arrays
    end function

    integer(c_int) function c_set_conserved(solver, box, arrays) bind(C, name='ldcu_set_conserved')
      import
      type(c_ptr), value :: solver
      type(ldcu_box), intent(in) :: box
      type(ldcu_conserved) :: arrays
    end function

    integer(c_int) function c_get_conserved(solver, box, arrays) bind(C, name='ldcu_get_conserved')
      import
      type(c_ptr), value :: solver
      type(ldcu_box), intent(in) :: box
      type(ldcu_conserved) :: arrays
    end function

    integer(c_int) function c_get_rate(solver, box, arrays) bind(C, name='ldcu_get_rate')
      import
      type(c_ptr), value :: solver
      type(ldcu_box), intent(in) :: box
      type(ldcu_conserved) :: arrays
    end function

    integer(c_int) function c_set_states(solver, box, states, count) &
        bind(C, name='ldcu_set_states')
      import
      type(c_ptr), value :: solver
      type(c_ptr), value :: box
      type(ldcu_state), intent(in) :: states(*)
      integer(c_int64_t), value :: count
    end function

    integer(c_int) function c_get_states(solver, box, states, count) &
        bind(C, name='ldcu_get_states')
      import
      type(c_ptr), value :: solver
      type(c_ptr), value :: box
      type(ldcu_state), intent(inout) :: states(*)
      integer(c_int64_t), value :: count
    end function

    integer(c_int) function c_advance_to(solver, time, max_steps) bind(C, name='ldcu_advance_to')
      import
      type(c_ptr), value :: solver
      real(c_double), value :: time
      integer(c_int64_t), value :: max_steps
    end function

    integer(c_int) function c_get_centers(solver, x, y, z) bind(C, name='ldcu_get_centers')
      import
      type(c_ptr), value :: solver
      type(c_ptr), value :: x, y, z
    end function

    integer(c_int) function c_get_boundary_flux(solver, side, faces, count) &
        bind(C, name='ldcu_get_boundary_flux')
      import
      type(c_ptr), value :: solver
      integer(c_int), value :: side
      type(ldcu_amounts), intent(inout) :: faces(*)
      integer(c_int64_t), value :: count
    end function

    integer(c_int) function c_save(solver, buffer, bytes) bind(C, name='ldcu_save')
      import
      type(c_ptr), value :: solver
      integer(c_int8_t), intent(inout) :: buffer(*)
      integer(c_int64_t), value :: bytes
    end function

    integer(c_int) function c_restore(solver, buffer, bytes) bind(C, name='ldcu_restore')
      import
      type(c_ptr), value :: solver
      integer(c_int8_t), intent(in) :: buffer(*)
      integer(c_int64_t), value :: bytes
    end function

    integer(c_int) function c_get_halo(solver, side, halo) bind(C, name='ldcu_get_halo')
      import
      type(c_ptr), value :: solver
      integer(c_int), value :: side
      type(ldcu_halo), intent(out) :: halo
    end function

    integer(c_int) function c_get_inner(solver, side, box, states, count) &
        bind(C, name='ldcu_get_inner')
      import
      type(c_ptr), value :: solver
      integer(c_int), value :: side
      type(c_ptr), value :: box
      type(ldcu_state), intent(inout) :: states(*)
      integer(c_int64_t), value :: count
    end function

    integer(c_int) function c_set_ghosts(solver, side, box, states, count) &
        bind(C, name='ldcu_set_ghosts')
      import
      type(c_ptr), value :: solver
      integer(c_int), value :: side
      type(c_ptr), value :: box
      type(ldcu_state), intent(in) :: states(*)
      integer(c_int64_t), value :: count
    end function

    integer(c_int) function c_get_reduction(solver, values, count) &
        bind(C, name='ldcu_get_reduction')
      import
      type(c_ptr), value :: solver
      type(c_ptr), intent(out) :: values
      integer(c_int64_t), intent(out) :: count
    end function

    integer(c_int) function c_row_limit(isa, theta, tau, count, cells, low, high, error) &
        bind(C, name='ldcu_row_limit')
      import
      integer(c_int), value :: isa
      real(c_double), value :: theta, tau
      integer(c_int64_t), value :: count
      real(c_double), intent(in) :: cells(*)
      real(c_double), intent(inout) :: low(*), high(*)
      type(ldcu_error), intent(out) :: error
    end function

    integer(c_int) function c_row_interpolate(isa, count, cells, low, high, error) &
        bind(C, name='ldcu_row_interpolate')
      import
      integer(c_int), value :: isa
      integer(c_int64_t), value :: count
      real(c_double), intent(in) :: cells(*)
      real(c_double), intent(inout) :: low(*), high(*)
      type(ldcu_error), intent(out) :: error
    end function

    integer(c_int) function c_row_flux(isa, kind, dimensions, count, left, right, fluxes, error) &
        bind(C, name='ldcu_row_flux')
      import
      integer(c_int), value :: isa, kind, dimensions
      integer(c_int64_t), value :: count
      type(ldcu_face_states), intent(in) :: left, right
      type(ldcu_face_fluxes) :: fluxes
      type(ldcu_error), intent(out) :: error
    end function

    integer(c_int) function c_riemann_sample(left, right, count, x_over_t, states, error) &
        bind(C, name='ldcu_riemann_sample')
      import
      type(ldcu_state), intent(in) :: left, right
      integer(c_int64_t), value :: count
      real(c_double), intent(in) :: x_over_t(*)
      type(ldcu_state), intent(inout) :: states(*)
      type(ldcu_error), intent(out) :: error
    end function

    integer(c_int) function c_create(config, solver, error) bind(C, name='ldcu_create')
      import
      type(ldcu_config), intent(in) :: config
      type(c_ptr), intent(out) :: solver
      type(ldcu_error), intent(out) :: error
    end function

    integer(c_int) function c_view_conserved(solver, arrays) bind(C, name='ldcu_view_conserved')
      import
      type(c_ptr), value :: solver
      type(ldcu_conserved), intent(out) :: arrays
    end function

    integer(c_int) function c_compute_rate(solver) bind(C, name='ldcu_compute_rate')
      import
      type(c_ptr), value :: solver
    end function

    integer(c_int) function c_stable_dt(solver, dt) bind(C, name='ldcu_stable_dt')
      import
      type(c_ptr), value :: solver
      real(c_double), intent(out) :: dt
    end function

    integer(c_int) function c_step(solver, dt) bind(C, name='ldcu_step')
      import
      type(c_ptr), value :: solver
      real(c_double), value :: dt
    end function

    integer(c_int) function c_step_stable(solver) bind(C, name='ldcu_step_stable')
      import
      type(c_ptr), value :: solver
    end function

    integer(c_int) function c_step_toward(solver, time) bind(C, name='ldcu_step_toward')
      import
      type(c_ptr), value :: solver
      real(c_double), value :: time
    end function

    integer(c_int) function c_set_time(solver, time) bind(C, name='ldcu_set_time')
      import
      type(c_ptr), value :: solver
      real(c_double), value :: time
    end function

    real(c_double) function c_time(solver) bind(C, name='ldcu_time')
      import
      type(c_ptr), value :: solver
    end function

    real(c_double) function c_last_dt(solver) bind(C, name='ldcu_last_dt')
      import
      type(c_ptr), value :: solver
    end function

    integer(c_int64_t) function c_steps(solver) bind(C, name='ldcu_steps')
      import
      type(c_ptr), value :: solver
    end function

    integer(c_int) function c_isa(solver) bind(C, name='ldcu_isa')
      import
      type(c_ptr), value :: solver
    end function

    integer(c_int) function c_ghost_width(solver) bind(C, name='ldcu_ghost_width')
      import
      type(c_ptr), value :: solver
    end function

    integer(c_int) function c_get_block(solver, block) bind(C, name='ldcu_get_block')
      import
      type(c_ptr), value :: solver
      type(ldcu_box), intent(out) :: block
    end function

    integer(c_int) function c_get_totals(solver, totals) bind(C, name='ldcu_get_totals')
      import
      type(c_ptr), value :: solver
      type(ldcu_amounts), intent(out) :: totals
    end function

    integer(c_int) function c_get_extrema(solver, least, greatest) bind(C, name='ldcu_get_extrema')
      import
      type(c_ptr), value :: solver
      type(ldcu_state), intent(out) :: least, greatest
    end function

    integer(c_int) function c_get_repairs(solver, kind, count) bind(C, name='ldcu_get_repairs')
      import
      type(c_ptr), value :: solver
      integer(c_int), value :: kind
      integer(c_int64_t), intent(out) :: count
    end function

    integer(c_int) function c_snapshot_bytes(solver, bytes) bind(C, name='ldcu_snapshot_bytes')
      import
      type(c_ptr), value :: solver
      integer(c_int64_t), intent(out) :: bytes
    end function

    integer(c_int) function c_begin_step(solver, dt) bind(C, name='ldcu_begin_step')
      import
      type(c_ptr), value :: solver
      real(c_double), value :: dt
    end function

    integer(c_int) function c_begin_step_stable(solver) bind(C, name='ldcu_begin_step_stable')
      import
      type(c_ptr), value :: solver
    end function

    integer(c_int) function c_begin_step_toward(solver, time) &
        bind(C, name='ldcu_begin_step_toward')
      import
      type(c_ptr), value :: solver
      real(c_double), value :: time
    end function

    integer(c_int) function c_begin_rate(solver) bind(C, name='ldcu_begin_rate')
      import
      type(c_ptr), value :: solver
    end function

    integer(c_int) function c_poll(solver, request) bind(C, name='ldcu_poll')
      import
      type(c_ptr), value :: solver
      integer(c_int), intent(out) :: request
    end function

    integer(c_int) function c_cancel(solver) bind(C, name='ldcu_cancel')
      import
      type(c_ptr), value :: solver
    end function
  end interface

contains

  function ldcu_version() result(text)
    character(:), allocatable :: text
    call copy_text(c_version(), text)
  end function

  function ldcu_status_name(status) result(text)
    integer, intent(in) :: status
    character(:), allocatable :: text
    call copy_text(c_status_name(int(status, c_int)), text)
  end function

  function ldcu_isa_name(isa) result(text)
    integer(c_int), intent(in) :: isa
    character(:), allocatable :: text
    call copy_text(c_isa_name(isa), text)
  end function

  function solver_message(solver) result(text)
    type(ldcu_solver), intent(in) :: solver
    character(:), allocatable :: text
    call copy_text(c_message(solver%handle), text)
  end function

  function error_message(error) result(text)
    type(ldcu_error), intent(in), target :: error
    character(:), allocatable :: text
    type(c_ptr) :: start
    ! Given as an argument, the address of a character brings a hidden length in gfortran 12.
    start = c_loc(error%message(1))
    call copy_text(start, text)
  end function

  type(ldcu_error) function ldcu_last_error(solver) result(error)
    type(ldcu_solver), intent(in) :: solver
    type(ldcu_error), pointer :: kept
    call c_f_pointer(c_last_error(solver%handle), kept)
    error = kept
  end function

  integer function ldcu_set_error(solver, status, message, cell)
    type(ldcu_solver), intent(in) :: solver
    integer(c_int), intent(in) :: status
    character(*), intent(in) :: message
    integer(c_int64_t), intent(in), optional :: cell(3)
    integer(c_int64_t) :: named(3)
    named = NO_CELL
    if (present(cell)) named = cell
    ldcu_set_error = c_set_error(solver%handle, status, named, trim(message) // c_null_char)
  end function

  subroutine ldcu_defaults(config)
    type(ldcu_config), intent(out) :: config
    type(ldcu_error) :: error
    integer(c_int64_t) :: bytes
    bytes = size(transfer(config, [0_c_int8_t]))
    ! Only a library older than this file refuses. Given the size, ldcu_create then says so.
    if (c_defaults(config, bytes, error) /= LDCU_OK) config%struct_bytes = bytes
  end subroutine

  integer function ldcu_create(config, solver, error) result(status)
    type(ldcu_config), intent(in) :: config
    type(ldcu_solver), intent(out) :: solver
    type(ldcu_error), intent(out) :: error
    status = c_create(config, solver%handle, error)
  end function

  ! The actual buffer must have the TARGET attribute, and outlive the solver.
  integer function ldcu_create_in(config, buffer, solver, error) result(status)
    type(ldcu_config), intent(in) :: config
    real(c_double), intent(inout), target :: buffer(:)
    type(ldcu_solver), intent(out) :: solver
    type(ldcu_error), intent(out) :: error
    type(field) :: place
    place = field_1(buffer)
    if (place%array%stride(1) /= 1) then
      status = refuse(error, 'buffer must be contiguous, and as long as ldcu_buffer_bytes says')
    else
      status = c_create_in(config, place%array%data, 8 * size(buffer, kind=c_int64_t), &
        solver%handle, error)
    end if
  end function

  subroutine ldcu_destroy(solver)
    type(ldcu_solver), intent(inout) :: solver
    call c_destroy(solver%handle)
    solver%handle = c_null_ptr
  end subroutine

  integer function set_primitive_1(solver, density, u, pressure, gamma, pi_inf, &
      offset) result(status)
    type(ldcu_solver), intent(in) :: solver
    real(c_double), dimension(:), intent(in), target :: density, u, pressure, gamma, pi_inf
    integer, intent(in), optional :: offset(:)
    status = move(SET_PRIMITIVE, solver, [field_1(density), field_1(u), ABSENT, ABSENT, &
      field_1(pressure), field_1(gamma), field_1(pi_inf)], offset)
  end function

  integer function set_primitive_2(solver, density, u, v, pressure, gamma, pi_inf, &
      offset) result(status)
    type(ldcu_solver), intent(in) :: solver
    real(c_double), dimension(:,:), intent(in), target :: density, u, v, pressure, gamma, pi_inf
    integer, intent(in), optional :: offset(:)
    status = move(SET_PRIMITIVE, solver, [field_2(density), field_2(u), field_2(v), ABSENT, &
      field_2(pressure), field_2(gamma), field_2(pi_inf)], offset)
  end function

  integer function set_primitive_3(solver, density, u, v, w, pressure, gamma, pi_inf, &
      offset) result(status)
    type(ldcu_solver), intent(in) :: solver
    real(c_double), dimension(:,:,:), intent(in), target :: density, u, v, w, pressure, gamma, &
      pi_inf
    integer, intent(in), optional :: offset(:)
    status = move(SET_PRIMITIVE, solver, [field_3(density), field_3(u), field_3(v), field_3(w), &
      field_3(pressure), field_3(gamma), field_3(pi_inf)], offset)
  end function

  integer function get_primitive_1(solver, density, u, pressure, gamma, pi_inf, &
      offset) result(status)
    type(ldcu_solver), intent(in) :: solver
    real(c_double), dimension(:), intent(inout), target :: density
    real(c_double), dimension(:), intent(inout), target, optional :: u, pressure, gamma, pi_inf
    integer, intent(in), optional :: offset(:)
    status = move(GET_PRIMITIVE, solver, [field_1(density), field_1(u), ABSENT, ABSENT, &
      field_1(pressure), field_1(gamma), field_1(pi_inf)], offset)
  end function

  integer function get_primitive_2(solver, density, u, v, pressure, gamma, pi_inf, &
      offset) result(status)
    type(ldcu_solver), intent(in) :: solver
    real(c_double), dimension(:,:), intent(inout), target :: density
    real(c_double), dimension(:,:), intent(inout), target, optional :: u, v, pressure, gamma, &
      pi_inf
    integer, intent(in), optional :: offset(:)
    status = move(GET_PRIMITIVE, solver, [field_2(density), field_2(u), field_2(v), ABSENT, &
      field_2(pressure), field_2(gamma), field_2(pi_inf)], offset)
  end function

  integer function get_primitive_3(solver, density, u, v, w, pressure, gamma, pi_inf, &
      offset) result(status)
    type(ldcu_solver), intent(in) :: solver
    real(c_double), dimension(:,:,:), intent(inout), target :: density
    real(c_double), dimension(:,:,:), intent(inout), target, optional :: u, v, w, pressure, &
      gamma, pi_inf
    integer, intent(in), optional :: offset(:)
    status = move(GET_PRIMITIVE, solver, [field_3(density), field_3(u), field_3(v), field_3(w), &
      field_3(pressure), field_3(gamma), field_3(pi_inf)], offset)
  end function

  integer function set_conserved_1(solver, density, momentum_x, energy, energy_slope, &
      energy_offset, offset) result(status)
    type(ldcu_solver), intent(in) :: solver
    real(c_double), dimension(:), intent(in), target :: density, momentum_x, energy, &
      energy_slope, energy_offset
    integer, intent(in), optional :: offset(:)
    status = move(SET_CONSERVED, solver, [field_1(density), field_1(momentum_x), ABSENT, ABSENT, &
      field_1(energy), field_1(energy_slope), field_1(energy_offset)], offset)
  end function

  integer function set_conserved_2(solver, density, momentum_x, momentum_y, energy, energy_slope, &
      energy_offset, offset) result(status)
    type(ldcu_solver), intent(in) :: solver
    real(c_double), dimension(:,:), intent(in), target :: density, momentum_x, momentum_y, &
      energy, energy_slope, energy_offset
    integer, intent(in), optional :: offset(:)
    status = move(SET_CONSERVED, solver, [field_2(density), field_2(momentum_x), &
      field_2(momentum_y), ABSENT, field_2(energy), field_2(energy_slope), &
      field_2(energy_offset)], offset)
  end function

  integer function set_conserved_3(solver, density, momentum_x, momentum_y, momentum_z, energy, &
      energy_slope, energy_offset, offset) result(status)
    type(ldcu_solver), intent(in) :: solver
    real(c_double), dimension(:,:,:), intent(in), target :: density, momentum_x, momentum_y, &
      momentum_z, energy, energy_slope, energy_offset
    integer, intent(in), optional :: offset(:)
    status = move(SET_CONSERVED, solver, [field_3(density), field_3(momentum_x), &
      field_3(momentum_y), field_3(momentum_z), field_3(energy), field_3(energy_slope), &
      field_3(energy_offset)], offset)
  end function

  integer function get_conserved_1(solver, density, momentum_x, energy, energy_slope, &
      energy_offset, offset) result(status)
    type(ldcu_solver), intent(in) :: solver
    real(c_double), dimension(:), intent(inout), target :: density
    real(c_double), dimension(:), intent(inout), target, optional :: momentum_x, energy, &
      energy_slope, energy_offset
    integer, intent(in), optional :: offset(:)
    status = move(GET_CONSERVED, solver, [field_1(density), field_1(momentum_x), ABSENT, ABSENT, &
      field_1(energy), field_1(energy_slope), field_1(energy_offset)], offset)
  end function

  integer function get_conserved_2(solver, density, momentum_x, momentum_y, energy, energy_slope, &
      energy_offset, offset) result(status)
    type(ldcu_solver), intent(in) :: solver
    real(c_double), dimension(:,:), intent(inout), target :: density
    real(c_double), dimension(:,:), intent(inout), target, optional :: momentum_x, momentum_y, &
      energy, energy_slope, energy_offset
    integer, intent(in), optional :: offset(:)
    status = move(GET_CONSERVED, solver, [field_2(density), field_2(momentum_x), &
      field_2(momentum_y), ABSENT, field_2(energy), field_2(energy_slope), &
      field_2(energy_offset)], offset)
  end function

  integer function get_conserved_3(solver, density, momentum_x, momentum_y, momentum_z, energy, &
      energy_slope, energy_offset, offset) result(status)
    type(ldcu_solver), intent(in) :: solver
    real(c_double), dimension(:,:,:), intent(inout), target :: density
    real(c_double), dimension(:,:,:), intent(inout), target, optional :: momentum_x, momentum_y, &
      momentum_z, energy, energy_slope, energy_offset
    integer, intent(in), optional :: offset(:)
    status = move(GET_CONSERVED, solver, [field_3(density), field_3(momentum_x), &
      field_3(momentum_y), field_3(momentum_z), field_3(energy), field_3(energy_slope), &
      field_3(energy_offset)], offset)
  end function

  integer function get_rate_1(solver, density, momentum_x, energy, energy_slope, energy_offset, &
      offset) result(status)
    type(ldcu_solver), intent(in) :: solver
    real(c_double), dimension(:), intent(inout), target :: density
    real(c_double), dimension(:), intent(inout), target, optional :: momentum_x, energy, &
      energy_slope, energy_offset
    integer, intent(in), optional :: offset(:)
    status = move(GET_RATE, solver, [field_1(density), field_1(momentum_x), ABSENT, ABSENT, &
      field_1(energy), field_1(energy_slope), field_1(energy_offset)], offset)
  end function

  integer function get_rate_2(solver, density, momentum_x, momentum_y, energy, energy_slope, &
      energy_offset, offset) result(status)
    type(ldcu_solver), intent(in) :: solver
    real(c_double), dimension(:,:), intent(inout), target :: density
    real(c_double), dimension(:,:), intent(inout), target, optional :: momentum_x, momentum_y, &
      energy, energy_slope, energy_offset
    integer, intent(in), optional :: offset(:)
    status = move(GET_RATE, solver, [field_2(density), field_2(momentum_x), field_2(momentum_y), &
      ABSENT, field_2(energy), field_2(energy_slope), field_2(energy_offset)], offset)
  end function

  integer function get_rate_3(solver, density, momentum_x, momentum_y, momentum_z, energy, &
      energy_slope, energy_offset, offset) result(status)
    type(ldcu_solver), intent(in) :: solver
    real(c_double), dimension(:,:,:), intent(inout), target :: density
    real(c_double), dimension(:,:,:), intent(inout), target, optional :: momentum_x, momentum_y, &
      momentum_z, energy, energy_slope, energy_offset
    integer, intent(in), optional :: offset(:)
    status = move(GET_RATE, solver, [field_3(density), field_3(momentum_x), field_3(momentum_y), &
      field_3(momentum_z), field_3(energy), field_3(energy_slope), field_3(energy_offset)], &
      offset)
  end function

  integer function ldcu_set_states(solver, states, count, box) result(status)
    type(ldcu_solver), intent(in) :: solver
    type(ldcu_state), intent(in) :: states(*)
    integer, intent(in) :: count
    type(ldcu_box), intent(in), target, optional :: box
    status = c_set_states(solver%handle, box_address(box), states, int(count, c_int64_t))
  end function

  integer function ldcu_get_states(solver, states, count, box) result(status)
    type(ldcu_solver), intent(in) :: solver
    type(ldcu_state), intent(inout) :: states(*)
    integer, intent(in) :: count
    type(ldcu_box), intent(in), target, optional :: box
    status = c_get_states(solver%handle, box_address(box), states, int(count, c_int64_t))
  end function

  ! One cell, counted from 1, of an array from ldcu_view_conserved.
  real(c_double) function ldcu_value(array, i, j, k)
    type(ldcu_array), intent(in) :: array
    integer, intent(in) :: i, j, k
    real(c_double), pointer :: values(:)
    integer(c_int64_t) :: at
    at = 1 + sum(([i, j, k] - 1) * array%stride)
    call c_f_pointer(array%data, values, [at])
    ldcu_value = values(at)
  end function

  integer function ldcu_view_conserved(solver, arrays) result(status)
    type(ldcu_solver), intent(in) :: solver
    type(ldcu_conserved), intent(out) :: arrays
    status = c_view_conserved(solver%handle, arrays)
  end function

  integer function ldcu_compute_rate(solver) result(status)
    type(ldcu_solver), intent(in) :: solver
    status = c_compute_rate(solver%handle)
  end function

  integer function ldcu_stable_dt(solver, dt) result(status)
    type(ldcu_solver), intent(in) :: solver
    real(c_double), intent(out) :: dt
    status = c_stable_dt(solver%handle, dt)
  end function

  integer function ldcu_step(solver, dt) result(status)
    type(ldcu_solver), intent(in) :: solver
    real(c_double), intent(in) :: dt
    status = c_step(solver%handle, dt)
  end function

  integer function ldcu_step_stable(solver) result(status)
    type(ldcu_solver), intent(in) :: solver
    status = c_step_stable(solver%handle)
  end function

  integer function ldcu_step_toward(solver, time) result(status)
    type(ldcu_solver), intent(in) :: solver
    real(c_double), intent(in) :: time
    status = c_step_toward(solver%handle, time)
  end function

  integer function ldcu_set_time(solver, time) result(status)
    type(ldcu_solver), intent(in) :: solver
    real(c_double), intent(in) :: time
    status = c_set_time(solver%handle, time)
  end function

  real(c_double) function ldcu_time(solver) result(time)
    type(ldcu_solver), intent(in) :: solver
    time = c_time(solver%handle)
  end function

  real(c_double) function ldcu_last_dt(solver) result(dt)
    type(ldcu_solver), intent(in) :: solver
    dt = c_last_dt(solver%handle)
  end function

  integer(c_int64_t) function ldcu_steps(solver) result(steps)
    type(ldcu_solver), intent(in) :: solver
    steps = c_steps(solver%handle)
  end function

  integer(c_int) function ldcu_isa(solver) result(isa)
    type(ldcu_solver), intent(in) :: solver
    isa = c_isa(solver%handle)
  end function

  integer function ldcu_ghost_width(solver) result(width)
    type(ldcu_solver), intent(in) :: solver
    width = c_ghost_width(solver%handle)
  end function

  integer function ldcu_get_block(solver, block) result(status)
    type(ldcu_solver), intent(in) :: solver
    type(ldcu_box), intent(out) :: block
    status = c_get_block(solver%handle, block)
  end function

  integer function ldcu_get_totals(solver, totals) result(status)
    type(ldcu_solver), intent(in) :: solver
    type(ldcu_amounts), intent(out) :: totals
    status = c_get_totals(solver%handle, totals)
  end function

  integer function ldcu_get_extrema(solver, least, greatest) result(status)
    type(ldcu_solver), intent(in) :: solver
    type(ldcu_state), intent(out) :: least, greatest
    status = c_get_extrema(solver%handle, least, greatest)
  end function

  integer function ldcu_get_repairs(solver, kind, count) result(status)
    type(ldcu_solver), intent(in) :: solver
    integer(c_int), intent(in) :: kind
    integer(c_int64_t), intent(out) :: count
    status = c_get_repairs(solver%handle, kind, count)
  end function

  integer function ldcu_snapshot_bytes(solver, bytes) result(status)
    type(ldcu_solver), intent(in) :: solver
    integer(c_int64_t), intent(out) :: bytes
    status = c_snapshot_bytes(solver%handle, bytes)
  end function

  integer function ldcu_begin_step(solver, dt) result(status)
    type(ldcu_solver), intent(in) :: solver
    real(c_double), intent(in) :: dt
    status = c_begin_step(solver%handle, dt)
  end function

  integer function ldcu_begin_step_stable(solver) result(status)
    type(ldcu_solver), intent(in) :: solver
    status = c_begin_step_stable(solver%handle)
  end function

  integer function ldcu_begin_step_toward(solver, time) result(status)
    type(ldcu_solver), intent(in) :: solver
    real(c_double), intent(in) :: time
    status = c_begin_step_toward(solver%handle, time)
  end function

  integer function ldcu_begin_rate(solver) result(status)
    type(ldcu_solver), intent(in) :: solver
    status = c_begin_rate(solver%handle)
  end function

  integer function ldcu_poll(solver, request) result(status)
    type(ldcu_solver), intent(in) :: solver
    integer(c_int), intent(out) :: request
    status = c_poll(solver%handle, request)
  end function

  integer function ldcu_cancel(solver) result(status)
    type(ldcu_solver), intent(in) :: solver
    status = c_cancel(solver%handle)
  end function

  ! With no max_steps there is no limit.
  integer function ldcu_advance_to(solver, time, max_steps) result(status)
    type(ldcu_solver), intent(in) :: solver
    real(c_double), intent(in) :: time
    integer, intent(in), optional :: max_steps
    integer(c_int64_t) :: limit
    limit = huge(limit)
    if (present(max_steps)) limit = max_steps
    status = c_advance_to(solver%handle, time, limit)
  end function

  integer function ldcu_get_centers(solver, x, y, z) result(status)
    type(ldcu_solver), intent(in) :: solver
    real(c_double), dimension(:), intent(inout), target, optional :: x, y, z
    type(field) :: axes(3)
    type(ldcu_box) :: block
    status = ldcu_get_block(solver, block)
    if (status /= LDCU_OK) return
    axes = [field_1(x), field_1(y), field_1(z)]
    if (any(axes%cells(1) >= 0 .and. axes%cells(1) /= block%cells)) then
      status = ldcu_set_error(solver, LDCU_ERROR_ARGUMENT, &
        'x, y and z must each have one value for each cell of the block along their axis')
      return
    end if
    if (present(x)) call along(1, x)
    if (present(y)) call along(2, y)
    if (present(z)) call along(3, z)
  contains
    subroutine along(axis, centers)
      integer, intent(in) :: axis
      real(c_double), intent(inout), target :: centers(*)
      type(c_ptr) :: starts(3)
      starts = c_null_ptr
      starts(axis) = c_loc(centers(1))
      status = c_get_centers(solver%handle, starts(1), starts(2), starts(3))
    end subroutine
  end function

  integer function ldcu_get_boundary_flux(solver, side, faces, count) result(status)
    type(ldcu_solver), intent(in) :: solver
    integer(c_int), intent(in) :: side
    type(ldcu_amounts), intent(inout) :: faces(*)
    integer, intent(in) :: count
    status = c_get_boundary_flux(solver%handle, side, faces, int(count, c_int64_t))
  end function

  integer function ldcu_save(solver, buffer) result(status)
    type(ldcu_solver), intent(in) :: solver
    integer(c_int8_t), intent(inout) :: buffer(:)
    status = c_save(solver%handle, buffer, size(buffer, kind=c_int64_t))
  end function

  integer function ldcu_restore(solver, buffer) result(status)
    type(ldcu_solver), intent(in) :: solver
    integer(c_int8_t), intent(in) :: buffer(:)
    status = c_restore(solver%handle, buffer, size(buffer, kind=c_int64_t))
  end function

  ! send and receive point to the halo's arrays, or to nothing with LDCU_HALO_NONE.
  integer function ldcu_get_halo(solver, side, halo, send, receive) result(status)
    type(ldcu_solver), intent(in) :: solver
    integer(c_int), intent(in) :: side
    type(ldcu_halo), intent(out) :: halo
    real(c_double), pointer, optional :: send(:), receive(:)
    if (present(send)) nullify(send)
    if (present(receive)) nullify(receive)
    status = c_get_halo(solver%handle, side, halo)
    if (status /= LDCU_OK) return
    if (halo%kind == LDCU_HALO_NONE) return
    if (present(send)) call c_f_pointer(halo%send, send, [halo%count])
    if (present(receive)) call c_f_pointer(halo%receive, receive, [halo%count])
  end function

  integer function ldcu_get_inner(solver, side, states, count, box) result(status)
    type(ldcu_solver), intent(in) :: solver
    integer(c_int), intent(in) :: side
    type(ldcu_state), intent(inout) :: states(*)
    integer, intent(in) :: count
    type(ldcu_box), intent(in), target, optional :: box
    status = c_get_inner(solver%handle, side, box_address(box), states, int(count, c_int64_t))
  end function

  integer function ldcu_set_ghosts(solver, side, states, count, box) result(status)
    type(ldcu_solver), intent(in) :: solver
    integer(c_int), intent(in) :: side
    type(ldcu_state), intent(in) :: states(*)
    integer, intent(in) :: count
    type(ldcu_box), intent(in), target, optional :: box
    status = c_set_ghosts(solver%handle, side, box_address(box), states, int(count, c_int64_t))
  end function

  integer function ldcu_get_reduction(solver, values) result(status)
    type(ldcu_solver), intent(in) :: solver
    real(c_double), pointer :: values(:)
    type(c_ptr) :: start
    integer(c_int64_t) :: count
    nullify(values)
    status = c_get_reduction(solver%handle, start, count)
    if (status == LDCU_OK) call c_f_pointer(start, values, [count])
  end function

  integer function ldcu_row_limit(isa, theta, tau, cells, low, high, error) result(status)
    integer(c_int), intent(in) :: isa
    real(c_double), intent(in) :: theta, tau, cells(:)
    real(c_double), intent(inout) :: low(:), high(:)
    type(ldcu_error), intent(out) :: error
    if (any([size(low), size(high)] /= size(cells) - 2)) then
      status = refuse(error, 'low and high must have 2 values fewer than cells')
    else
      status = c_row_limit(isa, theta, tau, size(low, kind=c_int64_t), cells, low, high, error)
    end if
  end function

  integer function ldcu_row_interpolate(isa, cells, low, high, error) result(status)
    integer(c_int), intent(in) :: isa
    real(c_double), intent(in) :: cells(:)
    real(c_double), intent(inout) :: low(:), high(:)
    type(ldcu_error), intent(out) :: error
    if (any([size(low), size(high)] /= size(cells) - 4)) then
      status = refuse(error, 'low and high must have 4 values fewer than cells')
    else
      status = c_row_interpolate(isa, size(low, kind=c_int64_t), cells, low, high, error)
    end if
  end function

  ! Each array is (faces, dimensions + 4). Its columns are the members of ldcu_face_states or of
  ! ldcu_face_fluxes, with one velocity or momentum for each dimension.
  integer function ldcu_row_flux(isa, kind, left, right, fluxes, error) result(status)
    integer(c_int), intent(in) :: isa, kind
    real(c_double), intent(in) :: left(:,:), right(:,:)
    real(c_double), intent(inout) :: fluxes(:,:)
    type(ldcu_error), intent(out) :: error
    integer :: faces, fields
    faces = size(left, 1)
    fields = size(left, 2)
    if (any(shape(right) /= shape(left)) .or. any(shape(fluxes) /= shape(left)) &
        .or. faces < 1 .or. fields < 5 .or. fields > 7) then
      status = refuse(error, 'left, right and fluxes must have the shape (faces, dimensions + 4)')
    else
      call packed(left, right, fluxes)
    end if
  contains
    subroutine packed(left, right, fluxes)
      real(c_double), intent(in), target :: left(faces, fields), right(faces, fields)
      real(c_double), intent(inout), target :: fluxes(faces, fields)
      type(c_ptr) :: l(7), r(7), f(7)
      integer :: column(7), at
      column = [1, 2, 3, 4, fields - 2, fields - 1, fields]
      do at = 1, 7
        l(at) = c_loc(left(1, column(at)))
        r(at) = c_loc(right(1, column(at)))
        f(at) = c_loc(fluxes(1, column(at)))
      end do
      status = c_row_flux(isa, kind, int(fields - 4, c_int), int(faces, c_int64_t), &
        ldcu_face_states(l(1), l(2:4), l(5), l(6), l(7)), &
        ldcu_face_states(r(1), r(2:4), r(5), r(6), r(7)), &
        ldcu_face_fluxes(f(1), f(2:4), f(5), f(6), f(7)), error)
    end subroutine
  end function

  integer function ldcu_riemann_sample(left, right, x_over_t, states, error) result(status)
    type(ldcu_state), intent(in) :: left, right
    real(c_double), intent(in) :: x_over_t(:)
    type(ldcu_state), intent(inout) :: states(:)
    type(ldcu_error), intent(out) :: error
    if (size(states) /= size(x_over_t)) then
      status = refuse(error, 'states and x_over_t must have the same size')
    else
      status = c_riemann_sample(left, right, size(states, kind=c_int64_t), x_over_t, states, error)
    end if
  end function

  ! Checks the shapes of seven fields, and sets or gets them.
  integer function move(action, solver, fields, offset) result(status)
    integer, intent(in) :: action
    type(ldcu_solver), intent(in) :: solver
    type(field) :: fields(7)
    integer, intent(in), optional :: offset(:)
    type(ldcu_array) :: a(7)
    type(ldcu_box) :: box
    integer :: at
    status = ldcu_get_block(solver, box)
    if (status /= LDCU_OK) return
    box%offset = 0
    if (present(offset)) then
      if (size(offset) > 3) then
        status = ldcu_set_error(solver, LDCU_ERROR_ARGUMENT, 'offset has more than three values')
        return
      end if
      box%offset(:size(offset)) = offset
      box%cells = fields(1)%cells
    end if
    do at = 1, 7
      if (fields(at)%cells(1) < 0 .or. all(fields(at)%cells == box%cells)) cycle
      status = ldcu_set_error(solver, LDCU_ERROR_ARGUMENT, 'an array has ' // &
        trim(shape_text(int(fields(at)%cells, c_int64_t))) // ' cells, but must have ' // &
        trim(shape_text(box%cells)) // ': pass sections of one shape, without ghost cells')
      return
    end do
    a = fields%array
    select case (action)
    case (SET_PRIMITIVE)
      status = c_set_primitive(solver%handle, box, ldcu_primitive(a(1), a(2:4), a(5), a(6), a(7)))
    case (GET_PRIMITIVE)
      status = c_get_primitive(solver%handle, box, ldcu_primitive(a(1), a(2:4), a(5), a(6), a(7)))
    case (SET_CONSERVED)
      status = c_set_conserved(solver%handle, box, ldcu_conserved(a(1), a(2:4), a(5), a(6), a(7)))
    case (GET_CONSERVED)
      status = c_get_conserved(solver%handle, box, ldcu_conserved(a(1), a(2:4), a(5), a(6), a(7)))
    case (GET_RATE)
      status = c_get_rate(solver%handle, box, ldcu_conserved(a(1), a(2:4), a(5), a(6), a(7)))
    end select
  end function

  type(field) function field_1(values) result(found)
    real(c_double), intent(in), target, optional :: values(:)
    integer :: n(1)
    found = ABSENT
    if (.not. present(values)) return
    n = shape(values)
    found%cells = [n, 1, 1]
    if (any(n == 0)) return
    found%array%data = c_loc(values(1))
    found%array%stride(1) = doubles_between(found%array%data, c_loc(values(min(2, n(1)))))
  end function

  type(field) function field_2(values) result(found)
    real(c_double), intent(in), target, optional :: values(:,:)
    integer :: n(2)
    found = ABSENT
    if (.not. present(values)) return
    n = shape(values)
    found%cells = [n, 1]
    if (any(n == 0)) return
    found%array%data = c_loc(values(1, 1))
    found%array%stride(1) = doubles_between(found%array%data, c_loc(values(min(2, n(1)), 1)))
    found%array%stride(2) = doubles_between(found%array%data, c_loc(values(1, min(2, n(2)))))
  end function

  type(field) function field_3(values) result(found)
    real(c_double), intent(in), target, optional :: values(:,:,:)
    integer :: n(3)
    found = ABSENT
    if (.not. present(values)) return
    n = shape(values)
    found%cells = [n]
    if (any(n == 0)) return
    found%array%data = c_loc(values(1, 1, 1))
    found%array%stride(1) = doubles_between(found%array%data, c_loc(values(min(2, n(1)), 1, 1)))
    found%array%stride(2) = doubles_between(found%array%data, c_loc(values(1, min(2, n(2)), 1)))
    found%array%stride(3) = doubles_between(found%array%data, c_loc(values(1, 1, min(2, n(3)))))
  end function

  integer(c_int64_t) function doubles_between(first, second)
    type(c_ptr), value :: first, second
    doubles_between = (transfer(second, 0_c_intptr_t) - transfer(first, 0_c_intptr_t)) / 8
  end function

  type(c_ptr) function box_address(box)
    type(ldcu_box), intent(in), target, optional :: box
    box_address = c_null_ptr
    if (present(box)) box_address = c_loc(box)
  end function

  character(64) function shape_text(cells)
    integer(c_int64_t), intent(in) :: cells(3)
    write (shape_text, '(i0, " x ", i0, " x ", i0)') cells
  end function

  integer function refuse(error, message) result(status)
    type(ldcu_error), intent(out) :: error
    character(*), intent(in) :: message
    status = LDCU_ERROR_ARGUMENT
    error = ldcu_error(LDCU_ERROR_ARGUMENT, NO_CELL, c_null_char)
    error%message(:len(message)) = transfer(message, error%message, len(message))
  end function

  subroutine copy_text(start, text)
    type(c_ptr), value :: start
    character(:), allocatable, intent(out) :: text
    character(kind=c_char), pointer :: letters(:)
    integer :: length
    call c_f_pointer(start, letters, [LDCU_MESSAGE_BYTES])
    do length = 0, LDCU_MESSAGE_BYTES - 1
      if (letters(length + 1) == c_null_char) exit
    end do
    allocate (character(length) :: text)
    text = transfer(letters(:length), text)
  end subroutine

end module ldcu
