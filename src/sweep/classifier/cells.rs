//! The classes of the cells that the predictor treats apart.

use super::thresholds::{can_be_shock, is_film, is_standing_shock, is_steep, is_stiff};
use crate::physics::Primitive;
use crate::scheme::predictor::CellClass;
use crate::simd::{Lanes, each};

/// The class of the middle one of three cells, given whether it is in the band.
#[inline(always)]
pub fn cell_class<V: Lanes, const D: usize>(
    cells: &[Primitive<V, D>; 3],
    is_in_band: V::Mask,
) -> CellClass<V> {
    let densities @ [before, _, after] = each!(|k| cells[k].density);
    let (is_film, nowhere) = (is_film(densities), V::zero().is_positive());
    let mut class =
        CellClass { is_in_band, is_film, is_steep: nowhere, is_stiff: nowhere, is_flat: nowhere };
    // The other classes need more contrast than most cells have.
    let has_contrast = can_be_shock([before, after]);
    if V::any(has_contrast) {
        let [a, b] = [cells[0].energy_offset, cells[2].energy_offset];
        class.is_steep = is_steep([before, after]);
        class.is_stiff = has_contrast & is_stiff([a.min(b), a.max(b)], cells[1].pressure);
        class.is_flat = is_standing_shock([cells[0], cells[2]]);
    }
    class
}
