! Every procedure that the Fortran module wraps, on sections and with mistakes.

program interface
  use, intrinsic :: iso_c_binding
  use, intrinsic :: ieee_exceptions
  use ldcu
  implicit none
  integer, parameter :: nx = 9, ny = 7, nz = 5
  type(ldcu_state), parameter :: air = ldcu_state(2, [3, 0, 0], 5, 1.5d0, 0)
  type(ldcu_config) :: config
  type(ldcu_solver) :: solver
  type(ldcu_error) :: error
  type(ldcu_state) :: states(nx, ny, nz)
  double precision, target :: memory(1000000)
  double precision :: q(nx, ny, nz, 7)
  logical(4) :: traps(3), flags(3)

  call texts_and_creation()
  call conserved_boxes_of_each_rank()
  call refusals()
  call host_boundary_and_snapshot()
  call sources_and_padded_arrays()
  call two_blocks()
  call without_a_solver()
  call ieee_get_halting_mode(ieee_usual, traps)
  call ieee_get_flag(ieee_usual, flags)
  call check(count(traps) == 3 .and. count(flags) == 0, 'the traps and flags are as they were')
  print '(a)', 'passed'

contains

  ! A uniform flow under gravity, in the host's buffer.
  subroutine start(dimensions)
    integer, intent(in) :: dimensions
    type(ldcu_box) :: block
    call ldcu_destroy(solver)
    config%dimensions = dimensions
    call ok(ldcu_create_in(config, memory(2:), solver, error))
    call ok(ldcu_get_block(solver, block))
    states = air
    call ok(ldcu_set_states(solver, states, int(product(block%cells))))
  end subroutine

  subroutine texts_and_creation()
    character(16) :: version
    integer(c_int64_t) :: bytes
    write (version, '(i0, ".", i0, ".", i0)') LDCU_VERSION_MAJOR, LDCU_VERSION_MINOR, LDCU_VERSION_PATCH
    call check(ldcu_version() // '|' == trim(version) // '|', 'version')
    call check(ldcu_status_name(LDCU_ERROR_STATE) == 'LDCU_ERROR_STATE', 'status name')
    call check(ldcu_isa_name(LDCU_ISA_AVX2) == 'avx2', 'isa name')
    call check(ldcu_isa_available(LDCU_ISA_PORTABLE) == 1, 'isa')
    call refused(ldcu_step_stable(solver), LDCU_ERROR_ARGUMENT, 'solver is NULL')
    call ldcu_defaults(config)
    call refused_alone(ldcu_create(config, solver, error), 'dimensions is 0')
    config%dimensions = 3
    config%cells = [nx, ny, nz]
    config%high = [nx, ny, nz]
    config%gravity(1) = -10
    call ok(ldcu_buffer_bytes(config, bytes, error))
    call refused_alone(ldcu_create_in(config, memory(:bytes / 8 - 1), solver, error), 'needed')
    call refused_alone(ldcu_create_in(config, memory(::2), solver, error), 'contiguous')
    call ok(ldcu_create_in(config, memory(:bytes / 8), solver, error))
    call check(len(ldcu_message(solver) // ldcu_message(error)) == 0, 'no message')
  end subroutine

  subroutine conserved_boxes_of_each_rank()
    double precision, parameter :: stored(7) = [2, 6, 0, 0, 19, 2, 0], rate(7) = [0, -20, 0, 0, -60, 0, 0]
    double precision :: x(2 * nx)
    type(ldcu_conserved) :: view
    integer :: d, m, j, k
    do d = 1, 3
      call start(d)
      j = min(d, 2)
      k = max(d - 1, 1)
      q = 0
      call ok(ldcu_compute_rate(solver))
      if (d == 1) call ok(ldcu_get_rate(solver, q(:,1,1,1), q(:,1,1,2), q(:,1,1,5)))
      if (d == 2) call ok(ldcu_get_rate(solver, q(:,:,1,1), q(:,:,1,2), energy=q(:,:,1,5)))
      if (d == 3) call ok(ldcu_get_rate(solver, q(:,:,:,1), q(:,:,:,2), energy=q(:,:,:,5)))
      call check(all(abs(q(nx, j, k, :) - rate) < 1d-12), 'rate')

      if (d == 1) call ok(ldcu_get_conserved(solver, q(:,1,1,1), q(:,1,1,2), q(:,1,1,5), q(:,1,1,6), q(:,1,1,7)))
      if (d == 2) call ok(ldcu_get_conserved(solver, q(:,:,1,1), q(:,:,1,2), q(:,:,1,3), q(:,:,1,5), &
        q(:,:,1,6), q(:,:,1,7)))
      if (d == 3) call ok(ldcu_get_conserved(solver, q(:,:,:,1), q(:,:,:,2), q(:,:,:,3), q(:,:,:,4), &
        q(:,:,:,5), q(:,:,:,6), q(:,:,:,7)))
      call check(all(q(nx, j, k, :) == stored), 'conserved')

      ! Heats three cells, from a reversed section and a temporary.
      q(1:3, j, k, 5) = [20, 21, 22]
      if (d == 1) call ok(ldcu_set_conserved(solver, q(:3,1,1,1), q(:3,1,1,2) + 0, q(3:1:-1,1,1,5), &
        q(:3,1,1,6), q(:3,1,1,7), offset=[4]))
      if (d == 2) call ok(ldcu_set_conserved(solver, q(:3,2:2,1,1), q(:3,2:2,1,2) + 0, q(:3,2:2,1,3), &
        q(3:1:-1,2:2,1,5), q(:3,2:2,1,6), q(:3,2:2,1,7), offset=[4, 1]))
      if (d == 3) call ok(ldcu_set_conserved(solver, q(:3,2:2,2:2,1), q(:3,2:2,2:2,2) + 0, q(:3,2:2,2:2,3), &
        q(:3,2:2,2:2,4), q(3:1:-1,2:2,2:2,5), q(:3,2:2,2:2,6), q(:3,2:2,2:2,7), offset=[4, 1, 1]))
      call ok(ldcu_view_conserved(solver, view))
      call check(all([(ldcu_value(view%energy, m, j, k), m = 4, 8)] == [19, 22, 21, 20, 19]), 'box')
      call ok(ldcu_get_states(solver, states(1, 1, 1:3), 3, ldcu_box([4, j - 1, k - 1], [3, 1, 1])))
      call check(all(states(1, 1, 1:3)%pressure == [6.5d0, 6d0, 5.5d0]), 'states of a box')
    end do
    x = 0
    call ok(ldcu_get_centers(solver, x(::2)))
    call check(all(abs(x(::2) - [(m - 0.5d0, m = 1, nx)]) < 1d-14) .and. all(x(2::2) == 0), 'centers')
  end subroutine

  subroutine refusals()
    double precision :: padded(0:nx+1, 0:ny+1)
    call start(2)
    call ok(ldcu_courant_number(solver, 0.1d0, q(1, 1, 1, 1)))
    call check(abs(q(1, 1, 1, 1) - 0.1d0 * (3 + sqrt(3.75d0))) < 1d-14, 'Courant number')
    q = 2
    call refused(ldcu_get_primitive(solver, padded), LDCU_ERROR_ARGUMENT, '11 x 9 x 1')
    call refused(ldcu_get_primitive(solver, q(:,:,1,1), pressure=padded), LDCU_ERROR_ARGUMENT, '9 x 7 x 1')
    call refused(ldcu_get_primitive(solver, q(:,1,1,1)), LDCU_ERROR_ARGUMENT, '9 x 1 x 1')
    call refused(ldcu_get_primitive(solver, q(:,:,1,1), offset=[1, 0]), LDCU_ERROR_ARGUMENT, 'box')
    call refused(ldcu_get_primitive(solver, q(:,:,:,1), offset=[0, 0, 0]), LDCU_ERROR_ARGUMENT, '2-D')
    call refused(ldcu_get_primitive(solver, q(:,:,1,1), offset=[0, 0, 0, 0]), LDCU_ERROR_ARGUMENT, 'three')
    call refused(ldcu_get_centers(solver, q(:,1,1,1), q(:,2,1,1)), LDCU_ERROR_ARGUMENT, 'each cell')
    call check(all(q == 2), 'nothing is written')
    q(4, 6, 1, 1) = 0
    call refused(ldcu_set_primitive(solver, q(:,:,1,1), q(:,:,1,2), q(:,:,1,2), q(:,:,1,2), q(:,:,1,2), &
      q(:,:,1,2)), LDCU_ERROR_STATE, 'density')
    error = ldcu_last_error(solver)
    call check(all(error%cell == [3, 5, 0]), 'the cell')
    call refused(ldcu_advance_to(solver, 9d0, 2), LDCU_ERROR_STEP_LIMIT, 'limit')
    call check(ldcu_steps(solver) == 2, 'two steps')
    call refused(ldcu_set_error(solver, LDCU_ERROR_HOST, 'mine  '), LDCU_ERROR_HOST, 'mine')
  end subroutine

  subroutine host_boundary_and_snapshot()
    integer(c_int8_t), allocatable :: snapshot(:)
    integer(c_int64_t) :: bytes
    integer(c_int) :: request
    type(ldcu_state) :: layers(3, ny)
    type(ldcu_amounts) :: faces(ny)
    config%gravity = 0
    config%boundary(LDCU_X_HIGH) = LDCU_HOST
    config%boundary_flux = 1
    call start(2)
    call ok(ldcu_snapshot_bytes(solver, bytes))
    allocate (snapshot(bytes))
    call ok(ldcu_save(solver, snapshot))

    ! The side is a wall in its lowest three cells, and free above.
    call ok(ldcu_begin_step(solver, 0.01d0))
    do
      call ok(ldcu_poll(solver, request))
      if (request == LDCU_DONE) exit
      call ok(ldcu_get_inner(solver, LDCU_X_HIGH, layers, size(layers)))
      layers%velocity(1) = -layers%velocity(1)
      call ok(ldcu_set_ghosts(solver, LDCU_X_HIGH, layers(3:1:-1, :3), 9, ldcu_box(0, [3, 3, 1])))
    end do
    call ok(ldcu_get_boundary_flux(solver, LDCU_X_HIGH, faces, size(faces)))
    call check(all(abs(faces(:3)%mass) < 1d-13) .and. abs(faces(ny)%mass - 6) < 1d-3, 'boundary flux')

    call refused(ldcu_restore(solver, snapshot(2:)), LDCU_ERROR_SNAPSHOT, 'snapshot')
    call check(all([ldcu_time(solver), ldcu_last_dt(solver)] == 0.01d0), 'time')
    call ok(ldcu_restore(solver, snapshot))
    call check(ldcu_time(solver) == 0, 'restored')
  end subroutine

  subroutine sources_and_padded_arrays()
    double precision :: p(5, -3:nx+4, -3:ny+4)
    type(ldcu_halo) :: halo
    double precision, pointer :: ghosts(:)
    integer :: request, i, j
    call start(2)
    q = 3
    call ok(ldcu_add_conserved_2d(solver, 2d0, energy=q(:2, :1, 1, 1), offset=[1, 1]))
    call ok(ldcu_get_conserved(solver, q(:,:,1,1), energy=q(:,:,1,2)))
    call check(all(q(:4, 2, 1, 2) == [19, 25, 25, 19]) .and. all(q(:,:,1,1) == 2), 'a source')

    p = 2
    p(1, :, :) = reshape([((100 * j + i + 999, i = -3, nx + 4), j = -3, ny + 4)], [nx + 8, ny + 8])
    call ok(ldcu_begin_step(solver, 0.01d0))
    call ok(ldcu_poll(solver, request))
    call refused(ldcu_set_ghosts_primitive(solver, 3, p(1,:,:), p(2,:,:), p(3,:,:), p(4,:,:), p(5,:,:), &
      p(5,:,:)), LDCU_ERROR_ARGUMENT, '15 x 13 x 1')
    call ok(ldcu_set_ghosts_primitive(solver, 4, p(1,:,:), p(2,:,:), p(3,:,:), p(4,:,:), p(5,:,:), p(5,:,:)))
    call ok(ldcu_get_halo(solver, LDCU_X_HIGH, halo, receive=ghosts))
    call check(all(ghosts(:3 * ny) == [p(1, nx+1:nx+3, 1:ny)]), 'ghost cells')
    call ok(ldcu_cancel(solver))
  end subroutine

  subroutine two_blocks()
    double precision, pointer :: values(:), send(:), receive(:)
    type(ldcu_halo) :: halo
    integer(c_int) :: request
    config%block = ldcu_box(0, [4, ny, 1])
    call start(2)
    call ok(ldcu_begin_rate(solver))
    call ok(ldcu_poll(solver, request))
    call ok(ldcu_get_reduction(solver, values))
    call check(request == LDCU_REDUCE .and. size(values) > 0, 'reduction')
    call ok(ldcu_poll(solver, request))
    call ok(ldcu_compute_interior(solver))
    call ok(ldcu_get_halo(solver, LDCU_X_HIGH, halo, send, receive))
    call check(halo%kind == LDCU_HALO_BLOCK .and. size(receive) == 7 * 3 * ny .and. all(send(:3 * ny) == 2), 'halo')
    call ok(ldcu_get_halo(solver, LDCU_X_LOW, halo, send))
    call check(halo%kind == LDCU_HALO_NONE .and. .not. associated(send), 'no halo')
    call ok(ldcu_cancel(solver))
    call ldcu_destroy(solver)
    call ldcu_destroy(solver)
  end subroutine

  subroutine without_a_solver()
    double precision :: line(11), faces(2, 9), sides(6, 5), fluxes(5, 6), cells(5, 6), low(3, 6), speed
    type(ldcu_state) :: behind, sampled(2)
    type(ldcu_star) :: star
    integer :: i
    line = [(2 * i, i = 1, 11)]
    call ok(ldcu_row_limit(LDCU_ISA_BEST, 1.3d0, 0.5d0, line, faces(1, :), faces(2, :), error))
    call check(all(faces(1, :) == line(2:10) - 1) .and. all(faces(2, :) == line(2:10) + 1), 'limiter')
    call ok(ldcu_row_interpolate(LDCU_ISA_BEST, line, faces(1, :7), faces(2, :7), error))
    call check(all(abs(faces(2, :7) - line(3:9) - 1) < 1d-13), 'interpolation')
    call refused_alone(ldcu_row_limit(LDCU_ISA_BEST, 1.3d0, 0.5d0, line, faces(1, :8), faces(2, :), error), 'fewer')
    call refused_alone(ldcu_row_interpolate(LDCU_ISA_BEST, line, faces(1, :), faces(2, :), error), 'fewer')

    sides = spread([2d0, 3d0, 4d0, 60d0, 2.5d0, 7d0], 2, 5)
    call ok(ldcu_row_flux(LDCU_ISA_BEST, LDCU_FLUX_HLLC, transpose(sides), transpose(sides), fluxes, error))
    call check(all(abs(fluxes - spread([6, 78, 24, 726, 0, 3], 1, 5)) < 1d-12), 'flux')
    call refused_alone(ldcu_row_flux(LDCU_ISA_BEST, LDCU_FLUX_HLLC, sides, sides, fluxes, error), 'shape')

    ! A density that rises along the row moves by half a cell.
    cells = transpose(sides)
    cells(:, 1) = [10, 12, 14, 16, 18]
    call ok(ldcu_row_predict(LDCU_ISA_BEST, 2d0, 1d0 / 6, cells, low, fluxes(:3, :), error))
    call check(all(low(:, 1) == cells(2:4, 1) - 1.5d0) .and. all(fluxes(:3, 1) == cells(2:4, 1) + 0.5d0), 'predictor')
    call check(all(low(:, 2:) == cells(:3, 2:)), 'its uniform fields')
    call ok(ldcu_row_predict(LDCU_ISA_BEST, 2d0, 1d0 / 6, cells, low, fluxes(:3, :), error, [0d0, 0d0, 1d0, 0d0, 0d0]))
    call check(low(1, 1) == 10.5d0 .and. abs(low(2, 1) - (14 - 4d0 / 3)) < 1d-14, 'its band')
    call ok(ldcu_row_predict_in_equilibrium(LDCU_ISA_BEST, 2d0, 1d0 / 6, [ldcu_fluid(1.25d0, 1), ldcu_fluid(2, 1)], &
      cells, low, fluxes(:3, :), error))
    call check(all(low(:, 1) == cells(2:4, 1) - 1.5d0), 'in equilibrium')
    call ok(ldcu_row_interface_flux(LDCU_ISA_BEST, cells(:4, :), transpose(sides(:, :3)), transpose(sides(:, :3)), low, error))
    call check(all(abs(low - spread([6, 78, 24, 726, 0, 3], 1, 3)) < 1d-12), 'interface flux')
    call refused_alone(ldcu_row_interface_flux(LDCU_ISA_BEST, cells, cells, cells, fluxes, error), 'one more')
    call refused_alone(ldcu_row_predict(LDCU_ISA_BEST, 2d0, 0.1d0, cells, low, fluxes, error), 'shape')

    call ok(ldcu_behind_shock(air, 2d0, behind, speed, error))
    call ok(ldcu_riemann_star(behind, air, star, error))
    call check(abs(star%pressure - behind%pressure) < 1d-12, 'star')
    call ok(ldcu_riemann_sample(behind, air, speed + [-0.1d0, 0.1d0], sampled, error))
    call check(all(abs(sampled%density - [behind%density, air%density]) < 1d-12), 'sample')
    call refused_alone(ldcu_riemann_sample(air, air, line, sampled, error), 'same size')
  end subroutine

  subroutine check(holds, what)
    logical, intent(in) :: holds
    character(*), intent(in) :: what
    if (holds) return
    print *, 'failed: ', what
    stop 1
  end subroutine

  subroutine ok(status)
    integer, intent(in) :: status
    call check(status == LDCU_OK, ldcu_status_name(status) // ldcu_message(solver))
  end subroutine

  subroutine refused(status, wanted, word)
    integer, intent(in) :: status, wanted
    character(*), intent(in) :: word
    call check(index(ldcu_message(solver), word) > 0, word // ' in ' // ldcu_message(solver))
    call check(status == wanted, word)
  end subroutine

  subroutine refused_alone(status, word)
    integer, intent(in) :: status
    character(*), intent(in) :: word
    call check(index(ldcu_message(error), word) > 0, word // ' in ' // ldcu_message(error))
    call check(status /= LDCU_OK .and. status == error%status, word)
  end subroutine

end program
