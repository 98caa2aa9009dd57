! ldcu for FORTRAN 77, in fixed or free form. Link with -lldcu.
! SPDX-License-Identifier: MIT
!
! `make bindings` writes this file. ldcu.h explains the constants, and
! docs/fortran-77.md the subroutines. solver is an INTEGER*8, and every
! real is a REAL*8.
!
!   ldcu_f77_create (solver, ndim, cells, bounds, sides, scheme,
!                    nfluid, fluids, ierr)
!   ldcu_f77_option (solver, name, values, ierr)
!   ldcu_f77_set    (solver, q, meqn, ldx, ldy, mbc,
!                    gamma, incg, pinf, incp, ierr)
!   ldcu_f77_step   (solver, t, tend, ierr)
!   ldcu_f77_get    (the arguments of ldcu_f77_set)
!   ldcu_f77_message(solver, text)
!   ldcu_f77_warning(solver, n, text, ierr)
!   ldcu_f77_destroy(solver)

      external ldcu_f77_create
      external ldcu_f77_option
      external ldcu_f77_set
      external ldcu_f77_step
      external ldcu_f77_get
      external ldcu_f77_message
      external ldcu_f77_warning
      external ldcu_f77_destroy

      integer LDCU_VERSION_MAJOR
      parameter (LDCU_VERSION_MAJOR = 0)
      integer LDCU_VERSION_MINOR
      parameter (LDCU_VERSION_MINOR = 2)
      integer LDCU_VERSION_PATCH
      parameter (LDCU_VERSION_PATCH = 0)
      integer LDCU_OK
      parameter (LDCU_OK = 0)
      integer LDCU_ERROR_ARGUMENT
      parameter (LDCU_ERROR_ARGUMENT = 1)
      integer LDCU_ERROR_CONFIG
      parameter (LDCU_ERROR_CONFIG = 2)
      integer LDCU_ERROR_STATE
      parameter (LDCU_ERROR_STATE = 3)
      integer LDCU_ERROR_UNSTABLE
      parameter (LDCU_ERROR_UNSTABLE = 4)
      integer LDCU_ERROR_STEP_FAILED
      parameter (LDCU_ERROR_STEP_FAILED = 5)
      integer LDCU_ERROR_STEP_LIMIT
      parameter (LDCU_ERROR_STEP_LIMIT = 6)
      integer LDCU_ERROR_SEQUENCE
      parameter (LDCU_ERROR_SEQUENCE = 7)
      integer LDCU_ERROR_RESOURCE
      parameter (LDCU_ERROR_RESOURCE = 8)
      integer LDCU_ERROR_SNAPSHOT
      parameter (LDCU_ERROR_SNAPSHOT = 9)
      integer LDCU_ERROR_UNSUPPORTED
      parameter (LDCU_ERROR_UNSUPPORTED = 10)
      integer LDCU_ERROR_HOST
      parameter (LDCU_ERROR_HOST = 100)
      integer LDCU_ERROR_INTERNAL
      parameter (LDCU_ERROR_INTERNAL = 101)
      integer LDCU_MESSAGE_BYTES
      parameter (LDCU_MESSAGE_BYTES = 512)
      integer LDCU_X_LOW
      parameter (LDCU_X_LOW = 0)
      integer LDCU_X_HIGH
      parameter (LDCU_X_HIGH = 1)
      integer LDCU_Y_LOW
      parameter (LDCU_Y_LOW = 2)
      integer LDCU_Y_HIGH
      parameter (LDCU_Y_HIGH = 3)
      integer LDCU_Z_LOW
      parameter (LDCU_Z_LOW = 4)
      integer LDCU_Z_HIGH
      parameter (LDCU_Z_HIGH = 5)
      integer LDCU_MAX_FLUIDS
      parameter (LDCU_MAX_FLUIDS = 16)
      integer LDCU_MAX_INTERFACES
      parameter (LDCU_MAX_INTERFACES = 32)
      integer LDCU_MAX_SCALARS
      parameter (LDCU_MAX_SCALARS = 32)
      integer LDCU_PCCU
      parameter (LDCU_PCCU = 201)
      integer LDCU_LD_PCCU
      parameter (LDCU_LD_PCCU = 202)
      integer LDCU_AI_WENO
      parameter (LDCU_AI_WENO = 203)
      integer LDCU_LD_HANCOCK
      parameter (LDCU_LD_HANCOCK = 204)
      integer LDCU_FIXED
      parameter (LDCU_FIXED = 301)
      integer LDCU_MOVING
      parameter (LDCU_MOVING = 302)
      integer LDCU_PLANAR
      parameter (LDCU_PLANAR = 401)
      integer LDCU_AXISYMMETRIC
      parameter (LDCU_AXISYMMETRIC = 402)
      integer LDCU_SPHERICAL
      parameter (LDCU_SPHERICAL = 403)
      integer LDCU_FREE
      parameter (LDCU_FREE = 501)
      integer LDCU_WALL
      parameter (LDCU_WALL = 502)
      integer LDCU_PERIODIC
      parameter (LDCU_PERIODIC = 503)
      integer LDCU_INFLOW
      parameter (LDCU_INFLOW = 504)
      integer LDCU_HOST
      parameter (LDCU_HOST = 505)
      integer LDCU_FAR
      parameter (LDCU_FAR = 506)
      integer LDCU_OUTLET
      parameter (LDCU_OUTLET = 507)
      integer LDCU_INLET
      parameter (LDCU_INLET = 508)
      integer LDCU_PATCHED
      parameter (LDCU_PATCHED = 509)
      integer LDCU_PRESSURE
      parameter (LDCU_PRESSURE = 510)
      integer LDCU_FROZEN
      parameter (LDCU_FROZEN = 901)
      integer LDCU_EQUILIBRIUM
      parameter (LDCU_EQUILIBRIUM = 902)
      integer LDCU_ISA_BEST
      parameter (LDCU_ISA_BEST = 0)
      integer LDCU_ISA_PORTABLE
      parameter (LDCU_ISA_PORTABLE = 601)
      integer LDCU_ISA_AVX2
      parameter (LDCU_ISA_AVX2 = 602)
      integer LDCU_ISA_AVX512
      parameter (LDCU_ISA_AVX512 = 603)
      integer LDCU_BUFFER_ALIGNMENT
      parameter (LDCU_BUFFER_ALIGNMENT = 8)
      integer LDCU_REPAIR_SECOND_ORDER
      parameter (LDCU_REPAIR_SECOND_ORDER = 701)
      integer LDCU_REPAIR_CELL_VALUE
      parameter (LDCU_REPAIR_CELL_VALUE = 702)
      integer LDCU_REPAIR_FIRST_ORDER
      parameter (LDCU_REPAIR_FIRST_ORDER = 703)
      integer LDCU_REPAIR_RETRY
      parameter (LDCU_REPAIR_RETRY = 704)
      integer LDCU_REPAIR_DIVIDED
      parameter (LDCU_REPAIR_DIVIDED = 705)
      integer LDCU_WARNING_OUTLET_PRESSURE
      parameter (LDCU_WARNING_OUTLET_PRESSURE = 1001)
      integer LDCU_WARNING_OPEN_AXIS
      parameter (LDCU_WARNING_OPEN_AXIS = 1002)
      integer LDCU_WARNING_FROZEN_TENSION
      parameter (LDCU_WARNING_FROZEN_TENSION = 1003)
      integer LDCU_WARNING_SMEARED_INTERFACE
      parameter (LDCU_WARNING_SMEARED_INTERFACE = 1004)
      integer LDCU_WARNING_UNDECLARED_FLUIDS
      parameter (LDCU_WARNING_UNDECLARED_FLUIDS = 1005)
      integer LDCU_WARNING_FIXED_PROJECTION
      parameter (LDCU_WARNING_FIXED_PROJECTION = 1006)
      integer LDCU_WARNING_ROUGH_GRID
      parameter (LDCU_WARNING_ROUGH_GRID = 1007)
      integer LDCU_WARNING_SPLIT_STRAIN
      parameter (LDCU_WARNING_SPLIT_STRAIN = 1008)
      integer LDCU_KEY_BYTES
      parameter (LDCU_KEY_BYTES = 64)
      integer LDCU_DONE
      parameter (LDCU_DONE = 0)
      integer LDCU_EXCHANGE
      parameter (LDCU_EXCHANGE = 1)
      integer LDCU_REDUCE
      parameter (LDCU_REDUCE = 2)
      integer LDCU_HALO_NONE
      parameter (LDCU_HALO_NONE = 0)
      integer LDCU_HALO_BLOCK
      parameter (LDCU_HALO_BLOCK = 1)
      integer LDCU_HALO_HOST
      parameter (LDCU_HALO_HOST = 2)
      integer LDCU_FLUX_PCCU
      parameter (LDCU_FLUX_PCCU = 801)
      integer LDCU_FLUX_LD_PCCU
      parameter (LDCU_FLUX_LD_PCCU = 802)
      integer LDCU_FLUX_LD_PCCU_MOVING
      parameter (LDCU_FLUX_LD_PCCU_MOVING = 803)
      integer LDCU_FLUX_HLLC
      parameter (LDCU_FLUX_HLLC = 804)
