//! A range of values along one side of a plot, and its ticks.

use super::canvas::{Canvas, Colour, Rectangle, grey};
use super::text::{Anchor, SMALL};
use crate::words::rounded;
use plotters::coord::{ranged1d::Ranged, types::RangedCoordf64};

pub const FRAME: Colour = grey(110.0);
const GRID: Colour = grey(234.0);
const TICK_LENGTH: usize = 5;
/// Values closer than this, for their size, differ by rounding alone.
pub const ROUNDING: f64 = 1e-11;

/// The least and the greatest of some values.
pub fn extent(values: impl Iterator<Item = f64>) -> [f64; 2] {
    values.fold([f64::INFINITY, f64::NEG_INFINITY], |[low, high], value| {
        [low.min(value), high.max(value)]
    })
}

/// A tick that reads `n` stands for `offset` + n·10^`exponent`, which keeps every label short.
pub struct Axis {
    range: [f64; 2],
    offset: f64,
    exponent: i32,
}

impl Axis {
    pub fn new(range @ [low, high]: [f64; 2]) -> Self {
        let size = low.abs().max(high.abs());
        let span = high - low;
        let offset = if span < 1e-3 * size {
            let digits = (size / span).log10().clamp(1.0, 16.0) as usize;
            rounded(f64::midpoint(low, high), digits).parse().unwrap_or(low)
        } else {
            0.0
        };
        let decade = (low - offset).abs().max((high - offset).abs()).log10().floor() as i32;
        Self { range, offset, exponent: if (-2..5).contains(&decade) { 0 } else { decade } }
    }

    /// An axis for data, with a margin of some part of their range. Constant data get its middle.
    pub fn around([low, high]: [f64; 2], margin: f64) -> Self {
        let size = low.abs().max(high.abs());
        let margin = match size {
            0.0 => 1.0,
            _ if high - low <= ROUNDING * size => 0.1 * size,
            _ => margin * (high - low),
        };
        Self::new([low - margin, high + margin])
    }

    /// Where a value lies, from 0 to 1.
    pub fn part(&self, value: f64) -> f64 {
        (value - self.range[0]) / (self.range[1] - self.range[0])
    }

    /// The name of a quantity, with what is needed to read the ticks.
    pub fn label(&self, name: &str) -> String {
        let raise = |digit: char| {
            digit.to_digit(10).and_then(|digit| "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().nth(digit as usize))
        };
        let power: String =
            self.exponent.to_string().chars().map(|sign| raise(sign).unwrap_or('⁻')).collect();
        let sign = if self.offset > 0.0 { '−' } else { '+' };
        let shift = if self.offset == 0.0 {
            String::new()
        } else {
            format!(" {sign} {}", rounded(self.offset.abs(), 16))
        };
        let scale = if self.exponent == 0 { String::new() } else { format!("  (×10{power})") };
        format!("{name}{shift}{scale}")
    }

    /// Ticks at least `gap` pixels apart on a side of `length`: the pixel of each, and its label.
    fn ticks(&self, length: usize, gap: usize) -> Vec<(usize, String)> {
        let unit = 10_f64.powi(self.exponent);
        let [low, high] = self.range.map(|value| (value - self.offset) / unit);
        if !(high - low).is_normal() {
            return Vec::new();
        }
        // The slack keeps a tick that is a rounding error beyond the end.
        let slack = 1e-6 * (high - low);
        let values =
            RangedCoordf64::from(low - slack..high + slack).key_points((length / gap + 1).max(3));
        let decimals = (0..8).find(|&decimals| {
            values
                .iter()
                .map(|value| value * 10_f64.powi(decimals))
                .all(|value| (value - value.round()).abs() < 1e-6)
        });
        let ticks = values.iter().map(|&value| {
            let sign = if value < -slack { "−" } else { "" };
            let pixel = ((value - low) / (high - low) * length as f64) as usize;
            (
                pixel.min(length - 1),
                format!("{sign}{:.*}", decimals.unwrap_or(8) as usize, value.abs()),
            )
        });
        ticks.collect()
    }

    fn across(&self, plot: Rectangle) -> impl Iterator<Item = (usize, String)> {
        self.ticks(plot.width, 80).into_iter().map(move |(pixel, label)| (plot.left + pixel, label))
    }

    fn up(&self, plot: Rectangle) -> impl Iterator<Item = (usize, String)> {
        let gap = (plot.height / 8).clamp(36, 80);
        self.ticks(plot.height, gap)
            .into_iter()
            .map(move |(pixel, label)| (plot.bottom() - 1 - pixel, label))
    }

    pub fn draw_below(&self, canvas: &mut Canvas, plot: Rectangle) {
        for (left, label) in self.across(plot) {
            canvas
                .fill(Rectangle { left, top: plot.bottom(), width: 1, height: TICK_LENGTH }, FRAME);
            SMALL.draw(canvas, &label, [left as f64, plot.bottom() as f64 + 19.0], Anchor::Middle);
        }
    }

    pub fn draw_left(&self, canvas: &mut Canvas, plot: Rectangle) {
        self.draw_beside(
            canvas,
            plot,
            plot.left - TICK_LENGTH,
            plot.left - 2 * TICK_LENGTH,
            Anchor::Right,
        );
    }

    pub fn draw_right(&self, canvas: &mut Canvas, plot: Rectangle) {
        self.draw_beside(canvas, plot, plot.right(), plot.right() + 2 * TICK_LENGTH, Anchor::Left);
    }

    fn draw_beside(
        &self,
        canvas: &mut Canvas,
        plot: Rectangle,
        left: usize,
        label_at: usize,
        anchor: Anchor,
    ) {
        for (top, label) in self.up(plot) {
            canvas.fill(Rectangle { left, top, width: TICK_LENGTH, height: 1 }, FRAME);
            SMALL.draw(canvas, &label, [label_at as f64, top as f64], anchor);
        }
    }
}

pub fn draw_grid(canvas: &mut Canvas, plot: Rectangle, across: &Axis, up: &Axis) {
    across
        .across(plot)
        .for_each(|(left, _)| canvas.fill(Rectangle { left, width: 1, ..plot }, GRID));
    up.up(plot).for_each(|(top, _)| canvas.fill(Rectangle { top, height: 1, ..plot }, GRID));
}
