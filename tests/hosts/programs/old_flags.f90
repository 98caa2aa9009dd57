! A host in default integers and reals, whatever its flags make them. The module's constants suit
! its calls and the host's own, and each of several threads reads its own messages.

program old_flags
  use, intrinsic :: iso_c_binding
  use ldcu
  implicit none
  integer :: thread

  call integers_of_both_widths()
  call ints_beside_constants()
  !$omp parallel do num_threads(4)
  do thread = 1, 4
    call own_messages(thread)
  end do
  print '(a)', 'passed'

contains

  recursive subroutine start(solver, side)
    type(ldcu_solver), intent(out) :: solver
    integer, intent(in) :: side
    type(ldcu_config) :: config
    type(ldcu_error) :: error
    real(c_double) :: ones(8)
    call ldcu_defaults(config)
    call check(ldcu_create(config, solver, error) == LDCU_ERROR_CONFIG, 'no grid')
    call check(index(ldcu_message(error), 'dimensions is 0') > 0, 'the text of an error')
    call check(ldcu_status_name(error%status) == 'LDCU_ERROR_CONFIG', 'the name of its status')
    config%dimensions = 1
    config%cells(1) = size(ones)
    config%boundary(LDCU_X_HIGH) = side
    config%boundary_flux = 1
    ones = 1
    call check(ldcu_create(config, solver, error) == LDCU_OK, 'create')
    call check(ldcu_set_primitive(solver, ones, 0 * ones, ones, 2 * ones, 0 * ones) == 0, 'set')
  end subroutine

  subroutine integers_of_both_widths()
    type(ldcu_solver) :: solver
    type(ldcu_halo) :: halo
    type(ldcu_state) :: layers(3), planes(3, 1)
    integer(c_int64_t) :: count
    integer(c_int) :: narrow
    integer :: request
    call start(solver, LDCU_HOST)
    call check(len(ldcu_version()) >= 5, 'version')
    call check(ldcu_status_name(LDCU_OK) // '|' == 'LDCU_OK|', 'status name')
    call check(ldcu_status_name(2_c_int64_t**32) == 'unknown', 'a status beyond an int')
    call check(ldcu_isa_name(ldcu_isa(solver)) == ldcu_isa_name(LDCU_ISA_BEST), 'isa name')
    call check(ldcu_isa_available(LDCU_ISA_PORTABLE) == 1, 'isa')
    call check(ldcu_get_repairs(solver, LDCU_REPAIR_RETRY, count) == 0, 'repairs')
    call check(ldcu_begin_step_stable(solver) == 0, 'begin')
    request = -1
    call check(ldcu_poll(solver, request) == 0, 'poll')
    call check(request == LDCU_EXCHANGE, 'request')
    call check(ldcu_get_halo(solver, LDCU_X_HIGH, halo) == 0, 'halo')
    call check(ldcu_get_inner(solver, LDCU_X_HIGH, layers, size(layers)) == 0, 'inner')
    call check(ldcu_set_ghosts(solver, LDCU_X_HIGH, layers, 3) == 0, 'ghosts')
    narrow = LDCU_X_HIGH
    call check(ldcu_get_inner(solver, narrow, planes, 3) == 0, 'inner with an int, at any rank')
    call check(ldcu_set_ghosts(solver, narrow, planes(1, 1), 3) == 0, 'ghosts from an element')
    call check(ldcu_set_ghosts(solver, 2_c_int64_t**32 + 1, planes, 3) /= 0, 'beyond an int')
    call check(ldcu_get_halo(solver, narrow, halo) == 0, 'halo with an int')
    call check(ldcu_poll(solver, narrow) == 0, 'poll with an int')
    call check(narrow == LDCU_EXCHANGE .and. all(layers%gamma == 2), 'its request')
    call ldcu_destroy(solver)
  end subroutine

  subroutine ints_beside_constants()
    integer(c_int), parameter :: side = LDCU_X_HIGH, isa = LDCU_ISA_BEST, hllc = LDCU_FLUX_HLLC
    type(ldcu_solver) :: solver
    type(ldcu_error) :: error
    type(ldcu_amounts) :: faces(1)
    real(c_double) :: states(1, 5), fluxes(1, 5)
    call start(solver, LDCU_WALL)
    call check(ldcu_step_stable(solver) == 0, 'step')
    call check(ldcu_get_boundary_flux(solver, side, faces, 1) == 0, 'boundary flux')
    call check(abs(faces(1)%momentum(1) - 1) < 1d-14, 'the pressure on the wall')
    call ldcu_destroy(solver)
    states = 1
    call check(ldcu_row_flux(isa, LDCU_FLUX_HLLC, states, states, fluxes, error) == 0, 'isa')
    call check(ldcu_row_flux(LDCU_ISA_BEST, hllc, states, states, fluxes, error) == 0, 'kind')
  end subroutine

  recursive subroutine own_messages(thread)
    integer, intent(in) :: thread
    type(ldcu_solver) :: solver
    integer :: turn
    call start(solver, LDCU_FREE)
    call check(ldcu_set_error(solver, LDCU_ERROR_HOST, repeat('x', 100 * thread)) /= 0, 'error')
    do turn = 1, 100000
      call check_text(ldcu_message(solver), 100 * thread)
    end do
    call ldcu_destroy(solver)
  end subroutine

  recursive subroutine check_text(text, length)
    character(*), intent(in) :: text
    integer, intent(in) :: length
    call check(len(text) == length .and. verify(text, 'x') == 0, 'the message of this thread')
  end subroutine

  recursive subroutine check(holds, what)
    logical, intent(in) :: holds
    character(*), intent(in) :: what
    if (holds) return
    print *, 'failed: ', what
    stop 1
  end subroutine

end program
