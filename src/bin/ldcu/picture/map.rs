//! The picture of a 2-D flow, or of a slice of a 3-D one.

use super::axis::{Axis, FRAME};
use super::canvas::{Canvas, Colour, Rectangle};
use super::page::{self, LEFT, TOP};
use super::shading::{self, Key, Shading};
use super::slice::Slice;
use super::text::{Anchor, LABEL, SMALL};
use crate::problem::Problem;
use crate::words;
use ldcu::case::fields::{DENSITY, GAMMA, PRESSURE};
use ldcu::case::stretch::{cell_at, finest, in_cells};
use ldcu::case::views::Subject;
use ldcu::case::{AXES, Case};

/// The room for a key, to the right of the map.
const KEY_WIDTH: usize = 130;
const SWATCH: usize = 20;
/// A map that would be thinner than this is stretched.
const LEAST_SIDE: usize = 100;

/// The most memory that [`draw`] takes: the page, two numbers and a colour for each cell, and the
/// centres and the weights along both sides.
pub fn bytes(case: &Case) -> usize {
    let [width, height] = size(case);
    let [columns, rows] = case.picture.plane().map(|axis| case.config().cells[axis]);
    page::bytes([width + KEY_WIDTH, height])
        + columns * rows * size_of::<([f64; 2], Colour)>()
        + (columns + rows + 2 * (width + height)) * size_of::<([(usize, f32); 2], f64)>()
}

pub fn draw(problem: &Problem) -> ldcu::Result<Canvas> {
    let (case, config, slice) = (&problem.case, problem.case.config(), Slice::new(problem));
    let window = slice.axes.map(|axis| case.picture.window[axis]);
    let [columns, rows] =
        [0, 1].map(|side| window[side].map(|end| cell_at(&config, slice.axes[side], end)));
    let shown = (rows[0]..=rows[1])
        .flat_map(|row| (columns[0]..=columns[1]).map(move |column| row * slice.cells[0] + column));
    let scaled = |quantity| shading::scaled(&slice, quantity, shown);
    let (heading, Shading { colours, key }) = match &case.picture.subject {
        None | Some(Subject::Schlieren) => ("Schlieren |∇ρ|", shading::schlieren(&slice)?),
        Some(Subject::Density) => ("Density ρ", scaled(DENSITY)?),
        Some(Subject::Pressure) => ("Pressure p", scaled(PRESSURE)?),
        Some(Subject::Carried(heading, quantity)) => (heading.as_str(), scaled(*quantity)?),
        Some(Subject::Fluid) if case.contents.fractions.is_some() => {
            ("Fluid", shading::fractions(&slice)?)
        }
        Some(Subject::Fluid) if config.fluids.len() > 1 => {
            ("Fluid", shading::fluids(&slice, config.fluids)?)
        }
        Some(Subject::Fluid) => ("Ratio of specific heats γ", scaled(GAMMA)?),
    };

    let [width, height] = size(case);
    let plot = Rectangle { left: LEFT, top: TOP, width, height };
    let room = match key {
        Key::None => [width, height],
        Key::Scale(_) => [width + KEY_WIDTH / 2, height],
        Key::Fluids => [width + KEY_WIDTH, height.max(config.fluids.len() * (SWATCH + 10))],
    };
    let remark = slice
        .depth
        .map(|(axis, at)| format!(", slice at {} = {}", AXES[axis], words::rounded(at, 4)));
    let mut canvas = page::new(problem, room, &remark.unwrap_or_default());

    let [across, up] = [0, 1].map(|side| {
        let ([low, high], pixels) = (window[side], [width, height][side]);
        let edge = |pixel: usize| {
            in_cells(&config, slice.axes[side], low + (high - low) * pixel as f64 / pixels as f64)
        };
        Vec::from_iter(
            (0..pixels).map(|pixel| weights([pixel, pixel + 1].map(edge), slice.cells[side])),
        )
    });
    canvas.paint(plot, |column, row| average(&colours, slice.cells[0], &across[column], &up[row]));
    canvas.outline(plot, FRAME);

    let [across, up] = window.map(Axis::new);
    let [across_name, up_name] = slice.axes.map(|axis| page::axis_name(&config, axis));
    page::draw_foot(&mut canvas, plot, &across, across_name);
    up.draw_left(&mut canvas, plot);
    LABEL.draw(&mut canvas, up_name, [20.0, plot.at([0.0, 0.5])[1]], Anchor::Middle);
    let units =
        Some(up.label(up_name)).filter(|label| label != up_name).map(|label| format!(",  {label}"));
    let heading = if let Key::Scale(scale) = &key { scale.label(heading) } else { heading.into() };
    page::draw_heading(&mut canvas, plot, &(heading + &units.unwrap_or_default()));
    draw_key(&mut canvas, plot, &key, &case.contents.fluids.names);
    Ok(canvas)
}

