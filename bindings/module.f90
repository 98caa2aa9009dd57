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

  ! @public
  public :: ldcu_value

  ! @constants

  type, public :: ldcu_solver
    ! What C knows as `ldcu_solver *`, for a host that is written in both languages.
    type(c_ptr) :: handle = c_null_ptr
  end type

  ! @types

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
  ! @generics

  interface
    pure integer(c_size_t) function c_strlen(text) bind(C, name='strlen')
      import
      type(c_ptr), value, intent(in) :: text
    end function

  ! @interfaces
  end interface

contains

  ! @procedures

end module ldcu
