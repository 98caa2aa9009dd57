c     The FORTRAN 77 subroutines name each mistake and change nothing,
c     and leave alone the ghost cells, the spare fields and the scalars.

      program wrong
      implicit none
      include 'ldcu.inc'
      real*8 q(4, -1:10), box(2), gas(2), t
      integer n(1), bc(2), ierr, i
      integer*8 s
      character*4 short
      data n /8/, box /0d0, 1d0/, bc /2*ldcu_periodic/, gas /2d0, 0d0/
      data q /48*-7d0/

      ierr = -1
      call ldcu_f77_create(s, 4, n, box, bc, ldcu_pccu, 1, gas, ierr)
      call fails(s, ierr, ldcu_error_argument, 'ndim is 4')
      call put(s, q, 4, 12, 2, 2d0, 0, ierr)
      call fails(s, ierr, ldcu_error_sequence, 'create failed')
      call ldcu_f77_destroy(s)
      call ldcu_f77_destroy(s)
      call ldcu_f77_step(s, t, 1d0, ierr)
      call fails(s, ierr, ldcu_error_argument, 'solver is 0')
      call ldcu_f77_create(s, 1, n, box, bc, 7, 1, gas, ierr)
      call fails(s, ierr, ldcu_error_config, 'scheme is 7')
      call ldcu_f77_destroy(s)
      bc(1) = ldcu_host
      bc(2) = ldcu_host
      call ldcu_f77_create(s, 1, n, box, bc, ldcu_pccu, 1, gas, ierr)
      call fails(s, ierr, ldcu_error_unsupported, 'LDCU_HOST')
      call ldcu_f77_destroy(s)
      bc(1) = ldcu_patched
      bc(2) = ldcu_far
      call ldcu_f77_create(s, 1, n, box, bc, ldcu_pccu, 1, gas, ierr)
      call fails(s, ierr, ldcu_error_unsupported, 'LDCU_PATCHED')
      call ldcu_f77_destroy(s)
      bc(1) = ldcu_inlet
      call ldcu_f77_create(s, 1, n, box, bc, ldcu_pccu, 1, gas, ierr)
      call fails(s, ierr, ldcu_error_config, 'option ''inlet''')
      call ldcu_f77_destroy(s)
      call pipe
      bc(1) = ldcu_periodic
      bc(2) = ldcu_periodic

      ierr = -1
      call ldcu_f77_create(s, 1, n, box, bc, ldcu_pccu, 0, gas, ierr)
      call fails(s, ierr, ldcu_ok, ' ')
      call ldcu_f77_option(s, 'courant', 0.4d0, ierr)
      call fails(s, ierr, ldcu_error_argument, 'courant')
      call ldcu_f77_option(s, 'threads', 1.5d0, ierr)
      call fails(s, ierr, ldcu_error_argument, 'whole number')
      call ldcu_f77_option(s, 'cfl', 0.5d0, ierr)
      call ldcu_f77_option(s, 'cfl', 2d0, ierr)
      call fails(s, ierr, ldcu_error_config, 'cfl')
      call ldcu_f77_step(s, t, 1d0, ierr)
      call fails(s, ierr, ldcu_error_sequence, 'no state')

c     A uniform flow with u = 1 and c = 1.
      do 10 i = 1, 8
        q(1,i) = 2
        q(2,i) = 2
        q(3,i) = 2
   10 continue
      call put(s, q, 4, 12, 2, 2d0, 0, ierr)
      call fails(s, ierr, ldcu_ok, ' ')
      call ldcu_f77_option(s, 'cfl', 0.1d0, ierr)
      call fails(s, ierr, ldcu_error_sequence, 'before')
      call put(s, q, 2, 12, 2, 2d0, 0, ierr)
      call fails(s, ierr, ldcu_error_argument, 'meqn is 2')
      call put(s, q, 4, 8, 2, 2d0, 0, ierr)
      call fails(s, ierr, ldcu_error_argument, 'ldx is 8')
      call put(s, q, 4, 12, -1, 2d0, 0, ierr)
      call fails(s, ierr, ldcu_error_argument, 'mbc is -1')
      call put(s, q, 4, 12, 2, 2d0, -1, ierr)
      call fails(s, ierr, ldcu_error_argument, 'incg is -1')
      call put(s, q, 4, 12, 2, 0.5d0, 0, ierr)
      call fails(s, ierr, ldcu_error_state, 'gamma')
      q(1,5) = -1
      call put(s, q, 4, 12, 2, 2d0, 0, ierr)
      call fails(s, ierr, ldcu_error_state, 'density')

      t = 5
      call ldcu_f77_step(s, t, 9d0, ierr)
      if (ierr .ne. 0 .or. abs(t - 5 - 1d0 / 32) .gt. 1d-14) stop 2
      call ldcu_f77_get(s, q, 4, 12, 0, 2, 2d0, 0, 0d0, 0, ierr)
      if (ierr .ne. 0 .or. q(1,5) .ne. 2 .or. q(3,8) .ne. 2) stop 3
      if (q(4,5) .ne. -7 .or. q(3,0) .ne. -7) stop 4
      if (q(1,9) .ne. -7) stop 4
      call ldcu_f77_message(s, short)
      if (short .ne. 'cell') stop 5
      call ldcu_f77_destroy(s)
      call vent('outlet', .true.)
      call vent('pressure', .false.)
      write (*, '(a)') 'passed'
      end

