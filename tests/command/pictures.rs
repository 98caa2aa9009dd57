//! What the pictures show.

use crate::support::{Desk, gas};
use std::io::Cursor;

const WHITE: [u8; 3] = [255; 3];
/// The ends of the viridis scale.
const LEAST: [u8; 3] = [68, 1, 84];
const GREATEST: [u8; 3] = [254, 232, 37];
/// The top left corner of the first plot.
const CORNER: [usize; 2] = [84, 124];

#[derive(PartialEq)]
struct Picture {
    width: usize,
    pixels: Vec<[u8; 3]>,
}

impl Picture {
    /// The last picture of a run.
    #[track_caller]
    fn of(desk: &Desk, arguments: &str) -> Self {
        desk.run(&format!("{arguments} --format png --out run --overwrite --set picture.size=400"));
        let (_, file) =
            desk.files("run").into_iter().rfind(|(name, _)| name.ends_with(".png")).unwrap();
        let mut reader = png::Decoder::new(Cursor::new(file)).read_info().unwrap();
        let mut bytes = vec![0; reader.output_buffer_size().unwrap()];
        let frame = reader.next_frame(&mut bytes).unwrap();
        let pixels = bytes.chunks(frame.color_type.samples());
        let pixels = pixels.map(|pixel| [0, 1, 2].map(|channel| pixel[channel % pixel.len()]));
        Self { width: frame.width as usize, pixels: pixels.collect() }
    }

    /// The colour at so many pixels right of and below the corner of the first plot.
    fn at(&self, right: usize, down: usize) -> [u8; 3] {
        self.pixels[(CORNER[1] + down) * self.width + CORNER[0] + right]
    }

    /// All that stands above the plots.
    fn head(&self) -> &[[u8; 3]] {
        &self.pixels[..(CORNER[1] - 1) * self.width]
    }
}

fn square(desk: &Desk, state: &str) {
    desk.write("square.toml", gas("x = [0, 1], y = [0, 1], cells = [40, 40]", state));
}

#[test]
fn schlieren_has_the_shading_of_the_paper() {
    let desk = Desk::new();
    // The slope at the top is a hundredth of that at the bottom, and 255·exp(−0.8) is 115.
    square(&desk, "rho = '1 + 100*min(y, 0.25) + max(y, 0.75)', p = 1");
    let picture = Picture::of(&desk, "square.toml --end 0");
    assert_eq!([50, 200, 350].map(|down| picture.at(200, down)), [[115; 3], WHITE, [0; 3]]);
}

#[test]
fn a_map_shows_the_chosen_field_and_window_the_right_way_up() {
    let desk = Desk::new();
    square(&desk, "rho = '1 + (x > 0.75)', p = '1 + (y > 0.75)'");
    let corners = |options: &str| {
        let picture = Picture::of(&desk, &format!("square.toml --end 0 {options}"));
        [(150, 150), (250, 150), (350, 250), (50, 50)].map(|(right, down)| picture.at(right, down))
    };
    assert_eq!(corners("--field rho"), [LEAST, LEAST, GREATEST, LEAST]);
    assert_eq!(corners("--field p"), [LEAST, LEAST, LEAST, GREATEST]);
    assert_eq!(corners("--field rho --zoom 0.5,1,0.5,1"), [LEAST, GREATEST, GREATEST, LEAST]);
}

#[test]
fn a_scalar_on_a_stretched_grid_is_drawn_where_it_is() {
    let desk = Desk::new();
    let grid = "x = [0, 1], y = [0, 1], cells = [40, 40], x_map = 's^2'";
    desk.write("dyed.toml", gas(grid, "rho = 1, p = 1, scalars.dye = 'x > 0.25'") + "[scalar.dye]");
    let picture = Picture::of(&desk, "dyed.toml --end 0 --field Dye");
    assert_eq!([90, 110].map(|right| picture.at(right, 200)), [LEAST, GREATEST]);
}

#[test]
fn each_fluid_has_its_own_colour() {
    let picture = Picture::of(&Desk::new(), "oblique --end 0 --field fluid");
    assert_eq!(
        [picture.at(20, 20), picture.at(187, 160)],
        [[0xdb, 0xe9, 0xf6], [0xe8, 0x77, 0x2e]]
    );
}

#[test]
fn a_3d_grid_is_sliced_through_the_middle_of_the_window() {
    let desk = Desk::new();
    let grid = "x = [0, 1], y = [0, 1], z = [0, 1], cells = [9, 9, 9]";
    desk.write("cube.toml", gas(grid, "rho = '1 + (x > 0.7 and abs(z - 0.5) < 0.2)', p = 1"));
    let picture =
        |options: &str| Picture::of(&desk, &format!("cube.toml --end 0 --field rho {options}"));
    let marks = |picture: Picture| {
        [(380, 20), (380, 200), (20, 200)].map(|(right, down)| picture.at(right, down))
    };
    assert_eq!(marks(picture("")), [GREATEST, GREATEST, LEAST]);
    assert_eq!(marks(picture("--set picture.slice=y")), [LEAST, GREATEST, LEAST]);
    let [right, _, left] = marks(picture("--set picture.z=[0,0.3]"));
    assert_eq!(right, left);
}

#[test]
fn the_title_and_the_time_head_the_picture() {
    let desk = Desk::new();
    let plain = Picture::of(&desk, "oblique --end 0");
    for change in ["--end 0 --set title=Other", "--end 0.002"] {
        assert!(
            Picture::of(&desk, &format!("oblique {change}")).head() != plain.head(),
            "{change}"
        );
    }
}

#[test]
fn only_a_riemann_problem_is_drawn_over_an_exact_solution() {
    let desk = Desk::new();
    // On so coarse a grid the exact curve, in black, stands clear of the computed one, in blue.
    let has_exact_curve = |options: &str| {
        let picture = Picture::of(&desk, &format!("tube.toml --cells 10 --field rho {options}"));
        (0..400 * 200)
            .any(|pixel| picture.at(pixel % 400, pixel / 400).iter().all(|&level| level < 80))
    };
    assert!(has_exact_curve(""));
    for other in
        ["--set region.1.u=x", "--set boundary.x=periodic", "--set physics.gravity=1", "--end 1"]
    {
        assert!(!has_exact_curve(other), "{other}");
    }
}

#[test]
fn every_shape_and_scale_can_be_drawn() {
    let desk = Desk::new();
    for grid in [
        "x = [0, 1], cells = [1]",
        "x = [0, 1], y = [0, 1], cells = [1, 1]",
        "x = [0, 1e9], y = [0, 1e-9], cells = [3000, 2]",
        "x = [1e9, 1000000001], y = [-1e-30, 1e-30], cells = [3, 3]",
    ] {
        desk.write("odd.toml", gas(grid, "rho = 1e-20, p = '1e20 + x'"));
        for field in ["rho", "p", "fluid"] {
            let picture = Picture::of(&desk, &format!("odd.toml --end 0 --field {field}"));
            assert!(
                (0..400 * 100).any(|pixel| picture.at(pixel % 400, pixel / 400)[0] < 150),
                "{grid}"
            );
        }
    }
}
