//! Pixels, and smooth marks on them. Positions are in pixels from the top left corner.

use std::io::{self, Write};

/// Red, green and blue, from 0 to 255.
pub type Colour = [f32; 3];
pub type Point = [f64; 2];

pub const fn grey(level: f32) -> Colour {
    [level; 3]
}

/// The colour that is `part` of the way from one to another.
pub fn mix(from: Colour, to: Colour, part: f32) -> Colour {
    std::array::from_fn(|channel| from[channel] + part * (to[channel] - from[channel]))
}

#[derive(Clone, Copy)]
pub struct Rectangle {
    pub left: usize,
    pub top: usize,
    pub width: usize,
    pub height: usize,
}

impl Rectangle {
    pub fn right(self) -> usize {
        self.left + self.width
    }

    pub fn bottom(self) -> usize {
        self.top + self.height
    }

    /// The point at so many parts of the width from the left, and of the height from the bottom.
    pub fn at(self, [across, up]: [f64; 2]) -> Point {
        [
            self.left as f64 + across * self.width as f64,
            self.bottom() as f64 - up * self.height as f64,
        ]
    }

    fn pixels(self) -> impl Iterator<Item = [usize; 2]> {
        (self.top..self.bottom()).flat_map(move |y| (self.left..self.right()).map(move |x| [x, y]))
    }
}

pub struct Canvas {
    pub width: usize,
    height: usize,
    pixels: Vec<[u8; 3]>,
}

impl Canvas {
    /// A white canvas.
    pub fn new(width: usize, height: usize) -> Self {
        Self { width, height, pixels: vec![[u8::MAX; 3]; width * height] }
    }

    /// Covers part of a pixel, if it is on the canvas.
    pub fn blend(&mut self, [x, y]: [usize; 2], colour: Colour, coverage: f32) {
        if x < self.width && y < self.height {
            let pixel = &mut self.pixels[y * self.width + x];
            *pixel = mix(pixel.map(f32::from), colour, coverage.min(1.0))
                .map(|level| level.round() as u8);
        }
    }

    /// Colours each pixel of an area, given its column and its row, counted from the bottom left.
    pub fn paint(&mut self, area: Rectangle, colour_at: impl Fn(usize, usize) -> Colour) {
        for [x, y] in area.pixels() {
            self.blend([x, y], colour_at(x - area.left, area.bottom() - 1 - y), 1.0);
        }
    }

    pub fn fill(&mut self, area: Rectangle, colour: Colour) {
        self.paint(area, |_, _| colour);
    }

    /// Draws a line just outside an area.
    pub fn outline(&mut self, area: Rectangle, colour: Colour) {
        for top in [area.top - 1, area.bottom()] {
            self.fill(
                Rectangle { left: area.left - 1, top, width: area.width + 2, height: 1 },
                colour,
            );
        }
        for left in [area.left - 1, area.right()] {
            self.fill(Rectangle { left, width: 1, ..area }, colour);
        }
    }

    /// Draws segments with round ends, within an area. A segment of no length is a dot.
    pub fn stroke(
        &mut self,
        area: Rectangle,
        segments: impl Iterator<Item = [Point; 2]>,
        thickness: f64,
        colour: Colour,
    ) {
        // Each pixel takes its greatest coverage, so that the joints are no darker than the rest.
        let mut coverage = vec![0.0_f32; area.width * area.height];
        let reach = thickness / 2.0 + 0.5;
        for [from, to] in segments {
            let span = |axis: usize, start: usize, end: usize| {
                let (low, high) =
                    (from[axis].min(to[axis]) - reach, from[axis].max(to[axis]) + reach);
                (low as usize).max(start)..(high.ceil() as usize).min(end)
            };
            for y in span(1, area.top, area.bottom()) {
                for x in span(0, area.left, area.right()) {
                    let covered = &mut coverage[(y - area.top) * area.width + (x - area.left)];
                    *covered = covered
                        .max((reach - distance([x as f64 + 0.5, y as f64 + 0.5], from, to)) as f32);
                }
            }
        }
        area.pixels()
            .zip(coverage)
            .for_each(|(pixel, coverage)| self.blend(pixel, colour, coverage));
    }

    /// A picture with no colour in it is stored as grey, in half the bytes.
    pub fn write_png(&self, out: impl Write) -> io::Result<()> {
        let mut encoder = png::Encoder::new(out, self.width as u32, self.height as u32);
        let is_grey = self.pixels.iter().all(|&[red, green, blue]| red == green && green == blue);
        let (kind, channels) =
            if is_grey { (png::ColorType::Grayscale, 1) } else { (png::ColorType::Rgb, 3) };
        encoder.set_color(kind);
        let mut writer = encoder.write_header()?;
        // Row by row, so that a large picture is in memory only once.
        let mut stream = writer.stream_writer_with_size(1 << 16)?;
        for row in self.pixels.chunks(self.width) {
            let bytes: Vec<_> = row.iter().flat_map(|pixel| &pixel[..channels]).copied().collect();
            stream.write_all(&bytes)?;
        }
        stream.finish()?;
        Ok(writer.finish()?)
    }
}

/// How far along a segment, from 0 to 1, the nearest point to `point` lies.
pub fn foot(point: Point, from: Point, to: Point) -> f64 {
    let [along, offset] = [to, point].map(|end| [end[0] - from[0], end[1] - from[1]]);
    let length_squared = along[0] * along[0] + along[1] * along[1];
    if length_squared == 0.0 {
        return 0.0;
    }
    ((offset[0] * along[0] + offset[1] * along[1]) / length_squared).clamp(0.0, 1.0)
}

/// The distance from a point to a segment.
pub fn distance(point: Point, from: Point, to: Point) -> f64 {
    let part = foot(point, from, to);
    let [x, y] = [0, 1].map(|axis| point[axis] - (from[axis] + part * (to[axis] - from[axis])));
    (x * x + y * y).sqrt()
}
