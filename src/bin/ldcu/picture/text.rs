//! Lines of text, in a font that is compiled in.

use super::canvas::{Canvas, Colour, Point, grey};
use ab_glyph::{Font, FontRef, Glyph, ScaleFont, point};
use std::sync::LazyLock;

static FONT: LazyLock<FontRef> = LazyLock::new(|| {
    FontRef::try_from_slice(dejavu::sans::regular()).expect("the embedded font is valid")
});

#[derive(Clone, Copy)]
pub struct Style {
    size: f32,
    colour: Colour,
}

pub const TITLE: Style = Style { size: 27.0, colour: grey(20.0) };
pub const LABEL: Style = Style { size: 21.0, colour: grey(30.0) };
pub const SMALL: Style = Style { size: 18.0, colour: grey(85.0) };

/// Which part of a line stands at the given point.
#[derive(Clone, Copy)]
pub enum Anchor {
    Left,
    Middle,
    Right,
}

impl Style {
    /// The glyphs of a line that starts at 0, and where it ends.
    fn lay_out(self, text: &str) -> (Vec<Glyph>, f32) {
        let font = FONT.as_scaled(self.size);
        let (mut glyphs, mut end) = (Vec::<Glyph>::new(), 0.0);
        for mut glyph in text.chars().map(|character| font.scaled_glyph(character)) {
            end += glyphs.last().map_or(0.0, |last| font.kern(last.id, glyph.id));
            glyph.position.x = end;
            end += font.h_advance(glyph.id);
            glyphs.push(glyph);
        }
        (glyphs, end)
    }

    pub fn width(self, text: &str) -> f64 {
        self.lay_out(text).1.into()
    }

    /// The text, cut short if it is wider than `room`.
    pub fn fit(self, text: &str, room: f64) -> String {
        let cuts = text.char_indices().rev().map(|(end, _)| format!("{}…", &text[..end]));
        [text.into()]
            .into_iter()
            .chain(cuts)
            .find(|line| self.width(line) <= room)
            .unwrap_or_default()
    }

    /// Draws a line whose capitals are centred on the height of `at`.
    pub fn draw(self, canvas: &mut Canvas, text: &str, at: Point, anchor: Anchor) {
        const HALF_CAPITAL: f32 = 0.31;
        let (glyphs, width) = self.lay_out(text);
        let shift = match anchor {
            Anchor::Left => 0.0,
            Anchor::Middle => width / 2.0,
            Anchor::Right => width,
        };
        let start = point(
            (at[0] as f32 - shift).round(),
            (at[1] as f32 + HALF_CAPITAL * self.size).round(),
        );
        for mut glyph in glyphs {
            glyph.position += start;
            let Some(outline) = FONT.outline_glyph(glyph) else { continue };
            let corner = outline.px_bounds().min;
            outline.draw(|x, y, coverage| {
                canvas.blend(
                    [(corner.x + x as f32) as usize, (corner.y + y as f32) as usize],
                    self.colour,
                    coverage,
                );
            });
        }
    }
}
