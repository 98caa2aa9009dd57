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

