! ldcu for Fortran 2003. Compile this file with the host, and link with -lldcu.
! SPDX-License-Identifier: MIT
!
! `make bindings` writes this file from ldcu.h and bindings/*.f90.
!
! The names are those of ldcu.h, which documents each call. These things differ:
!
! - Fields are ordinary arrays or sections of the grid's rank, with x first, and are not copied:
!
!       status = ldcu_set_primitive(solver, rho(1:nx, 1:ny), u(1:nx, 1:ny), v(1:nx, 1:ny), ...)
!
!   They have the shape of the solver's block. With `offset`, the number of cells before them along
!   each axis, they are a box within it. When getting, all but the density are optional.
! - ldcu_add_conserved_1d, _2d and _3d take any of the fields, as in `energy=heat`.
! - ldcu_set_ghosts_primitive and _conserved take whole arrays, with `padding` cells on every side.
! - Scalars, volumes and mass fluxes are such fields too. One on a side may lack the axis across it.
! - A stretched axis is `config%faces(1) = c_loc(x)`, where x is contiguous and a TARGET.
! - An array that C takes with its length comes alone, except that arrays of structs have any rank
!   and are followed by their count and an optional box.
! - Text is a Fortran string. ldcu_message takes a solver, an error or a warning. `error` is not
!   optional.
! - Constants, counts and statuses are default integers, of 4 bytes or 8. An argument that
!   is an int in C takes either width.
! - ldcu_defaults and ldcu_destroy are subroutines.
!
! Sides, axes, scalars, the cell of an error and the fluids in `interfaces` count from 0, as in C.

module ldcu
  use, intrinsic :: iso_c_binding
  implicit none
  private

  public :: ldcu_version, ldcu_status_name, ldcu_defaults, ldcu_isa_available, ldcu_isa_name, &
      ldcu_create, ldcu_buffer_bytes, ldcu_create_in, ldcu_destroy, ldcu_message, ldcu_last_error, &
      ldcu_set_error, ldcu_set_primitive, ldcu_get_primitive, ldcu_set_conserved, &
      ldcu_add_conserved_1d, ldcu_add_conserved_2d, ldcu_add_conserved_3d, ldcu_get_conserved, &
      ldcu_set_states, ldcu_get_states, ldcu_view_conserved, ldcu_compute_rate, ldcu_get_rate, &
      ldcu_stable_dt, ldcu_courant_number, ldcu_step, ldcu_step_stable, ldcu_step_toward, &
      ldcu_advance_to, ldcu_set_time, ldcu_time, ldcu_last_dt, ldcu_steps, ldcu_isa, &
      ldcu_ghost_width, ldcu_get_block, ldcu_get_centers, ldcu_get_faces, ldcu_get_volumes, &
      ldcu_get_totals, ldcu_get_extrema, ldcu_get_repairs, ldcu_get_boundary_flux, &
      ldcu_get_mass_flux, ldcu_get_warnings, ldcu_set_side, ldcu_reset_sides, ldcu_scalar_count, &
      ldcu_set_scalar, ldcu_get_scalar, ldcu_add_scalar, ldcu_get_scalar_rate, &
      ldcu_get_scalar_total, ldcu_get_scalar_boundary_flux, ldcu_set_side_scalar, &
      ldcu_snapshot_bytes, ldcu_save, ldcu_restore, ldcu_begin_step, ldcu_begin_step_stable, &
      ldcu_begin_step_toward, ldcu_begin_rate, ldcu_poll, ldcu_compute_interior, ldcu_cancel, &
      ldcu_get_halo, ldcu_get_inner, ldcu_set_ghosts, ldcu_get_reduction, &
      ldcu_set_ghosts_primitive, ldcu_set_ghosts_conserved, ldcu_row_limit, ldcu_row_interpolate, &
      ldcu_row_predict, ldcu_row_predict_in_equilibrium, ldcu_row_flux, ldcu_row_interface_flux, &
      ldcu_riemann_star, ldcu_riemann_sample, ldcu_behind_shock
  public :: ldcu_value

  integer, parameter, public :: LDCU_VERSION_MAJOR = 0
  integer, parameter, public :: LDCU_VERSION_MINOR = 2
  integer, parameter, public :: LDCU_VERSION_PATCH = 0
  integer, parameter, public :: LDCU_OK = 0
  integer, parameter, public :: LDCU_ERROR_ARGUMENT = 1
  integer, parameter, public :: LDCU_ERROR_CONFIG = 2
  integer, parameter, public :: LDCU_ERROR_STATE = 3
  integer, parameter, public :: LDCU_ERROR_UNSTABLE = 4
  integer, parameter, public :: LDCU_ERROR_STEP_FAILED = 5
  integer, parameter, public :: LDCU_ERROR_STEP_LIMIT = 6
  integer, parameter, public :: LDCU_ERROR_SEQUENCE = 7
  integer, parameter, public :: LDCU_ERROR_RESOURCE = 8
  integer, parameter, public :: LDCU_ERROR_SNAPSHOT = 9
  integer, parameter, public :: LDCU_ERROR_UNSUPPORTED = 10
  integer, parameter, public :: LDCU_ERROR_HOST = 100
  integer, parameter, public :: LDCU_ERROR_INTERNAL = 101
  integer, parameter, public :: LDCU_MESSAGE_BYTES = 512
  integer, parameter, public :: LDCU_X_LOW = 0
  integer, parameter, public :: LDCU_X_HIGH = 1
  integer, parameter, public :: LDCU_Y_LOW = 2
  integer, parameter, public :: LDCU_Y_HIGH = 3
  integer, parameter, public :: LDCU_Z_LOW = 4
  integer, parameter, public :: LDCU_Z_HIGH = 5
  integer, parameter, public :: LDCU_MAX_FLUIDS = 16
  integer, parameter, public :: LDCU_MAX_INTERFACES = 32
  integer, parameter, public :: LDCU_MAX_SCALARS = 32
  integer, parameter, public :: LDCU_PCCU = 201
  integer, parameter, public :: LDCU_LD_PCCU = 202
  integer, parameter, public :: LDCU_AI_WENO = 203
  integer, parameter, public :: LDCU_LD_HANCOCK = 204
  integer, parameter, public :: LDCU_FIXED = 301
  integer, parameter, public :: LDCU_MOVING = 302
  integer, parameter, public :: LDCU_PLANAR = 401
  integer, parameter, public :: LDCU_AXISYMMETRIC = 402
  integer, parameter, public :: LDCU_SPHERICAL = 403
  integer, parameter, public :: LDCU_FREE = 501
  integer, parameter, public :: LDCU_WALL = 502
  integer, parameter, public :: LDCU_PERIODIC = 503
  integer, parameter, public :: LDCU_INFLOW = 504
  integer, parameter, public :: LDCU_HOST = 505
  integer, parameter, public :: LDCU_FAR = 506
  integer, parameter, public :: LDCU_OUTLET = 507
  integer, parameter, public :: LDCU_INLET = 508
  integer, parameter, public :: LDCU_PATCHED = 509
  integer, parameter, public :: LDCU_PRESSURE = 510
  integer, parameter, public :: LDCU_FROZEN = 901
  integer, parameter, public :: LDCU_EQUILIBRIUM = 902
  integer, parameter, public :: LDCU_ISA_BEST = 0
  integer, parameter, public :: LDCU_ISA_PORTABLE = 601
  integer, parameter, public :: LDCU_ISA_AVX2 = 602
  integer, parameter, public :: LDCU_ISA_AVX512 = 603
  integer, parameter, public :: LDCU_BUFFER_ALIGNMENT = 8
  integer, parameter, public :: LDCU_REPAIR_SECOND_ORDER = 701
  integer, parameter, public :: LDCU_REPAIR_CELL_VALUE = 702
  integer, parameter, public :: LDCU_REPAIR_FIRST_ORDER = 703
  integer, parameter, public :: LDCU_REPAIR_RETRY = 704
  integer, parameter, public :: LDCU_REPAIR_DIVIDED = 705
  integer, parameter, public :: LDCU_WARNING_OUTLET_PRESSURE = 1001
  integer, parameter, public :: LDCU_WARNING_OPEN_AXIS = 1002
  integer, parameter, public :: LDCU_WARNING_FROZEN_TENSION = 1003
  integer, parameter, public :: LDCU_WARNING_SMEARED_INTERFACE = 1004
  integer, parameter, public :: LDCU_WARNING_UNDECLARED_FLUIDS = 1005
  integer, parameter, public :: LDCU_WARNING_FIXED_PROJECTION = 1006
  integer, parameter, public :: LDCU_WARNING_ROUGH_GRID = 1007
  integer, parameter, public :: LDCU_WARNING_SPLIT_STRAIN = 1008
  integer, parameter, public :: LDCU_KEY_BYTES = 64
  integer, parameter, public :: LDCU_DONE = 0
  integer, parameter, public :: LDCU_EXCHANGE = 1
  integer, parameter, public :: LDCU_REDUCE = 2
  integer, parameter, public :: LDCU_HALO_NONE = 0
  integer, parameter, public :: LDCU_HALO_BLOCK = 1
  integer, parameter, public :: LDCU_HALO_HOST = 2
  integer, parameter, public :: LDCU_FLUX_PCCU = 801
  integer, parameter, public :: LDCU_FLUX_LD_PCCU = 802
  integer, parameter, public :: LDCU_FLUX_LD_PCCU_MOVING = 803
  integer, parameter, public :: LDCU_FLUX_HLLC = 804

  type, public :: ldcu_solver
    ! What C knows as `ldcu_solver *`, for a host that is written in both languages.
    type(c_ptr) :: handle = c_null_ptr
  end type

  type, bind(C), public :: ldcu_state
    real(c_double) :: density
    real(c_double) :: velocity(3)
    real(c_double) :: pressure
    real(c_double) :: gamma
    real(c_double) :: pi_inf
  end type

  type, bind(C), public :: ldcu_fluid
    real(c_double) :: gamma
    real(c_double) :: pi_inf
  end type

  type, bind(C), public :: ldcu_box
    integer(c_int64_t) :: offset(3)
    integer(c_int64_t) :: cells(3)
  end type

  type, bind(C), public :: ldcu_config
    integer(c_int64_t) :: struct_bytes
    integer(c_int64_t) :: dimensions
    integer(c_int64_t) :: cells(3)
    real(c_double) :: low(3)
    real(c_double) :: high(3)
    integer(c_int64_t) :: geometry
    integer(c_int64_t) :: boundary(LDCU_X_LOW:LDCU_Z_HIGH)
    type(ldcu_state) :: inflow(LDCU_X_LOW:LDCU_Z_HIGH)
    real(c_double) :: gravity(3)
    integer(c_int64_t) :: scheme
    integer(c_int64_t) :: projection
    integer(c_int64_t) :: hybrid
    integer(c_int64_t) :: guard
    real(c_double) :: cfl
    real(c_double) :: theta
    real(c_double) :: tau
    integer(c_int64_t) :: fluid_count
    type(ldcu_fluid) :: fluids(16)
    integer(c_int64_t) :: interface_count
    integer(c_int64_t) :: interfaces(2, 32)
    type(ldcu_box) :: block
    integer(c_int64_t) :: threads
    integer(c_int64_t) :: isa
    integer(c_int64_t) :: boundary_flux
    integer(c_int64_t) :: mass_flux
    integer(c_int64_t) :: mixture
    integer(c_int64_t) :: scalar_count
    real(c_double) :: scalar_bounds(2, 32)
    type(c_ptr) :: faces(3)
    integer(c_int64_t) :: mass_fraction_count
  end type

  type, bind(C), public :: ldcu_error
    integer(c_int) :: status
    integer(c_int64_t) :: cell(3)
    character(kind=c_char) :: message(512)
  end type

  type, bind(C), public :: ldcu_array
    type(c_ptr) :: data
    integer(c_int64_t) :: stride(3)
  end type

  type, bind(C), public :: ldcu_primitive
    type(ldcu_array) :: density
    type(ldcu_array) :: velocity(3)
    type(ldcu_array) :: pressure
    type(ldcu_array) :: gamma
    type(ldcu_array) :: pi_inf
  end type

  type, bind(C), public :: ldcu_conserved
    type(ldcu_array) :: density
    type(ldcu_array) :: momentum(3)
    type(ldcu_array) :: energy
    type(ldcu_array) :: energy_slope
    type(ldcu_array) :: energy_offset
  end type

  type, bind(C), public :: ldcu_amounts
    real(c_double) :: mass
    real(c_double) :: momentum(3)
    real(c_double) :: energy
  end type

  type, bind(C), public :: ldcu_warning
    integer(c_int64_t) :: kind
    real(c_double) :: time
    integer(c_int64_t) :: cell(3)
    real(c_double) :: position(3)
    character(kind=c_char) :: key(64)
    character(kind=c_char) :: message(512)
  end type

  type, bind(C), public :: ldcu_boundary
    integer(c_int64_t) :: kind
    type(ldcu_state) :: state
  end type

  type, bind(C), public :: ldcu_halo
    integer(c_int64_t) :: kind
    type(c_ptr) :: send
    type(c_ptr) :: receive
    integer(c_int64_t) :: count
    integer(c_int64_t) :: cells(3)
    real(c_double) :: time
  end type

  type, bind(C), public :: ldcu_face_states
    type(c_ptr) :: density
    type(c_ptr) :: velocity(3)
    type(c_ptr) :: pressure
    type(c_ptr) :: energy_slope
    type(c_ptr) :: energy_offset
  end type

  type, bind(C), public :: ldcu_face_values
    type(c_ptr) :: density
    type(c_ptr) :: velocity(3)
    type(c_ptr) :: pressure
    type(c_ptr) :: energy_slope
    type(c_ptr) :: energy_offset
  end type

  type, bind(C), public :: ldcu_face_fluxes
    type(c_ptr) :: mass
    type(c_ptr) :: momentum(3)
    type(c_ptr) :: energy
    type(c_ptr) :: leftward
    type(c_ptr) :: rightward
  end type

  type, bind(C), public :: ldcu_star
    real(c_double) :: pressure
    real(c_double) :: velocity
    real(c_double) :: density(2)
    integer(c_int64_t) :: has_vacuum
  end type

  ! Where an array or a section lies, and its shape.
  type :: field
    type(ldcu_array) :: array
    integer :: cells(3)
  end type

  type(field), parameter :: ABSENT = field(ldcu_array(c_null_ptr, 0), -1)
  integer(c_int64_t), parameter :: NO_CELL(3) = -1

  interface ldcu_message
    module procedure solver_message, error_message, warning_message
  end interface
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
  interface ldcu_get_volumes
    module procedure get_volumes_1, get_volumes_2, get_volumes_3
  end interface
  interface ldcu_get_mass_flux
    module procedure get_mass_flux_1, get_mass_flux_2, get_mass_flux_3
  end interface
  interface ldcu_set_scalar
    module procedure set_scalar_1, set_scalar_2, set_scalar_3
  end interface
  interface ldcu_get_scalar
    module procedure get_scalar_1, get_scalar_2, get_scalar_3
  end interface
  interface ldcu_add_scalar
    module procedure add_scalar_1, add_scalar_2, add_scalar_3
  end interface
  interface ldcu_get_scalar_rate
    module procedure get_scalar_rate_1, get_scalar_rate_2, get_scalar_rate_3
  end interface
  interface ldcu_get_scalar_boundary_flux
    module procedure get_scalar_boundary_flux_1, get_scalar_boundary_flux_2, &
        get_scalar_boundary_flux_3
  end interface
  interface ldcu_set_side_scalar
    module procedure set_side_scalar_1, set_side_scalar_2, set_side_scalar_3
  end interface
  interface ldcu_set_ghosts_primitive
    module procedure set_ghosts_primitive_1, set_ghosts_primitive_2, set_ghosts_primitive_3
  end interface
  interface ldcu_set_ghosts_conserved
    module procedure set_ghosts_conserved_1, set_ghosts_conserved_2, set_ghosts_conserved_3
  end interface
  interface ldcu_set_error
    module procedure ldcu_set_error, set_error_wide
  end interface
  interface ldcu_get_halo
    module procedure ldcu_get_halo, get_halo_wide
  end interface
  interface ldcu_row_limit
    module procedure ldcu_row_limit, row_limit_wide
  end interface
  interface ldcu_row_interpolate
    module procedure ldcu_row_interpolate, row_interpolate_wide
  end interface
  interface ldcu_row_predict
    module procedure ldcu_row_predict, row_predict_wide
  end interface
  interface ldcu_get_warnings
    module procedure ldcu_get_warnings, get_warnings_wide
  end interface
  interface ldcu_status_name
    module procedure ldcu_status_name, status_name_wide
  end interface
  interface ldcu_isa_available
    module procedure ldcu_isa_available, isa_available_wide
  end interface
  interface ldcu_isa_name
    module procedure ldcu_isa_name, isa_name_wide
  end interface
  interface ldcu_get_repairs
    module procedure ldcu_get_repairs, get_repairs_wide
  end interface
  interface ldcu_get_scalar_total
    module procedure ldcu_get_scalar_total, get_scalar_total_wide
  end interface
  interface ldcu_poll
    module procedure ldcu_poll, poll_wide
  end interface

  interface
    pure integer(c_size_t) function c_strlen(text) bind(C, name='strlen')
      import
      type(c_ptr), value, intent(in) :: text
    end function

    pure type(c_ptr) function c_version() bind(C, name='ldcu_version')
      import
    end function

    pure type(c_ptr) function c_status_name(status) bind(C, name='ldcu_status_name')
      import
      integer(c_int), value, intent(in) :: status
    end function

    integer(c_int) function c_defaults(config, bytes, error) bind(C, name='ldcu_defaults')
      import
      type(ldcu_config), intent(inout) :: config
      integer(c_int64_t), value, intent(in) :: bytes
      type(ldcu_error), intent(out) :: error
    end function

    integer(c_int) function c_isa_available(isa) bind(C, name='ldcu_isa_available')
      import
      integer(c_int), value, intent(in) :: isa
    end function

    pure type(c_ptr) function c_isa_name(isa) bind(C, name='ldcu_isa_name')
      import
      integer(c_int), value, intent(in) :: isa
    end function

    integer(c_int) function c_create(config, solver, error) bind(C, name='ldcu_create')
      import
      type(ldcu_config), intent(in) :: config
      type(c_ptr), intent(out) :: solver
      type(ldcu_error), intent(out) :: error
    end function

    integer(c_int) function c_buffer_bytes(config, bytes, error) bind(C, name='ldcu_buffer_bytes')
      import
      type(ldcu_config), intent(in) :: config
      integer(c_int64_t), intent(out) :: bytes
      type(ldcu_error), intent(out) :: error
    end function

    integer(c_int) function c_create_in(config, buffer, bytes, solver, error) bind(C, &
        name='ldcu_create_in')
      import
      type(ldcu_config), intent(in) :: config
      type(c_ptr), value, intent(in) :: buffer
      integer(c_int64_t), value, intent(in) :: bytes
      type(c_ptr), intent(out) :: solver
      type(ldcu_error), intent(out) :: error
    end function

    subroutine c_destroy(solver) bind(C, name='ldcu_destroy')
      import
      type(c_ptr), value, intent(in) :: solver
    end subroutine

    pure type(c_ptr) function c_message(solver) bind(C, name='ldcu_message')
      import
      type(c_ptr), value, intent(in) :: solver
    end function

    type(c_ptr) function c_last_error(solver) bind(C, name='ldcu_last_error')
      import
      type(c_ptr), value, intent(in) :: solver
    end function

    integer(c_int) function c_set_error(solver, status, cell, message) bind(C, &
        name='ldcu_set_error')
      import
      type(c_ptr), value, intent(in) :: solver
      integer(c_int), value, intent(in) :: status
      integer(c_int64_t), intent(in) :: cell(*)
      character(kind=c_char), intent(in) :: message(*)
    end function

    integer(c_int) function c_set_primitive(solver, box, arrays) bind(C, name='ldcu_set_primitive')
      import
      type(c_ptr), value, intent(in) :: solver
      type(c_ptr), value, intent(in) :: box
      type(ldcu_primitive) :: arrays
    end function

    integer(c_int) function c_get_primitive(solver, box, arrays) bind(C, name='ldcu_get_primitive')
      import
      type(c_ptr), value, intent(in) :: solver
      type(c_ptr), value, intent(in) :: box
      type(ldcu_primitive) :: arrays
    end function

    integer(c_int) function c_set_conserved(solver, box, arrays) bind(C, name='ldcu_set_conserved')
      import
      type(c_ptr), value, intent(in) :: solver
      type(c_ptr), value, intent(in) :: box
      type(ldcu_conserved) :: arrays
    end function

    integer(c_int) function c_add_conserved(solver, box, factor, arrays) bind(C, &
        name='ldcu_add_conserved')
      import
      type(c_ptr), value, intent(in) :: solver
      type(c_ptr), value, intent(in) :: box
      real(c_double), value, intent(in) :: factor
      type(ldcu_conserved) :: arrays
    end function

    integer(c_int) function c_get_conserved(solver, box, arrays) bind(C, name='ldcu_get_conserved')
      import
      type(c_ptr), value, intent(in) :: solver
      type(c_ptr), value, intent(in) :: box
      type(ldcu_conserved) :: arrays
    end function

    integer(c_int) function c_set_states(solver, box, states, count) bind(C, name='ldcu_set_states')
      import
      type(c_ptr), value, intent(in) :: solver
      type(c_ptr), value, intent(in) :: box
      type(ldcu_state), intent(in) :: states(*)
      integer(c_int64_t), value, intent(in) :: count
    end function

    integer(c_int) function c_get_states(solver, box, states, count) bind(C, name='ldcu_get_states')
      import
      type(c_ptr), value, intent(in) :: solver
      type(c_ptr), value, intent(in) :: box
      type(ldcu_state), intent(inout) :: states(*)
      integer(c_int64_t), value, intent(in) :: count
    end function

    integer(c_int) function c_view_conserved(solver, arrays) bind(C, name='ldcu_view_conserved')
      import
      type(c_ptr), value, intent(in) :: solver
      type(ldcu_conserved), intent(out) :: arrays
    end function

    integer(c_int) function c_compute_rate(solver) bind(C, name='ldcu_compute_rate')
      import
      type(c_ptr), value, intent(in) :: solver
    end function

    integer(c_int) function c_get_rate(solver, box, arrays) bind(C, name='ldcu_get_rate')
      import
      type(c_ptr), value, intent(in) :: solver
      type(c_ptr), value, intent(in) :: box
      type(ldcu_conserved) :: arrays
    end function

    integer(c_int) function c_stable_dt(solver, dt) bind(C, name='ldcu_stable_dt')
      import
      type(c_ptr), value, intent(in) :: solver
      real(c_double), intent(out) :: dt
    end function

    integer(c_int) function c_courant_number(solver, dt, courant) bind(C, &
        name='ldcu_courant_number')
      import
      type(c_ptr), value, intent(in) :: solver
      real(c_double), value, intent(in) :: dt
      real(c_double), intent(out) :: courant
    end function

    integer(c_int) function c_step(solver, dt) bind(C, name='ldcu_step')
      import
      type(c_ptr), value, intent(in) :: solver
      real(c_double), value, intent(in) :: dt
    end function

    integer(c_int) function c_step_stable(solver) bind(C, name='ldcu_step_stable')
      import
      type(c_ptr), value, intent(in) :: solver
    end function

    integer(c_int) function c_step_toward(solver, time) bind(C, name='ldcu_step_toward')
      import
      type(c_ptr), value, intent(in) :: solver
      real(c_double), value, intent(in) :: time
    end function

    integer(c_int) function c_advance_to(solver, time, max_steps) bind(C, name='ldcu_advance_to')
      import
      type(c_ptr), value, intent(in) :: solver
      real(c_double), value, intent(in) :: time
      integer(c_int64_t), value, intent(in) :: max_steps
    end function

    integer(c_int) function c_set_time(solver, time) bind(C, name='ldcu_set_time')
      import
      type(c_ptr), value, intent(in) :: solver
      real(c_double), value, intent(in) :: time
    end function

    real(c_double) function c_time(solver) bind(C, name='ldcu_time')
      import
      type(c_ptr), value, intent(in) :: solver
    end function

    real(c_double) function c_last_dt(solver) bind(C, name='ldcu_last_dt')
      import
      type(c_ptr), value, intent(in) :: solver
    end function

    integer(c_int64_t) function c_steps(solver) bind(C, name='ldcu_steps')
      import
      type(c_ptr), value, intent(in) :: solver
    end function

    integer(c_int) function c_isa(solver) bind(C, name='ldcu_isa')
      import
      type(c_ptr), value, intent(in) :: solver
    end function

    integer(c_int) function c_ghost_width(solver) bind(C, name='ldcu_ghost_width')
      import
      type(c_ptr), value, intent(in) :: solver
    end function

    integer(c_int) function c_get_block(solver, block) bind(C, name='ldcu_get_block')
      import
      type(c_ptr), value, intent(in) :: solver
      type(ldcu_box), intent(out) :: block
    end function

    integer(c_int) function c_get_centers(solver, x, y, z) bind(C, name='ldcu_get_centers')
      import
      type(c_ptr), value, intent(in) :: solver
      type(c_ptr), value, intent(in) :: x
      type(c_ptr), value, intent(in) :: y
      type(c_ptr), value, intent(in) :: z
    end function

    integer(c_int) function c_get_faces(config, axis, faces, count, error) bind(C, &
        name='ldcu_get_faces')
      import
      type(ldcu_config), intent(in) :: config
      integer(c_int), value, intent(in) :: axis
      real(c_double), intent(inout) :: faces(*)
      integer(c_int64_t), value, intent(in) :: count
      type(ldcu_error), intent(out) :: error
    end function

    integer(c_int) function c_get_volumes(solver, box, values) bind(C, name='ldcu_get_volumes')
      import
      type(c_ptr), value, intent(in) :: solver
      type(c_ptr), value, intent(in) :: box
      type(ldcu_array) :: values
    end function

    integer(c_int) function c_get_totals(solver, totals) bind(C, name='ldcu_get_totals')
      import
      type(c_ptr), value, intent(in) :: solver
      type(ldcu_amounts), intent(out) :: totals
    end function

    integer(c_int) function c_get_extrema(solver, least, greatest) bind(C, name='ldcu_get_extrema')
      import
      type(c_ptr), value, intent(in) :: solver
      type(ldcu_state), intent(out) :: least
      type(ldcu_state), intent(out) :: greatest
    end function

    integer(c_int) function c_get_repairs(solver, kind, count) bind(C, name='ldcu_get_repairs')
      import
      type(c_ptr), value, intent(in) :: solver
      integer(c_int), value, intent(in) :: kind
      integer(c_int64_t), intent(out) :: count
    end function

    integer(c_int) function c_get_boundary_flux(solver, side, faces, count) bind(C, &
        name='ldcu_get_boundary_flux')
      import
      type(c_ptr), value, intent(in) :: solver
      integer(c_int), value, intent(in) :: side
      type(ldcu_amounts), intent(inout) :: faces(*)
      integer(c_int64_t), value, intent(in) :: count
    end function

    integer(c_int) function c_get_mass_flux(solver, axis, values) bind(C, name='ldcu_get_mass_flux')
      import
      type(c_ptr), value, intent(in) :: solver
      integer(c_int), value, intent(in) :: axis
      type(ldcu_array) :: values
    end function

    integer(c_int) function c_get_warnings(solver, warnings, room, count) bind(C, &
        name='ldcu_get_warnings')
      import
      type(c_ptr), value, intent(in) :: solver
      type(ldcu_warning), intent(inout) :: warnings(*)
      integer(c_int64_t), value, intent(in) :: room
      integer(c_int64_t), intent(out) :: count
    end function

    integer(c_int) function c_set_side(solver, side, boundaries, count) bind(C, &
        name='ldcu_set_side')
      import
      type(c_ptr), value, intent(in) :: solver
      integer(c_int), value, intent(in) :: side
      type(ldcu_boundary), intent(in) :: boundaries(*)
      integer(c_int64_t), value, intent(in) :: count
    end function

    integer(c_int) function c_reset_sides(solver) bind(C, name='ldcu_reset_sides')
      import
      type(c_ptr), value, intent(in) :: solver
    end function

    integer(c_int) function c_scalar_count(solver) bind(C, name='ldcu_scalar_count')
      import
      type(c_ptr), value, intent(in) :: solver
    end function

    integer(c_int) function c_set_scalar(solver, scalar, box, values) bind(C, &
        name='ldcu_set_scalar')
      import
      type(c_ptr), value, intent(in) :: solver
      integer(c_int), value, intent(in) :: scalar
      type(c_ptr), value, intent(in) :: box
      type(ldcu_array) :: values
    end function

    integer(c_int) function c_get_scalar(solver, scalar, box, values) bind(C, &
        name='ldcu_get_scalar')
      import
      type(c_ptr), value, intent(in) :: solver
      integer(c_int), value, intent(in) :: scalar
      type(c_ptr), value, intent(in) :: box
      type(ldcu_array) :: values
    end function

    integer(c_int) function c_add_scalar(solver, scalar, box, factor, values) bind(C, &
        name='ldcu_add_scalar')
      import
      type(c_ptr), value, intent(in) :: solver
      integer(c_int), value, intent(in) :: scalar
      type(c_ptr), value, intent(in) :: box
      real(c_double), value, intent(in) :: factor
      type(ldcu_array) :: values
    end function

    integer(c_int) function c_get_scalar_rate(solver, scalar, box, values) bind(C, &
        name='ldcu_get_scalar_rate')
      import
      type(c_ptr), value, intent(in) :: solver
      integer(c_int), value, intent(in) :: scalar
      type(c_ptr), value, intent(in) :: box
      type(ldcu_array) :: values
    end function

    integer(c_int) function c_get_scalar_total(solver, scalar, total) bind(C, &
        name='ldcu_get_scalar_total')
      import
      type(c_ptr), value, intent(in) :: solver
      integer(c_int), value, intent(in) :: scalar
      real(c_double), intent(out) :: total
    end function

    integer(c_int) function c_get_scalar_boundary_flux(solver, scalar, side, values) bind(C, &
        name='ldcu_get_scalar_boundary_flux')
      import
      type(c_ptr), value, intent(in) :: solver
      integer(c_int), value, intent(in) :: scalar
      integer(c_int), value, intent(in) :: side
      type(ldcu_array) :: values
    end function

    integer(c_int) function c_set_side_scalar(solver, scalar, side, values) bind(C, &
        name='ldcu_set_side_scalar')
      import
      type(c_ptr), value, intent(in) :: solver
      integer(c_int), value, intent(in) :: scalar
      integer(c_int), value, intent(in) :: side
      type(ldcu_array) :: values
    end function

    integer(c_int) function c_snapshot_bytes(solver, bytes) bind(C, name='ldcu_snapshot_bytes')
      import
      type(c_ptr), value, intent(in) :: solver
      integer(c_int64_t), intent(out) :: bytes
    end function

    integer(c_int) function c_save(solver, buffer, bytes) bind(C, name='ldcu_save')
      import
      type(c_ptr), value, intent(in) :: solver
      integer(c_int8_t), intent(inout) :: buffer(*)
      integer(c_int64_t), value, intent(in) :: bytes
    end function

    integer(c_int) function c_restore(solver, buffer, bytes) bind(C, name='ldcu_restore')
      import
      type(c_ptr), value, intent(in) :: solver
      integer(c_int8_t), intent(in) :: buffer(*)
      integer(c_int64_t), value, intent(in) :: bytes
    end function

    integer(c_int) function c_begin_step(solver, dt) bind(C, name='ldcu_begin_step')
      import
      type(c_ptr), value, intent(in) :: solver
      real(c_double), value, intent(in) :: dt
    end function

    integer(c_int) function c_begin_step_stable(solver) bind(C, name='ldcu_begin_step_stable')
      import
      type(c_ptr), value, intent(in) :: solver
    end function

    integer(c_int) function c_begin_step_toward(solver, time) bind(C, name='ldcu_begin_step_toward')
      import
      type(c_ptr), value, intent(in) :: solver
      real(c_double), value, intent(in) :: time
    end function

    integer(c_int) function c_begin_rate(solver) bind(C, name='ldcu_begin_rate')
      import
      type(c_ptr), value, intent(in) :: solver
    end function

    integer(c_int) function c_poll(solver, request) bind(C, name='ldcu_poll')
      import
      type(c_ptr), value, intent(in) :: solver
      integer(c_int), intent(out) :: request
    end function

    integer(c_int) function c_compute_interior(solver) bind(C, name='ldcu_compute_interior')
      import
      type(c_ptr), value, intent(in) :: solver
    end function

    integer(c_int) function c_cancel(solver) bind(C, name='ldcu_cancel')
      import
      type(c_ptr), value, intent(in) :: solver
    end function

    integer(c_int) function c_get_halo(solver, side, halo) bind(C, name='ldcu_get_halo')
      import
      type(c_ptr), value, intent(in) :: solver
      integer(c_int), value, intent(in) :: side
      type(ldcu_halo), intent(out) :: halo
    end function

    integer(c_int) function c_get_inner(solver, side, box, states, count) bind(C, &
        name='ldcu_get_inner')
      import
      type(c_ptr), value, intent(in) :: solver
      integer(c_int), value, intent(in) :: side
      type(c_ptr), value, intent(in) :: box
      type(ldcu_state), intent(inout) :: states(*)
      integer(c_int64_t), value, intent(in) :: count
    end function

    integer(c_int) function c_set_ghosts(solver, side, box, states, count) bind(C, &
        name='ldcu_set_ghosts')
      import
      type(c_ptr), value, intent(in) :: solver
      integer(c_int), value, intent(in) :: side
      type(c_ptr), value, intent(in) :: box
      type(ldcu_state), intent(in) :: states(*)
      integer(c_int64_t), value, intent(in) :: count
    end function

    integer(c_int) function c_get_reduction(solver, values, count) bind(C, &
        name='ldcu_get_reduction')
      import
      type(c_ptr), value, intent(in) :: solver
      type(c_ptr), intent(out) :: values
      integer(c_int64_t), intent(out) :: count
    end function

    integer(c_int) function c_set_ghosts_primitive(solver, padding, arrays) bind(C, &
        name='ldcu_set_ghosts_primitive')
      import
      type(c_ptr), value, intent(in) :: solver
      integer(c_int64_t), value, intent(in) :: padding
      type(ldcu_primitive) :: arrays
    end function

    integer(c_int) function c_set_ghosts_conserved(solver, padding, arrays) bind(C, &
        name='ldcu_set_ghosts_conserved')
      import
      type(c_ptr), value, intent(in) :: solver
      integer(c_int64_t), value, intent(in) :: padding
      type(ldcu_conserved) :: arrays
    end function

    integer(c_int) function c_row_limit(isa, theta, tau, count, cells, low, high, error) bind(C, &
        name='ldcu_row_limit')
      import
      integer(c_int), value, intent(in) :: isa
      real(c_double), value, intent(in) :: theta
      real(c_double), value, intent(in) :: tau
      integer(c_int64_t), value, intent(in) :: count
      real(c_double), intent(in) :: cells(*)
      real(c_double), intent(inout) :: low(*)
      real(c_double), intent(inout) :: high(*)
      type(ldcu_error), intent(out) :: error
    end function

    integer(c_int) function c_row_interpolate(isa, count, cells, low, high, error) bind(C, &
        name='ldcu_row_interpolate')
      import
      integer(c_int), value, intent(in) :: isa
      integer(c_int64_t), value, intent(in) :: count
      real(c_double), intent(in) :: cells(*)
      real(c_double), intent(inout) :: low(*)
      real(c_double), intent(inout) :: high(*)
      type(ldcu_error), intent(out) :: error
    end function

    integer(c_int) function c_row_predict(isa, dimensions, theta, dt_over_dx, count, cells, band, &
        low, high, error) bind(C, name='ldcu_row_predict')
      import
      integer(c_int), value, intent(in) :: isa
      integer(c_int), value, intent(in) :: dimensions
      real(c_double), value, intent(in) :: theta
      real(c_double), value, intent(in) :: dt_over_dx
      integer(c_int64_t), value, intent(in) :: count
      type(ldcu_face_states) :: cells
      type(c_ptr), value, intent(in) :: band
      type(ldcu_face_values) :: low
      type(ldcu_face_values) :: high
      type(ldcu_error), intent(out) :: error
    end function

    integer(c_int) function c_row_predict_in_equilibrium(isa, dimensions, theta, dt_over_dx, &
        fluids, count, cells, band, low, high, error) bind(C, &
        name='ldcu_row_predict_in_equilibrium')
      import
      integer(c_int), value, intent(in) :: isa
      integer(c_int), value, intent(in) :: dimensions
      real(c_double), value, intent(in) :: theta
      real(c_double), value, intent(in) :: dt_over_dx
      type(ldcu_fluid), intent(in) :: fluids(*)
      integer(c_int64_t), value, intent(in) :: count
      type(ldcu_face_states) :: cells
      type(c_ptr), value, intent(in) :: band
      type(ldcu_face_values) :: low
      type(ldcu_face_values) :: high
      type(ldcu_error), intent(out) :: error
    end function

    integer(c_int) function c_row_flux(isa, kind, dimensions, count, left, right, fluxes, error) &
        bind(C, name='ldcu_row_flux')
      import
      integer(c_int), value, intent(in) :: isa
      integer(c_int), value, intent(in) :: kind
      integer(c_int), value, intent(in) :: dimensions
      integer(c_int64_t), value, intent(in) :: count
      type(ldcu_face_states) :: left
      type(ldcu_face_states) :: right
      type(ldcu_face_fluxes) :: fluxes
      type(ldcu_error), intent(out) :: error
    end function

    integer(c_int) function c_row_interface_flux(isa, dimensions, count, cells, left, right, &
        fluxes, error) bind(C, name='ldcu_row_interface_flux')
      import
      integer(c_int), value, intent(in) :: isa
      integer(c_int), value, intent(in) :: dimensions
      integer(c_int64_t), value, intent(in) :: count
      type(ldcu_face_states) :: cells
      type(ldcu_face_states) :: left
      type(ldcu_face_states) :: right
      type(ldcu_face_fluxes) :: fluxes
      type(ldcu_error), intent(out) :: error
    end function

    integer(c_int) function c_riemann_star(left, right, star, error) bind(C, &
        name='ldcu_riemann_star')
      import
      type(ldcu_state), intent(in) :: left
      type(ldcu_state), intent(in) :: right
      type(ldcu_star), intent(out) :: star
      type(ldcu_error), intent(out) :: error
    end function

    integer(c_int) function c_riemann_sample(left, right, count, x_over_t, states, error) bind(C, &
        name='ldcu_riemann_sample')
      import
      type(ldcu_state), intent(in) :: left
      type(ldcu_state), intent(in) :: right
      integer(c_int64_t), value, intent(in) :: count
      real(c_double), intent(in) :: x_over_t(*)
      type(ldcu_state), intent(inout) :: states(*)
      type(ldcu_error), intent(out) :: error
    end function

    integer(c_int) function c_behind_shock(ahead, mach, behind, speed, error) bind(C, &
        name='ldcu_behind_shock')
      import
      type(ldcu_state), intent(in) :: ahead
      real(c_double), value, intent(in) :: mach
      type(ldcu_state), intent(out) :: behind
      real(c_double), intent(out) :: speed
      type(ldcu_error), intent(out) :: error
    end function
  end interface

contains

  ! A value beyond the range of an int stays out of range for every call.
  pure integer(c_int) function as_int(number)
    integer(c_int64_t), intent(in) :: number
    integer(c_int64_t), parameter :: most = huge(0_c_int)
    as_int = int(max(-most, min(most, number)), c_int)
  end function

  ! The same for an integer of either width. Anything else is out of range too.
  recursive integer(c_int) function any_int(number) result(found)
    class(*), intent(in) :: number
    found = -huge(found)
    select type (number)
    type is (integer(c_int))
      found = number
    type is (integer(c_int64_t))
      found = as_int(number)
    end select
  end function

  pure integer function message_length(message) result(length)
    character(kind=c_char), intent(in) :: message(LDCU_MESSAGE_BYTES)
    do length = 0, LDCU_MESSAGE_BYTES - 1
      if (message(length + 1) == c_null_char) exit
    end do
  end function

  recursive function solver_message(solver) result(text)
    type(ldcu_solver), intent(in) :: solver
    character(c_strlen(c_message(solver%handle))) :: text
    call copy_text(c_message(solver%handle), text)
  end function

  recursive function error_message(error) result(text)
    type(ldcu_error), intent(in) :: error
    character(message_length(error%message)) :: text
    integer :: at
    do at = 1, len(text)
      text(at:at) = error%message(at)
    end do
  end function

  recursive function warning_message(warning) result(text)
    type(ldcu_warning), intent(in) :: warning
    character(message_length(warning%message)) :: text
    text = error_message(ldcu_error(0, warning%cell, warning%message))
  end function

  recursive type(ldcu_error) function ldcu_last_error(solver) result(error)
    type(ldcu_solver), intent(in) :: solver
    type(ldcu_error), pointer :: kept
    call c_f_pointer(c_last_error(solver%handle), kept)
    error = kept
  end function

  recursive integer function ldcu_set_error(solver, status, message, cell) result(kept)
    type(ldcu_solver), intent(in) :: solver
    integer(c_int), intent(in) :: status
    character(*), intent(in) :: message
    integer(c_int64_t), intent(in), optional :: cell(3)
    integer(c_int64_t) :: named(3)
    named = NO_CELL
    if (present(cell)) named = cell
    kept = c_set_error(solver%handle, as_int(int(status, c_int64_t)), named, &
      trim(message) // c_null_char)
  end function

  recursive integer function set_error_wide(solver, status, message, cell) result(kept)
    type(ldcu_solver), intent(in) :: solver
    integer(c_int64_t), intent(in) :: status
    character(*), intent(in) :: message
    integer(c_int64_t), intent(in), optional :: cell(3)
    integer(c_int64_t) :: named(3)
    named = NO_CELL
    if (present(cell)) named = cell
    kept = c_set_error(solver%handle, as_int(int(status, c_int64_t)), named, &
      trim(message) // c_null_char)
  end function

  recursive subroutine ldcu_defaults(config)
    type(ldcu_config), intent(out) :: config
    type(ldcu_error) :: error
    integer(c_int64_t) :: bytes
    bytes = size(transfer(config, [0_c_int8_t]))
    ! Only a library older than this file refuses. Given the size, ldcu_create then says so.
    if (c_defaults(config, bytes, error) /= LDCU_OK) config%struct_bytes = bytes
  end subroutine

  ! The actual buffer must have the TARGET attribute, and outlive the solver.
  recursive integer function ldcu_create_in(config, buffer, solver, error) result(status)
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

  recursive subroutine ldcu_destroy(solver)
    type(ldcu_solver), intent(inout) :: solver
    call c_destroy(solver%handle)
    solver%handle = c_null_ptr
  end subroutine

  ! One cell, counted from 1, of an array from ldcu_view_conserved.
  recursive real(c_double) function ldcu_value(array, i, j, k) result(found)
    type(ldcu_array), intent(in) :: array
    integer, intent(in) :: i, j, k
    real(c_double), pointer :: values(:)
    integer(c_int64_t) :: at
    at = 1 + sum(([i, j, k] - 1) * array%stride)
    call c_f_pointer(array%data, values, [at])
    found = values(at)
  end function

  ! With no max_steps there is no limit.
  recursive integer function ldcu_advance_to(solver, time, max_steps) result(status)
    type(ldcu_solver), intent(in) :: solver
    real(c_double), intent(in) :: time
    integer, intent(in), optional :: max_steps
    integer(c_int64_t) :: limit
    limit = huge(limit)
    if (present(max_steps)) limit = max_steps
    status = c_advance_to(solver%handle, time, limit)
  end function

  recursive integer function ldcu_get_centers(solver, x, y, z) result(status)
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
    recursive subroutine along(axis, centers)
      integer, intent(in) :: axis
      real(c_double), intent(inout), target :: centers(*)
      type(c_ptr) :: starts(3)
      starts = c_null_ptr
      starts(axis) = c_loc(centers(1))
      status = c_get_centers(solver%handle, starts(1), starts(2), starts(3))
    end subroutine
  end function

  recursive integer function ldcu_save(solver, buffer) result(status)
    type(ldcu_solver), intent(in) :: solver
    integer(c_int8_t), intent(inout) :: buffer(:)
    status = c_save(solver%handle, buffer, size(buffer, kind=c_int64_t))
  end function

  recursive integer function ldcu_restore(solver, buffer) result(status)
    type(ldcu_solver), intent(in) :: solver
    integer(c_int8_t), intent(in) :: buffer(:)
    status = c_restore(solver%handle, buffer, size(buffer, kind=c_int64_t))
  end function

  ! send and receive point to the halo's arrays, or to nothing with LDCU_HALO_NONE.
  recursive integer function ldcu_get_halo(solver, side, halo, send, receive) result(status)
    type(ldcu_solver), intent(in) :: solver
    integer(c_int), intent(in) :: side
    type(ldcu_halo), intent(out) :: halo
    real(c_double), pointer, optional :: send(:), receive(:)
    if (present(send)) nullify(send)
    if (present(receive)) nullify(receive)
    status = c_get_halo(solver%handle, as_int(int(side, c_int64_t)), halo)
    if (status /= LDCU_OK) return
    if (halo%kind == LDCU_HALO_NONE) return
    if (present(send)) call c_f_pointer(halo%send, send, [halo%count])
    if (present(receive)) call c_f_pointer(halo%receive, receive, [halo%count])
  end function

  ! send and receive point to the halo's arrays, or to nothing with LDCU_HALO_NONE.
  recursive integer function get_halo_wide(solver, side, halo, send, receive) result(status)
    type(ldcu_solver), intent(in) :: solver
    integer(c_int64_t), intent(in) :: side
    type(ldcu_halo), intent(out) :: halo
    real(c_double), pointer, optional :: send(:), receive(:)
    if (present(send)) nullify(send)
    if (present(receive)) nullify(receive)
    status = c_get_halo(solver%handle, as_int(int(side, c_int64_t)), halo)
    if (status /= LDCU_OK) return
    if (halo%kind == LDCU_HALO_NONE) return
    if (present(send)) call c_f_pointer(halo%send, send, [halo%count])
    if (present(receive)) call c_f_pointer(halo%receive, receive, [halo%count])
  end function

  recursive integer function ldcu_get_reduction(solver, values) result(status)
    type(ldcu_solver), intent(in) :: solver
    real(c_double), pointer :: values(:)
    type(c_ptr) :: start
    integer(c_int64_t) :: count
    nullify(values)
    status = c_get_reduction(solver%handle, start, count)
    if (status == LDCU_OK) call c_f_pointer(start, values, [count])
  end function

  recursive integer function ldcu_row_limit(isa, theta, tau, cells, low, high, error) result(status)
    integer(c_int), intent(in) :: isa
    real(c_double), intent(in) :: theta, tau, cells(:)
    real(c_double), intent(inout) :: low(:), high(:)
    type(ldcu_error), intent(out) :: error
    if (any([size(low), size(high)] /= size(cells) - 2)) then
      status = refuse(error, 'low and high must have 2 values fewer than cells')
    else
      status = c_row_limit(as_int(int(isa, c_int64_t)), theta, tau, size(low, kind=c_int64_t), &
        cells, low, high, error)
    end if
  end function

  recursive integer function row_limit_wide(isa, theta, tau, cells, low, high, error) result(status)
    integer(c_int64_t), intent(in) :: isa
    real(c_double), intent(in) :: theta, tau, cells(:)
    real(c_double), intent(inout) :: low(:), high(:)
    type(ldcu_error), intent(out) :: error
    if (any([size(low), size(high)] /= size(cells) - 2)) then
      status = refuse(error, 'low and high must have 2 values fewer than cells')
    else
      status = c_row_limit(as_int(int(isa, c_int64_t)), theta, tau, size(low, kind=c_int64_t), &
        cells, low, high, error)
    end if
  end function

  recursive integer function ldcu_row_interpolate(isa, cells, low, high, error) result(status)
    integer(c_int), intent(in) :: isa
    real(c_double), intent(in) :: cells(:)
    real(c_double), intent(inout) :: low(:), high(:)
    type(ldcu_error), intent(out) :: error
    if (any([size(low), size(high)] /= size(cells) - 4)) then
      status = refuse(error, 'low and high must have 4 values fewer than cells')
    else
      status = c_row_interpolate(as_int(int(isa, c_int64_t)), size(low, kind=c_int64_t), &
        cells, low, high, error)
    end if
  end function

  recursive integer function row_interpolate_wide(isa, cells, low, high, error) result(status)
    integer(c_int64_t), intent(in) :: isa
    real(c_double), intent(in) :: cells(:)
    real(c_double), intent(inout) :: low(:), high(:)
    type(ldcu_error), intent(out) :: error
    if (any([size(low), size(high)] /= size(cells) - 4)) then
      status = refuse(error, 'low and high must have 4 values fewer than cells')
    else
      status = c_row_interpolate(as_int(int(isa, c_int64_t)), size(low, kind=c_int64_t), &
        cells, low, high, error)
    end if
  end function

  ! Each array is (faces, dimensions + 4). Its columns are the members of ldcu_face_states or of
  ! ldcu_face_fluxes, with one velocity or momentum for each dimension.
  recursive integer function ldcu_row_flux(isa, kind, left, right, fluxes, error) result(status)
    class(*), intent(in) :: isa, kind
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
    recursive subroutine packed(left, right, fluxes)
      real(c_double), intent(in), target :: left(faces, fields), right(faces, fields)
      real(c_double), intent(inout), target :: fluxes(faces, fields)
      type(c_ptr) :: l(7), r(7), f(7)
      l = columns(left, faces, fields)
      r = columns(right, faces, fields)
      f = columns(fluxes, faces, fields)
      status = c_row_flux(any_int(isa), any_int(kind), int(fields - 4, c_int), &
        int(faces, c_int64_t), &
        ldcu_face_states(l(1), l(2:4), l(5), l(6), l(7)), &
        ldcu_face_states(r(1), r(2:4), r(5), r(6), r(7)), &
        ldcu_face_fluxes(f(1), f(2:4), f(5), f(6), f(7)), error)
    end subroutine
  end function

  ! As in ldcu_row_flux, but cells and band are longer than low and high by two.
  recursive integer function ldcu_row_predict(isa, theta, dt_over_dx, cells, low, high, error, &
      band) result(status)
    integer(c_int), intent(in) :: isa
    real(c_double), intent(in) :: theta, dt_over_dx, cells(:,:)
    real(c_double), intent(inout) :: low(:,:), high(:,:)
    type(ldcu_error), intent(out) :: error
    real(c_double), intent(in), optional :: band(:)
    status = predicted(as_int(int(isa, c_int64_t)), theta, dt_over_dx, cells, low, high, error, &
        band)
  end function

  ! As in ldcu_row_flux, but cells and band are longer than low and high by two.
  recursive integer function row_predict_wide(isa, theta, dt_over_dx, cells, low, high, error, &
      band) result(status)
    integer(c_int64_t), intent(in) :: isa
    real(c_double), intent(in) :: theta, dt_over_dx, cells(:,:)
    real(c_double), intent(inout) :: low(:,:), high(:,:)
    type(ldcu_error), intent(out) :: error
    real(c_double), intent(in), optional :: band(:)
    status = predicted(as_int(int(isa, c_int64_t)), theta, dt_over_dx, cells, low, high, error, &
        band)
  end function

  recursive integer function ldcu_row_predict_in_equilibrium(isa, theta, dt_over_dx, fluids, &
      cells, low, high, error, band) result(status)
    class(*), intent(in) :: isa
    real(c_double), intent(in) :: theta, dt_over_dx, cells(:,:)
    type(ldcu_fluid), intent(in) :: fluids(2)
    real(c_double), intent(inout) :: low(:,:), high(:,:)
    type(ldcu_error), intent(out) :: error
    real(c_double), intent(in), optional :: band(:)
    status = predicted(any_int(isa), theta, dt_over_dx, cells, low, high, error, band, fluids)
  end function

  recursive integer function predicted(isa, theta, dt_over_dx, cells, low, high, error, band, &
      fluids) result(status)
    integer(c_int), intent(in) :: isa
    real(c_double), intent(in) :: theta, dt_over_dx, cells(:,:)
    real(c_double), intent(inout) :: low(:,:), high(:,:)
    type(ldcu_error), intent(out) :: error
    real(c_double), intent(in), optional :: band(:)
    type(ldcu_fluid), intent(in), optional :: fluids(2)
    integer :: faces, fields, marks
    faces = size(low, 1)
    fields = size(low, 2)
    marks = faces + 2
    if (present(band)) marks = size(band)
    if (any(shape(high) /= shape(low)) .or. any(shape(cells) /= [faces + 2, fields]) &
        .or. marks /= faces + 2 .or. faces < 1 .or. fields < 5 .or. fields > 7) then
      status = refuse(error, 'low and high must have the shape (n, dimensions + 4), ' // &
        'and cells and band n + 2 rows')
    else if (present(band)) then
      call packed(cells, low, high, band)
    else
      call packed(cells, low, high)
    end if
  contains
    recursive subroutine packed(cells, low, high, band)
      real(c_double), intent(in), target :: cells(marks, fields)
      real(c_double), intent(inout), target :: low(faces, fields), high(faces, fields)
      real(c_double), intent(in), target, optional :: band(marks)
      type(c_ptr) :: c(7), l(7), h(7), b
      type(ldcu_face_states) :: from
      type(ldcu_face_values) :: to(2)
      c = columns(cells, marks, fields)
      l = columns(low, faces, fields)
      h = columns(high, faces, fields)
      b = c_null_ptr
      if (present(band)) b = c_loc(band)
      from = ldcu_face_states(c(1), c(2:4), c(5), c(6), c(7))
      to(1) = ldcu_face_values(l(1), l(2:4), l(5), l(6), l(7))
      to(2) = ldcu_face_values(h(1), h(2:4), h(5), h(6), h(7))
      if (present(fluids)) then
        status = c_row_predict_in_equilibrium(isa, int(fields - 4, c_int), theta, dt_over_dx, &
          fluids, int(faces, c_int64_t), from, b, to(1), to(2), error)
      else
        status = c_row_predict(isa, int(fields - 4, c_int), theta, dt_over_dx, &
          int(faces, c_int64_t), from, b, to(1), to(2), error)
      end if
    end subroutine
  end function

  ! As in ldcu_row_flux, but cells is longer than the others by one.
  recursive integer function ldcu_row_interface_flux(isa, cells, left, right, fluxes, error) &
      result(status)
    class(*), intent(in) :: isa
    real(c_double), intent(in) :: cells(:,:), left(:,:), right(:,:)
    real(c_double), intent(inout) :: fluxes(:,:)
    type(ldcu_error), intent(out) :: error
    integer :: faces, fields
    faces = size(left, 1)
    fields = size(left, 2)
    if (any(shape(right) /= shape(left)) .or. any(shape(fluxes) /= shape(left)) &
        .or. any(shape(cells) /= [faces + 1, fields]) .or. faces < 1 .or. fields < 5 &
        .or. fields > 7) then
      status = refuse(error, 'left, right and fluxes must have the shape ' // &
        '(faces, dimensions + 4), and cells one more row')
    else
      call packed(cells, left, right, fluxes)
    end if
  contains
    recursive subroutine packed(cells, left, right, fluxes)
      real(c_double), intent(in), target :: cells(faces + 1, fields)
      real(c_double), intent(in), target :: left(faces, fields), right(faces, fields)
      real(c_double), intent(inout), target :: fluxes(faces, fields)
      type(c_ptr) :: c(7), l(7), r(7), f(7)
      c = columns(cells, faces + 1, fields)
      l = columns(left, faces, fields)
      r = columns(right, faces, fields)
      f = columns(fluxes, faces, fields)
      status = c_row_interface_flux(any_int(isa), int(fields - 4, c_int), int(faces, c_int64_t), &
        ldcu_face_states(c(1), c(2:4), c(5), c(6), c(7)), &
        ldcu_face_states(l(1), l(2:4), l(5), l(6), l(7)), &
        ldcu_face_states(r(1), r(2:4), r(5), r(6), r(7)), &
        ldcu_face_fluxes(f(1), f(2:4), f(5), f(6), f(7)), error)
    end subroutine
  end function

  ! The room for warnings is the size of their array.
  recursive integer function ldcu_get_warnings(solver, warnings, count) result(status)
    type(ldcu_solver), intent(in) :: solver
    type(ldcu_warning), intent(inout) :: warnings(:)
    integer(c_int), intent(out) :: count
    integer(c_int64_t) :: found
    found = 0
    status = c_get_warnings(solver%handle, warnings, size(warnings, kind=c_int64_t), found)
    count = int(found, kind(count))
  end function

  ! The room for warnings is the size of their array.
  recursive integer function get_warnings_wide(solver, warnings, count) result(status)
    type(ldcu_solver), intent(in) :: solver
    type(ldcu_warning), intent(inout) :: warnings(:)
    integer(c_int64_t), intent(out) :: count
    integer(c_int64_t) :: found
    found = 0
    status = c_get_warnings(solver%handle, warnings, size(warnings, kind=c_int64_t), found)
    count = int(found, kind(count))
  end function

  ! Where the columns of a row kernel's array start, as if it had three velocities.
  recursive function columns(values, rows, fields) result(starts)
    integer, intent(in) :: rows, fields
    real(c_double), target :: values(rows, fields)
    type(c_ptr) :: starts(7)
    integer :: at
    do at = 1, 7
      starts(at) = c_loc(values(1, merge(at, at + fields - 7, at <= 4)))
    end do
  end function

  recursive integer function ldcu_riemann_sample(left, right, x_over_t, states, error) &
      result(status)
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

  ! Moves fields that hold the block and its ghost cells on to the block's first cell.
  recursive integer function skip_padding(solver, fields, padding, rank) result(status)
    type(ldcu_solver), intent(in) :: solver
    type(field), intent(inout) :: fields(:)
    integer, intent(in) :: padding, rank
    type(ldcu_box) :: box
    integer(c_intptr_t) :: address
    integer :: at
    status = ldcu_get_block(solver, box)
    if (status /= LDCU_OK) return
    box%cells(:rank) = box%cells(:rank) + 2_c_int64_t * padding
    status = require_shape(solver, fields, box, 'pass the block with its padding on every side')
    if (status /= LDCU_OK) return
    do at = 1, size(fields)
      if (fields(at)%cells(1) < 0) cycle
      address = transfer(fields(at)%array%data, address)
      address = address + 8 * padding * sum(fields(at)%array%stride(:rank))
      fields(at)%array%data = transfer(address, c_null_ptr)
    end do
  end function

  ! The box that some fields stand for, if they have one shape.
  recursive integer function find_box(solver, fields, offset, box) result(status)
    type(ldcu_solver), intent(in) :: solver
    type(field) :: fields(:)
    integer, intent(in), optional :: offset(:)
    type(ldcu_box), intent(out) :: box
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
      box%cells = [(maxval(fields%cells(at)), at = 1, 3)]
    end if
    status = require_shape(solver, fields, box, 'pass sections of one shape, without ghost cells')
  end function

  ! Lays a field on a side of the block. It may lack the axis across that side.
  recursive integer function fit_side(solver, values, side) result(status)
    type(ldcu_solver), intent(in) :: solver
    type(field), intent(inout) :: values
    integer(c_int), intent(in) :: side
    type(ldcu_box) :: box
    integer :: axis
    status = ldcu_get_block(solver, box)
    if (status /= LDCU_OK .or. side < LDCU_X_LOW .or. side > LDCU_Z_HIGH) return
    axis = side / 2 + 1
    box%cells(axis) = 1
    if (values%cells(3) == 1 .and. any(values%cells /= box%cells)) then
      values%cells(axis:) = cshift(values%cells(axis:), -1)
      values%array%stride(axis:) = cshift(values%array%stride(axis:), -1)
    end if
    status = require_shape(solver, [values], box, 'pass a value for each cell on the side')
  end function

  recursive integer function fit_faces(solver, fields, axis) result(status)
    type(ldcu_solver), intent(in) :: solver
    type(field) :: fields(:)
    integer(c_int), intent(in) :: axis
    type(ldcu_box) :: box
    status = ldcu_get_block(solver, box)
    if (status /= LDCU_OK .or. axis < 0 .or. axis > 2) return
    box%cells(axis + 1) = box%cells(axis + 1) + 1
    status = require_shape(solver, fields, box, 'the axis counts from 0, and has one more face')
  end function

  recursive integer function require_shape(solver, fields, box, advice) result(status)
    type(ldcu_solver), intent(in) :: solver
    type(field) :: fields(:)
    type(ldcu_box), intent(in) :: box
    character(*), intent(in) :: advice
    integer :: at
    status = LDCU_OK
    do at = 1, size(fields)
      if (fields(at)%cells(1) < 0 .or. all(fields(at)%cells == box%cells)) cycle
      status = ldcu_set_error(solver, LDCU_ERROR_ARGUMENT, 'an array has ' // &
        trim(shape_text(int(fields(at)%cells, c_int64_t))) // ' cells, but must have ' // &
        trim(shape_text(box%cells)) // ': ' // advice)
      return
    end do
  end function

  recursive type(ldcu_array) function array_of(f) result(array)
    type(field) :: f(1)
    array = f(1)%array
  end function

  recursive type(ldcu_primitive) function primitive_of(f) result(arrays)
    type(field) :: f(7)
    arrays = ldcu_primitive(f(1)%array, f(2:4)%array, f(5)%array, f(6)%array, f(7)%array)
  end function

  recursive type(ldcu_conserved) function conserved_of(f) result(arrays)
    type(field) :: f(7)
    arrays = ldcu_conserved(f(1)%array, f(2:4)%array, f(5)%array, f(6)%array, f(7)%array)
  end function

  recursive type(field) function field_1(values) result(found)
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

  recursive type(field) function field_2(values) result(found)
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

  recursive type(field) function field_3(values) result(found)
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

  recursive integer(c_int64_t) function doubles_between(first, second) result(count)
    type(c_ptr), value :: first, second
    count = (transfer(second, 0_c_intptr_t) - transfer(first, 0_c_intptr_t)) / 8
  end function

  recursive type(c_ptr) function box_address(box) result(address)
    type(ldcu_box), intent(in), target, optional :: box
    address = c_null_ptr
    if (present(box)) address = c_loc(box)
  end function

  recursive character(64) function shape_text(cells) result(text)
    integer(c_int64_t), intent(in) :: cells(3)
    write (text, '(i0, " x ", i0, " x ", i0)') cells
  end function

  recursive integer function refuse(error, message) result(status)
    type(ldcu_error), intent(out) :: error
    character(*), intent(in) :: message
    status = LDCU_ERROR_ARGUMENT
    error = ldcu_error(LDCU_ERROR_ARGUMENT, NO_CELL, c_null_char)
    error%message(:len(message)) = transfer(message, error%message, len(message))
  end function

  recursive subroutine copy_text(start, text)
    type(c_ptr), value :: start
    character(*), intent(out) :: text
    character(kind=c_char), pointer :: letters(:)
    integer :: at
    call c_f_pointer(start, letters, [len(text)])
    do at = 1, len(text)
      text(at:at) = letters(at)
    end do
  end subroutine

  recursive function ldcu_version() result(text)
    character(c_strlen(c_version())) :: text
    call copy_text(c_version(), text)
  end function

  recursive function ldcu_status_name(status) result(text)
    integer(c_int), intent(in) :: status
    character(c_strlen(c_status_name(as_int(int(status, c_int64_t))))) :: text
    call copy_text(c_status_name(as_int(int(status, c_int64_t))), text)
  end function

  recursive function status_name_wide(status) result(text)
    integer(c_int64_t), intent(in) :: status
    character(c_strlen(c_status_name(as_int(int(status, c_int64_t))))) :: text
    call copy_text(c_status_name(as_int(int(status, c_int64_t))), text)
  end function

  recursive function ldcu_isa_available(isa) result(status)
    integer(c_int), intent(in) :: isa
    integer :: status
    status = c_isa_available(as_int(int(isa, c_int64_t)))
  end function

  recursive function isa_available_wide(isa) result(status)
    integer(c_int64_t), intent(in) :: isa
    integer :: status
    status = c_isa_available(as_int(int(isa, c_int64_t)))
  end function

  recursive function ldcu_isa_name(isa) result(text)
    integer(c_int), intent(in) :: isa
    character(c_strlen(c_isa_name(as_int(int(isa, c_int64_t))))) :: text
    call copy_text(c_isa_name(as_int(int(isa, c_int64_t))), text)
  end function

  recursive function isa_name_wide(isa) result(text)
    integer(c_int64_t), intent(in) :: isa
    character(c_strlen(c_isa_name(as_int(int(isa, c_int64_t))))) :: text
    call copy_text(c_isa_name(as_int(int(isa, c_int64_t))), text)
  end function

  recursive function ldcu_create(config, solver, error) result(status)
    type(ldcu_config), intent(in) :: config
    type(ldcu_solver), intent(out) :: solver
    type(ldcu_error), intent(out) :: error
    integer :: status
    status = c_create(config, solver%handle, error)
  end function

  recursive function ldcu_buffer_bytes(config, bytes, error) result(status)
    type(ldcu_config), intent(in) :: config
    integer(c_int64_t), intent(out) :: bytes
    type(ldcu_error), intent(out) :: error
    integer :: status
    status = c_buffer_bytes(config, bytes, error)
  end function

  recursive function set_primitive_1(solver, density, u, pressure, gamma, pi_inf, offset) &
      result(status)
    type(ldcu_solver), intent(in) :: solver
    real(c_double), intent(in), target :: density(:)
    real(c_double), intent(in), target :: u(:)
    real(c_double), intent(in), target :: pressure(:)
    real(c_double), intent(in), target :: gamma(:)
    real(c_double), intent(in), target :: pi_inf(:)
    integer, intent(in), optional :: offset(:)
    integer :: status
    type(field) :: fields(7)
    type(ldcu_box), target :: box
    fields = [field_1(density), field_1(u), ABSENT, ABSENT, field_1(pressure), field_1(gamma), &
        field_1(pi_inf)]
    status = find_box(solver, fields, offset, box)
    if (status /= LDCU_OK) return
    status = c_set_primitive(solver%handle, box_address(box), primitive_of(fields))
  end function

  recursive function set_primitive_2(solver, density, u, v, pressure, gamma, pi_inf, offset) &
      result(status)
    type(ldcu_solver), intent(in) :: solver
    real(c_double), intent(in), target :: density(:,:)
    real(c_double), intent(in), target :: u(:,:)
    real(c_double), intent(in), target :: v(:,:)
    real(c_double), intent(in), target :: pressure(:,:)
    real(c_double), intent(in), target :: gamma(:,:)
    real(c_double), intent(in), target :: pi_inf(:,:)
    integer, intent(in), optional :: offset(:)
    integer :: status
    type(field) :: fields(7)
    type(ldcu_box), target :: box
    fields = [field_2(density), field_2(u), field_2(v), ABSENT, field_2(pressure), field_2(gamma), &
        field_2(pi_inf)]
    status = find_box(solver, fields, offset, box)
    if (status /= LDCU_OK) return
    status = c_set_primitive(solver%handle, box_address(box), primitive_of(fields))
  end function

  recursive function set_primitive_3(solver, density, u, v, w, pressure, gamma, pi_inf, offset) &
      result(status)
    type(ldcu_solver), intent(in) :: solver
    real(c_double), intent(in), target :: density(:,:,:)
    real(c_double), intent(in), target :: u(:,:,:)
    real(c_double), intent(in), target :: v(:,:,:)
    real(c_double), intent(in), target :: w(:,:,:)
    real(c_double), intent(in), target :: pressure(:,:,:)
    real(c_double), intent(in), target :: gamma(:,:,:)
    real(c_double), intent(in), target :: pi_inf(:,:,:)
    integer, intent(in), optional :: offset(:)
    integer :: status
    type(field) :: fields(7)
    type(ldcu_box), target :: box
    fields = [field_3(density), field_3(u), field_3(v), field_3(w), field_3(pressure), &
        field_3(gamma), field_3(pi_inf)]
    status = find_box(solver, fields, offset, box)
    if (status /= LDCU_OK) return
    status = c_set_primitive(solver%handle, box_address(box), primitive_of(fields))
  end function

  recursive function get_primitive_1(solver, density, u, pressure, gamma, pi_inf, offset) &
      result(status)
    type(ldcu_solver), intent(in) :: solver
    real(c_double), intent(inout), target :: density(:)
    real(c_double), intent(inout), target, optional :: u(:)
    real(c_double), intent(inout), target, optional :: pressure(:)
    real(c_double), intent(inout), target, optional :: gamma(:)
    real(c_double), intent(inout), target, optional :: pi_inf(:)
    integer, intent(in), optional :: offset(:)
    integer :: status
    type(field) :: fields(7)
    type(ldcu_box), target :: box
    fields = [field_1(density), field_1(u), ABSENT, ABSENT, field_1(pressure), field_1(gamma), &
        field_1(pi_inf)]
    status = find_box(solver, fields, offset, box)
    if (status /= LDCU_OK) return
    status = c_get_primitive(solver%handle, box_address(box), primitive_of(fields))
  end function

  recursive function get_primitive_2(solver, density, u, v, pressure, gamma, pi_inf, offset) &
      result(status)
    type(ldcu_solver), intent(in) :: solver
    real(c_double), intent(inout), target :: density(:,:)
    real(c_double), intent(inout), target, optional :: u(:,:)
    real(c_double), intent(inout), target, optional :: v(:,:)
    real(c_double), intent(inout), target, optional :: pressure(:,:)
    real(c_double), intent(inout), target, optional :: gamma(:,:)
    real(c_double), intent(inout), target, optional :: pi_inf(:,:)
    integer, intent(in), optional :: offset(:)
    integer :: status
    type(field) :: fields(7)
    type(ldcu_box), target :: box
    fields = [field_2(density), field_2(u), field_2(v), ABSENT, field_2(pressure), field_2(gamma), &
        field_2(pi_inf)]
    status = find_box(solver, fields, offset, box)
    if (status /= LDCU_OK) return
    status = c_get_primitive(solver%handle, box_address(box), primitive_of(fields))
  end function

  recursive function get_primitive_3(solver, density, u, v, w, pressure, gamma, pi_inf, offset) &
      result(status)
    type(ldcu_solver), intent(in) :: solver
    real(c_double), intent(inout), target :: density(:,:,:)
    real(c_double), intent(inout), target, optional :: u(:,:,:)
    real(c_double), intent(inout), target, optional :: v(:,:,:)
    real(c_double), intent(inout), target, optional :: w(:,:,:)
    real(c_double), intent(inout), target, optional :: pressure(:,:,:)
    real(c_double), intent(inout), target, optional :: gamma(:,:,:)
    real(c_double), intent(inout), target, optional :: pi_inf(:,:,:)
    integer, intent(in), optional :: offset(:)
    integer :: status
    type(field) :: fields(7)
    type(ldcu_box), target :: box
    fields = [field_3(density), field_3(u), field_3(v), field_3(w), field_3(pressure), &
        field_3(gamma), field_3(pi_inf)]
    status = find_box(solver, fields, offset, box)
    if (status /= LDCU_OK) return
    status = c_get_primitive(solver%handle, box_address(box), primitive_of(fields))
  end function

  recursive function set_conserved_1(solver, density, momentum_x, energy, energy_slope, &
      energy_offset, offset) result(status)
    type(ldcu_solver), intent(in) :: solver
    real(c_double), intent(in), target :: density(:)
    real(c_double), intent(in), target :: momentum_x(:)
    real(c_double), intent(in), target :: energy(:)
    real(c_double), intent(in), target :: energy_slope(:)
    real(c_double), intent(in), target :: energy_offset(:)
    integer, intent(in), optional :: offset(:)
    integer :: status
    type(field) :: fields(7)
    type(ldcu_box), target :: box
    fields = [field_1(density), field_1(momentum_x), ABSENT, ABSENT, field_1(energy), &
        field_1(energy_slope), field_1(energy_offset)]
    status = find_box(solver, fields, offset, box)
    if (status /= LDCU_OK) return
    status = c_set_conserved(solver%handle, box_address(box), conserved_of(fields))
  end function

  recursive function set_conserved_2(solver, density, momentum_x, momentum_y, energy, &
      energy_slope, energy_offset, offset) result(status)
    type(ldcu_solver), intent(in) :: solver
    real(c_double), intent(in), target :: density(:,:)
    real(c_double), intent(in), target :: momentum_x(:,:)
    real(c_double), intent(in), target :: momentum_y(:,:)
    real(c_double), intent(in), target :: energy(:,:)
    real(c_double), intent(in), target :: energy_slope(:,:)
    real(c_double), intent(in), target :: energy_offset(:,:)
    integer, intent(in), optional :: offset(:)
    integer :: status
    type(field) :: fields(7)
    type(ldcu_box), target :: box
    fields = [field_2(density), field_2(momentum_x), field_2(momentum_y), ABSENT, field_2(energy), &
        field_2(energy_slope), field_2(energy_offset)]
    status = find_box(solver, fields, offset, box)
    if (status /= LDCU_OK) return
    status = c_set_conserved(solver%handle, box_address(box), conserved_of(fields))
  end function

  recursive function set_conserved_3(solver, density, momentum_x, momentum_y, momentum_z, energy, &
      energy_slope, energy_offset, offset) result(status)
    type(ldcu_solver), intent(in) :: solver
    real(c_double), intent(in), target :: density(:,:,:)
    real(c_double), intent(in), target :: momentum_x(:,:,:)
    real(c_double), intent(in), target :: momentum_y(:,:,:)
    real(c_double), intent(in), target :: momentum_z(:,:,:)
    real(c_double), intent(in), target :: energy(:,:,:)
    real(c_double), intent(in), target :: energy_slope(:,:,:)
    real(c_double), intent(in), target :: energy_offset(:,:,:)
    integer, intent(in), optional :: offset(:)
    integer :: status
    type(field) :: fields(7)
    type(ldcu_box), target :: box
    fields = [field_3(density), field_3(momentum_x), field_3(momentum_y), field_3(momentum_z), &
        field_3(energy), field_3(energy_slope), field_3(energy_offset)]
    status = find_box(solver, fields, offset, box)
    if (status /= LDCU_OK) return
    status = c_set_conserved(solver%handle, box_address(box), conserved_of(fields))
  end function

  recursive function ldcu_add_conserved_1d(solver, factor, density, momentum_x, energy, &
      energy_slope, energy_offset, offset) result(status)
    type(ldcu_solver), intent(in) :: solver
    real(c_double), intent(in) :: factor
    real(c_double), intent(in), target, optional :: density(:)
    real(c_double), intent(in), target, optional :: momentum_x(:)
    real(c_double), intent(in), target, optional :: energy(:)
    real(c_double), intent(in), target, optional :: energy_slope(:)
    real(c_double), intent(in), target, optional :: energy_offset(:)
    integer, intent(in), optional :: offset(:)
    integer :: status
    type(field) :: fields(7)
    type(ldcu_box), target :: box
    fields = [field_1(density), field_1(momentum_x), ABSENT, ABSENT, field_1(energy), &
        field_1(energy_slope), field_1(energy_offset)]
    status = find_box(solver, fields, offset, box)
    if (status /= LDCU_OK) return
    status = c_add_conserved(solver%handle, box_address(box), factor, conserved_of(fields))
  end function

  recursive function ldcu_add_conserved_2d(solver, factor, density, momentum_x, momentum_y, &
      energy, energy_slope, energy_offset, offset) result(status)
    type(ldcu_solver), intent(in) :: solver
    real(c_double), intent(in) :: factor
    real(c_double), intent(in), target, optional :: density(:,:)
    real(c_double), intent(in), target, optional :: momentum_x(:,:)
    real(c_double), intent(in), target, optional :: momentum_y(:,:)
    real(c_double), intent(in), target, optional :: energy(:,:)
    real(c_double), intent(in), target, optional :: energy_slope(:,:)
    real(c_double), intent(in), target, optional :: energy_offset(:,:)
    integer, intent(in), optional :: offset(:)
    integer :: status
    type(field) :: fields(7)
    type(ldcu_box), target :: box
    fields = [field_2(density), field_2(momentum_x), field_2(momentum_y), ABSENT, field_2(energy), &
        field_2(energy_slope), field_2(energy_offset)]
    status = find_box(solver, fields, offset, box)
    if (status /= LDCU_OK) return
    status = c_add_conserved(solver%handle, box_address(box), factor, conserved_of(fields))
  end function

  recursive function ldcu_add_conserved_3d(solver, factor, density, momentum_x, momentum_y, &
      momentum_z, energy, energy_slope, energy_offset, offset) result(status)
    type(ldcu_solver), intent(in) :: solver
    real(c_double), intent(in) :: factor
    real(c_double), intent(in), target, optional :: density(:,:,:)
    real(c_double), intent(in), target, optional :: momentum_x(:,:,:)
    real(c_double), intent(in), target, optional :: momentum_y(:,:,:)
    real(c_double), intent(in), target, optional :: momentum_z(:,:,:)
    real(c_double), intent(in), target, optional :: energy(:,:,:)
    real(c_double), intent(in), target, optional :: energy_slope(:,:,:)
    real(c_double), intent(in), target, optional :: energy_offset(:,:,:)
    integer, intent(in), optional :: offset(:)
    integer :: status
    type(field) :: fields(7)
    type(ldcu_box), target :: box
    fields = [field_3(density), field_3(momentum_x), field_3(momentum_y), field_3(momentum_z), &
        field_3(energy), field_3(energy_slope), field_3(energy_offset)]
    status = find_box(solver, fields, offset, box)
    if (status /= LDCU_OK) return
    status = c_add_conserved(solver%handle, box_address(box), factor, conserved_of(fields))
  end function

  recursive function get_conserved_1(solver, density, momentum_x, energy, energy_slope, &
      energy_offset, offset) result(status)
    type(ldcu_solver), intent(in) :: solver
    real(c_double), intent(inout), target :: density(:)
    real(c_double), intent(inout), target, optional :: momentum_x(:)
    real(c_double), intent(inout), target, optional :: energy(:)
    real(c_double), intent(inout), target, optional :: energy_slope(:)
    real(c_double), intent(inout), target, optional :: energy_offset(:)
    integer, intent(in), optional :: offset(:)
    integer :: status
    type(field) :: fields(7)
    type(ldcu_box), target :: box
    fields = [field_1(density), field_1(momentum_x), ABSENT, ABSENT, field_1(energy), &
        field_1(energy_slope), field_1(energy_offset)]
    status = find_box(solver, fields, offset, box)
    if (status /= LDCU_OK) return
    status = c_get_conserved(solver%handle, box_address(box), conserved_of(fields))
  end function

  recursive function get_conserved_2(solver, density, momentum_x, momentum_y, energy, &
      energy_slope, energy_offset, offset) result(status)
    type(ldcu_solver), intent(in) :: solver
    real(c_double), intent(inout), target :: density(:,:)
    real(c_double), intent(inout), target, optional :: momentum_x(:,:)
    real(c_double), intent(inout), target, optional :: momentum_y(:,:)
    real(c_double), intent(inout), target, optional :: energy(:,:)
    real(c_double), intent(inout), target, optional :: energy_slope(:,:)
    real(c_double), intent(inout), target, optional :: energy_offset(:,:)
    integer, intent(in), optional :: offset(:)
    integer :: status
    type(field) :: fields(7)
    type(ldcu_box), target :: box
    fields = [field_2(density), field_2(momentum_x), field_2(momentum_y), ABSENT, field_2(energy), &
        field_2(energy_slope), field_2(energy_offset)]
    status = find_box(solver, fields, offset, box)
    if (status /= LDCU_OK) return
    status = c_get_conserved(solver%handle, box_address(box), conserved_of(fields))
  end function

  recursive function get_conserved_3(solver, density, momentum_x, momentum_y, momentum_z, energy, &
      energy_slope, energy_offset, offset) result(status)
    type(ldcu_solver), intent(in) :: solver
    real(c_double), intent(inout), target :: density(:,:,:)
    real(c_double), intent(inout), target, optional :: momentum_x(:,:,:)
    real(c_double), intent(inout), target, optional :: momentum_y(:,:,:)
    real(c_double), intent(inout), target, optional :: momentum_z(:,:,:)
    real(c_double), intent(inout), target, optional :: energy(:,:,:)
    real(c_double), intent(inout), target, optional :: energy_slope(:,:,:)
    real(c_double), intent(inout), target, optional :: energy_offset(:,:,:)
    integer, intent(in), optional :: offset(:)
    integer :: status
    type(field) :: fields(7)
    type(ldcu_box), target :: box
    fields = [field_3(density), field_3(momentum_x), field_3(momentum_y), field_3(momentum_z), &
        field_3(energy), field_3(energy_slope), field_3(energy_offset)]
    status = find_box(solver, fields, offset, box)
    if (status /= LDCU_OK) return
    status = c_get_conserved(solver%handle, box_address(box), conserved_of(fields))
  end function

  recursive function ldcu_set_states(solver, states, count, box) result(status)
    type(ldcu_solver), intent(in) :: solver
    type(ldcu_state), intent(in) :: states(*)
    integer, intent(in) :: count
    type(ldcu_box), intent(in), target, optional :: box
    integer :: status
    status = c_set_states(solver%handle, box_address(box), states, int(count, c_int64_t))
  end function

  recursive function ldcu_get_states(solver, states, count, box) result(status)
    type(ldcu_solver), intent(in) :: solver
    type(ldcu_state), intent(inout) :: states(*)
    integer, intent(in) :: count
    type(ldcu_box), intent(in), target, optional :: box
    integer :: status
    status = c_get_states(solver%handle, box_address(box), states, int(count, c_int64_t))
  end function

  recursive function ldcu_view_conserved(solver, arrays) result(status)
    type(ldcu_solver), intent(in) :: solver
    type(ldcu_conserved), intent(out) :: arrays
    integer :: status
    status = c_view_conserved(solver%handle, arrays)
  end function

  recursive function ldcu_compute_rate(solver) result(status)
    type(ldcu_solver), intent(in) :: solver
    integer :: status
    status = c_compute_rate(solver%handle)
  end function

  recursive function get_rate_1(solver, density, momentum_x, energy, energy_slope, energy_offset, &
      offset) result(status)
    type(ldcu_solver), intent(in) :: solver
    real(c_double), intent(inout), target :: density(:)
    real(c_double), intent(inout), target, optional :: momentum_x(:)
    real(c_double), intent(inout), target, optional :: energy(:)
    real(c_double), intent(inout), target, optional :: energy_slope(:)
    real(c_double), intent(inout), target, optional :: energy_offset(:)
    integer, intent(in), optional :: offset(:)
    integer :: status
    type(field) :: fields(7)
    type(ldcu_box), target :: box
    fields = [field_1(density), field_1(momentum_x), ABSENT, ABSENT, field_1(energy), &
        field_1(energy_slope), field_1(energy_offset)]
    status = find_box(solver, fields, offset, box)
    if (status /= LDCU_OK) return
    status = c_get_rate(solver%handle, box_address(box), conserved_of(fields))
  end function

  recursive function get_rate_2(solver, density, momentum_x, momentum_y, energy, energy_slope, &
      energy_offset, offset) result(status)
    type(ldcu_solver), intent(in) :: solver
    real(c_double), intent(inout), target :: density(:,:)
    real(c_double), intent(inout), target, optional :: momentum_x(:,:)
    real(c_double), intent(inout), target, optional :: momentum_y(:,:)
    real(c_double), intent(inout), target, optional :: energy(:,:)
    real(c_double), intent(inout), target, optional :: energy_slope(:,:)
    real(c_double), intent(inout), target, optional :: energy_offset(:,:)
    integer, intent(in), optional :: offset(:)
    integer :: status
    type(field) :: fields(7)
    type(ldcu_box), target :: box
    fields = [field_2(density), field_2(momentum_x), field_2(momentum_y), ABSENT, field_2(energy), &
        field_2(energy_slope), field_2(energy_offset)]
    status = find_box(solver, fields, offset, box)
    if (status /= LDCU_OK) return
    status = c_get_rate(solver%handle, box_address(box), conserved_of(fields))
  end function

  recursive function get_rate_3(solver, density, momentum_x, momentum_y, momentum_z, energy, &
      energy_slope, energy_offset, offset) result(status)
    type(ldcu_solver), intent(in) :: solver
    real(c_double), intent(inout), target :: density(:,:,:)
    real(c_double), intent(inout), target, optional :: momentum_x(:,:,:)
    real(c_double), intent(inout), target, optional :: momentum_y(:,:,:)
    real(c_double), intent(inout), target, optional :: momentum_z(:,:,:)
    real(c_double), intent(inout), target, optional :: energy(:,:,:)
    real(c_double), intent(inout), target, optional :: energy_slope(:,:,:)
    real(c_double), intent(inout), target, optional :: energy_offset(:,:,:)
    integer, intent(in), optional :: offset(:)
    integer :: status
    type(field) :: fields(7)
    type(ldcu_box), target :: box
    fields = [field_3(density), field_3(momentum_x), field_3(momentum_y), field_3(momentum_z), &
        field_3(energy), field_3(energy_slope), field_3(energy_offset)]
    status = find_box(solver, fields, offset, box)
    if (status /= LDCU_OK) return
    status = c_get_rate(solver%handle, box_address(box), conserved_of(fields))
  end function

  recursive function ldcu_stable_dt(solver, dt) result(status)
    type(ldcu_solver), intent(in) :: solver
    real(c_double), intent(out) :: dt
    integer :: status
    status = c_stable_dt(solver%handle, dt)
  end function

  recursive function ldcu_courant_number(solver, dt, courant) result(status)
    type(ldcu_solver), intent(in) :: solver
    real(c_double), intent(in) :: dt
    real(c_double), intent(out) :: courant
    integer :: status
    status = c_courant_number(solver%handle, dt, courant)
  end function

  recursive function ldcu_step(solver, dt) result(status)
    type(ldcu_solver), intent(in) :: solver
    real(c_double), intent(in) :: dt
    integer :: status
    status = c_step(solver%handle, dt)
  end function

  recursive function ldcu_step_stable(solver) result(status)
    type(ldcu_solver), intent(in) :: solver
    integer :: status
    status = c_step_stable(solver%handle)
  end function

  recursive function ldcu_step_toward(solver, time) result(status)
    type(ldcu_solver), intent(in) :: solver
    real(c_double), intent(in) :: time
    integer :: status
    status = c_step_toward(solver%handle, time)
  end function

  recursive function ldcu_set_time(solver, time) result(status)
    type(ldcu_solver), intent(in) :: solver
    real(c_double), intent(in) :: time
    integer :: status
    status = c_set_time(solver%handle, time)
  end function

  recursive function ldcu_time(solver) result(answer)
    type(ldcu_solver), intent(in) :: solver
    real(c_double) :: answer
    answer = c_time(solver%handle)
  end function

  recursive function ldcu_last_dt(solver) result(answer)
    type(ldcu_solver), intent(in) :: solver
    real(c_double) :: answer
    answer = c_last_dt(solver%handle)
  end function

  recursive function ldcu_steps(solver) result(answer)
    type(ldcu_solver), intent(in) :: solver
    integer(c_int64_t) :: answer
    answer = c_steps(solver%handle)
  end function

  recursive function ldcu_isa(solver) result(status)
    type(ldcu_solver), intent(in) :: solver
    integer :: status
    status = c_isa(solver%handle)
  end function

  recursive function ldcu_ghost_width(solver) result(status)
    type(ldcu_solver), intent(in) :: solver
    integer :: status
    status = c_ghost_width(solver%handle)
  end function

  recursive function ldcu_get_block(solver, block) result(status)
    type(ldcu_solver), intent(in) :: solver
    type(ldcu_box), intent(out) :: block
    integer :: status
    status = c_get_block(solver%handle, block)
  end function

  recursive function ldcu_get_faces(config, axis, faces, count, error) result(status)
    type(ldcu_config), intent(in) :: config
    class(*), intent(in) :: axis
    real(c_double), intent(inout) :: faces(*)
    integer, intent(in) :: count
    type(ldcu_error), intent(out) :: error
    integer :: status
    status = c_get_faces(config, any_int(axis), faces, int(count, c_int64_t), error)
  end function

  recursive function get_volumes_1(solver, values, offset) result(status)
    type(ldcu_solver), intent(in) :: solver
    real(c_double), intent(inout), target :: values(:)
    integer, intent(in), optional :: offset(:)
    integer :: status
    type(field) :: fields(1)
    type(ldcu_box), target :: box
    fields = [field_1(values)]
    status = find_box(solver, fields, offset, box)
    if (status /= LDCU_OK) return
    status = c_get_volumes(solver%handle, box_address(box), array_of(fields))
  end function

  recursive function get_volumes_2(solver, values, offset) result(status)
    type(ldcu_solver), intent(in) :: solver
    real(c_double), intent(inout), target :: values(:,:)
    integer, intent(in), optional :: offset(:)
    integer :: status
    type(field) :: fields(1)
    type(ldcu_box), target :: box
    fields = [field_2(values)]
    status = find_box(solver, fields, offset, box)
    if (status /= LDCU_OK) return
    status = c_get_volumes(solver%handle, box_address(box), array_of(fields))
  end function

  recursive function get_volumes_3(solver, values, offset) result(status)
    type(ldcu_solver), intent(in) :: solver
    real(c_double), intent(inout), target :: values(:,:,:)
    integer, intent(in), optional :: offset(:)
    integer :: status
    type(field) :: fields(1)
    type(ldcu_box), target :: box
    fields = [field_3(values)]
    status = find_box(solver, fields, offset, box)
    if (status /= LDCU_OK) return
    status = c_get_volumes(solver%handle, box_address(box), array_of(fields))
  end function

  recursive function ldcu_get_totals(solver, totals) result(status)
    type(ldcu_solver), intent(in) :: solver
    type(ldcu_amounts), intent(out) :: totals
    integer :: status
    status = c_get_totals(solver%handle, totals)
  end function

  recursive function ldcu_get_extrema(solver, least, greatest) result(status)
    type(ldcu_solver), intent(in) :: solver
    type(ldcu_state), intent(out) :: least
    type(ldcu_state), intent(out) :: greatest
    integer :: status
    status = c_get_extrema(solver%handle, least, greatest)
  end function

  recursive function ldcu_get_repairs(solver, kind, count) result(status)
    type(ldcu_solver), intent(in) :: solver
    integer(c_int), intent(in) :: kind
    integer(c_int64_t), intent(out) :: count
    integer :: status
    status = c_get_repairs(solver%handle, as_int(int(kind, c_int64_t)), count)
  end function

  recursive function get_repairs_wide(solver, kind, count) result(status)
    type(ldcu_solver), intent(in) :: solver
    integer(c_int64_t), intent(in) :: kind
    integer(c_int64_t), intent(out) :: count
    integer :: status
    status = c_get_repairs(solver%handle, as_int(int(kind, c_int64_t)), count)
  end function

  recursive function ldcu_get_boundary_flux(solver, side, faces, count) result(status)
    type(ldcu_solver), intent(in) :: solver
    class(*), intent(in) :: side
    type(ldcu_amounts), intent(inout) :: faces(*)
    integer, intent(in) :: count
    integer :: status
    status = c_get_boundary_flux(solver%handle, any_int(side), faces, int(count, c_int64_t))
  end function

  recursive function get_mass_flux_1(solver, axis, values) result(status)
    type(ldcu_solver), intent(in) :: solver
    class(*), intent(in) :: axis
    real(c_double), intent(inout), target :: values(:)
    integer :: status
    type(field) :: fields(1)
    fields = [field_1(values)]
    status = fit_faces(solver, fields, any_int(axis))
    if (status /= LDCU_OK) return
    status = c_get_mass_flux(solver%handle, any_int(axis), array_of(fields))
  end function

  recursive function get_mass_flux_2(solver, axis, values) result(status)
    type(ldcu_solver), intent(in) :: solver
    class(*), intent(in) :: axis
    real(c_double), intent(inout), target :: values(:,:)
    integer :: status
    type(field) :: fields(1)
    fields = [field_2(values)]
    status = fit_faces(solver, fields, any_int(axis))
    if (status /= LDCU_OK) return
    status = c_get_mass_flux(solver%handle, any_int(axis), array_of(fields))
  end function

  recursive function get_mass_flux_3(solver, axis, values) result(status)
    type(ldcu_solver), intent(in) :: solver
    class(*), intent(in) :: axis
    real(c_double), intent(inout), target :: values(:,:,:)
    integer :: status
    type(field) :: fields(1)
    fields = [field_3(values)]
    status = fit_faces(solver, fields, any_int(axis))
    if (status /= LDCU_OK) return
    status = c_get_mass_flux(solver%handle, any_int(axis), array_of(fields))
  end function

  recursive function ldcu_set_side(solver, side, boundaries, count) result(status)
    type(ldcu_solver), intent(in) :: solver
    class(*), intent(in) :: side
    type(ldcu_boundary), intent(in) :: boundaries(*)
    integer, intent(in) :: count
    integer :: status
    status = c_set_side(solver%handle, any_int(side), boundaries, int(count, c_int64_t))
  end function

  recursive function ldcu_reset_sides(solver) result(status)
    type(ldcu_solver), intent(in) :: solver
    integer :: status
    status = c_reset_sides(solver%handle)
  end function

  recursive function ldcu_scalar_count(solver) result(status)
    type(ldcu_solver), intent(in) :: solver
    integer :: status
    status = c_scalar_count(solver%handle)
  end function

  recursive function set_scalar_1(solver, scalar, values, offset) result(status)
    type(ldcu_solver), intent(in) :: solver
    class(*), intent(in) :: scalar
    real(c_double), intent(in), target :: values(:)
    integer, intent(in), optional :: offset(:)
    integer :: status
    type(field) :: fields(1)
    type(ldcu_box), target :: box
    fields = [field_1(values)]
    status = find_box(solver, fields, offset, box)
    if (status /= LDCU_OK) return
    status = c_set_scalar(solver%handle, any_int(scalar), box_address(box), array_of(fields))
  end function

  recursive function set_scalar_2(solver, scalar, values, offset) result(status)
    type(ldcu_solver), intent(in) :: solver
    class(*), intent(in) :: scalar
    real(c_double), intent(in), target :: values(:,:)
    integer, intent(in), optional :: offset(:)
    integer :: status
    type(field) :: fields(1)
    type(ldcu_box), target :: box
    fields = [field_2(values)]
    status = find_box(solver, fields, offset, box)
    if (status /= LDCU_OK) return
    status = c_set_scalar(solver%handle, any_int(scalar), box_address(box), array_of(fields))
  end function

  recursive function set_scalar_3(solver, scalar, values, offset) result(status)
    type(ldcu_solver), intent(in) :: solver
    class(*), intent(in) :: scalar
    real(c_double), intent(in), target :: values(:,:,:)
    integer, intent(in), optional :: offset(:)
    integer :: status
    type(field) :: fields(1)
    type(ldcu_box), target :: box
    fields = [field_3(values)]
    status = find_box(solver, fields, offset, box)
    if (status /= LDCU_OK) return
    status = c_set_scalar(solver%handle, any_int(scalar), box_address(box), array_of(fields))
  end function

  recursive function get_scalar_1(solver, scalar, values, offset) result(status)
    type(ldcu_solver), intent(in) :: solver
    class(*), intent(in) :: scalar
    real(c_double), intent(inout), target :: values(:)
    integer, intent(in), optional :: offset(:)
    integer :: status
    type(field) :: fields(1)
    type(ldcu_box), target :: box
    fields = [field_1(values)]
    status = find_box(solver, fields, offset, box)
    if (status /= LDCU_OK) return
    status = c_get_scalar(solver%handle, any_int(scalar), box_address(box), array_of(fields))
  end function

  recursive function get_scalar_2(solver, scalar, values, offset) result(status)
    type(ldcu_solver), intent(in) :: solver
    class(*), intent(in) :: scalar
    real(c_double), intent(inout), target :: values(:,:)
    integer, intent(in), optional :: offset(:)
    integer :: status
    type(field) :: fields(1)
    type(ldcu_box), target :: box
    fields = [field_2(values)]
    status = find_box(solver, fields, offset, box)
    if (status /= LDCU_OK) return
    status = c_get_scalar(solver%handle, any_int(scalar), box_address(box), array_of(fields))
  end function

  recursive function get_scalar_3(solver, scalar, values, offset) result(status)
    type(ldcu_solver), intent(in) :: solver
    class(*), intent(in) :: scalar
    real(c_double), intent(inout), target :: values(:,:,:)
    integer, intent(in), optional :: offset(:)
    integer :: status
    type(field) :: fields(1)
    type(ldcu_box), target :: box
    fields = [field_3(values)]
    status = find_box(solver, fields, offset, box)
    if (status /= LDCU_OK) return
    status = c_get_scalar(solver%handle, any_int(scalar), box_address(box), array_of(fields))
  end function

  recursive function add_scalar_1(solver, scalar, factor, values, offset) result(status)
    type(ldcu_solver), intent(in) :: solver
    class(*), intent(in) :: scalar
    real(c_double), intent(in) :: factor
    real(c_double), intent(in), target :: values(:)
    integer, intent(in), optional :: offset(:)
    integer :: status
    type(field) :: fields(1)
    type(ldcu_box), target :: box
    fields = [field_1(values)]
    status = find_box(solver, fields, offset, box)
    if (status /= LDCU_OK) return
    status = c_add_scalar(solver%handle, any_int(scalar), box_address(box), factor, &
        array_of(fields))
  end function

  recursive function add_scalar_2(solver, scalar, factor, values, offset) result(status)
    type(ldcu_solver), intent(in) :: solver
    class(*), intent(in) :: scalar
    real(c_double), intent(in) :: factor
    real(c_double), intent(in), target :: values(:,:)
    integer, intent(in), optional :: offset(:)
    integer :: status
    type(field) :: fields(1)
    type(ldcu_box), target :: box
    fields = [field_2(values)]
    status = find_box(solver, fields, offset, box)
    if (status /= LDCU_OK) return
    status = c_add_scalar(solver%handle, any_int(scalar), box_address(box), factor, &
        array_of(fields))
  end function

  recursive function add_scalar_3(solver, scalar, factor, values, offset) result(status)
    type(ldcu_solver), intent(in) :: solver
    class(*), intent(in) :: scalar
    real(c_double), intent(in) :: factor
    real(c_double), intent(in), target :: values(:,:,:)
    integer, intent(in), optional :: offset(:)
    integer :: status
    type(field) :: fields(1)
    type(ldcu_box), target :: box
    fields = [field_3(values)]
    status = find_box(solver, fields, offset, box)
    if (status /= LDCU_OK) return
    status = c_add_scalar(solver%handle, any_int(scalar), box_address(box), factor, &
        array_of(fields))
  end function

  recursive function get_scalar_rate_1(solver, scalar, values, offset) result(status)
    type(ldcu_solver), intent(in) :: solver
    class(*), intent(in) :: scalar
    real(c_double), intent(inout), target :: values(:)
    integer, intent(in), optional :: offset(:)
    integer :: status
    type(field) :: fields(1)
    type(ldcu_box), target :: box
    fields = [field_1(values)]
    status = find_box(solver, fields, offset, box)
    if (status /= LDCU_OK) return
    status = c_get_scalar_rate(solver%handle, any_int(scalar), box_address(box), array_of(fields))
  end function

  recursive function get_scalar_rate_2(solver, scalar, values, offset) result(status)
    type(ldcu_solver), intent(in) :: solver
    class(*), intent(in) :: scalar
    real(c_double), intent(inout), target :: values(:,:)
    integer, intent(in), optional :: offset(:)
    integer :: status
    type(field) :: fields(1)
    type(ldcu_box), target :: box
    fields = [field_2(values)]
    status = find_box(solver, fields, offset, box)
    if (status /= LDCU_OK) return
    status = c_get_scalar_rate(solver%handle, any_int(scalar), box_address(box), array_of(fields))
  end function

  recursive function get_scalar_rate_3(solver, scalar, values, offset) result(status)
    type(ldcu_solver), intent(in) :: solver
    class(*), intent(in) :: scalar
    real(c_double), intent(inout), target :: values(:,:,:)
    integer, intent(in), optional :: offset(:)
    integer :: status
    type(field) :: fields(1)
    type(ldcu_box), target :: box
    fields = [field_3(values)]
    status = find_box(solver, fields, offset, box)
    if (status /= LDCU_OK) return
    status = c_get_scalar_rate(solver%handle, any_int(scalar), box_address(box), array_of(fields))
  end function

  recursive function ldcu_get_scalar_total(solver, scalar, total) result(status)
    type(ldcu_solver), intent(in) :: solver
    integer(c_int), intent(in) :: scalar
    real(c_double), intent(out) :: total
    integer :: status
    status = c_get_scalar_total(solver%handle, as_int(int(scalar, c_int64_t)), total)
  end function

  recursive function get_scalar_total_wide(solver, scalar, total) result(status)
    type(ldcu_solver), intent(in) :: solver
    integer(c_int64_t), intent(in) :: scalar
    real(c_double), intent(out) :: total
    integer :: status
    status = c_get_scalar_total(solver%handle, as_int(int(scalar, c_int64_t)), total)
  end function

  recursive function get_scalar_boundary_flux_1(solver, scalar, side, values) result(status)
    type(ldcu_solver), intent(in) :: solver
    class(*), intent(in) :: scalar
    class(*), intent(in) :: side
    real(c_double), intent(inout), target :: values(:)
    integer :: status
    type(field) :: fields(1)
    fields = [field_1(values)]
    status = fit_side(solver, fields(1), any_int(side))
    if (status /= LDCU_OK) return
    status = c_get_scalar_boundary_flux(solver%handle, any_int(scalar), any_int(side), &
        array_of(fields))
  end function

  recursive function get_scalar_boundary_flux_2(solver, scalar, side, values) result(status)
    type(ldcu_solver), intent(in) :: solver
    class(*), intent(in) :: scalar
    class(*), intent(in) :: side
    real(c_double), intent(inout), target :: values(:,:)
    integer :: status
    type(field) :: fields(1)
    fields = [field_2(values)]
    status = fit_side(solver, fields(1), any_int(side))
    if (status /= LDCU_OK) return
    status = c_get_scalar_boundary_flux(solver%handle, any_int(scalar), any_int(side), &
        array_of(fields))
  end function

  recursive function get_scalar_boundary_flux_3(solver, scalar, side, values) result(status)
    type(ldcu_solver), intent(in) :: solver
    class(*), intent(in) :: scalar
    class(*), intent(in) :: side
    real(c_double), intent(inout), target :: values(:,:,:)
    integer :: status
    type(field) :: fields(1)
    fields = [field_3(values)]
    status = fit_side(solver, fields(1), any_int(side))
    if (status /= LDCU_OK) return
    status = c_get_scalar_boundary_flux(solver%handle, any_int(scalar), any_int(side), &
        array_of(fields))
  end function

  recursive function set_side_scalar_1(solver, scalar, side, values) result(status)
    type(ldcu_solver), intent(in) :: solver
    class(*), intent(in) :: scalar
    class(*), intent(in) :: side
    real(c_double), intent(in), target :: values(:)
    integer :: status
    type(field) :: fields(1)
    fields = [field_1(values)]
    status = fit_side(solver, fields(1), any_int(side))
    if (status /= LDCU_OK) return
    status = c_set_side_scalar(solver%handle, any_int(scalar), any_int(side), array_of(fields))
  end function

  recursive function set_side_scalar_2(solver, scalar, side, values) result(status)
    type(ldcu_solver), intent(in) :: solver
    class(*), intent(in) :: scalar
    class(*), intent(in) :: side
    real(c_double), intent(in), target :: values(:,:)
    integer :: status
    type(field) :: fields(1)
    fields = [field_2(values)]
    status = fit_side(solver, fields(1), any_int(side))
    if (status /= LDCU_OK) return
    status = c_set_side_scalar(solver%handle, any_int(scalar), any_int(side), array_of(fields))
  end function

  recursive function set_side_scalar_3(solver, scalar, side, values) result(status)
    type(ldcu_solver), intent(in) :: solver
    class(*), intent(in) :: scalar
    class(*), intent(in) :: side
    real(c_double), intent(in), target :: values(:,:,:)
    integer :: status
    type(field) :: fields(1)
    fields = [field_3(values)]
    status = fit_side(solver, fields(1), any_int(side))
    if (status /= LDCU_OK) return
    status = c_set_side_scalar(solver%handle, any_int(scalar), any_int(side), array_of(fields))
  end function

  recursive function ldcu_snapshot_bytes(solver, bytes) result(status)
    type(ldcu_solver), intent(in) :: solver
    integer(c_int64_t), intent(out) :: bytes
    integer :: status
    status = c_snapshot_bytes(solver%handle, bytes)
  end function

  recursive function ldcu_begin_step(solver, dt) result(status)
    type(ldcu_solver), intent(in) :: solver
    real(c_double), intent(in) :: dt
    integer :: status
    status = c_begin_step(solver%handle, dt)
  end function

  recursive function ldcu_begin_step_stable(solver) result(status)
    type(ldcu_solver), intent(in) :: solver
    integer :: status
    status = c_begin_step_stable(solver%handle)
  end function

  recursive function ldcu_begin_step_toward(solver, time) result(status)
    type(ldcu_solver), intent(in) :: solver
    real(c_double), intent(in) :: time
    integer :: status
    status = c_begin_step_toward(solver%handle, time)
  end function

  recursive function ldcu_begin_rate(solver) result(status)
    type(ldcu_solver), intent(in) :: solver
    integer :: status
    status = c_begin_rate(solver%handle)
  end function

  recursive function ldcu_poll(solver, request) result(status)
    type(ldcu_solver), intent(in) :: solver
    integer(c_int), intent(out) :: request
    integer :: status
    integer(c_int) :: given_request
    status = c_poll(solver%handle, given_request)
    request = given_request
  end function

  recursive function poll_wide(solver, request) result(status)
    type(ldcu_solver), intent(in) :: solver
    integer(c_int64_t), intent(out) :: request
    integer :: status
    integer(c_int) :: given_request
    status = c_poll(solver%handle, given_request)
    request = given_request
  end function

  recursive function ldcu_compute_interior(solver) result(status)
    type(ldcu_solver), intent(in) :: solver
    integer :: status
    status = c_compute_interior(solver%handle)
  end function

  recursive function ldcu_cancel(solver) result(status)
    type(ldcu_solver), intent(in) :: solver
    integer :: status
    status = c_cancel(solver%handle)
  end function

  recursive function ldcu_get_inner(solver, side, states, count, box) result(status)
    type(ldcu_solver), intent(in) :: solver
    class(*), intent(in) :: side
    type(ldcu_state), intent(inout) :: states(*)
    integer, intent(in) :: count
    type(ldcu_box), intent(in), target, optional :: box
    integer :: status
    status = c_get_inner(solver%handle, any_int(side), box_address(box), states, int(count, &
        c_int64_t))
  end function

  recursive function ldcu_set_ghosts(solver, side, states, count, box) result(status)
    type(ldcu_solver), intent(in) :: solver
    class(*), intent(in) :: side
    type(ldcu_state), intent(in) :: states(*)
    integer, intent(in) :: count
    type(ldcu_box), intent(in), target, optional :: box
    integer :: status
    status = c_set_ghosts(solver%handle, any_int(side), box_address(box), states, int(count, &
        c_int64_t))
  end function

  recursive function set_ghosts_primitive_1(solver, padding, density, u, pressure, gamma, pi_inf) &
      result(status)
    type(ldcu_solver), intent(in) :: solver
    integer, intent(in) :: padding
    real(c_double), intent(in), target :: density(:)
    real(c_double), intent(in), target :: u(:)
    real(c_double), intent(in), target :: pressure(:)
    real(c_double), intent(in), target :: gamma(:)
    real(c_double), intent(in), target :: pi_inf(:)
    integer :: status
    type(field) :: fields(7)
    fields = [field_1(density), field_1(u), ABSENT, ABSENT, field_1(pressure), field_1(gamma), &
        field_1(pi_inf)]
    status = skip_padding(solver, fields, padding, 1)
    if (status /= LDCU_OK) return
    status = c_set_ghosts_primitive(solver%handle, int(padding, c_int64_t), primitive_of(fields))
  end function

  recursive function set_ghosts_primitive_2(solver, padding, density, u, v, pressure, gamma, &
      pi_inf) result(status)
    type(ldcu_solver), intent(in) :: solver
    integer, intent(in) :: padding
    real(c_double), intent(in), target :: density(:,:)
    real(c_double), intent(in), target :: u(:,:)
    real(c_double), intent(in), target :: v(:,:)
    real(c_double), intent(in), target :: pressure(:,:)
    real(c_double), intent(in), target :: gamma(:,:)
    real(c_double), intent(in), target :: pi_inf(:,:)
    integer :: status
    type(field) :: fields(7)
    fields = [field_2(density), field_2(u), field_2(v), ABSENT, field_2(pressure), field_2(gamma), &
        field_2(pi_inf)]
    status = skip_padding(solver, fields, padding, 2)
    if (status /= LDCU_OK) return
    status = c_set_ghosts_primitive(solver%handle, int(padding, c_int64_t), primitive_of(fields))
  end function

  recursive function set_ghosts_primitive_3(solver, padding, density, u, v, w, pressure, gamma, &
      pi_inf) result(status)
    type(ldcu_solver), intent(in) :: solver
    integer, intent(in) :: padding
    real(c_double), intent(in), target :: density(:,:,:)
    real(c_double), intent(in), target :: u(:,:,:)
    real(c_double), intent(in), target :: v(:,:,:)
    real(c_double), intent(in), target :: w(:,:,:)
    real(c_double), intent(in), target :: pressure(:,:,:)
    real(c_double), intent(in), target :: gamma(:,:,:)
    real(c_double), intent(in), target :: pi_inf(:,:,:)
    integer :: status
    type(field) :: fields(7)
    fields = [field_3(density), field_3(u), field_3(v), field_3(w), field_3(pressure), &
        field_3(gamma), field_3(pi_inf)]
    status = skip_padding(solver, fields, padding, 3)
    if (status /= LDCU_OK) return
    status = c_set_ghosts_primitive(solver%handle, int(padding, c_int64_t), primitive_of(fields))
  end function

  recursive function set_ghosts_conserved_1(solver, padding, density, momentum_x, energy, &
      energy_slope, energy_offset) result(status)
    type(ldcu_solver), intent(in) :: solver
    integer, intent(in) :: padding
    real(c_double), intent(in), target :: density(:)
    real(c_double), intent(in), target :: momentum_x(:)
    real(c_double), intent(in), target :: energy(:)
    real(c_double), intent(in), target :: energy_slope(:)
    real(c_double), intent(in), target :: energy_offset(:)
    integer :: status
    type(field) :: fields(7)
    fields = [field_1(density), field_1(momentum_x), ABSENT, ABSENT, field_1(energy), &
        field_1(energy_slope), field_1(energy_offset)]
    status = skip_padding(solver, fields, padding, 1)
    if (status /= LDCU_OK) return
    status = c_set_ghosts_conserved(solver%handle, int(padding, c_int64_t), conserved_of(fields))
  end function

  recursive function set_ghosts_conserved_2(solver, padding, density, momentum_x, momentum_y, &
      energy, energy_slope, energy_offset) result(status)
    type(ldcu_solver), intent(in) :: solver
    integer, intent(in) :: padding
    real(c_double), intent(in), target :: density(:,:)
    real(c_double), intent(in), target :: momentum_x(:,:)
    real(c_double), intent(in), target :: momentum_y(:,:)
    real(c_double), intent(in), target :: energy(:,:)
    real(c_double), intent(in), target :: energy_slope(:,:)
    real(c_double), intent(in), target :: energy_offset(:,:)
    integer :: status
    type(field) :: fields(7)
    fields = [field_2(density), field_2(momentum_x), field_2(momentum_y), ABSENT, field_2(energy), &
        field_2(energy_slope), field_2(energy_offset)]
    status = skip_padding(solver, fields, padding, 2)
    if (status /= LDCU_OK) return
    status = c_set_ghosts_conserved(solver%handle, int(padding, c_int64_t), conserved_of(fields))
  end function

  recursive function set_ghosts_conserved_3(solver, padding, density, momentum_x, momentum_y, &
      momentum_z, energy, energy_slope, energy_offset) result(status)
    type(ldcu_solver), intent(in) :: solver
    integer, intent(in) :: padding
    real(c_double), intent(in), target :: density(:,:,:)
    real(c_double), intent(in), target :: momentum_x(:,:,:)
    real(c_double), intent(in), target :: momentum_y(:,:,:)
    real(c_double), intent(in), target :: momentum_z(:,:,:)
    real(c_double), intent(in), target :: energy(:,:,:)
    real(c_double), intent(in), target :: energy_slope(:,:,:)
    real(c_double), intent(in), target :: energy_offset(:,:,:)
    integer :: status
    type(field) :: fields(7)
    fields = [field_3(density), field_3(momentum_x), field_3(momentum_y), field_3(momentum_z), &
        field_3(energy), field_3(energy_slope), field_3(energy_offset)]
    status = skip_padding(solver, fields, padding, 3)
    if (status /= LDCU_OK) return
    status = c_set_ghosts_conserved(solver%handle, int(padding, c_int64_t), conserved_of(fields))
  end function

  recursive function ldcu_riemann_star(left, right, star, error) result(status)
    type(ldcu_state), intent(in) :: left
    type(ldcu_state), intent(in) :: right
    type(ldcu_star), intent(out) :: star
    type(ldcu_error), intent(out) :: error
    integer :: status
    status = c_riemann_star(left, right, star, error)
  end function

  recursive function ldcu_behind_shock(ahead, mach, behind, speed, error) result(status)
    type(ldcu_state), intent(in) :: ahead
    real(c_double), intent(in) :: mach
    type(ldcu_state), intent(out) :: behind
    real(c_double), intent(out) :: speed
    type(ldcu_error), intent(out) :: error
    integer :: status
    status = c_behind_shock(ahead, mach, behind, speed, error)
  end function

end module ldcu
