//! The picture of a 1-D flow: a plot of each quantity, over the exact solution if there is one.

use super::axis::{self, Axis, FRAME, extent};
use super::canvas::{Canvas, Colour, Point, Rectangle, grey};
use super::exact::ShockTube;
use super::page::{self, HEADING, LEFT, TOP};
use super::text::{Anchor, SMALL};
use crate::problem::Problem;
use ldcu::Block;
use ldcu::case::Case;
use ldcu::case::fields::{DENSITY, GAMMA, PRESSURE, Quantity, STIFFNESS, VELOCITY};
use ldcu::case::stretch::{cell_at, finest};
use ldcu::case::views::Subject;

const COMPUTED: Colour = [23.0, 105.0, 190.0];
const EXACT: Colour = grey(25.0);
const DEFAULT_WIDTH: usize = 1080;
/// Cells are marked with dots while each has so many pixels.
const PIXELS_PER_DOT: f64 = 2.5;

/// What to plot, under which heading.
fn quantities(case: &Case) -> Vec<(String, Quantity)> {
    let (density, pressure) = (("Density ρ".into(), DENSITY), ("Pressure p".into(), PRESSURE));
    match &case.picture.subject {
        Some(Subject::Density) => vec![density],
        Some(Subject::Pressure) => vec![pressure],
        Some(Subject::Carried(heading, quantity)) => vec![(heading.clone(), *quantity)],
        Some(Subject::Fluid) => {
            vec![("Ratio of specific heats γ".into(), GAMMA), ("Stiffness π∞".into(), STIFFNESS)]
        }
        Some(Subject::Schlieren) | None => {
            vec![density, ("Velocity u".into(), VELOCITY[0]), pressure]
        }
    }
}

/// The size of all plots together, and that of one.
fn sizes(case: &Case) -> ([usize; 2], [usize; 2]) {
    let (width, count) = (case.picture.size.unwrap_or(DEFAULT_WIDTH), quantities(case).len());
    let height = width / (count + 1);
    ([width, count * (height + HEADING) - HEADING], [width, height])
}

/// The most memory that [`draw`] takes: the page, the coverage of one plot, and its points.
pub fn bytes(case: &Case) -> usize {
    let (plots, [width, height]) = sizes(case);
    page::bytes(plots)
        + width * height * size_of::<f32>()
        + (case.config().cells[0] + 8 * width) * size_of::<Point>()
}

pub fn draw(problem: &Problem, shock_tube: Option<&ShockTube>) -> ldcu::Result<Canvas> {
    let Problem { case, solver, .. } = problem;
    let (config, window @ [low, high]) = (case.config(), case.picture.window[0]);
    let quantities = quantities(case);
    let (plots, [width, height]) = sizes(case);
    let mut canvas = page::new(problem, plots, "");
    let plot_at =
        |row: usize| Rectangle { left: LEFT, top: TOP + row * (height + HEADING), width, height };

    // One more cell on each side carries the curve to the edge of the window.
    let [first, last] = window.map(|x| cell_at(&config, 0, x));
    let [first, last] = [first.saturating_sub(1), (last + 1).min(config.cells[0] - 1)];
    let cells = Block { offset: [first, 0, 0], cells: [last - first + 1, 1, 1] };
    let has_dots = width as f64 * finest(&config, 0) / (high - low) >= PIXELS_PER_DOT;
    let shock_tube = shock_tube.filter(|tube| {
        tube.holds_at(solver.time()) && !matches!(case.picture.subject, Some(Subject::Carried(..)))
    });
    let samples =
        (0..=4 * width).map(|sample| low + (high - low) * sample as f64 / (4 * width) as f64);
    let across = Axis::new(window);

    for (row, (name, quantity)) in quantities.iter().enumerate() {
        let mut computed = Vec::with_capacity(cells.len());
        problem.visit(cells, |cell| {
            computed.push([solver.center(cell.index)[0], cell.value(*quantity)])
        })?;
        let exact = samples.clone().filter_map(|x| {
            let Quantity::Flow(of) = quantity else { return None };
            Some([x, of(&shock_tube?.state_at(x, solver.time()))])
        });
        let mut exact: Vec<_> = exact.collect();

        let plot = plot_at(row);
        let up = Axis::around(extent(computed.iter().chain(&exact).map(|point| point[1])), 0.07);
        for point in computed.iter_mut().chain(&mut exact) {
            *point = plot.at([across.part(point[0]), up.part(point[1])]);
        }
        axis::draw_grid(&mut canvas, plot, &across, &up);
        draw_exact(&mut canvas, plot, &exact);
        draw_computed(&mut canvas, plot, &computed, has_dots);
        canvas.outline(plot, FRAME);
        up.draw_left(&mut canvas, plot);
        page::draw_heading(&mut canvas, plot, &up.label(name));
    }
    page::draw_foot(
        &mut canvas,
        plot_at(quantities.len() - 1),
        &across,
        page::axis_name(&config, 0),
    );
    if shock_tube.is_some() {
        draw_legend(&mut canvas, plot_at(0), has_dots);
    }
    Ok(canvas)
}

fn segments(points: &[Point]) -> impl Iterator<Item = [Point; 2]> {
    points.windows(2).map(|pair| [pair[0], pair[1]])
}

fn draw_exact(canvas: &mut Canvas, area: Rectangle, points: &[Point]) {
    canvas.stroke(area, segments(points), 1.3, EXACT);
}

fn draw_computed(canvas: &mut Canvas, area: Rectangle, points: &[Point], has_dots: bool) {
    canvas.stroke(area, segments(points), if has_dots { 1.2 } else { 2.2 }, COMPUTED);
    if has_dots {
        canvas.stroke(area, points.iter().map(|&point| [point; 2]), 4.4, COMPUTED);
    }
}

fn draw_legend(canvas: &mut Canvas, plot: Rectangle, has_dots: bool) {
    let level = page::heading_level(plot);
    let area = Rectangle { left: 0, top: plot.top - HEADING, width: canvas.width, height: HEADING };
    let mut right = (canvas.width - page::RIGHT) as f64;
    let mut entry = |canvas: &mut Canvas, name: &str| {
        SMALL.draw(canvas, name, [right, level], Anchor::Right);
        right -= SMALL.width(name) + 60.0;
        [24.0, 37.0, 50.0].map(|x| [right + x, level])
    };
    let sample = entry(canvas, "exact");
    draw_exact(canvas, area, &sample);
    let sample = entry(canvas, "computed");
    draw_computed(canvas, area, &sample, has_dots);
}
