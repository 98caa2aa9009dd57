//! What every picture has around its plots: margins, a title, the time and the method.
//! The margins are fixed, so that all frames of a run have one size and can be made into a film.

use super::axis::Axis;
use super::canvas::{Canvas, Rectangle};
use super::text::{Anchor, LABEL, SMALL, TITLE};
use crate::problem::Problem;
use crate::words;
use ldcu::Config;
use ldcu::case::{AXES, is_radius};

pub const LEFT: usize = 84;
pub const RIGHT: usize = 40;
/// The room above a plot for its heading.
pub const HEADING: usize = 44;
/// The top of the first plot.
pub const TOP: usize = 80 + HEADING;
const BOTTOM: usize = 76;
const LEAST_WIDTH: usize = 720;
/// The widest time that a title has room for, so that it stays put from frame to frame.
const WIDE_TIME: &str = "t = 0.000123456";

/// The sides of a page with room for plots of this size in all. Video encoders want them even.
fn size([width, height]: [usize; 2]) -> [usize; 2] {
    [(LEFT + width + RIGHT).max(LEAST_WIDTH), TOP + height + BOTTOM]
        .map(|side| side.next_multiple_of(2))
}

/// The memory of a page with room for plots of this size.
pub fn bytes(plots: [usize; 2]) -> usize {
    size(plots).iter().product::<usize>() * size_of::<[u8; 3]>()
}

/// A page with room for plots of this size in all. The `remark` follows the method.
pub fn new(problem: &Problem, plots: [usize; 2], remark: &str) -> Canvas {
    let size = size(plots);
    let mut canvas = Canvas::new(size[0], size[1]);
    let (left, right) = (LEFT as f64, (size[0] - RIGHT) as f64);
    let time = words::time(problem.solver.time());
    let room = right - left - TITLE.width(WIDE_TIME) - 20.0;
    // A title that does not fit beside the time gets the whole line.
    if TITLE.width(problem.title()) <= room {
        TITLE.draw(&mut canvas, problem.title(), [left, 34.0], Anchor::Left);
        TITLE.draw(&mut canvas, &time, [right, 34.0], Anchor::Right);
    } else {
        LABEL.draw(
            &mut canvas,
            &LABEL.fit(problem.title(), right - left),
            [left, 34.0],
            Anchor::Left,
        );
        LABEL.draw(&mut canvas, &time, [right, 63.0], Anchor::Right);
    }
    let method = words::method(&problem.case.config()) + remark;
    SMALL.draw(&mut canvas, &SMALL.fit(&method, room), [left, 63.0], Anchor::Left);
    canvas
}

/// The height at which the heading of a plot stands.
pub fn heading_level(plot: Rectangle) -> f64 {
    plot.top as f64 - 17.0
}

pub fn draw_heading(canvas: &mut Canvas, plot: Rectangle, heading: &str) {
    LABEL.draw(canvas, heading, [plot.left as f64, heading_level(plot)], Anchor::Left);
}

/// Draws the ticks and the name of the axis under the last plot.
pub fn draw_foot(canvas: &mut Canvas, plot: Rectangle, axis: &Axis, name: &str) {
    axis.draw_below(canvas, plot);
    let [middle, bottom] = plot.at([0.5, 0.0]);
    LABEL.draw(canvas, &axis.label(name), [middle, bottom + 48.0], Anchor::Middle);
}

pub fn axis_name(config: &Config, axis: usize) -> &'static str {
    if is_radius(config, axis) { "r" } else { AXES[axis] }
}
