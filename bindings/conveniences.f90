! The procedures of the module that are written by hand, with a blank line between any two. Each is
! recursive, which keeps its variables on the stack under -fno-automatic. See fortran.rs.

  ! A value beyond the range of an int stays out of range for every call.
  pure integer(c_int) function as_int(number)
    integer(c_int64_t), intent(in) :: number
    integer(c_int64_t), parameter :: most = huge(0_c_int)
    as_int = int(max(-most, min(most, number)), c_int)
  end function

  ! The same for an integer of either width. Anything else is out of range too.
  recursive integer(c_int) function any_int(number) result(found)
    class(*), intent(in) :: number
    found = -huge(found)
    select type (number)
    type is (integer(c_int))
      found = number
    type is (integer(c_int64_t))
      found = as_int(number)
    end select
  end function

  pure integer function message_length(message) result(length)
    character(kind=c_char), intent(in) :: message(LDCU_MESSAGE_BYTES)
    do length = 0, LDCU_MESSAGE_BYTES - 1
      if (message(length + 1) == c_null_char) exit
    end do
  end function

  recursive function solver_message(solver) result(text)
    type(ldcu_solver), intent(in) :: solver
    character(c_strlen(c_message(solver%handle))) :: text
    call copy_text(c_message(solver%handle), text)
  end function

  recursive function error_message(error) result(text)
    type(ldcu_error), intent(in) :: error
    character(message_length(error%message)) :: text
    integer :: at
    do at = 1, len(text)
      text(at:at) = error%message(at)
    end do
  end function

  recursive function warning_message(warning) result(text)
    type(ldcu_warning), intent(in) :: warning
    character(message_length(warning%message)) :: text
    text = error_message(ldcu_error(0, warning%cell, warning%message))
  end function

  recursive type(ldcu_error) function ldcu_last_error(solver) result(error)
    type(ldcu_solver), intent(in) :: solver
    type(ldcu_error), pointer :: kept
    call c_f_pointer(c_last_error(solver%handle), kept)
    error = kept
  end function

  recursive integer function ldcu_set_error(solver, status, message, cell) result(kept)
    type(ldcu_solver), intent(in) :: solver
    integer(EITHER), intent(in) :: status
    character(*), intent(in) :: message
    integer(c_int64_t), intent(in), optional :: cell(3)
    integer(c_int64_t) :: named(3)
    named = NO_CELL
    if (present(cell)) named = cell
    kept = c_set_error(solver%handle, as_int(int(status, c_int64_t)), named, &
      trim(message) // c_null_char)
  end function

  recursive subroutine ldcu_defaults(config)
    type(ldcu_config), intent(out) :: config
    type(ldcu_error) :: error
    integer(c_int64_t) :: bytes
    bytes = size(transfer(config, [0_c_int8_t]))
    ! Only a library older than this file refuses. Given the size, ldcu_create then says so.
    if (c_defaults(config, bytes, error) /= LDCU_OK) config%struct_bytes = bytes
  end subroutine

  ! The actual buffer must have the TARGET attribute, and outlive the solver.
  recursive integer function ldcu_create_in(config, buffer, solver, error) result(status)
    type(ldcu_config), intent(in) :: config
    real(c_double), intent(inout), target :: buffer(:)
    type(ldcu_solver), intent(out) :: solver
    type(ldcu_error), intent(out) :: error
    type(field) :: place
    place = field_1(buffer)
    if (place%array%stride(1) /= 1) then
      status = refuse(error, 'buffer must be contiguous, and as long as ldcu_buffer_bytes says')
    else
      status = c_create_in(config, place%array%data, 8 * size(buffer, kind=c_int64_t), &
        solver%handle, error)
    end if
  end function

  recursive subroutine ldcu_destroy(solver)
    type(ldcu_solver), intent(inout) :: solver
    call c_destroy(solver%handle)
    solver%handle = c_null_ptr
  end subroutine

  ! One cell, counted from 1, of an array from ldcu_view_conserved.
  recursive real(c_double) function ldcu_value(array, i, j, k) result(found)
    type(ldcu_array), intent(in) :: array
    integer, intent(in) :: i, j, k
    real(c_double), pointer :: values(:)
    integer(c_int64_t) :: at
    at = 1 + sum(([i, j, k] - 1) * array%stride)
    call c_f_pointer(array%data, values, [at])
    found = values(at)
  end function

  ! With no max_steps there is no limit.
  recursive integer function ldcu_advance_to(solver, time, max_steps) result(status)
    type(ldcu_solver), intent(in) :: solver
    real(c_double), intent(in) :: time
    integer, intent(in), optional :: max_steps
    integer(c_int64_t) :: limit
    limit = huge(limit)
    if (present(max_steps)) limit = max_steps
    status = c_advance_to(solver%handle, time, limit)
  end function

  recursive integer function ldcu_get_centers(solver, x, y, z) result(status)
    type(ldcu_solver), intent(in) :: solver
    real(c_double), dimension(:), intent(inout), target, optional :: x, y, z
    type(field) :: axes(3)
    type(ldcu_box) :: block
    status = ldcu_get_block(solver, block)
    if (status /= LDCU_OK) return
    axes = [field_1(x), field_1(y), field_1(z)]
    if (any(axes%cells(1) >= 0 .and. axes%cells(1) /= block%cells)) then
      status = ldcu_set_error(solver, LDCU_ERROR_ARGUMENT, &
        'x, y and z must each have one value for each cell of the block along their axis')
      return
    end if
    if (present(x)) call along(1, x)
    if (present(y)) call along(2, y)
    if (present(z)) call along(3, z)
  contains
    recursive subroutine along(axis, centers)
      integer, intent(in) :: axis
      real(c_double), intent(inout), target :: centers(*)
      type(c_ptr) :: starts(3)
      starts = c_null_ptr
      starts(axis) = c_loc(centers(1))
      status = c_get_centers(solver%handle, starts(1), starts(2), starts(3))
    end subroutine
  end function

  recursive integer function ldcu_save(solver, buffer) result(status)
    type(ldcu_solver), intent(in) :: solver
    integer(c_int8_t), intent(inout) :: buffer(:)
    status = c_save(solver%handle, buffer, size(buffer, kind=c_int64_t))
  end function

  recursive integer function ldcu_restore(solver, buffer) result(status)
    type(ldcu_solver), intent(in) :: solver
    integer(c_int8_t), intent(in) :: buffer(:)
    status = c_restore(solver%handle, buffer, size(buffer, kind=c_int64_t))
  end function

  ! send and receive point to the halo's arrays, or to nothing with LDCU_HALO_NONE.
  recursive integer function ldcu_get_halo(solver, side, halo, send, receive) result(status)
    type(ldcu_solver), intent(in) :: solver
    integer(EITHER), intent(in) :: side
    type(ldcu_halo), intent(out) :: halo
    real(c_double), pointer, optional :: send(:), receive(:)
    if (present(send)) nullify(send)
    if (present(receive)) nullify(receive)
    status = c_get_halo(solver%handle, as_int(int(side, c_int64_t)), halo)
    if (status /= LDCU_OK) return
    if (halo%kind == LDCU_HALO_NONE) return
    if (present(send)) call c_f_pointer(halo%send, send, [halo%count])
    if (present(receive)) call c_f_pointer(halo%receive, receive, [halo%count])
  end function

  recursive integer function ldcu_get_reduction(solver, values) result(status)
    type(ldcu_solver), intent(in) :: solver
    real(c_double), pointer :: values(:)
    type(c_ptr) :: start
    integer(c_int64_t) :: count
    nullify(values)
    status = c_get_reduction(solver%handle, start, count)
    if (status == LDCU_OK) call c_f_pointer(start, values, [count])
  end function

  recursive integer function ldcu_row_limit(isa, theta, tau, cells, low, high, error) result(status)
    integer(EITHER), intent(in) :: isa
    real(c_double), intent(in) :: theta, tau, cells(:)
    real(c_double), intent(inout) :: low(:), high(:)
    type(ldcu_error), intent(out) :: error
    if (any([size(low), size(high)] /= size(cells) - 2)) then
      status = refuse(error, 'low and high must have 2 values fewer than cells')
    else
      status = c_row_limit(as_int(int(isa, c_int64_t)), theta, tau, size(low, kind=c_int64_t), &
        cells, low, high, error)
    end if
  end function

  recursive integer function ldcu_row_interpolate(isa, cells, low, high, error) result(status)
    integer(EITHER), intent(in) :: isa
    real(c_double), intent(in) :: cells(:)
    real(c_double), intent(inout) :: low(:), high(:)
    type(ldcu_error), intent(out) :: error
    if (any([size(low), size(high)] /= size(cells) - 4)) then
      status = refuse(error, 'low and high must have 4 values fewer than cells')
    else
      status = c_row_interpolate(as_int(int(isa, c_int64_t)), size(low, kind=c_int64_t), &
        cells, low, high, error)
    end if
  end function

  ! Each array is (faces, dimensions + 4). Its columns are the members of ldcu_face_states or of
  ! ldcu_face_fluxes, with one velocity or momentum for each dimension.
  recursive integer function ldcu_row_flux(isa, kind, left, right, fluxes, error) result(status)
    class(*), intent(in) :: isa, kind
    real(c_double), intent(in) :: left(:,:), right(:,:)
    real(c_double), intent(inout) :: fluxes(:,:)
    type(ldcu_error), intent(out) :: error
    integer :: faces, fields
    faces = size(left, 1)
    fields = size(left, 2)
    if (any(shape(right) /= shape(left)) .or. any(shape(fluxes) /= shape(left)) &
        .or. faces < 1 .or. fields < 5 .or. fields > 7) then
      status = refuse(error, 'left, right and fluxes must have the shape (faces, dimensions + 4)')
    else
      call packed(left, right, fluxes)
    end if
  contains
    recursive subroutine packed(left, right, fluxes)
      real(c_double), intent(in), target :: left(faces, fields), right(faces, fields)
      real(c_double), intent(inout), target :: fluxes(faces, fields)
      type(c_ptr) :: l(7), r(7), f(7)
      l = columns(left, faces, fields)
      r = columns(right, faces, fields)
      f = columns(fluxes, faces, fields)
      status = c_row_flux(any_int(isa), any_int(kind), int(fields - 4, c_int), &
        int(faces, c_int64_t), &
        ldcu_face_states(l(1), l(2:4), l(5), l(6), l(7)), &
        ldcu_face_states(r(1), r(2:4), r(5), r(6), r(7)), &
        ldcu_face_fluxes(f(1), f(2:4), f(5), f(6), f(7)), error)
    end subroutine
  end function

  ! As in ldcu_row_flux, but cells and band are longer than low and high by two.
  recursive integer function ldcu_row_predict(isa, theta, dt_over_dx, cells, low, high, error, &
      band) result(status)
    integer(EITHER), intent(in) :: isa
    real(c_double), intent(in) :: theta, dt_over_dx, cells(:,:)
    real(c_double), intent(inout) :: low(:,:), high(:,:)
    type(ldcu_error), intent(out) :: error
    real(c_double), intent(in), optional :: band(:)
    status = predicted(as_int(int(isa, c_int64_t)), theta, dt_over_dx, cells, low, high, error, band)
  end function

  recursive integer function ldcu_row_predict_in_equilibrium(isa, theta, dt_over_dx, fluids, &
      cells, low, high, error, band) result(status)
    class(*), intent(in) :: isa
    real(c_double), intent(in) :: theta, dt_over_dx, cells(:,:)
    type(ldcu_fluid), intent(in) :: fluids(2)
    real(c_double), intent(inout) :: low(:,:), high(:,:)
    type(ldcu_error), intent(out) :: error
    real(c_double), intent(in), optional :: band(:)
    status = predicted(any_int(isa), theta, dt_over_dx, cells, low, high, error, band, fluids)
  end function

  recursive integer function predicted(isa, theta, dt_over_dx, cells, low, high, error, band, &
      fluids) result(status)
    integer(c_int), intent(in) :: isa
    real(c_double), intent(in) :: theta, dt_over_dx, cells(:,:)
    real(c_double), intent(inout) :: low(:,:), high(:,:)
    type(ldcu_error), intent(out) :: error
    real(c_double), intent(in), optional :: band(:)
    type(ldcu_fluid), intent(in), optional :: fluids(2)
    integer :: faces, fields, marks
    faces = size(low, 1)
    fields = size(low, 2)
    marks = faces + 2
    if (present(band)) marks = size(band)
    if (any(shape(high) /= shape(low)) .or. any(shape(cells) /= [faces + 2, fields]) &
        .or. marks /= faces + 2 .or. faces < 1 .or. fields < 5 .or. fields > 7) then
      status = refuse(error, 'low and high must have the shape (n, dimensions + 4), ' // &
        'and cells and band n + 2 rows')
    else if (present(band)) then
      call packed(cells, low, high, band)
    else
      call packed(cells, low, high)
    end if
  contains
    recursive subroutine packed(cells, low, high, band)
      real(c_double), intent(in), target :: cells(marks, fields)
      real(c_double), intent(inout), target :: low(faces, fields), high(faces, fields)
      real(c_double), intent(in), target, optional :: band(marks)
      type(c_ptr) :: c(7), l(7), h(7), b
      type(ldcu_face_states) :: from
      type(ldcu_face_values) :: to(2)
      c = columns(cells, marks, fields)
      l = columns(low, faces, fields)
      h = columns(high, faces, fields)
      b = c_null_ptr
      if (present(band)) b = c_loc(band)
      from = ldcu_face_states(c(1), c(2:4), c(5), c(6), c(7))
      to(1) = ldcu_face_values(l(1), l(2:4), l(5), l(6), l(7))
      to(2) = ldcu_face_values(h(1), h(2:4), h(5), h(6), h(7))
      if (present(fluids)) then
        status = c_row_predict_in_equilibrium(isa, int(fields - 4, c_int), theta, dt_over_dx, &
          fluids, int(faces, c_int64_t), from, b, to(1), to(2), error)
      else
        status = c_row_predict(isa, int(fields - 4, c_int), theta, dt_over_dx, &
          int(faces, c_int64_t), from, b, to(1), to(2), error)
      end if
    end subroutine
  end function

  ! As in ldcu_row_flux, but cells is longer than the others by one.
  recursive integer function ldcu_row_interface_flux(isa, cells, left, right, fluxes, error) &
      result(status)
    class(*), intent(in) :: isa
    real(c_double), intent(in) :: cells(:,:), left(:,:), right(:,:)
    real(c_double), intent(inout) :: fluxes(:,:)
    type(ldcu_error), intent(out) :: error
    integer :: faces, fields
    faces = size(left, 1)
    fields = size(left, 2)
    if (any(shape(right) /= shape(left)) .or. any(shape(fluxes) /= shape(left)) &
        .or. any(shape(cells) /= [faces + 1, fields]) .or. faces < 1 .or. fields < 5 &
        .or. fields > 7) then
      status = refuse(error, 'left, right and fluxes must have the shape ' // &
        '(faces, dimensions + 4), and cells one more row')
    else
      call packed(cells, left, right, fluxes)
    end if
  contains
    recursive subroutine packed(cells, left, right, fluxes)
      real(c_double), intent(in), target :: cells(faces + 1, fields)
      real(c_double), intent(in), target :: left(faces, fields), right(faces, fields)
      real(c_double), intent(inout), target :: fluxes(faces, fields)
      type(c_ptr) :: c(7), l(7), r(7), f(7)
      c = columns(cells, faces + 1, fields)
      l = columns(left, faces, fields)
      r = columns(right, faces, fields)
      f = columns(fluxes, faces, fields)
      status = c_row_interface_flux(any_int(isa), int(fields - 4, c_int), int(faces, c_int64_t), &
        ldcu_face_states(c(1), c(2:4), c(5), c(6), c(7)), &
        ldcu_face_states(l(1), l(2:4), l(5), l(6), l(7)), &
        ldcu_face_states(r(1), r(2:4), r(5), r(6), r(7)), &
        ldcu_face_fluxes(f(1), f(2:4), f(5), f(6), f(7)), error)
    end subroutine
  end function

  ! The room for warnings is the size of their array.
  recursive integer function ldcu_get_warnings(solver, warnings, count) result(status)
    type(ldcu_solver), intent(in) :: solver
    type(ldcu_warning), intent(inout) :: warnings(:)
    integer(EITHER), intent(out) :: count
    integer(c_int64_t) :: found
    found = 0
    status = c_get_warnings(solver%handle, warnings, size(warnings, kind=c_int64_t), found)
    count = int(found, kind(count))
  end function

  ! Where the columns of a row kernel's array start, as if it had three velocities.
  recursive function columns(values, rows, fields) result(starts)
    integer, intent(in) :: rows, fields
    real(c_double), target :: values(rows, fields)
    type(c_ptr) :: starts(7)
    integer :: at
    do at = 1, 7
      starts(at) = c_loc(values(1, merge(at, at + fields - 7, at <= 4)))
    end do
  end function

  recursive integer function ldcu_riemann_sample(left, right, x_over_t, states, error) result(status)
    type(ldcu_state), intent(in) :: left, right
    real(c_double), intent(in) :: x_over_t(:)
    type(ldcu_state), intent(inout) :: states(:)
    type(ldcu_error), intent(out) :: error
    if (size(states) /= size(x_over_t)) then
      status = refuse(error, 'states and x_over_t must have the same size')
    else
      status = c_riemann_sample(left, right, size(states, kind=c_int64_t), x_over_t, states, error)
    end if
  end function

  ! Moves fields that hold the block and its ghost cells on to the block's first cell.
  recursive integer function skip_padding(solver, fields, padding, rank) result(status)
    type(ldcu_solver), intent(in) :: solver
    type(field), intent(inout) :: fields(:)
    integer, intent(in) :: padding, rank
    type(ldcu_box) :: box
    integer(c_intptr_t) :: address
    integer :: at
    status = ldcu_get_block(solver, box)
    if (status /= LDCU_OK) return
    box%cells(:rank) = box%cells(:rank) + 2_c_int64_t * padding
    status = require_shape(solver, fields, box, 'pass the block with its padding on every side')
    if (status /= LDCU_OK) return
    do at = 1, size(fields)
      if (fields(at)%cells(1) < 0) cycle
      address = transfer(fields(at)%array%data, address)
      address = address + 8 * padding * sum(fields(at)%array%stride(:rank))
      fields(at)%array%data = transfer(address, c_null_ptr)
    end do
  end function

  ! The box that some fields stand for, if they have one shape.
  recursive integer function find_box(solver, fields, offset, box) result(status)
    type(ldcu_solver), intent(in) :: solver
    type(field) :: fields(:)
    integer, intent(in), optional :: offset(:)
    type(ldcu_box), intent(out) :: box
    integer :: at
    status = ldcu_get_block(solver, box)
    if (status /= LDCU_OK) return
    box%offset = 0
    if (present(offset)) then
      if (size(offset) > 3) then
        status = ldcu_set_error(solver, LDCU_ERROR_ARGUMENT, 'offset has more than three values')
        return
      end if
      box%offset(:size(offset)) = offset
      box%cells = [(maxval(fields%cells(at)), at = 1, 3)]
    end if
    status = require_shape(solver, fields, box, 'pass sections of one shape, without ghost cells')
  end function

  ! Lays a field on a side of the block. It may lack the axis across that side.
  recursive integer function fit_side(solver, values, side) result(status)
    type(ldcu_solver), intent(in) :: solver
    type(field), intent(inout) :: values
    integer(c_int), intent(in) :: side
    type(ldcu_box) :: box
    integer :: axis
    status = ldcu_get_block(solver, box)
    if (status /= LDCU_OK .or. side < LDCU_X_LOW .or. side > LDCU_Z_HIGH) return
    axis = side / 2 + 1
    box%cells(axis) = 1
    if (values%cells(3) == 1 .and. any(values%cells /= box%cells)) then
      values%cells(axis:) = cshift(values%cells(axis:), -1)
      values%array%stride(axis:) = cshift(values%array%stride(axis:), -1)
    end if
    status = require_shape(solver, [values], box, 'pass a value for each cell on the side')
  end function

  recursive integer function fit_faces(solver, fields, axis) result(status)
    type(ldcu_solver), intent(in) :: solver
    type(field) :: fields(:)
    integer(c_int), intent(in) :: axis
    type(ldcu_box) :: box
    status = ldcu_get_block(solver, box)
    if (status /= LDCU_OK .or. axis < 0 .or. axis > 2) return
    box%cells(axis + 1) = box%cells(axis + 1) + 1
    status = require_shape(solver, fields, box, 'the axis counts from 0, and has one more face')
  end function

  recursive integer function require_shape(solver, fields, box, advice) result(status)
    type(ldcu_solver), intent(in) :: solver
    type(field) :: fields(:)
    type(ldcu_box), intent(in) :: box
    character(*), intent(in) :: advice
    integer :: at
    status = LDCU_OK
    do at = 1, size(fields)
      if (fields(at)%cells(1) < 0 .or. all(fields(at)%cells == box%cells)) cycle
      status = ldcu_set_error(solver, LDCU_ERROR_ARGUMENT, 'an array has ' // &
        trim(shape_text(int(fields(at)%cells, c_int64_t))) // ' cells, but must have ' // &
        trim(shape_text(box%cells)) // ': ' // advice)
      return
    end do
  end function

  recursive type(ldcu_array) function array_of(f) result(array)
    type(field) :: f(1)
    array = f(1)%array
  end function

  recursive type(ldcu_primitive) function primitive_of(f) result(arrays)
    type(field) :: f(7)
    arrays = ldcu_primitive(f(1)%array, f(2:4)%array, f(5)%array, f(6)%array, f(7)%array)
  end function

  recursive type(ldcu_conserved) function conserved_of(f) result(arrays)
    type(field) :: f(7)
    arrays = ldcu_conserved(f(1)%array, f(2:4)%array, f(5)%array, f(6)%array, f(7)%array)
  end function

  recursive type(field) function field_1(values) result(found)
    real(c_double), intent(in), target, optional :: values(:)
    integer :: n(1)
    found = ABSENT
    if (.not. present(values)) return
    n = shape(values)
    found%cells = [n, 1, 1]
    if (any(n == 0)) return
    found%array%data = c_loc(values(1))
    found%array%stride(1) = doubles_between(found%array%data, c_loc(values(min(2, n(1)))))
  end function

  recursive type(field) function field_2(values) result(found)
    real(c_double), intent(in), target, optional :: values(:,:)
    integer :: n(2)
    found = ABSENT
    if (.not. present(values)) return
    n = shape(values)
    found%cells = [n, 1]
    if (any(n == 0)) return
    found%array%data = c_loc(values(1, 1))
    found%array%stride(1) = doubles_between(found%array%data, c_loc(values(min(2, n(1)), 1)))
    found%array%stride(2) = doubles_between(found%array%data, c_loc(values(1, min(2, n(2)))))
  end function

  recursive type(field) function field_3(values) result(found)
    real(c_double), intent(in), target, optional :: values(:,:,:)
    integer :: n(3)
    found = ABSENT
    if (.not. present(values)) return
    n = shape(values)
    found%cells = [n]
    if (any(n == 0)) return
    found%array%data = c_loc(values(1, 1, 1))
    found%array%stride(1) = doubles_between(found%array%data, c_loc(values(min(2, n(1)), 1, 1)))
    found%array%stride(2) = doubles_between(found%array%data, c_loc(values(1, min(2, n(2)), 1)))
    found%array%stride(3) = doubles_between(found%array%data, c_loc(values(1, 1, min(2, n(3)))))
  end function

  recursive integer(c_int64_t) function doubles_between(first, second) result(count)
    type(c_ptr), value :: first, second
    count = (transfer(second, 0_c_intptr_t) - transfer(first, 0_c_intptr_t)) / 8
  end function

  recursive type(c_ptr) function box_address(box) result(address)
    type(ldcu_box), intent(in), target, optional :: box
    address = c_null_ptr
    if (present(box)) address = c_loc(box)
  end function

  recursive character(64) function shape_text(cells) result(text)
    integer(c_int64_t), intent(in) :: cells(3)
    write (text, '(i0, " x ", i0, " x ", i0)') cells
  end function

  recursive integer function refuse(error, message) result(status)
    type(ldcu_error), intent(out) :: error
    character(*), intent(in) :: message
    status = LDCU_ERROR_ARGUMENT
    error = ldcu_error(LDCU_ERROR_ARGUMENT, NO_CELL, c_null_char)
    error%message(:len(message)) = transfer(message, error%message, len(message))
  end function

  recursive subroutine copy_text(start, text)
    type(c_ptr), value :: start
    character(*), intent(out) :: text
    character(kind=c_char), pointer :: letters(:)
    integer :: at
    call c_f_pointer(start, letters, [len(text)])
    do at = 1, len(text)
      text(at:at) = letters(at)
    end do
  end subroutine
