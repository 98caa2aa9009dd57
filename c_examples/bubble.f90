! The twin of bubble.c, as an old code would hold it: in its own arrays, with ghost cells.
! Build: gfortran $(pkg-config --variable=fortran_source ldcu) bubble.f90 $(pkg-config --libs ldcu)

program bubble
  use, intrinsic :: iso_fortran_env, only: error_unit
  use ldcu
  implicit none
  integer, parameter :: nx = 200, ny = 50, ng = 2
  double precision, dimension(1-ng:nx+ng, 1-ng:ny+ng), save :: rho, u, v, p, gam, pi_inf
  double precision :: x(nx), y(ny)
  type(ldcu_config) :: config
  type(ldcu_solver) :: solver
  type(ldcu_error) :: error
  integer :: i, j

  call ldcu_defaults(config)
  config%dimensions = 2
  config%cells(1:2) = [nx, ny]
  config%low(1:2) = [-3d0, -0.5d0]
  config%high(1:2) = [1d0, 0.5d0]
  config%boundary(LDCU_Y_LOW:LDCU_Y_HIGH) = LDCU_WALL
  config%scheme = LDCU_LD_PCCU
  config%fluid_count = 2
  config%fluids(1:2)%gamma = [1.4d0, 5d0 / 3]
  if (ldcu_create(config, solver, error) /= LDCU_OK) call fail(ldcu_message(error))

  call check(ldcu_get_centers(solver, x, y))
  rho = 1; u = 0; v = 0; p = 1; gam = 1.4d0; pi_inf = 0
  do j = 1, ny
    do i = 1, nx
      if (x(i)**2 + y(j)**2 < 0.25d0**2) then
        rho(i, j) = 4d0 / 29; gam(i, j) = 5d0 / 3
      else if (x(i) > 0.75d0) then
        rho(i, j) = 4d0 / 3; u(i, j) = -0.3535d0; p(i, j) = 1.5d0
      end if
    end do
  end do
  call check(ldcu_set_primitive(solver, rho(1:nx, 1:ny), u(1:nx, 1:ny), v(1:nx, 1:ny), &
    p(1:nx, 1:ny), gam(1:nx, 1:ny), pi_inf(1:nx, 1:ny)))

  do while (ldcu_time(solver) < 3)
    call check(ldcu_step_toward(solver, 3d0))
  end do

  call check(ldcu_get_primitive(solver, rho(1:nx, 1:ny), pressure=p(1:nx, 1:ny)))
  print '(i0, " steps, density from ", f18.16, " to ", f18.16)', ldcu_steps(solver), &
    minval(rho(1:nx, 1:ny)), maxval(rho(1:nx, 1:ny))
  call ldcu_destroy(solver)

contains

  subroutine check(status)
    integer, intent(in) :: status
    if (status /= LDCU_OK) call fail(ldcu_message(solver))
  end subroutine

  subroutine fail(message)
    character(*), intent(in) :: message
    write (error_unit, '(2a)') 'ldcu: ', message
    stop 1
  end subroutine

end program
