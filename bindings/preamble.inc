! The constants of ldcu, for FORTRAN 77 hosts. ldcu.h explains them,
! and docs/fortran-77.md the subroutines. Link with -lldcu.
! SPDX-License-Identifier: MIT
!
! `make bindings` writes this file from ldcu.h.

