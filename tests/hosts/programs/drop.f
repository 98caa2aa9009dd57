c     The twin of drop.c, which hands the state over in every step. With
c     ai-weno the field is the last index of q, and gamma is inside aux.

      program drop
      implicit none
      include 'ldcu.inc'
      integer mbc, ldx, ldy, room
      parameter (mbc = 2, ldx = 30, ldy = 22, room = ldx * ldy * 15)
      real*8 q(6 * room), aux(2, room), pinf(room), box(2,3), g(3)
      real*8 fluids(2,2), jet(8), x(3), t, r2, rho, u, p, slope, w(5)
      integer ndim, n(3), bc(6), scheme, meqn, cell, field, ierr
      integer i, j, k, m, d, at, place
      integer*8 s
      character*16 word
      save q, aux, pinf
      data n /23, 17, 11/, box /0d0, 1.5d0, 0d0, 1d0, 0d0, 0.75d0/
      data bc /ldcu_wall, ldcu_free, ldcu_wall, ldcu_free,
     &  2*ldcu_periodic/, fluids /1.4d0, 0d0, 2.5d0, 0.8d0/
      data g /-0.7d0, 0d0, 0.3d0/, jet /1d0, 1.5d0, -0.5d0, 5*0d0/
      place(i,j,k) = 1 + (i - 1 + mbc) + ldx * min(ndim - 1, 1)
     &  * ((j - 1 + mbc) + ldy * (ndim / 3) * (k - 1 + mbc))

      call get_command_argument(1, word)
      read (word, *) ndim
      call get_command_argument(3, word)
      scheme = ldcu_ld_pccu
      if (word .eq. 'pccu') scheme = ldcu_pccu
      if (word .eq. 'ai-weno') scheme = ldcu_ai_weno
      if (word .eq. 'ld-hancock') scheme = ldcu_ld_hancock
      meqn = 6
      cell = 6
      field = 1
      if (scheme .eq. ldcu_ai_weno) then
        meqn = 1
        cell = 1
        field = ldx
        if (ndim .ge. 2) field = ldx * ldy
        if (ndim .eq. 3) field = room
      end if
      do 10 d = ndim + 1, 3
        n(d) = 1
   10 continue

      call ldcu_f77_create(s, ndim, n, box, bc, scheme, 2, fluids, ierr)
      call check(s, ierr)
      call get_command_argument(2, word)
      w(1) = ldcu_planar
      if (word .eq. 'axisymmetric') w(1) = ldcu_axisymmetric
      if (word .eq. 'spherical') w(1) = ldcu_spherical
      if (word .eq. 'spherical') g(1) = 0
      call ldcu_f77_option(s, 'geometry', w, ierr)
      call check(s, ierr)
      call ldcu_f77_option(s, 'GRAVITY  ', g, ierr)
      call check(s, ierr)
      jet(3 + ndim) = 1.75d0
      jet(4 + ndim) = 1.4d0
      call ldcu_f77_option(s, 'inflow', jet, ierr)
      call check(s, ierr)

      do 30 m = 0, n(1) * n(2) * n(3) - 1
        i = 1 + mod(m, n(1))
        j = 1 + mod(m / n(1), n(2))
        k = 1 + m / n(1) / n(2)
        x(1) = (i - 0.5d0) * 1.5d0 / 23 - 0.6d0
        x(2) = (j - 0.5d0) / 17
        x(3) = (k - 0.5d0) * 0.75d0 / 11 - 0.3d0
        r2 = 0
        at = place(i,j,k)
        do 20 d = 1, ndim
          r2 = r2 + x(d)**2
          q(1 + (at - 1) * cell + d * field) = 0
   20   continue
        d = 1
        if (r2 .lt. 0.09d0) d = 2
        rho = 2 * d - 1
        u = 0.4d0 * (d - 1)
        p = d
        aux(2, at) = fluids(1, d)
        pinf(at) = fluids(2, d)
        slope = 1 / (aux(2, at) - 1)
        q(1 + (at - 1) * cell) = rho
        q(1 + (at - 1) * cell + field) = rho * u
        q(1 + (at - 1) * cell + (ndim + 1) * field) =
     &    (slope * p + (aux(2, at) * pinf(at)) * slope)
     &    + (rho * u) * u / 2
   30 continue

      t = 0
   40 call ldcu_f77_set(s, q, meqn, ldx, ldy, mbc, aux(2, 1), 2,
     &  pinf, 1, ierr)
      call check(s, ierr)
      call ldcu_f77_step(s, t, 0.2d0, ierr)
      call check(s, ierr)
      call ldcu_f77_get(s, q, meqn, ldx, ldy, mbc, aux(2, 1), 2,
     &  pinf, 1, ierr)
      call check(s, ierr)
      if (t .lt. 0.2d0) go to 40
      call ldcu_f77_destroy(s)

c     The density, gamma and pi_inf, which need no arithmetic here.
      do 50 m = 0, n(1) * n(2) * n(3) - 1
        at = place(1 + mod(m, n(1)), 1 + mod(m / n(1), n(2)),
     &    1 + m / n(1) / n(2))
        write (*, '(3e27.17e3)') q(1 + (at - 1) * cell), aux(2, at),
     &    pinf(at)
   50 continue
      end

      subroutine check(s, ierr)
      integer*8 s
      integer ierr
      character*300 why
      if (ierr .eq. 0) return
      call ldcu_f77_message(s, why)
      write (*, *) why
      stop 1
      end
