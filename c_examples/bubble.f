c     The problem of bubble.c in an old code, whose own step has been
c     replaced by ldcu. Build: gfortran bubble.f
c                                  $(pkg-config --cflags --libs ldcu)

      program bubble
      implicit none
      include 'ldcu.inc'
      integer meqn, mbc, mx, my
      parameter (meqn = 4, mbc = 2, mx = 200, my = 50)
      real*8 q(meqn, 1-mbc:mx+mbc, 1-mbc:my+mbc)
      real*8 gam(1-mbc:mx+mbc, 1-mbc:my+mbc)
      real*8 box(4), gases(4), t, x, y, rho, u, p, least, most
      integer n(2), bc(4), i, j, steps
      save q, gam
      data n /mx, my/, box /-3d0, 1d0, -0.5d0, 0.5d0/
      data bc /2*ldcu_free, 2*ldcu_wall/, gases /1.4d0, 3*0d0/

      gases(3) = 5d0 / 3
      do 20 j = 1, my
        do 10 i = 1, mx
          x = box(1) + (i - 0.5d0) * (box(2) - box(1)) / mx
          y = box(3) + (j - 0.5d0) * (box(4) - box(3)) / my
          rho = 1
          u = 0
          p = 1
          gam(i,j) = gases(1)
          if (x**2 + y**2 .lt. 0.25d0**2) then
            rho = 4d0 / 29
            gam(i,j) = gases(3)
          else if (x .gt. 0.75d0) then
            rho = 4d0 / 3
            u = -0.3535d0
            p = 1.5d0
          end if
          q(1,i,j) = rho
          q(2,i,j) = rho * u
          q(3,i,j) = 0
          q(4,i,j) = ((1 / (gam(i,j) - 1)) * p) + (q(2,i,j) * u / 2)
   10   continue
   20 continue

      t = 0
      steps = 0
   30 call step2(meqn, mbc, n, box, bc, gases, q, gam, t, 3d0)
      steps = steps + 1
      if (t .lt. 3) go to 30

      least = q(1,1,1)
      most = least
      do 50 j = 1, my
        do 40 i = 1, mx
          least = min(least, q(1,i,j))
          most = max(most, q(1,i,j))
   40   continue
   50 continue
      write (*, 60) steps, least, most
   60 format (i0, ' steps, density from ', f18.16, ' to ', f18.16)
      end

c     One step from t toward tend. Between calls the host may change q.
      subroutine step2(meqn, mbc, n, box, bc, gases, q, gam, t, tend)
      include 'ldcu.inc'
      integer meqn, mbc, n(2), bc(4), ierr
      real*8 box(4), gases(4), q(*), gam(*), t, tend
      character*200 why
      integer*8 s
      data s /0/
      ierr = 0
      if (s .eq. 0) call ldcu_f77_create(s, 2, n, box, bc,
     &  ldcu_ld_pccu, 2, gases, ierr)
      if (ierr .eq. 0) call ldcu_f77_set(s, q, meqn, n(1) + 2*mbc,
     &  n(2) + 2*mbc, mbc, gam, 1, 0d0, 0, ierr)
      if (ierr .eq. 0) call ldcu_f77_step(s, t, tend, ierr)
      if (ierr .eq. 0) call ldcu_f77_get(s, q, meqn, n(1) + 2*mbc,
     &  n(2) + 2*mbc, mbc, gam, 1, 0d0, 0, ierr)
      if (ierr .ne. 0) call ldcu_f77_message(s, why)
      if (ierr .ne. 0) write (*, *) why
      if (ierr .ne. 0) stop 1
      end
