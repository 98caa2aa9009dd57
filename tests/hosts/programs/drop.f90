! Runs the problem of drop.h in one interleaved array with ghost cells, and prints every cell.

program drop
  use ldcu
  implicit none
  type(ldcu_config) :: config
  type(ldcu_solver) :: solver
  type(ldcu_error) :: error
  double precision, allocatable :: q(:,:,:,:)
  double precision :: x(23), y(17), z(11)
  character(16) :: argument
  integer :: dimensions, nx, ny, nz, i, j, k

  call ldcu_defaults(config)
  call get_command_argument(1, argument)
  read (argument, *) dimensions
  config%dimensions = dimensions
  call get_command_argument(2, argument)
  if (argument == 'axisymmetric') config%geometry = LDCU_AXISYMMETRIC
  if (argument == 'spherical') config%geometry = LDCU_SPHERICAL
  call get_command_argument(3, argument)
  if (argument == 'pccu') config%scheme = LDCU_PCCU
  if (argument == 'ai-weno') config%scheme = LDCU_AI_WENO
  if (argument == 'ld-hancock') config%scheme = LDCU_LD_HANCOCK
  nx = 23
  ny = merge(17, 1, dimensions > 1)
  nz = merge(11, 1, dimensions > 2)
  config%cells = [nx, ny, nz]
  config%high = [1.5d0, 1d0, 0.75d0]
  config%boundary = [LDCU_WALL, LDCU_INFLOW, LDCU_WALL, LDCU_FREE, LDCU_PERIODIC, LDCU_PERIODIC]
  config%inflow(LDCU_X_HIGH) = ldcu_state(1.5d0, [-0.5d0, 0d0, 0d0], 1.75d0, 1.4d0, 0)
  if (config%geometry /= LDCU_SPHERICAL) config%gravity(1) = -0.7d0
  if (dimensions == 3) config%gravity(3) = 0.3d0
  config%fluid_count = 2
  config%fluids(1:2) = [ldcu_fluid(1.4d0, 0), ldcu_fluid(2.5d0, 0.8d0)]
  call check(ldcu_create(config, solver, error))

  call check(ldcu_get_centers(solver, x, y(:ny), z(:nz)))
  if (dimensions < 3) z = 0.3d0
  allocate (q(7, -1:nx+2, -1:ny+2, -1:nz+2))
  q = -1
  do k = 1, nz
    do j = 1, ny
      do i = 1, nx
        q(:, i, j, k) = [1d0, 0d0, 0d0, 0d0, 1d0, 1.4d0, 0d0]
        if (((x(i) - 0.6d0)**2 + y(j)**2) + (z(k) - 0.3d0)**2 < 0.09d0) &
          q(:, i, j, k) = [3d0, 0.4d0, 0d0, 0d0, 2d0, 2.5d0, 0.8d0]
      end do
    end do
  end do

  select case (dimensions)
  case (1)
    call run_1(q(:, 1:nx, 1, 1))
  case (2)
    call run_2(q(:, 1:nx, 1:ny, 1))
  case (3)
    call run_3(q(:, 1:nx, 1:ny, 1:nz))
  end select
  print '(7es26.17e3)', q(:, 1:nx, 1:ny, 1:nz)
  call ldcu_destroy(solver)

contains

  subroutine run_1(s)
    double precision, intent(inout) :: s(:,:)
    call check(ldcu_set_primitive(solver, s(1,:), s(2,:), s(5,:), s(6,:), s(7,:)))
    call check(ldcu_advance_to(solver, 0.2d0))
    call check(ldcu_get_primitive(solver, s(1,:), s(2,:), s(5,:), s(6,:), s(7,:)))
  end subroutine

  subroutine run_2(s)
    double precision, intent(inout) :: s(:,:,:)
    call check(ldcu_set_primitive(solver, s(1,:,:), s(2,:,:), s(3,:,:), s(5,:,:), s(6,:,:), s(7,:,:)))
    call check(ldcu_advance_to(solver, 0.2d0))
    call check(ldcu_get_primitive(solver, s(1,:,:), s(2,:,:), s(3,:,:), s(5,:,:), s(6,:,:), s(7,:,:)))
  end subroutine

  subroutine run_3(s)
    double precision, intent(inout) :: s(:,:,:,:)
    call check(ldcu_set_primitive(solver, s(1,:,:,:), s(2,:,:,:), s(3,:,:,:), s(4,:,:,:), &
      s(5,:,:,:), s(6,:,:,:), s(7,:,:,:)))
    call check(ldcu_advance_to(solver, 0.2d0))
    call check(ldcu_get_primitive(solver, s(1,:,:,:), s(2,:,:,:), s(3,:,:,:), s(4,:,:,:), &
      s(5,:,:,:), s(6,:,:,:), s(7,:,:,:)))
  end subroutine

  subroutine check(status)
    integer, intent(in) :: status
    if (status == LDCU_OK) return
    print *, ldcu_status_name(status), ': ', ldcu_message(solver)
    stop 1
  end subroutine

end program
