! The problem of bubble.c in slabs along x, one for each MPI rank, with the same bits.
! The host serves the solver's requests itself, with its own communicator.

program slabs
  use, intrinsic :: iso_fortran_env, only: error_unit
  use mpi
  use ldcu
  implicit none
  integer, parameter :: nx = 200, ny = 50
  type(ldcu_config) :: config
  type(ldcu_solver) :: solver
  type(ldcu_error) :: error
  type(ldcu_state), allocatable :: states(:,:)
  type(ldcu_state) :: least, greatest
  double precision :: x(nx), y(ny), range(2)
  integer :: ranks, rank, beyond(LDCU_X_LOW:LDCU_X_HIGH), first, mx, i, j, request, code

  call MPI_Init(code)
  call MPI_Comm_size(MPI_COMM_WORLD, ranks, code)
  call MPI_Comm_rank(MPI_COMM_WORLD, rank, code)
  beyond = modulo([rank - 1, rank + 1], ranks)
  first = rank * nx / ranks
  mx = (rank + 1) * nx / ranks - first

  ! Every rank describes the whole grid, and then its own block.
  call ldcu_defaults(config)
  config%dimensions = 2
  config%cells(1:2) = [nx, ny]
  config%low(1:2) = [-3d0, -0.5d0]
  config%high(1:2) = [1d0, 0.5d0]
  config%boundary(LDCU_Y_LOW:LDCU_Y_HIGH) = LDCU_WALL
  config%fluid_count = 2
  config%fluids(1:2)%gamma = [1.4d0, 5d0 / 3]
  config%block = ldcu_box([first, 0, 0], [mx, ny, 1])
  if (ldcu_create(config, solver, error) /= LDCU_OK) call fail(ldcu_message(error))

  call check(ldcu_get_centers(solver, x(:mx), y))
  allocate (states(mx, ny))
  states = ldcu_state(1, 0, 1, 1.4d0, 0)
  do j = 1, ny
    do i = 1, mx
      if (x(i)**2 + y(j)**2 < 0.25d0**2) states(i, j) = ldcu_state(4d0 / 29, 0, 1, 5d0 / 3, 0)
      if (x(i) > 0.75d0) states(i, j) = ldcu_state(4d0 / 3, [-0.3535d0, 0d0, 0d0], 1.5d0, 1.4d0, 0)
    end do
  end do
  call check(ldcu_set_states(solver, states, size(states)))

  do while (ldcu_time(solver) < 3)
    call check(ldcu_begin_step_toward(solver, 3d0))
    do
      call check(ldcu_poll(solver, request))
      if (request == LDCU_DONE) exit
      if (request == LDCU_EXCHANGE) call exchange()
      if (request == LDCU_REDUCE) call take_maxima()
    end do
  end do

  call check(ldcu_get_extrema(solver, least, greatest))
  range = [-least%density, greatest%density]
  call MPI_Allreduce(MPI_IN_PLACE, range, 2, MPI_DOUBLE_PRECISION, MPI_MAX, MPI_COMM_WORLD, code)
  if (rank == 0) print '(i0, " steps, density from ", f18.16, " to ", f18.16)', &
    ldcu_steps(solver), -range(1), range(2)
  call ldcu_destroy(solver)
  call MPI_Finalize(code)

contains

  ! The tag of a message is the side that it leaves by.
  subroutine exchange()
    type(ldcu_halo) :: halo
    double precision, pointer :: send(:), receive(:)
    integer :: side, transfers(4)
    transfers = MPI_REQUEST_NULL
    do side = LDCU_X_LOW, LDCU_X_HIGH
      call check(ldcu_get_halo(solver, side, halo, send, receive))
      if (halo%kind /= LDCU_HALO_BLOCK) cycle
      call MPI_Irecv(receive(1), size(receive), MPI_DOUBLE_PRECISION, beyond(side), ieor(side, 1), &
        MPI_COMM_WORLD, transfers(1 + side), code)
      call MPI_Isend(send(1), size(send), MPI_DOUBLE_PRECISION, beyond(side), side, &
        MPI_COMM_WORLD, transfers(3 + side), code)
    end do
    call MPI_Waitall(4, transfers, MPI_STATUSES_IGNORE, code)
  end subroutine

  subroutine take_maxima()
    double precision, pointer :: values(:)
    call check(ldcu_get_reduction(solver, values))
    call MPI_Allreduce(MPI_IN_PLACE, values, size(values), MPI_DOUBLE_PRECISION, MPI_MAX, &
      MPI_COMM_WORLD, code)
  end subroutine

  subroutine check(status)
    integer, intent(in) :: status
    if (status /= LDCU_OK) call fail(ldcu_message(solver))
  end subroutine

  subroutine fail(message)
    character(*), intent(in) :: message
    write (error_unit, '(2a)') 'ldcu: ', message
    call MPI_Abort(MPI_COMM_WORLD, 1, code)
  end subroutine

end program
