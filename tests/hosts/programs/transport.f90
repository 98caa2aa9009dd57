! Scalars, mass fluxes, open boundaries and a stretched grid, on sections of padded arrays.

program transport
  use, intrinsic :: iso_c_binding
  use ldcu
  implicit none
  integer, parameter :: nx = 6, ny = 4
  real(c_double), target :: x(0:nx) = [0, 1, 2, 4, 6, 9, 12]
  real(c_double) :: faces(0:ny), y(-1:nx + 2, -1:ny + 2), volumes(nx, ny), along(0:nx, ny)
  real(c_double) :: dye(2, ny), through(1, ny), floor(nx), total
  type(ldcu_state) :: states(nx, ny)
  type(ldcu_boundary) :: inlet(ny)
  type(ldcu_config) :: config
  type(ldcu_solver) :: solver
  type(ldcu_error) :: error
  type(ldcu_warning) :: warnings(3)
  integer :: found

  call ldcu_defaults(config)
  config%dimensions = 2
  config%cells(:2) = [nx, ny]
  config%faces(1) = c_loc(x)
  config%boundary(LDCU_X_LOW:LDCU_X_HIGH) = [LDCU_PATCHED, LDCU_FAR]
  config%scalar_count = 2
  config%scalar_bounds(:, 2) = [0, 8]
  config%mass_flux = 1
  config%boundary_flux = 1
  call check(ldcu_get_faces(config, 1, faces, size(faces), error) == 0, 'faces')
  call check(all(4 * faces == [0, 1, 2, 3, 4]), 'their values')
  call check(ldcu_create(config, solver, error) == 0, 'create')
  call check(ldcu_scalar_count(solver) == 2, 'count')
  states = ldcu_state(2, [1, 0, 0], 4, 2, 0)
  call check(ldcu_set_states(solver, states, size(states)) == 0, 'set')
  call check(ldcu_get_volumes(solver, volumes) == 0, 'volumes')
  call check(all(abs(4 * volumes(:, 3) - (x(1:) - x(:nx - 1))) < 1d-14), 'their values')

  y = -1
  y(1:nx, 1:ny) = 3
  call check(ldcu_set_scalar(solver, 0, y(1:nx, 1:ny)) == LDCU_ERROR_STATE, 'bounds')
  call check(ldcu_set_scalar(solver, 1, y) == LDCU_ERROR_ARGUMENT, 'ghost cells')
  call check(ldcu_set_scalar(solver, 1, y(1:nx, 1:ny)) == 0, 'set a scalar')
  call check(ldcu_add_scalar(solver, 1, 2d0, y(1:1, 1:2), offset=[5, 2]) == 0, 'add')
  call check(ldcu_get_scalar(solver, 1, y(1:nx, 1:ny)) == 0, 'get')
  call check(all(y(6, 3:4) == 6) .and. count(y == 3) == nx * ny - 2, 'its values')
  call check(ldcu_get_scalar_total(solver, 1, total) == 0, 'total')
  call check(abs(total - 81) < 1d-13, 'its value')

  inlet = ldcu_boundary(LDCU_INLET, states(1, 1))
  dye = reshape([1, -1, 2, -1, 3, -1, 4, -1], shape(dye))
  call check(ldcu_set_side(solver, LDCU_X_LOW, inlet, size(inlet)) == 0, 'side')
  call check(ldcu_set_side_scalar(solver, 1, LDCU_X_LOW, floor) /= 0, 'another side')
  call check(index(ldcu_message(solver), 'must have 1 x 4 x 1') > 0, 'its message')
  call check(ldcu_set_side_scalar(solver, 1, LDCU_X_LOW, dye(1, :)) == 0, 'its scalar')
  call check(ldcu_reset_sides(solver) == 0, 'reset')
  call check(ldcu_compute_rate(solver) == 0, 'rate')
  call check(ldcu_get_scalar_rate(solver, 1, y(1:nx, 1:ny)) == 0, 'that of a scalar')
  call check(all(abs(y(1, 1:ny) - 2 * (dye(1, :) - 3)) < 1d-12), 'its values')
  call check(ldcu_step(solver, 1d-9) == 0, 'step')
  call check(ldcu_get_mass_flux(solver, 1, along) == LDCU_ERROR_ARGUMENT, 'another axis')
  call check(ldcu_get_mass_flux(solver, 0, along) == 0, 'mass flux')
  call check(all(abs(along - 2) < 1d-13), 'its values')
  call check(ldcu_get_scalar_boundary_flux(solver, 1, LDCU_X_LOW, through) == 0, 'flux')
  call check(all(abs(through(1, :) - 2 * dye(1, :)) < 1d-7), 'its values')
  floor = 1
  call check(ldcu_get_scalar_boundary_flux(solver, 1, LDCU_Y_LOW, floor) == 0, 'on the floor')
  call check(all(abs(floor) < 1d-13), 'its values')
  call check(ldcu_get_warnings(solver, warnings, found) == 0 .and. found == 1, 'warnings')
  call check(warnings(1)%kind == LDCU_WARNING_ROUGH_GRID .and. warnings(1)%cell(1) == 1, 'its kind')
  call check(index(ldcu_message(warnings(1)), '2.00-fold') > 0, 'its message')
  call ldcu_destroy(solver)
  print '(a)', 'passed'

contains

  subroutine check(holds, what)
    logical, intent(in) :: holds
    character(*), intent(in) :: what
    if (holds) return
    print *, 'failed: ', what, ': ', ldcu_message(solver)
    stop 1
  end subroutine

end program