/// The size of the map: true to shape, and by default with a pixel for each cell where that makes a
/// sensible picture.
fn size(case: &Case) -> [usize; 2] {
    let window = case.picture.plane().map(|axis| case.picture.window[axis]);
    let spacing = case.picture.plane().map(|axis| finest(&case.config(), axis));
    let lengths = window.map(|[low, high]| high - low);
    let longer = lengths[0].max(lengths[1]);
    let shape = lengths.map(|length| length / longer);
    let least = f64::min(1400.0 / shape[0], 900.0 / shape[1]);
    let default = (longer / spacing[0].min(spacing[1])).clamp(least, 2400.0);
    let pixels = case.picture.size.map_or(default, |side| side as f64);
    shape.map(|part| ((part * pixels).round() as usize).max(LEAST_SIDE))
}

/// Cells, each with its weight in a pixel.
type Weights = Vec<(usize, f32)>;

/// A tent filter as wide as a cell or a pixel, whichever is wider: it interpolates a coarse grid,
/// and averages a fine one, so that no thin front is lost. The pixel's edges are given in cells.
fn weights([low, high]: [f64; 2], cells: usize) -> Weights {
    let radius = f64::max(high - low, 1.0);
    let middle = (low.midpoint(high) - 0.5).clamp(0.0, (cells - 1) as f64);
    let near = (middle - radius).ceil() as usize..=((middle + radius) as usize).min(cells - 1);
    let tent = |cell: usize| 1.0 - (cell as f64 - middle).abs() / radius;
    let sum: f64 = near.clone().map(tent).sum();
    near.map(|cell| (cell, (tent(cell) / sum) as f32)).collect()
}

fn average(colours: &[Colour], row_length: usize, columns: &Weights, rows: &Weights) -> Colour {
    let mut sum = [0.0; 3];
    for (row, row_weight) in rows {
        for (column, column_weight) in columns {
            let colour = colours[row * row_length + column];
            sum = [0, 1, 2]
                .map(|channel| sum[channel] + row_weight * column_weight * colour[channel]);
        }
    }
    sum
}

fn draw_key(canvas: &mut Canvas, plot: Rectangle, key: &Key, fluids: &[String]) {
    let bar = Rectangle { left: plot.right() + SWATCH, width: SWATCH, ..plot };
    match key {
        Key::None => {}
        Key::Scale(scale) => {
            canvas
                .paint(bar, |_, row| shading::scale_colour((row as f64 + 0.5) / bar.height as f64));
            canvas.outline(bar, FRAME);
            scale.draw_right(canvas, bar);
        }
        Key::Fluids => {
            for (index, name) in fluids.iter().enumerate() {
                let swatch =
                    Rectangle { top: bar.top + index * (SWATCH + 10), height: SWATCH, ..bar };
                canvas.fill(swatch, shading::fluid_colour(index));
                canvas.outline(swatch, FRAME);
                let at = swatch.at([1.5, 0.5]);
                SMALL.draw(
                    canvas,
                    &SMALL.fit(name, canvas.width as f64 - at[0] - 4.0),
                    at,
                    Anchor::Left,
                );
            }
        }
    }
}