c     A pipe vents through a held pressure, and an outlet warns instead.
      subroutine vent(kind, warns)
      include 'ldcu.inc'
      character*(*) kind
      character*300 text
      logical warns
      real*8 q(3,8), box(2), held(2), t
      integer n(1), bc(2), ierr, i
      integer*8 s
      data n /8/, box /0d0, 1d0/, bc /2*ldcu_wall/, held /1d0, 0.5d0/
      t = 0
      do 10 i = 1, 8
        q(1,i) = 2
        q(2,i) = 0
        q(3,i) = 1
   10 continue
      call ldcu_f77_create(s, 1, n, box, bc, ldcu_pccu, 0, box, ierr)
      call ldcu_f77_option(s, kind, held(1), ierr)
      call put(s, q, 3, 8, 0, 2d0, 0, ierr)
      do 20 i = 1, 16
        call ldcu_f77_step(s, t, 1d9, ierr)
   20 continue
      call ldcu_f77_warning(s, 0, text, ierr)
      call fails(s, ierr, ldcu_error_argument, 'count from 1')
      call ldcu_f77_warning(s, 1, text, ierr)
      call fails(s, ierr, ldcu_ok, ' ')
      if ((index(text, 'far from') .gt. 0) .neqv. warns) stop 1
      call ldcu_f77_warning(s, 2, text, ierr)
      if (text .ne. ' ') stop 1
      call ldcu_f77_destroy(s)
      end

c     A pipe settles at the values of its inlet and of its outlet.
      subroutine pipe
      include 'ldcu.inc'
      real*8 q(3,8), box(2), inlet(5), outlet(2), t, p
      integer n(1), bc(2), ierr, i
      integer*8 s
      data n /8/, box /0d0, 1d0/, bc /2*ldcu_far/, q /24*1d0/, t /0d0/
      data inlet /0d0, 3d0, 0.25d0, 2d0, 0d0/, outlet /1d0, 0.75d0/
      call ldcu_f77_create(s, 1, n, box, bc, ldcu_pccu, 0, box, ierr)
      call ldcu_f77_option(s, 'inlet', inlet(1), ierr)
      call ldcu_f77_option(s, 'outlet', outlet(1), ierr)
      outlet(1) = ldcu_equilibrium
      call ldcu_f77_option(s, 'mixture', outlet(1), ierr)
      call fails(s, ierr, ldcu_error_config, 'exactly two')
      do 10 i = 1, 8
        q(2,i) = 0
   10 continue
      call put(s, q, 3, 8, 0, 2d0, 0, ierr)
      do 20 i = 1, 2000
        call ldcu_f77_step(s, t, 1d9, ierr)
        call fails(s, ierr, ldcu_ok, ' ')
   20 continue
      call ldcu_f77_get(s, q, 3, 8, 0, 0, 2d0, 0, 0d0, 0, ierr)
      p = q(3,4) - q(2,4)**2 / (2 * q(1,4))
      if (abs(q(1,4) - 3) + abs(q(2,4) - 0.75d0) .gt. 1d-3) stop 6
      if (abs(p - 0.75d0) .gt. 1d-3) stop 7
      call ldcu_f77_destroy(s)
      end

      subroutine put(s, q, meqn, ldx, mbc, gamma, incg, ierr)
      integer*8 s
      real*8 q(*), gamma
      call ldcu_f77_set(s, q, meqn, ldx, 0, mbc, gamma, incg, 0d0, 0,
     &  ierr)
      end

      subroutine fails(s, ierr, wanted, word)
      integer*8 s
      integer ierr, wanted
      character*(*) word
      character*400 why
      call ldcu_f77_message(s, why)
      if (ierr .eq. wanted .and. index(why, word) .gt. 0) return
      write (*, *) 'expected ', word, ' but got ', ierr, why
      stop 1
      end
