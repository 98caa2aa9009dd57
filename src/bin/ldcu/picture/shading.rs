//! The colour of each cell of a slice, and the key to those colours.

use super::axis::{Axis, ROUNDING, extent};
use super::canvas::{Colour, Point, distance, foot, grey, mix};
use super::slice::Slice;
use ldcu::case::{fields::Quantity, fluids::energy_terms};
use ldcu::{Fluid, MAX_FLUIDS};
use plotters::style::{RGBColor, colors::colormaps::ViridisRGB};

/// The contrast of the paper's schlieren images.
const SCHLIEREN_CONTRAST: f64 = 80.0;

const FLUID_COLOURS: [u32; MAX_FLUIDS] = [
    0xdbe9f6, 0xe8772e, 0x2a6fb0, 0x3f9b5a, 0xc23b4b, 0x8464b5, 0xf0cb45, 0x7a5544, 0x3cb8c4,
    0xe596c3, 0x5c5c5c, 0xa9c94a, 0x1b2f63, 0xf5bf95, 0x17573a, 0x7d1f52,
];

pub enum Key {
    None,
    /// The values along the colour scale.
    Scale(Axis),
    /// The colours of the declared fluids.
    Fluids,
}

pub struct Shading {
    pub colours: Vec<Colour>,
    pub key: Key,
}

/// exp(−80|∇ρ|/max|∇ρ|), from central differences, and one-sided ones at the edges.
pub fn schlieren(slice: &Slice) -> ldcu::Result<Shading> {
    let density = slice.collect(|cell| cell.state.density)?;
    let strides = [1, slice.cells[0]];
    let gradient = |cell: usize| {
        let [across, up] = [0, 1].map(|axis| {
            let index = cell / strides[axis] % slice.cells[axis];
            let (back, ahead) =
                (usize::from(index > 0), usize::from(index + 1 < slice.cells[axis]));
            let change =
                density[cell + ahead * strides[axis]] - density[cell - back * strides[axis]];
            let is_rounding = change.abs() <= ROUNDING * density[cell];
            let way = slice.centres[axis][index + ahead] - slice.centres[axis][index - back];
            if is_rounding { 0.0 } else { change / way }
        });
        across.hypot(up)
    };
    let gradients: Vec<_> = (0..density.len()).map(gradient).collect();
    let steepest = gradients.iter().copied().fold(f64::MIN_POSITIVE, f64::max);
    let shade =
        |gradient: f64| grey(255.0 * (-SCHLIEREN_CONTRAST * gradient / steepest).exp() as f32);
    Ok(Shading { colours: gradients.into_iter().map(shade).collect(), key: Key::None })
}

/// A quantity on a colour scale that spans its values in the cells that are shown.
pub fn scaled(
    slice: &Slice,
    quantity: Quantity,
    shown: impl Iterator<Item = usize>,
) -> ldcu::Result<Shading> {
    let values = slice.collect(|cell| cell.value(quantity))?;
    let scale = Axis::around(extent(shown.map(|cell| values[cell])), 0.0);
    let colours = values.into_iter().map(|value| scale_colour(scale.part(value))).collect();
    Ok(Shading { colours, key: Key::Scale(scale) })
}

pub fn scale_colour(part: f64) -> Colour {
    let RGBColor(red, green, blue) =
        ViridisRGB::get_color(if part > 0.0 { part.min(1.0) } else { 0.0 });
    [red, green, blue].map(f32::from)
}

pub fn fluid_colour(index: usize) -> Colour {
    let [_, channels @ ..] = FLUID_COLOURS[index].to_be_bytes();
    channels.map(f32::from)
}

/// The colours of the fluids, mixed by volume fraction.
pub fn fractions(slice: &Slice) -> ldcu::Result<Shading> {
    let colours = slice.collect(|cell| {
        let shares = cell.volumes().into_iter().enumerate();
        shares.fold([0.0; 3], |sum: Colour, (fluid, share)| {
            [0, 1, 2].map(|channel| sum[channel] + share as f32 * fluid_colour(fluid)[channel])
        })
    })?;
    Ok(Shading { colours, key: Key::Fluids })
}

/// Γ and Π mix linearly, so a mixture of two fluids lies on the segment between them. Each cell
/// takes its colour from the nearest such segment. There must be at least two fluids.
pub fn fluids(slice: &Slice, fluids: &[Fluid]) -> ldcu::Result<Shading> {
    let terms = |fluid: Fluid| energy_terms(&fluid);
    let scales = [0, 1]
        .map(|term| Axis::around(extent(fluids.iter().map(|&fluid| terms(fluid)[term])), 0.0));
    let locate =
        |fluid: Fluid| -> Point { [0, 1].map(|term| scales[term].part(terms(fluid)[term])) };
    let pure: Vec<_> = fluids.iter().copied().map(locate).collect();
    // Among fluids on one line, neighbours come first, and win the tie.
    let mut pairs: Vec<_> =
        (0..pure.len()).flat_map(|second| (0..second).map(move |first| [first, second])).collect();
    let length = |&[first, second]: &[usize; 2]| distance(pure[first], pure[second], pure[second]);
    pairs.sort_by(|one, other| length(one).total_cmp(&length(other)));

    let colours = slice.collect(|cell| {
        let point = locate(cell.state.fluid);
        let miss = |[first, second]: &[usize; 2]| {
            (1e6 * distance(point, pure[*first], pure[*second])) as u64
        };
        let [first, second] = pairs.iter().copied().min_by_key(miss).unwrap_or_default();
        mix(
            fluid_colour(first),
            fluid_colour(second),
            foot(point, pure[first], pure[second]) as f32,
        )
    })?;
    Ok(Shading { colours, key: Key::Fluids })
}
